"""What a programmer does to a Java file, by chance. Comments are left alone, since editing one is no work."""
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

STATEMENT = re.compile(r" {4,}[a-zA-Z][ -~]*;")
METHOD = re.compile(r"^    \w[^\n=]*\([^\n]*\{\n(?:(?:     [^\n]*)?\n){6,60}    \}\n", re.MULTILINE)
END_OF_METHOD = "    }"


@dataclass(frozen=True)
class Edit:
    start: tuple[int, int]  # a line and a column, from 0
    end: tuple[int, int]
    text: str


def methods_in(text: str) -> list[str]:
    return METHOD.findall(text)


def _typing(lines: list[str], at: int) -> Iterator[Edit]:
    """Types a line like the one at `at`, a word at a time. Until its end, the file has a syntax error."""
    words = re.findall(r"\W*\w+|\W+", lines[at])
    lines.insert(at, lines[at])
    yield Edit((at, 0), (at, 0), words[0] + "\n")
    column = len(words[0])
    for word in words[1:]:
        yield Edit((at, column), (at, column), word)
        column += len(word)


def edits_of(text: str, methods: Sequence[str], dice: Random) -> Iterator[Edit]:
    """Types, deletes a line or pastes one of `methods`, each as often, for as long as there is a place to."""
    lines = text.split("\n")
    while True:
        statements = [at for at, line in enumerate(lines) if STATEMENT.fullmatch(line)]
        gaps = [at + 1 for at, line in enumerate(lines[:-1]) if line == END_OF_METHOD]
        if not statements or not gaps:
            return
        action = dice.choice(["type", "delete", "paste"])
        at = dice.choice(gaps if action == "paste" else statements)
        if action == "type":
            yield from _typing(lines, at)
        elif action == "delete":
            del lines[at]
            yield Edit((at, 0), (at + 1, 0), "")
        else:
            method = dice.choice(methods)
            lines[at:at] = method.split("\n")[:-1]
            yield Edit((at, 0), (at, 0), method)
