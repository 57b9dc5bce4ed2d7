"""The rule `unfixed-copy`: which edits are carried to other copies, and that git takes the patches."""
import json
import random
import subprocess
from collections.abc import Callable

from kit import Json, ProgramTest
from samples import PAIR, bisect, checksum, unlink

CHANGE = ("--bugs", "possible", "--changed-since", "HEAD")

SCRIPT = """\
function total_@(items_@, limit_@) {
  let sum_@ = 0
  for (const item_@ of items_@) {
    if (item_@.weight > limit_@ && !item_@.hidden) continue
    sum_@ += item_@.weight * rate(item_@.kind, "net")
  }
  return Math.round(sum_@ / items_@.length)
}
"""

READER = """\
def read_@(path_@, limit_@):
    stream_@ = open_stream(path_@, mode="rb")
    header_@ = stream_@.read(HEADER_SIZE)
    check_header(header_@, limit_@, strict=True)
    body_@ = stream_@.read(header_@.size)
    return decode_body(header_@.encoding, body_@)
"""


def fixed(tag: str) -> str:
    """Line 6 is edited."""
    return checksum(tag).replace(f"at_{tag} < size_{tag};", f"at_{tag} < size_{tag} && data_{tag}[at_{tag}];")


class UnfixedTest(ProgramTest):
    def bugs(self, *words: str, cwd: str = ".") -> list[Json]:
        bugs: list[Json] = self.scan(*(words or CHANGE), cwd=cwd)["bugs"]
        return bugs

    def apply(self, bug: Json, cwd: str = ".") -> None:
        done = subprocess.run(["git", "apply"], input=bug["patch"].encode(), cwd=self.root / cwd,
                              env=self.environment, capture_output=True)
        self.assertEqual(done.returncode, 0, f"{done.stderr!r}\n{bug['patch']}")

    def check(self, before: str, after: str, name: str = "b.c", original: str = "a.c",
              store: Callable[[str], str | bytes] = str) -> None:
        """`@` stands for a tag. The patch must make the edit of `original` in the copy `name`."""
        self.commit({original: before.replace("@", "a"), name: store(before.replace("@", "b"))})
        self.write({original: after.replace("@", "a")})
        (bug,) = self.bugs()
        self.apply(bug)
        wanted = store(after.replace("@", "b"))
        self.assertEqual((self.root / name).read_bytes(),
                         wanted if isinstance(wanted, bytes) else wanted.encode())
        self.assertEqual(self.bugs(), [])
        (self.root / name).unlink()


class PatchTest(UnfixedTest):
    def test_the_bug_points_at_the_line_to_change(self) -> None:
        self.commit({**PAIR, "b.c": bisect() + checksum("b"), "c.c": unlink()})
        self.write({"a.c": fixed("a")})
        (bug,) = self.bugs()
        self.assertEqual((bug["rule"], bug["path"], bug["line"]), ("unfixed-copy", "b.c", 18))
        self.assertEqual((bug["original"]["path"], bug["original"]["line"]), ("a.c", 6))
        self.git("add", ".")
        self.assertEqual(self.bugs("--bugs", "possible", "--staged"), [bug])

    def test_the_copy_keeps_its_form(self) -> None:
        forms: list[Callable[[str], str | bytes]] = [
            lambda text: text.replace("\n", "\r\n"),
            lambda text: "\ufeff" + text.rstrip(),
            lambda text: text.replace("    ", "\t"),
            lambda text: text.replace("    ", "  ").replace("65521", "0xfff1").replace("bad block", "défaut"),
            lambda text: text.replace("bad block", "défaut").encode("latin-1"),
            lambda text: text.replace("++at_b) {", "++at_b) {  // each byte"),
        ]
        guard = "        if (low_@ > 65000)\n            low_@ = 0;\n        high_@ = ("
        for store in forms:
            self.check(checksum("@"), fixed("@").replace("        high_@ = (", guard), store=store)

    def test_the_last_line_may_lack_its_end(self) -> None:
        for after in (READER.replace("body_@)\n", "body_@ or EMPTY)\n"),
                      READER.replace("    return", "    stream_@.close()\n    return")):
            self.check(READER, after, "b.py", "a.py", store=str.rstrip)
        before = READER.replace("return ", "")
        self.check(before, before + "    stream_@.close()\n", "b.py", "a.py", store=str.rstrip)

    def test_random_edits_come_out_as_in_the_original(self) -> None:
        chance = random.Random(1)
        for _ in range(12):
            lines = checksum("@").splitlines(keepends=True)
            for at in sorted(chance.sample([2, 6, 7, 9, 10, 11], 2), reverse=True):
                space = lines[at][:lines[at].index(lines[at].strip())]
                lines[at] = chance.choice([f"{space}if (size_@ > {at})\n    {lines[at]}",
                                           f"{lines[at]}\n{space}// Why.\n{space}drop(data_@, {at});\n",
                                           lines[at].replace(";", f" - {at};  /* Less. */")])
            end = chance.choice(["\n", "\r\n"])
            self.commit({"a.c": checksum("a"), "b.c": checksum("b").replace("\n", end)})
            self.write({"a.c": "".join(lines).replace("@", "a")})
            self.apply(*self.bugs())
            self.assertEqual((self.root / "b.c").read_bytes().decode(),
                             "".join(lines).replace("@", "b").replace("\n", end))

    def test_odd_paths(self) -> None:
        for name in ("my dir/é b.c", 'quo"te\\.c', "tab\tand\nline.c"):
            self.check(checksum("@"), fixed("@"), name)

    def test_a_scan_from_a_subfolder(self) -> None:
        self.commit({"src/a.c": checksum("a"), "src/b.c": checksum("b")})
        self.write({"src/a.c": fixed("a")})
        for cwd in (".", "src"):
            self.apply(self.bugs(cwd="src")[0], cwd)
            self.assertEqual(self.read("src/b.c"), fixed("b"))
            self.git("checkout", "src/b.c")

    def test_several_hunks_with_a_new_name_and_a_comment(self) -> None:
        declaration = "    /* It may wrap. */\n    int wraps_@ = size_@ > 5552;\n"
        after = checksum("@").replace("    if (data_@", declaration + "    if (data_@")
        self.check(checksum("@"), after.replace("return high_@ <<", "return wraps_@ ? 0 : high_@ <<"))

    def test_a_new_block_is_indented_as_the_copy_is(self) -> None:
        after = READER.replace("    check_header", "    if header_@ is not None:\n        check_header")
        self.check(READER, after, "b.py", "a.py",
                   store=lambda text: "class Reader:\n" + "".join(
                       "  " + line.replace("    ", "  ") for line in text.splitlines(keepends=True)))

    def test_code_within_a_host_file(self) -> None:
        after = SCRIPT.replace("  return", "  if (!items_@.length) return 0\n  return")
        self.check(SCRIPT, after, "b.vue", "a.js",
                   store=lambda text: f"<template>\n  <p>é</p>\n</template>\n<script>\n{text}</script>\n")

    def test_what_git_cannot_patch_is_reported_without_a_patch(self) -> None:
        cell = {"cell_type": "code", "metadata": {}, "source": READER.replace("@", "b")}
        notebook = {"cells": [cell], "metadata": {"kernelspec": {"language": "python"}}, "nbformat": 4}
        self.commit({"a.py": READER.replace("@", "a"), "b.ipynb": json.dumps(notebook),
                     "c.py": READER.replace("@", "c").encode("utf-16")})
        self.write({"a.py": READER.replace("@.size)", "@.size - 1)").replace("@", "a")})
        self.assertEqual([(bug["path"], bug.get("patch")) for bug in self.bugs()],
                         [("b.ipynb", None), ("c.py", None)])


class JudgementTest(UnfixedTest):
    def test_what_is_no_fix(self) -> None:
        self.commit({"a.c": checksum("a"), "b.c": checksum("a").replace("checksum_a", "other")})
        for old, new in (("low_a", "sum"), ("checksum_a", "adler"), ("    ", "\t"), ("; ++at_a", ";\n++at_a"),
                         ("    return high", "    /* Both halves. */\n    return high"),
                         ("bad block", "damaged block"), ('"checked"', '"checked", "adler", "block"'),
                         ("long size_a)", "long size_a, int flags)")):
            self.write({"a.c": checksum("a").replace(old, new)})
            self.assertEqual(self.bugs(), [], new)

    def test_new_work_is_no_fix(self) -> None:
        self.commit(PAIR)
        guarded = checksum("a").replace("data_a == 0", "is_off || data_a == 0")
        for files, alarms in (({"a.c": guarded}, 1), ({"a.c": "int is_off;\n" + guarded}, 0),
                              ({"a.c": guarded, "new.c": "".join(map(unlink, "abcdef"))}, 0)):
            self.write(files)
            self.assertEqual(len(self.bugs()), alarms, files)

    def test_an_idiom_and_the_rows_of_a_table_are_no_copies(self) -> None:
        rows = [f"    add_row(table, COLUMN_{row}, width, height);\n" for row in range(500)]
        self.commit({"table.c": f"void fill(void) {{\n{''.join(rows)}}}\n",
                     **{f"{tag}.c": checksum(tag) for tag in "abcdef"}})
        rows[250] = rows[250].replace("width", "width + 1")
        self.write({"a.c": fixed("a"), "table.c": f"void fill(void) {{\n{''.join(rows)}}}\n"})
        self.assertEqual(self.bugs(), [])

    def test_a_statement_does_not_match_the_end_of_another(self) -> None:
        self.commit({"a.c": checksum("a"), "b.c": checksum("a").replace("trace_a", "log.trace_a")})
        self.write({"a.c": checksum("a").replace("    trace_a", "    if (size_a) trace_a")})
        self.assertEqual(self.bugs(), [])

    def test_a_rename_beside_a_fix_is_not_carried(self) -> None:
        self.commit(PAIR)
        self.write({"a.c": fixed("a").replace("at_a", "index")})
        self.apply(*self.bugs())
        self.assertEqual(self.read("b.c"), fixed("b"))

    def test_a_copy_that_has_the_fix_or_is_a_test_is_left(self) -> None:
        guarded = checksum("@").replace("stats_@.blocks", "if (!stats_@.on_@) return 0;\n    stats_@.blocks")
        self.commit({"a.c": checksum("a"), "b.c": guarded.replace("@", "b"), "tests/c.c": checksum("c")})
        self.write({"a.c": guarded.replace("@", "a")})
        self.assertEqual(self.bugs(), [])

    def test_one_can_be_accepted_or_silenced(self) -> None:
        self.commit({**PAIR, "c.c": checksum("c").replace("++at_c) {", "++at_c) {  // clonewheel:ignore")})
        self.write({"a.c": fixed("a")})
        (bug,) = self.scan(*CHANGE, "--fail-on", "bug", status=1)["bugs"]
        self.clonewheel("accept", bug["id"], "--changed-since", "HEAD", "--baseline", "base",
                        "--reason", "no NUL")
        self.clonewheel("scan", "--bugs", "possible", "--write-baseline", "base")
        (bug,) = self.bugs(*CHANGE, "--fail-on", "bug", "--baseline", "base")
        self.assertEqual(bug["reason"], "no NUL")
