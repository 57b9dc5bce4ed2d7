"""A scratch clone of a repository, in which the gates are run."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

BASELINE = ".clonewheel-baseline"


@dataclass
class Checkout:
    program: Path
    folder: Path
    flags: list[str]

    def git(self, *words: str) -> str:
        settings = [
            "-c", "user.name=Replay", "-c", "user.email=replay@example.org", "-c", "commit.gpgSign=false"
        ]
        return subprocess.run(["git", *settings, *words], cwd=self.folder, capture_output=True, check=True,
                              encoding="utf-8", errors="replace").stdout

    def last_commits(self, count: int) -> list[str]:
        """The oldest first, with one more before them. A merged branch counts as one commit."""
        return self.git("rev-list", "--first-parent", "--reverse", f"--max-count={count + 1}", "HEAD").split()

    def switch_to(self, commit: str) -> None:
        self.git("checkout", "--quiet", "--force", "--detach", commit)

    def commit(self, path: str) -> None:
        self.git("add", "--force", "--", path)
        self.git("commit", "--quiet", "--no-verify", "--message", "Replay")

    def report(self, *words: str) -> Json:
        done = subprocess.run(
            [self.program, "scan", ".", "--no-config", "--format", "json", *self.flags, *words],
            cwd=self.folder, capture_output=True, check=True)
        report: Json = json.loads(done.stdout)
        return report

    def scan(self, *words: str) -> list[Json]:
        """The classes."""
        classes: list[Json] = self.report(*words)["classes"]
        return classes

    def takes(self, patch: str) -> bool:
        return subprocess.run(["git", "apply", "--check"], cwd=self.folder, input=patch.encode(),
                              capture_output=True).returncode == 0


def new_among(classes: list[Json]) -> list[Json]:
    return [clone for clone in classes if clone["new"]]
