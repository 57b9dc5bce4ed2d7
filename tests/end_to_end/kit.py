"""Runs the built program as a user would, in a folder of its own.

By hand: cd tests/end_to_end && python3 -m unittest [test_NAME]
"""
import json
import os
import subprocess
import tempfile
import unittest
from collections.abc import Mapping
from pathlib import Path
from typing import Any

SOURCE_DIR = Path(__file__).resolve().parents[2]
PROGRAM = os.path.abspath(os.environ.get("CLONEWHEEL", SOURCE_DIR / "build/bin/clonewheel"))
SANITIZED = os.environ.get("CLONEWHEEL_SANITIZE") == "1"

Json = dict[str, Any]


class ProgramTest(unittest.TestCase):
    """`root` is empty at the start of each test, and is where commands run unless `cwd` says otherwise."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="clonewheel-test-")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name).resolve() / "project"
        self.root.mkdir()
        # The user's own git settings, and those of a hook that runs the tests, must not reach them.
        kept = {name: value for name, value in os.environ.items()
                if not name.startswith(("GIT_", "GITHUB_", "XDG_", "NO_COLOR"))}
        self.environment = {**kept, "HOME": scratch.name, "GIT_CONFIG_NOSYSTEM": "1", "TERM": "xterm"}

    def write(self, files: Mapping[str, str | bytes]) -> None:
        for name, contents in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())

    def read(self, name: str) -> str:
        return (self.root / name).read_text(encoding="utf-8")

    def clonewheel(self, *words: object, status: int = 0, cwd: str = ".",
                   stdin: str = "") -> subprocess.CompletedProcess[str]:
        """Fails the test unless the program exits with `status`."""
        done = subprocess.run([PROGRAM, *map(str, words)], cwd=self.root / cwd, env=self.environment,
                              input=stdin, capture_output=True, encoding="utf-8", timeout=120)
        self.assertEqual(done.returncode, status, f"clonewheel {words}: {done.stderr}")
        return done

    def scan(self, *words: object, status: int = 0, cwd: str = ".") -> Json:
        done = self.clonewheel("scan", *words, "--format", "json", status=status, cwd=cwd)
        report: Json = json.loads(done.stdout)
        return report

    def error(self, *words: object, cwd: str = ".") -> str:
        """The message of a command that must end in an error."""
        return self.clonewheel(*words, status=2, cwd=cwd).stderr

    def git(self, *words: str, cwd: str = ".") -> str:
        settings = ["user.name=Test", "user.email=test@example.org", "init.defaultBranch=main",
                    "protocol.file.allow=always"]
        done = subprocess.run(["git", *(part for setting in settings for part in ("-c", setting)), *words],
                              cwd=self.root / cwd, env=self.environment, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, f"git {words}: {done.stdout}{done.stderr}")
        return done.stdout

    def commit(self, files: Mapping[str, str | bytes]) -> None:
        """Writes the files and commits everything, in a repository that is made if need be."""
        self.write(files)
        self.git("init", "--quiet")
        self.git("add", "--all")
        self.git("commit", "--quiet", "--allow-empty", "--message", "Change")


def files_of(report: Json) -> list[list[str]]:
    """The paths of each class's occurrences; the classes are sorted."""
    return sorted([place["path"] for place in clone["occurrences"]] for clone in report["classes"])


def marks_in(report: Json) -> list[list[str]]:
    """Like files_of(), for the new classes. A "+" follows the path of each new copy."""
    return sorted([place["path"] + "+" * place["new"] for place in clone["occurrences"]]
                  for clone in report["classes"] if clone["new"])


def skipped_in(report: Json) -> dict[str, str]:
    return {entry["path"]: entry["reason"] for entry in report["skipped"]}
