"""The parts that time whole commands beside their peers."""
import json
from collections.abc import Callable
from pathlib import Path

from .bench import Bench, megabytes, print_table, seconds, verdict
from .corpora import JAVA_BASE, Corpus
from .measure import Command, Failure, output_of, say

HEADING = ["measure", "Clonewheel", "yardstick", "its figure", "ratio", "target"]

SMALL_FILE = """\
int {0}(const int *values, int count, int limit) {{
    int total = 0;
    for (int i = 0; i < count; i++) {{
        if (values[i] > limit) continue;
        total += values[i] * (i + 1);
    }}
    return count > 0 ? total / count : 0;
}}
"""


def jscpd_on(bench: Bench, folder: Path) -> Command:
    return [bench.peer("jscpd"), folder, "-k", "50", "-l", "1", "-m", "weak", "-z", "100mb", "--no-gitignore",
            "-r", "json,silent", "-o", bench.work / "jscpd",
            "--ignore-identifiers=consistent", "--ignore-literals"]


def _tar(folder: Path, compressor: str, tarball: Path) -> Command:
    return ["tar", "--sort=name", "-C", folder.parent, "-I", compressor, "-cf", tarball, folder.name]


def row(measure: str, ours: float, yardstick: str, theirs: float, limit: float | None,
        show: Callable[[float], str] = seconds) -> list[str]:
    ratio = ours / theirs
    return [measure, show(ours), yardstick, show(theirs), f"{ratio:.3f}", verdict(ratio, limit)]


def _scan_corpus(bench: Bench, corpus: Corpus) -> None:
    folder = bench.folder(corpus)
    commands = bench.pack_and_scan(folder)
    commands["near misses"] = bench.scan(folder, "--near-miss", report="near-miss.json")
    commands["jscpd"] = jscpd_on(bench, folder)
    commands["tree-sitter"] = [bench.program("bench_tree_sitter"), folder]
    commands["xz"] = _tar(folder, "xz -9", bench.work / "corpus.tar.xz")
    if corpus.sim_program:
        commands["SIM"] = [corpus.sim_program, "-r50", "-n", "-T", "-w400", "-R", folder]
    costs = bench.costs(commands)
    scan, archive, jscpd = costs["scan"], costs["scan of the archive"], costs["jscpd"]

    def target(limit: float) -> float | None:
        return limit if corpus.has_all_targets else None

    rows = [row("scan, wall time", scan.wall, "jscpd", jscpd.wall, target(1 / 3) or 2 / 3),
            row("scan, peak memory", scan.memory, "jscpd", jscpd.memory, target(1 / 6), megabytes),
            row("scan, CPU time", scan.cpu, "tree-sitter alone", costs["tree-sitter"].cpu, target(1.35)),
            row("scan of the archive, wall time", archive.wall, "scan of the folder", scan.wall,
                target(0.7)),
            row("scan --near-miss, wall time", costs["near misses"].wall, "plain scan", scan.wall,
                3 if corpus is JAVA_BASE else None),
            row("pack, wall time", costs["pack"].wall, "tar, xz -9", costs["xz"].wall, target(1))]
    if sim := costs.get("SIM"):
        rows += [row("scan, wall time", scan.wall, "SIM", sim.wall, None),
                 row("scan, peak memory", scan.memory, "SIM", sim.memory, None, megabytes),
                 row("scan of the archive, wall time", archive.wall, "SIM", sim.wall, None)]
    queries = json.loads(output_of([bench.program("bench_find"), bench.work / "corpus.cwa"]))
    rows += [[f"find, once loaded: {name}", seconds(time), "", "", "", ""] for name, time in queries.items()]
    summary = bench.summary()
    print_table(f"{corpus.name} ({corpus.origin(bench.corpora_dir)}): {summary['files']:,} files, "
                f"{summary['tokens']:,} tokens", HEADING, rows + _size_rows(bench, folder))


def _size_rows(bench: Bench, folder: Path) -> list[list[str]]:
    """The full archive and the xz tarball are there already."""
    full, xz, zstd, structure = (bench.work / name for name in (
        "corpus.cwa", "corpus.tar.xz", "corpus.tar.zst", "structure.cwa"))
    output_of(_tar(folder, "zstd -19 --long", zstd))
    output_of(bench.pack(folder, structure, "--structure-only"))
    return [row(measure, ours.stat().st_size, yardstick, theirs.stat().st_size, limit, "{:,} B".format)
            for measure, ours, yardstick, theirs, limit in [
                ("full archive, size", full, "tar, xz -9", xz, 1),
                ("full archive, size", full, "tar, zstd -19 --long", zstd, None),
                ("structure only, size", structure, "tar, xz -9", xz, 0.45)]]


def scan(bench: Bench) -> None:
    """scans and packs each corpus, beside jscpd, SIM, tree-sitter alone and tar with xz and zstd"""
    for corpus in bench.corpora:
        say(f"Scanning {corpus.name}")
        _scan_corpus(bench, corpus)


def startup(bench: Bench) -> None:
    """scans two small files, beside jscpd"""
    folder = bench.work / "small"
    folder.mkdir(exist_ok=True)
    for name in ("mean", "score"):
        (folder / f"{name}.c").write_text(SMALL_FILE.format(name))
    # These take milliseconds, so one hiccup weighs much, and more runs cost nothing.
    costs = bench.costs({"scan": bench.scan(folder), "jscpd": jscpd_on(bench, folder)}, times=10)
    print_table("Start-up", HEADING,
                [row("scan of two small files", costs["scan"].wall, "jscpd", costs["jscpd"].wall, 1)])


def pmd(bench: Bench) -> None:
    """scans each corpus beside PMD CPD, which is slow enough to be a part of its own"""
    rows = []
    for corpus in bench.corpora:
        say(f"Running PMD CPD on {corpus.name}")
        folder = bench.folder(corpus)
        ours = bench.costs({"scan": bench.scan(folder)})["scan"]
        command: Command = [bench.peer("pmd"), "cpd", "--minimum-tokens", "50", "-f", "xml",
                            "-l", corpus.pmd_language, "--dir", folder,
                            "--no-fail-on-error", "--no-fail-on-violation"]
        try:
            theirs = bench.costs({"PMD CPD": command})["PMD CPD"]
        except Failure as failure:
            rows.append([f"{corpus.name}, wall time", seconds(ours.wall), "PMD CPD", "no result", "", ""])
            print(f"\nOn {corpus.name}, {failure}")
            continue
        rows += [row(f"{corpus.name}, wall time", ours.wall, "PMD CPD", theirs.wall, None),
                 row(f"{corpus.name}, peak memory", ours.memory, "PMD CPD", theirs.memory, None, megabytes)]
    print_table("Beside PMD CPD, which looks for exact copies only", HEADING, rows)
