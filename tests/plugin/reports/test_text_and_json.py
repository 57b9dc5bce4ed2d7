import json
import os
import pty
import shlex
import shutil
import subprocess

from kit import PROGRAM
from report_kit import (BINARY, EDITED, FORGOTTEN, FORMATS, HOSTILE, HOSTILE_NAMES, PRINTED_NAMES, ReportTest,
                        many_classes)
from samples import PAIR, bisect, checksum


class Text(ReportTest):
    def on_terminal(self) -> str:
        ours, theirs = pty.openpty()
        output = b""
        with subprocess.Popen([PROGRAM, "scan"], cwd=self.root, env=self.environment, stdout=theirs):
            os.close(theirs)
            try:
                while piece := os.read(ours, 4096):
                    output += piece
            except OSError:  # how Linux says that the other end is closed
                pass
        os.close(ours)
        return output.decode()

    def test_whole_report(self) -> None:
        self.write({"a.c": checksum("a"), "b.c": "\n" + checksum("a").replace("low_a", "sum"), **BINARY})
        (clone,) = self.scan()["classes"]
        self.assertEqual(self.report("text"), f"""\
Clones in product code, the most worth merging first

1. 2 copies of {clone["tokens"]} tokens, renamed; merging saves 14 lines  {clone["id"]}
    a.c:1 to 14, 14 lines of code in checksum_a
    b.c:2 to 15, 14 lines of code in checksum_a
        low_a → sum

Families of files

2 files share {clone["tokens"]} tokens
    a.c
    b.c

Skipped files

    blob.c: binary

1 clone class in 2 files: 28 of 28 lines are duplicated (100.0%).
1 file skipped.
Start at a.c:1, to save 14 lines: clonewheel show {clone["id"][:8]}
""")

    def test_the_suggested_command_works_as_it_is_printed(self) -> None:
        self.write({f"it's here/{name}": code for name, code in EDITED.items()} | {"c.c": checksum("c")})
        last_line = self.report("text", "it's here", "--near-miss", "--exclude", "*.h").splitlines()[-1]
        shown = self.clonewheel(*shlex.split(last_line.split(": clonewheel ")[1])).stdout
        self.assertRegex(shown, "^2 copies of .*% alike")

    def test_no_clones(self) -> None:
        self.write({"a.c": checksum()})
        self.assertEqual(self.report("text"), "No clones in 1 file (14 lines).\n")

    def test_forgotten_renames_lead(self) -> None:
        self.write(FORGOTTEN)
        self.assertEqual(self.report("text", "--near-miss").splitlines()[:6], [
            "Forgotten renames",
            "",
            "b.c:12:34: low_a should probably be low_b",
            '    trace_b(&stats_b, "checked", low_a ^ high_b);',
            "                                 ^^^^^",
            "    It is renamed elsewhere in this copy of a.c:1"])

    def test_says_where_a_near_miss_differs(self) -> None:
        self.write(EDITED)
        self.assertIn("differs at line 10\n", self.report("text", "--near-miss"))

    def test_only_a_terminal_gets_colour_and_a_short_report(self) -> None:
        self.write({**many_classes(30), **{f"copy{number}.c": checksum() for number in range(10)}})
        short = self.on_terminal()
        for part in ("\x1b[", "10. 2 copies", "21 more classes", "and 6 more", "31 clone classes"):
            self.assertIn(part, short)
        self.assertNotIn("11. ", short)
        full = self.report("text")
        self.assertNotIn("\x1b", full)
        self.assertIn("31. 2 copies", full)
        self.assertIn("copy9.c:1", full)

    def test_with_a_baseline_lists_what_is_new(self) -> None:
        text = self.report("text", *self.write_one_accepted_and_one_new())
        self.assertIn("c.c:1", text)
        self.assertNotIn("a.c", text)
        self.assertIn("1 is new; the baseline accepts 1.", text)

    def test_search(self) -> None:
        self.write({"other.c": bisect()})
        self.assertEqual(self.search("text"), "No match among 1 file.\n")
        self.write({"a.c": checksum()})
        self.assertEqual(self.search("text"),
                         "a.c:1 to 14, 14 lines of code in checksum_a\n\n1 match among 2 files.\n")

    def test_names_stay_text(self) -> None:
        self.write(HOSTILE)
        text = self.report("text")
        for name in PRINTED_NAMES:
            self.assertIn(f"    {name}:1 ", text)


class Json(ReportTest):
    def test_whole_report(self) -> None:
        self.write({
            "a.c": checksum(),
            "b.c": "\n" + checksum().replace("blocks_a", "runs"),
            "c.c": bisect(),
            **BINARY
        })
        report = self.scan()
        tokens = report["classes"][0]["tokens"]
        self.assertRegex(report["classes"][0].pop("id"), "^[0-9a-f]{16}$")
        self.assertGreater(report["summary"].pop("tokens"), 2 * tokens)
        nothing = {"lines": 0, "classes": 0, "duplicated_lines": 0}
        totals = {"lines": 40, "classes": 1, "duplicated_lines": 28}
        copy = {"role": "product", "function": "checksum_a", "values": []}
        self.assertEqual(report, {
            "schema": 1,
            "summary": {
                "files": 3, **totals, "percent": 70.0,
                "roles": {"product": totals, "test": nothing, "generated": nothing, "vendored": nothing}},
            "classes": [{
                "language": "c", "kind": "renamed", "role": "product", "tokens": tokens, "saved_lines": 14,
                "occurrences": [
                    {"path": "a.c", "start": {"line": 1, "column": 1}, "end": {"line": 14, "column": 2},
                     "renames": {}, **copy},
                    {"path": "b.c", "start": {"line": 2, "column": 1}, "end": {"line": 15, "column": 2},
                     "renames": {".blocks_a": ".runs"}, **copy}]}],
            "families": [{"files": ["a.c", "b.c"], "shared_tokens": tokens}],
            "skipped": [{"path": "blob.c", "reason": "binary"}],
            "unread": []})

    def test_near_miss_gives_both_sides_of_each_difference(self) -> None:
        self.write(EDITED)
        (clone,) = self.scan("--near-miss")["classes"]
        self.assertTrue(0.9 < clone["similarity"] < 1)
        self.assertEqual([each["differences"] for each in clone["occurrences"]], [[], [{
            "start": {"line": 10, "column": 5}, "end": {"line": 10, "column": 30},
            "first": {"start": {"line": 9, "column": 6}, "end": {"line": 9, "column": 6}}}]])

    def test_missed_renames(self) -> None:
        self.write(FORGOTTEN)
        self.assertEqual(self.scan("--near-miss")["classes"][0]["missed_renames"],
                         [{"path": "b.c", "line": 12, "column": 34, "found": "low_a", "expected": "low_b"}])

    def test_any_file_name(self) -> None:
        self.write(HOSTILE)
        paths = [each["path"] for each in self.scan()["classes"][0]["occurrences"]]
        self.assertEqual(paths, [*HOSTILE_NAMES[:-1], PRINTED_NAMES[-1]])

    def test_names_the_archives_among_several_inputs(self) -> None:
        self.write({"a.c": checksum()})
        self.clonewheel("pack", "a.c", "-o", "old.cwa")
        report = self.scan("a.c", "old.cwa")
        self.assertEqual([each.get("archive") for each in report["classes"][0]["occurrences"]],
                         [None, "old.cwa"])
        self.assertEqual(report["families"][0]["archives"], ["", "old.cwa"])


class EveryFormat(ReportTest):
    def test_an_archive_gives_the_bytes_that_its_folder_gives(self) -> None:
        self.write({f"src/{name}": code for name, code in (HOSTILE | FORGOTTEN).items()})
        self.write({"src/blob.c": BINARY["blob.c"]})
        self.clonewheel("pack", "src", "-o", "src.cwa")
        direct = [self.report(name, "src", "--near-miss") for name in FORMATS]
        shutil.rmtree(self.root / "src")
        for name, expected in zip(FORMATS, direct):
            expected = expected.replace(" src --near-miss", " src.cwa --near-miss")  # a suggested command
            self.assertEqual(self.report(name, "src.cwa", "--near-miss"), expected, name)

    def test_a_structure_only_archive_gives_places_and_no_names(self) -> None:
        self.write(PAIR)
        self.clonewheel("pack", ".", "--structure-only", "-o", "shape.cwa")
        for name in FORMATS:
            report = self.report(name, "shape.cwa")
            self.assertIn("b.c", report, name)
            self.assertNotIn("checksum", report, name)

    def test_none_holds_a_character_that_terminals_act_on(self) -> None:
        self.write(HOSTILE)
        for name in FORMATS:
            self.assertNotRegex(self.report(name), "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202e]", name)

    def test_reports_follow_each_other_on_a_redirected_standard_output(self) -> None:
        self.write(PAIR)
        with open(self.root / "both", "wb") as both:
            subprocess.run([PROGRAM, "scan", "--report", "json=/dev/stdout"], cwd=self.root, stdout=both,
                           check=True)
        report, end = json.JSONDecoder().raw_decode(self.read("both"))
        self.assertEqual(report, self.scan())
        self.assertEqual(self.read("both")[end:], "\n" + self.report("text"))
