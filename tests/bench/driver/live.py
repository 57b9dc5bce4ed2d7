"""The part that times what a user waits for again and again: an edit, a rescan and a search."""
import shutil
import statistics
import tempfile
import time
from collections import deque
from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from random import Random

from .bench import AS_THEY_ARE, Bench, megabytes, print_table
from .commands import HEADING, jscpd_on, row
from .corpora import JAVA_BASE, LINUX_FS, Corpus
from .editor import Editor, editor_on
from .edits import edits_of, methods_in
from .measure import Command, Cost, Failure, output_of, say

EDITS = 1000
EDITS_IN_A_FILE = 10
OPEN_FILES = 5
MOST_SECONDS_OF_EDITING = 150  # so that a slow server gives figures too

Rows = list[list[str]]

# Each occurs in its corpus, so that the search has matches to place. Each block with one takes time.
SNIPPETS = {"django": ("query.py", "if value is None:\n    return ''\nreturn str(value)\n"),
            "java.base": ("query.java", "int sum = 1;\nfor (int item : items) sum = 31 * sum + item;\n"),
            "linux-fs": ("query.c", "up = *link;\nitem = rb_entry(up, struct kind, node);\n"
                                    "if (key < item->key) link = &(*link)->rb_left;\n")}


def _time_edits(editor: Editor, folder: Path) -> list[float]:
    dice = Random(1)
    paths = sorted(folder.rglob("*.java"))
    methods = [method for path in dice.sample(paths, len(paths) // 10)
               for method in methods_in(path.read_text(encoding="utf-8"))]
    dice.shuffle(paths)
    times: list[float] = []
    open_files: deque[Path] = deque()
    deadline = time.monotonic() + MOST_SECONDS_OF_EDITING
    for path in paths:
        text = path.read_text(encoding="utf-8")
        edits = list(islice(edits_of(text, methods, dice), min(EDITS_IN_A_FILE, EDITS - len(times))))
        if not edits or time.monotonic() > deadline:
            continue
        if len(open_files) == OPEN_FILES:
            editor.close(open_files.popleft())
        open_files.append(path)
        editor.open(path, text)
        times += [editor.change(path, edit) for edit in edits]
    return times


def _editing_rows(bench: Bench, scan: Cost) -> Rows:
    say(f"Editing {JAVA_BASE.name}")
    # A copy, since the server would heed the settings and the ignore rules of the folders above the corpus.
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(bench.folder(JAVA_BASE), Path(scratch) / JAVA_BASE.name))
        with editor_on(folder, bench.build / "bin/clonewheel", bench.timeout) as editor:
            times = _time_edits(editor, folder)
            memory = editor.peak_memory()
    if editor.diagnostics_seen == 0:
        raise Failure("the language server marked nothing")
    edit = f"{JAVA_BASE.name}: from an edit to its diagnostics"
    return [row(f"{edit}, median", statistics.median(times), "scan", scan.wall, 0.03),
            row(f"{edit}, 95th percentile", statistics.quantiles(times, n=20)[-1], "scan", scan.wall, 0.1),
            row(f"{JAVA_BASE.name}: the server's memory after {len(times):,} edits", memory, "scan",
                scan.memory, 2, megabytes)]


def _commands_on(bench: Bench, corpus: Corpus) -> Mapping[str, Command]:
    """Fills the cache and packs the archive that they need."""
    folder, cache, archive = bench.folder(corpus), bench.work / "cache", bench.work / "corpus.cwa"
    name, code = SNIPPETS[corpus.name]
    (bench.work / name).write_text(code)
    find: Command = [bench.build / "bin/clonewheel", "find", bench.work / name, archive, *AS_THEY_ARE]
    commands = {"scan": bench.scan(folder),
                "warm": bench.scan(folder, "--cache", str(cache), report="warm.json"),
                "archive": bench.scan(archive, report="archive.json"),
                "find": find,
                "find --format json": [*find, "--format", "json"]}
    if corpus is LINUX_FS:
        commands["near misses"] = bench.scan(folder, "--near-miss", report="near-miss.json")
    shutil.rmtree(cache, ignore_errors=True)
    output_of(commands["warm"])
    output_of(bench.pack(folder, archive))
    return commands


def _typescript_row(bench: Bench) -> list[str]:
    folder = Path(bench.peer("element"))
    costs = bench.costs({"scan": bench.scan(folder), "jscpd": jscpd_on(bench, folder)}, times=3)
    files = sum(1 for _ in folder.rglob("*.ts*"))
    return row(f"Element, {files} files of TypeScript: scan", costs["scan"].wall,
               "jscpd", costs["jscpd"].wall, 0.5)


def live(bench: Bench) -> None:
    """times edits in the language server, a warm cache, TypeScript, near misses and find"""
    editing: Rows = []
    warm: Rows = []
    near_misses: Rows = []
    searches: Rows = []
    for corpus in bench.corpora:
        say(f"Scanning {corpus.name}")
        commands = _commands_on(bench, corpus)
        costs = bench.costs(commands)
        if (bench.work / "warm.json").read_bytes() != (bench.work / "folder.json").read_bytes():
            raise Failure(f"folder.json and warm.json in {bench.work} differ")
        scan = costs["scan"]
        warm.append(row(f"{corpus.name}: scan with a warm cache", costs["warm"].wall,
                        "without a cache", scan.wall, 0.4))
        matches = output_of(commands["find"]).rsplit(" among ")[0].splitlines()[-1]
        searches += [row(f"{corpus.name}: {name}, {matches}", costs[name].wall, "scan of the archive",
                         costs["archive"].wall, 0.5) for name in ("find", "find --format json")]
        if cost := costs.get("near misses"):
            near_misses.append(row(f"{corpus.name}: scan --near-miss", cost.wall,
                                   "plain scan", scan.wall, 2.5))
        if corpus is JAVA_BASE:
            editing = _editing_rows(bench, scan)
    print_table("Editing, rescanning and searching, by wall time", HEADING,
                [*editing, *warm, _typescript_row(bench), *near_misses, *searches])
