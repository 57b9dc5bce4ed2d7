"""Projects that the tests of several formats share."""
import json
import random
import re
from typing import Any

from kit import ProgramTest
from samples import bisect, checksum

FORMATS = "text json sarif cpd-xml jscpd-json gitlab github html markdown csv dot".split()

HOSTILE_TEXT = "]]> </script><!-- <img src=x id=planted> &amp; ``` \x1b[2J \x01 \u202e \uffff é𝄞"
HOSTILE_CODE = checksum("a").replace("bad block", HOSTILE_TEXT)
# The last holds the byte 0xff, which is not UTF-8.
HOSTILE_NAMES = [
    '=1+1,"x".c', "a\x1b[2J\n<img src=x id=planted>&amp;.c", "b `@me` [x](1) {0} \\N|#?%.c", "c\udcff.c"
]
PRINTED_NAMES = [
    HOSTILE_NAMES[0], "a\\x1b[2J\\x0a<img src=x id=planted>&amp;.c", HOSTILE_NAMES[2], "c\\xff.c"
]
HOSTILE = dict.fromkeys(HOSTILE_NAMES, HOSTILE_CODE)

# b.c keeps one `low_a`, at 12:34.
FORGOTTEN = {"a.c": checksum("a"), "b.c": checksum("b").replace('"checked", low_b', '"checked", low_a')}
# b.c has a statement more, on line 10.
EDITED = {
    "a.c": checksum("a"),
    "b.c": checksum("b").replace("    stats_b.blocks", "    do yield(); while (busy);\n    stats_b.blocks")
}
# box.c keeps `min_x` at 3:27, where line 2 is the original.
BOX = {"box.c": """\
void grow(struct box *box, const struct point *p, int pad) {
    if (p->x - pad < box->min_x) box->min_x = p->x - pad;
    if (p->y - pad < box->min_x) box->min_y = p->y - pad;
}
"""}
# The second comparison repeats the first.
TWICE = {"size.c": "int same(struct size a, struct size b) {\n\treturn a.w == b.w && a.w == b.w;\n}\n"}
BUGS = ["--bugs", "possible"]
BINARY = {"blob.c": b"\0\1\2" * 100}


def notebook(*cells: str) -> str:
    """As Jupyter writes it. A cell of text comes first, so the first of `cells` is cell 2."""
    code = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    return json.dumps({"cells": [{"cell_type": "markdown", "source": ["# Notes"]}, *code]}, indent=1)


def spread(tag: str) -> str:
    """Seven lines of Python."""
    return f"""\
def spread_{tag}(values, limit):
    low_{tag} = min(values)
    for value in sorted(values):
        if value - low_{tag} > limit and not value.is_integer():
            low_{tag} = round(value / 2, limit)
    report("spread", low_{tag}, len(values))
    return max(values) - low_{tag}
"""


# The copy in b.ipynb is on lines 2 to 8 of cell 3.
CELLS = {"a.py": spread("a"), "b.ipynb": notebook("x = 1", "%time\n" + spread("b"))}


def fixed(tag: str) -> str:
    """checksum(), with a further condition."""
    return checksum(tag).replace(" == 0 || ", f" == 0 || size_{tag} == 0 || ")


def many_classes(count: int, copies: int = 2) -> dict[str, str]:
    """`count` different functions, each in `copies` files."""
    operators = "+ - * / % & | ^ << >> && || == !=".split()
    dice = random.Random(1)
    files: dict[str, str] = {}
    for number in range(count):
        code = re.sub(r"(?<= )(==|>|<|\+|%|\*|\^|<<)(?= )", lambda _: dice.choice(operators), checksum())
        code = code.replace("checksum_a", f"f{number}") + "// CPD-OFF\n;\n// CPD-ON\n"
        for copy in range(copies):
            name = f"d{number // 500}/f{number // 50}_{copy}.c"
            files[name] = files.get(name, "") + code
    return files


class ReportTest(ProgramTest):
    def report(self, format_name: str, *words: object) -> str:
        return self.clonewheel("scan", *words, "--format", format_name).stdout

    def parsed(self, format_name: str, *words: object) -> Any:
        return json.loads(self.report(format_name, *words))

    def search(self, format_name: str) -> str:
        """Looks for the code of a.c."""
        return self.clonewheel("find", "-", "--language", "c", "--format", format_name,
                               stdin=checksum("q")).stdout

    def write_unfixed_copy(self) -> list[str]:
        """Edits a.c since the last commit, and leaves its copy b.c. Returns the flags for a scan."""
        self.commit({"a.c": checksum("a"), "b.c": checksum("b")})
        self.write({"a.c": fixed("a")})
        return [*BUGS, "--changed-since", "HEAD"]

    def accept_box(self) -> list[str]:
        """A baseline accepts the bug of BOX. Returns the flags for a scan."""
        self.write(BOX)
        (bug,) = self.scan(*BUGS)["bugs"]
        self.clonewheel("accept", bug["id"], *BUGS, "--baseline", "accepted", "--reason", "It is square")
        return [*BUGS, "--baseline", "accepted"]

    def write_one_accepted_and_one_new(self) -> list[str]:
        """A baseline accepts a.c and b.c, but not c.c and d.c. Returns the flags for a scan."""
        self.write({"a.c": checksum("a"), "b.c": checksum("b")})
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.write({"c.c": bisect("c"), "d.c": bisect("d")})
        return ["--baseline", "accepted"]
