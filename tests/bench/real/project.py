"""A folder of real code, and what Clonewheel says of it."""
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Share:
    part: int = 0
    whole: int = 0

    def __add__(self, other: "Share") -> "Share":
        return Share(self.part + other.part, self.whole + other.whole)

    def __str__(self) -> str:
        return f"{100 * self.part / self.whole:.1f}% of {self.whole:,}" if self.whole else "none"


@dataclass
class Project:
    program: Path
    folder: Path
    verbose: bool = False

    def run(self, *words: str | Path) -> bytes:
        return subprocess.run([self.program, *words], cwd=self.folder, capture_output=True, check=True).stdout

    def json(self, *words: str | Path) -> Json:
        answer: Json = json.loads(self.run(*words, "--format", "json"))
        return answer

    def text(self, path: str) -> str:
        return (self.folder / path).read_text(encoding="utf-8-sig", errors="replace")

    def blame(self, message: str) -> None:
        if self.verbose:
            print(f"{self.folder.name}: {message}", file=sys.stderr)

    @cached_property
    def report(self) -> Json:
        return self.json("scan", ".")

    @cached_property
    def product_files(self) -> list[Json]:
        """Each with its `path`, `language` and `tokens`."""
        with tempfile.TemporaryDirectory() as scratch:
            archive = Path(scratch) / "product.cwa"
            self.run("pack", ".", "--role", "product", "--structure-only", "-o", archive)
            files: list[Json] = self.json("info", archive)["files"]
            return files
