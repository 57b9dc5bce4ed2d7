"""Measures reports on real projects, and prints the tables of docs/accuracy.md."""
import argparse
import subprocess
import sys
from pathlib import Path

from driver.bench import SOURCE_DIR, print_table

from . import edges, equal_text, formatters
from .project import Project, Share


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/accuracy", description=__doc__)
    parser.add_argument("projects", nargs="+", type=Path, metavar="PROJECT", help="a folder of real code")
    parser.add_argument("--program", type=Path, default=SOURCE_DIR / "build/bin/clonewheel", metavar="FILE")
    parser.add_argument("--prettier", default="prettier", metavar="FILE")
    parser.add_argument("--only", choices=["reports", "formatters"])
    parser.add_argument("--verbose", action="store_true", help="name the places that count against us")
    arguments = parser.parse_args()
    projects = [Project(arguments.program.resolve(), folder.resolve(), arguments.verbose)
                for folder in arguments.projects]
    try:
        if arguments.only != "formatters":
            rows = [[edges.straddling(project), equal_text.covered(project)] for project in projects]
            totals = [sum(column, Share()) for column in zip(*rows)]
            print_table("Edges and equal text", ["project", "fragments that straddle", "equal text covered"],
                        [*([project.folder.name, *row] for project, row in zip(projects, rows)),
                         ["all", *totals]])
        if arguments.only != "reports":
            print_table("Lines found after a formatter", ["style", "lines found", "files with 97% or more"],
                        formatters.table(projects, arguments.prettier))
    except (OSError, subprocess.CalledProcessError) as failure:
        print(f"scripts/accuracy: {failure}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
