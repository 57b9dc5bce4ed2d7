"""Replays the last commits of git repositories through both gates. docs/accuracy.md has the method."""
import argparse
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from driver.bench import SOURCE_DIR, print_table

from . import bugs
from .checkout import BASELINE, Checkout, Json, new_among
from .planting import try_planted_copy

PLANT_EVERY = 5
NAMED_COPIES = 4


def describe(clone: Json) -> str:
    places = (f"{copy['path']}:{copy['start']['line']}-{copy['end']['line']}{' (new)' * copy['new']}"
              for copy in sorted(clone["occurrences"], key=lambda copy: not copy["new"])[:NAMED_COPIES])
    return f"    {len(clone['occurrences'])} copies of {clone['tokens']} tokens: {', '.join(places)}"


def replay(checkout: Checkout, commits: list[str]) -> list[object]:
    """Each commit meets a baseline of its parent. Prints the checks that fail, to be judged."""
    counts: Counter[str] = Counter()
    kept = str(checkout.folder.parent / "baseline")
    checkout.switch_to(commits[0])
    checkout.scan("--write-baseline", kept)
    for number, (parent, commit) in enumerate(zip(commits, commits[1:])):
        checkout.switch_to(commit)
        verdicts = {"baseline": new_among(checkout.scan("--baseline", kept)),
                    "revision": new_among(checkout.scan("--changed-since", parent, "--write-baseline", kept))}
        for gate, classes in verdicts.items():
            counts[gate] += bool(classes)
            if classes:
                print(f"{commit[:10]} fails the {gate} gate:", *map(describe, classes), sep="\n", flush=True)
        if number % PLANT_EVERY == 0:
            shutil.copy(kept, checkout.folder / BASELINE)
            try_planted_copy(checkout, commit, counts)
    return [
        len(commits) - 1, *(counts[name] for name in ("baseline", "revision", "planted", "caught", "marked"))
    ]


def time_gates(checkout: Checkout, commits: list[str]) -> list[object]:
    """The fastest of five runs of each gate, against a plain scan."""
    kept = str(checkout.folder.parent / "baseline")
    checkout.switch_to(commits[-2])
    checkout.scan("--write-baseline", kept)
    checkout.switch_to(commits[-1])
    gates: list[list[str]] = [[], ["--baseline", kept], ["--changed-since", commits[-2]],
                              ["--changed-since", commits[-min(11, len(commits))]], ["--staged"],
                              ["--changed-since", commits[-2], "--bugs", "possible"]]

    def seconds(gate: list[str]) -> float:
        start = time.perf_counter()
        subprocess.run([checkout.program, "scan", ".", "--no-config", "--top", "10", *checkout.flags, *gate],
                       cwd=checkout.folder, capture_output=True, check=True)
        return time.perf_counter() - start

    rounds = [[seconds(gate) for gate in gates] for _ in range(5)]
    plain, *gated = (min(times[gate] for times in rounds) for gate in range(len(gates)))
    return [f"{plain:.2f} s", *(f"{each / plain:.2f}×" for each in gated)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/replay", description=__doc__)
    parser.add_argument("repositories", nargs="+", type=Path, metavar="REPOSITORY",
                        help="it is cloned, not changed")
    parser.add_argument("--commits", type=int, default=100, metavar="N")
    parser.add_argument("--flags", default="", metavar="FLAGS",
                        help="for every scan, as in --flags=--near-miss")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--time", action="store_true", help="measure what the gates cost, and replay nothing")
    mode.add_argument("--bugs", action="store_true", help="list the bugs that each commit is blamed for")
    parser.add_argument("--program", type=Path, default=SOURCE_DIR / "build/bin/clonewheel", metavar="FILE")
    arguments = parser.parse_args()
    measure = time_gates if arguments.time else bugs.replay_bugs if arguments.bugs else replay
    rows = []
    try:
        for repository in (path.resolve() for path in arguments.repositories):
            with tempfile.TemporaryDirectory(prefix="clonewheel-replay-") as scratch:
                checkout = Checkout(arguments.program.resolve(),
                                    Path(scratch) / "clone", shlex.split(arguments.flags))
                checkout.folder.mkdir()
                checkout.git("clone", "--quiet", "--shared", str(repository), ".")
                commits = checkout.last_commits(arguments.commits)
                if len(commits) < 2:
                    parser.error(f"{repository} has only one commit")
                print(f"{repository.name}, up to {commits[-1][:10]}", flush=True)
                rows.append([repository.name, *measure(checkout, commits)])
    except subprocess.CalledProcessError as failure:
        print(f"scripts/replay: {failure}\n{failure.stderr!r}", file=sys.stderr)
        return 2
    if arguments.time:
        print_table("The cost of a gate", ["repository", "plain scan", "baseline", "since the last commit",
                                           "since ten commits", "staged", "last commit, with bugs"], rows)
    elif arguments.bugs:
        print_table("Commits with an alarm", bugs.HEADING, rows)
    else:
        print_table("Checks", ["repository", "commits", "fail the baseline gate", "fail the revision gate",
                               "checks of planted copies", "caught", "marked"], rows)
    return 0


if __name__ == "__main__":
    sys.exit(main())
