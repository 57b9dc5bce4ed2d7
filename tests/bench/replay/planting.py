"""Plants renamed copies of real functions, and checks that both gates catch and mark them."""
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath

from .checkout import BASELINE, Checkout, Json, new_among

SUFFIXES = {
    ".c", ".cc", ".cpp", ".cs", ".go", ".java", ".js", ".kt", ".php", ".py", ".rb", ".rs", ".ts", ".tsx"
}
HEAD = re.compile(r"\s*(?!if|for|while|switch|catch|else|with|return|class)\w[^=;.]*?(\w+)\(.*(\{|:|\))\s*$")
LINES = range(12, 60)


@dataclass(frozen=True)
class Function:
    path: str
    first_line: int
    text: str


def indent_of(line: str) -> str:
    return line[:len(line) - len(line.lstrip())]


def functions_in(checkout: Checkout, path: str) -> Iterator[Function]:
    """By indentation alone, so that one rule serves every language."""
    lines = (checkout.folder / path).read_text(encoding="utf-8", errors="surrogateescape").splitlines(True)
    for first, head in enumerate(lines):
        if first == 0 or lines[first - 1].strip() or len(indent_of(head)) > 4 or not HEAD.match(head):
            continue
        end = first + 1
        while end < len(lines) and (lines[end].strip() in ("", "{")
                                    or len(indent_of(lines[end])) > len(indent_of(head))):
            end += 1
        end += end < len(lines) and lines[end].strip() in ("}", "end")
        text = "".join(lines[first:end])
        if end - first in LINES and text.count("{") == text.count("}"):
            yield Function(path, first + 1, text)


def renamed(function: Function) -> str:
    """With other names for the function and for what is assigned in it."""
    head = HEAD.match(function.text.splitlines()[0])
    names = {*(head.groups()[:1] if head else ()), *re.findall(r"(?<![\w.])([a-z]\w+) :?= ", function.text)}
    return re.sub(r"(?<![\w.])\w+", lambda word: word[0] + "Copy" * (word[0] in names), function.text)


def plant(checkout: Checkout, choice: random.Random) -> tuple[str, range] | None:
    """Copies one function to before another, in its own file or in one like it. Returns where the copy is."""
    paths = [path for path in checkout.git("ls-files", "-z").split("\0")
             if PurePath(path).suffix in SUFFIXES and (checkout.folder / path).is_file()]
    functions = [function for path in choice.sample(paths, min(len(paths), 200))
                 for function in functions_in(checkout, path)]
    if not functions:
        return None
    original = choice.choice(functions)
    in_own_file = choice.random() < 0.25
    place = choice.choice([other for other in functions
                           if PurePath(other.path).suffix == PurePath(original.path).suffix
                           and indent_of(other.text) == indent_of(original.text)
                           and (other.path == original.path or not in_own_file)])
    file = checkout.folder / place.path
    lines = file.read_text(encoding="utf-8", errors="surrogateescape").splitlines(True)
    copy = renamed(original) + "\n"
    lines.insert(place.first_line - 1, copy)
    file.write_text("".join(lines), encoding="utf-8", errors="surrogateescape")
    return place.path, range(place.first_line, place.first_line + copy.count("\n"))


def try_planted_copy(checkout: Checkout, seed: str, counts: Counter[str]) -> None:
    """Commits the baseline that is there, and then a copy, as a team would. Counts what each gate says."""
    checkout.commit(BASELINE)
    planted = plant(checkout, random.Random(seed))
    if planted is None:
        return
    path, lines = planted
    checkout.commit(path)

    def is_planted(copy: Json) -> bool:
        own = range(copy["start"]["line"], copy["end"]["line"] + 1)
        return bool(copy["path"] == path and 2 * sum(line in lines for line in own) > len(own))

    by_baseline = checkout.scan("--baseline", BASELINE)
    if not any(is_planted(copy) for clone in by_baseline for copy in clone["occurrences"]):
        counts["no clone"] += 1  # too small, or a table: no gate is asked about it
        return
    by_revision = checkout.scan("--changed-since", "HEAD~1")
    for gate, classes in (("baseline", by_baseline), ("revision", by_revision)):
        marked = [copy for clone in new_among(classes) for copy in clone["occurrences"] if copy["new"]]
        is_right = bool(marked) and all(map(is_planted, marked))
        counts.update(planted=1, caught=bool(marked), marked=is_right)
        if not is_right:
            places = [f"{copy['path']}:{copy['start']['line']}-{copy['end']['line']}" for copy in marked]
            print(f"{seed[:10]}, {gate}: planted {path}:{lines.start}-{lines.stop - 1}, but marked {places}")
