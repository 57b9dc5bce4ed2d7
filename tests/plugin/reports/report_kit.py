"""Projects that the tests of several formats share."""
import json
import random
import re
from typing import Any

from kit import ProgramTest
from samples import bisect, checksum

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
BINARY = {"blob.c": b"\0\1\2" * 100}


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

    def write_one_accepted_and_one_new(self) -> list[str]:
        """A baseline accepts a.c and b.c, but not c.c and d.c. Returns the flags for a scan."""
        self.write({"a.c": checksum("a"), "b.c": checksum("b")})
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.write({"c.c": bisect("c"), "d.c": bisect("d")})
        return ["--baseline", "accepted"]
