"""How many fragments start inside one block and end inside the next, told from their text alone."""
import itertools
import re

from .project import Json, Project, Share

STRINGS_AND_COMMENTS = re.compile(r""""(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|//.*|/\*[\s\S]*?\*/""")


def _fragment(lines: list[str], occurrence: Json) -> str:
    start, end = occurrence["start"], occurrence["end"]
    own = lines[start["line"] - 1:end["line"]]
    own[-1] = own[-1][:end["column"] - 1]
    return "\n".join(own)[start["column"] - 1:]


def _straddles(fragment: str) -> bool:
    """Whether it closes a brace that it did not open, and then leaves another open."""
    steps = ((sign == "{") - (sign == "}") for sign in STRINGS_AND_COMMENTS.sub("", fragment))
    depths = [0, *itertools.accumulate(steps)]
    return min(depths) < 0 and depths[-1] > min(depths)


def straddling(project: Project) -> Share:
    places = sorted((place for clone in project.report["classes"] for place in clone["occurrences"]),
                    key=lambda place: str(place["path"]))
    count = 0
    for path, in_file in itertools.groupby(places, lambda place: str(place["path"])):
        lines = project.text(path).split("\n")
        for place in in_file:
            if _straddles(_fragment(lines, place)):
                count += 1
                project.blame(f"straddles: {path}:{place['start']['line']}-{place['end']['line']}")
    return Share(count, len(places))
