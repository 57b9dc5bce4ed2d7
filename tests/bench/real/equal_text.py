"""How many long stretches that stand letter for letter in two product files a report covers.

The stretches are found by comparing lines, so that Clonewheel's own search has no say in them.
"""
import re
from collections import defaultdict
from collections.abc import Iterator

from .project import Project, Share

MIN_LINES = 10
MIN_TOKENS = 100
MIN_COVER = 0.8

Line = tuple[int, str]  # its number, and its text without spacing at the ends


def _code_lines(project: Project, path: str) -> tuple[list[Line], dict[int, int]]:
    """The lines on which a token starts, and how many start on each."""
    tokens = {}
    for row in project.run("tokens", "--", path).decode().splitlines():
        number, *words = row.split()
        tokens[int(number)] = sum(not re.fullmatch("</?block>|<line-end>", word) for word in words)
    lines = project.text(path).split("\n")
    return [(number, lines[number - 1].strip()) for number in tokens if tokens[number] > 0], tokens


def _stretches(files: dict[str, list[Line]]) -> Iterator[list[tuple[str, list[int]]]]:
    """Each as its two places, with their line numbers. Of many places, each is paired with the one before."""
    starts = defaultdict(list)
    for path, lines in files.items():
        for at in range(len(lines) - MIN_LINES + 1):
            starts[tuple(text for _, text in lines[at:at + MIN_LINES])].append((path, at))
    told: set[tuple[str, int]] = set()
    pairs = (pair for places in starts.values() for pair in zip(places[1:], places)
             if pair[0][0] != pair[1][0])
    for (path, at), (other, other_at) in sorted(pairs):
        if (path, at) in told:
            continue
        own, theirs = files[path][at:], files[other][other_at:]
        size = next((n for n, (a, b) in enumerate(zip(own, theirs)) if a[1] != b[1]),
                    min(len(own), len(theirs)))
        told.update((path, at + n) for n in range(size))
        yield [(path, [n for n, _ in own[:size]]), (other, [n for n, _ in theirs[:size]])]


def covered(project: Project) -> Share:
    read = {file["path"]: _code_lines(project, file["path"]) for file in project.product_files}
    reported: dict[str, set[int]] = defaultdict(set)
    for clone in project.report["classes"]:
        for place in clone["occurrences"]:
            reported[place["path"]].update(range(place["start"]["line"], place["end"]["line"] + 1))
    share = Share()
    for places in _stretches({path: lines for path, (lines, _) in read.items()}):
        path, numbers = places[0]
        if sum(read[path][1][number] for number in numbers) < MIN_TOKENS:
            continue
        is_covered = all(len(reported[at].intersection(lines)) >= MIN_COVER * len(lines)
                         for at, lines in places)
        share += Share(is_covered, 1)
        if not is_covered:
            project.blame("missed: " + " ".join(f"{at}:{lines[0]}-{lines[-1]}" for at, lines in places))
    return share
