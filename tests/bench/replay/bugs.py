"""How often the bug rules raise an alarm on real commits, most of which left no bug behind."""
import textwrap
from collections import Counter

from .checkout import Checkout, Json

HEADING = ["repository", "commits", "with an unfixed copy", "with a likely one", "unfixed copies",
           "patches that apply", "with another bug"]


def describe(commit: str, bug: Json) -> str:
    original = bug["original"]
    return (f"{commit[:10]} {bug['confidence']} {bug['rule']} at {bug['path']}:{bug['line']}, "
            f"from {original['path']}:{original['line']}\n{textwrap.indent(bug.get('patch', ''), '    ')}")


def replay_bugs(checkout: Checkout, commits: list[str]) -> list[object]:
    """Prints each alarm, to be judged."""
    counts: Counter[str] = Counter()
    for parent, commit in zip(commits, commits[1:]):
        checkout.switch_to(commit)
        bugs = checkout.report("--changed-since", parent, "--bugs", "possible")["bugs"]
        unfixed = [bug for bug in bugs if bug["rule"] == "unfixed-copy"]
        counts.update({
            "commits": 1,
            "with an unfixed copy": bool(unfixed),
            "with a likely one": any(bug["confidence"] == "likely" for bug in unfixed),
            "unfixed copies": len(unfixed),
            "patches that apply": sum(checkout.takes(bug.get("patch", "")) for bug in unfixed),
            "with another bug": len(bugs) > len(unfixed),
        })
        for bug in bugs:
            print(describe(commit, bug), flush=True)
    return [int(counts[column]) for column in HEADING[1:]]
