"""How many lines of a real file are still found once a formatter has laid a copy out in another style."""
import random
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .project import Project, Share

FILES_PER_PROJECT = 60
MIN_TOKENS = 200
ENOUGH = 0.97


@dataclass(frozen=True)
class Style:
    title: str
    languages: Sequence[str]
    command: Sequence[str]  # rewrites the files that follow


def _styles(prettier: str) -> Iterator[Style]:
    for flags in (["--print-width=160"], ["--print-width=50", "--trailing-comma=none"], ["--no-semi"],
                  ["--single-quote", "--arrow-parens=avoid", "--quote-props=consistent", "--use-tabs"]):
        yield Style(f"Prettier {' '.join(flags)}", ["javascript", "typescript"],
                    [prettier, "--no-config", "--write", *flags])
    for flags in (["--line-length=50"], ["--line-length=160", "--skip-magic-trailing-comma"]):
        yield Style(f"Black {' '.join(flags)}", ["python"], ["black", "--quiet", "--fast", *flags])
    for style in ("{BasedOnStyle: GNU, Standard: Latest}", "{BasedOnStyle: Mozilla, ColumnLimit: 50}"):
        yield Style(f"clang-format {style}", ["c", "cpp", "java", "csharp"],
                    ["clang-format-19", "-i", f"--style={style}"])


def _sample(project: Project, style: Style) -> list[str]:
    paths = [file["path"] for file in project.product_files
             if file["language"] in style.languages and file["tokens"] >= MIN_TOKENS and "." in file["path"]]
    return random.Random(1).sample(paths, min(len(paths), FILES_PER_PROJECT))


def _lines_found(project: Project, style: Style) -> Iterator[Share]:
    """For each file of a sample that the formatter changes. It is scanned against its own copy alone."""
    with tempfile.TemporaryDirectory() as scratch:
        copies = {path: Path(scratch) / f"{number}{Path(path).suffix}"
                  for number, path in enumerate(_sample(project, style))}
        for path, copy in copies.items():
            shutil.copyfile(project.folder / path, copy)
        if copies:
            subprocess.run([*style.command, *copies.values()], cwd=scratch, capture_output=True)
        for path, copy in copies.items():
            if copy.read_bytes() == (project.folder / path).read_bytes():
                continue
            summary = project.json("scan", "--no-config", f"./{path}", "--against", copy)["summary"]
            if summary["duplicated_lines"] < ENOUGH * summary["lines"]:
                project.blame(f"{style.title}: {path}: {summary['duplicated_lines']} of {summary['lines']}")
            yield Share(summary["duplicated_lines"], summary["lines"])


def table(projects: Sequence[Project], prettier: str) -> list[list[object]]:
    rows: list[list[object]] = []
    for style in _styles(prettier):
        files = [share for project in projects for share in _lines_found(project, style)]
        enough = sum(share.part >= ENOUGH * share.whole for share in files)
        rows.append([style.title, sum(files, Share()), Share(enough, len(files))])
    return rows
