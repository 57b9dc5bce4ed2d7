"""The parts that show how time and memory grow."""
import math
import random
import shutil
from collections.abc import Callable
from pathlib import Path

from .bench import Bench, megabytes, per_token, print_table, seconds, verdict
from .commands import SMALL_FILE
from .corpora import LINUX, LINUX_FS
from .measure import Cost, Failure, say

GROWTH = 10
MAX_BYTES_PER_TOKEN = 32
MAX_SLOWDOWN = 2


def _identical_files(folder: Path, count: int) -> None:
    for number in range(count):
        (folder / f"{number}.c").write_text(SMALL_FILE.format("mean"))


def _one_statement(folder: Path, count: int) -> None:
    (folder / "a.c").write_text("void f(void) {\n" + "x = x + y;\n" * count + "}\n")


def _distinct_names(folder: Path, count: int) -> None:
    uses = "".join(f"n{number};\n" for number in [*range(count), *range(0, count, 2)])
    (folder / "a.c").write_text("void f(void) {\n" + uses + "}\n")


STOCK = ["total += items[at] * scale;", "if (at > limit) return -1;", "while (busy(queue)) wait(&lock, 10);",
         "items[at++] = next(queue, total);", "scale = limit ? total / limit : 1;", 'log("at %d", at);',
         "for (at = 0; at < limit; at++) items[at] = 0;", "queue->head = queue->head->next;",
         "total = (total << 3) ^ ~scale;", "if (!items) { fail(queue); goto out; }"]


def _like_functions(folder: Path, count: int) -> None:
    """Each is a dozen statements from a stock of ten, so it shares seeds with thousands of others."""
    draw = random.Random(1)
    for file in range(count // 50):
        bodies = ("".join(f"    {line}\n" for line in draw.choices(STOCK, k=12)) for _ in range(50))
        (folder / f"{file}.c").write_text("".join(
            f"int f{file}_{number}(int *items, int limit)\n{{\n{body}}}\n"
            for number, body in enumerate(bodies)))


WORST_INPUTS = [("identical files", _identical_files, 10_000),
                ("times one statement", _one_statement, 1_000_000),
                ("names, then every second one", _distinct_names, 1_000_000),
                ("functions of like statements", _like_functions, 15_000)]


def _costs_on(bench: Bench, write: Callable[[Path, int], None], count: int) -> tuple[dict[str, Cost], int]:
    """Also gives the number of tokens."""
    folder = bench.work / "worst"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    write(folder, count)
    costs = bench.costs({**bench.pack_and_scan(folder),
                         "scan --near-miss": bench.scan(folder, "--near-miss", report="near-miss.json")})
    summary = bench.summary()
    if summary["skipped"]:
        raise Failure(f"the scan skipped a file in {folder}")
    return costs, summary["tokens"]


def worst(bench: Bench) -> None:
    """runs the worst inputs at two sizes, also with --near-miss"""
    rows = []
    for name, write, count in WORST_INPUTS:
        say(f"Running {count:,} {name}")
        small, tokens = _costs_on(bench, write, count // GROWTH)
        large, _ = _costs_on(bench, write, count)
        n_log_n = GROWTH * math.log(GROWTH * tokens) / math.log(tokens)
        for job, cost in large.items():
            time, memory = cost.wall / small[job].wall, cost.memory / small[job].memory
            rows.append([f"{count:,} {name}", job, seconds(cost.wall), f"{time:.1f}", megabytes(cost.memory),
                         f"{memory:.1f}", verdict(max(time, memory), n_log_n)])
    print_table(f"The worst inputs, and the growth from an input {GROWTH} times smaller",
                ["input", "job", "wall time", "growth", "peak memory", "growth", "n log n"], rows)


def kernel(bench: Bench) -> None:
    """scans and packs the whole Linux kernel, beside its fs/; needs 8 GB of memory"""
    part = bench.costs(bench.pack_and_scan(bench.folder(LINUX_FS)))
    part_tokens = bench.summary()["tokens"]
    folder = bench.folder(LINUX)
    say("Running the whole kernel")
    whole = bench.costs(bench.pack_and_scan(folder))
    summary = bench.summary()
    tokens = summary["tokens"]
    rows = []
    for job, cost in whole.items():
        slowdown = (cost.wall / tokens) / (part[job].wall / part_tokens)
        rows.append([job, seconds(cost.wall), per_token(cost.wall, tokens), f"{slowdown:.2f}",
                     verdict(slowdown, MAX_SLOWDOWN), megabytes(cost.memory), f"{cost.memory / tokens:.1f} B",
                     verdict(cost.memory / tokens, MAX_BYTES_PER_TOKEN)])
    print_table(f"linux ({LINUX.origin(bench.corpora_dir)}): {summary['files']:,} files, {tokens:,} tokens",
                ["job", "wall time", "per token", "times that of fs/", "target",
                 "peak memory", "per token", "target"], rows)
