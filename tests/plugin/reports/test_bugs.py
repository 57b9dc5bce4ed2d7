"""Bugs in the formats that need no other reader, and in `show`."""
import csv
import io
import re

from report_kit import BOX, BUGS, FORGOTTEN, FORMATS, HOSTILE_NAMES, HOSTILE_TEXT, TWICE, ReportTest, fixed


class Text(ReportTest):
    def test_a_bug_stands_below_its_original(self) -> None:
        self.write(BOX)
        (bug,) = self.scan(*BUGS)["bugs"]
        self.assertEqual(self.report("text", *BUGS), f"""\
Bugs, the surest first

box.c:3:27: min_x should probably be min_y  (likely)  {bug["id"]}
    It is renamed elsewhere in this copy of box.c:2
    2 │ if (p->x - pad < box->min_x) box->min_x = p->x - pad;
      │                       -----
    3 │ if (p->y - pad < box->min_x) box->min_y = p->y - pad;
      │                       ^^^^^
      ╰ .x → .y, .min_x → .min_y

No clones in 1 file (4 lines).
1 likely bug, listed first.
""")

    def test_a_line_that_holds_both_is_quoted_once_and_cut_around_them(self) -> None:
        self.write({"size.c": TWICE["size.c"].replace("return", "return /*" + "é" * 300 + "*/")})
        code, marks = re.findall("│ (.*)", self.report("text", *BUGS))
        self.assertRegex(code, r"^…é+\*/ a.w == b.w && a.w == b.w;$")
        self.assertEqual(marks, " " * code.index("a.w") + "----------    ^^^^^^^^^^")

    def test_a_slip_that_both_searches_find_is_told_once(self) -> None:
        self.write(FORGOTTEN)
        for name in ("text", "sarif", "gitlab", "github", "markdown"):
            self.assertEqual(self.report(name, *BUGS, "--near-miss").count("should probably be"), 1, name)
        self.assertEqual(len(self.scan(*BUGS, "--near-miss")["classes"][0]["missed_renames"]), 1)

    def test_an_unfixed_copy_comes_with_its_edit(self) -> None:
        report = self.report("text", *self.write_unfixed_copy())
        self.assertRegex(report, r"(?m)^b\.c:4:\d+: A fix may be missing")
        self.assertIn("\n      + if (data_b == 0 || size_b == 0 || size_b > max_size_b)\n", report)


class Show(ReportTest):
    def test_takes_the_id_of_a_bug_without_the_flag(self) -> None:
        self.write(FORGOTTEN)
        (bug,) = self.scan(*BUGS)["bugs"]
        shown = self.clonewheel("show", bug["id"][:8]).stdout
        self.assertTrue(shown.startswith("b.c:12:34: low_a should probably be low_b"), shown)
        self.assertRegex(shown, r"(?s)╭ a\.c\n.*│ +-----\n.*╭ b\.c\n.*│ +\^{5}\n")

    def test_gives_git_the_patch(self) -> None:
        flags = self.write_unfixed_copy()
        (bug,) = self.scan(*flags)["bugs"]
        self.write({"shown": self.clonewheel("show", bug["id"], *flags).stdout})
        self.git("apply", "shown")
        self.assertEqual(self.read("b.c"), fixed("b"))

    def test_says_why_a_bug_is_accepted(self) -> None:
        flags = self.accept_box()
        (bug,) = self.scan(*flags)["bugs"]
        self.assertIn("Accepted: It is square\n", self.clonewheel("show", bug["id"], *flags).stdout)


class Data(ReportTest):
    def test_json(self) -> None:
        self.write(BOX)
        (bug,) = self.scan(*BUGS)["bugs"]
        for side, line in ((bug, 3), (bug["original"], 2)):
            self.assertEqual((side["path"], side["line"], side["column"], side["end"]),
                             ("box.c", line, 27, {"line": line, "column": 32}))
            self.assertEqual(side["copy"]["start"]["line"], line)
        self.assertEqual((bug["rule"], bug["confidence"], bug["role"]),
                         ("forgotten-rename", "likely", "product"))
        self.assertEqual(bug["message"], "'min_x' should probably be 'min_y'. "
                                         "It is renamed elsewhere in this copy of box.c:2.")
        self.assertEqual(self.parsed("jscpd-json", *BUGS)["bugs"], [bug])
        self.assertNotIn("bugs", self.scan())

    def test_csv_has_a_row_for_each_bug_before_those_of_the_classes(self) -> None:
        self.write(FORGOTTEN)
        table = self.report("csv", *BUGS, "--near-miss")
        self.assertEqual(len({len(row) for row in csv.reader(io.StringIO(table))}), 1)
        bug, copy, _ = csv.DictReader(io.StringIO(table))
        wanted = {"class": "", "kind": "forgotten-rename", "path": "b.c", "start_line": "12",
                  "role": "product", "function": "checksum_b", "found": "low_a", "expected": "low_b",
                  "original": "a.c:12", "accepted": "false"}
        self.assertEqual({name: bug[name] for name in wanted}, wanted)
        self.assertEqual((copy["class"], copy["confidence"]), ("1", ""))

    def test_github_and_gitlab(self) -> None:
        self.write(TWICE)
        summary, annotation = self.report("github", *BUGS).splitlines()
        self.assertTrue(summary.startswith("Clonewheel: 1 likely bug, no clones;"), summary)
        self.assertRegex(annotation, r"^::warning file=size.c,line=2,endLine=2,col=23,endColumn=33,"
                                     r"title=Repeated code \(likely\) \w{16}::'a.w == b.w' is repeated\. ")
        (issue,) = self.parsed("gitlab", *BUGS)
        self.assertEqual((issue["check_name"], issue["severity"], issue["categories"]),
                         ("repeated", "major", ["Bug Risk"]))


class AllFormats(ReportTest):
    def test_each_tells_a_bug_and_may_be_replaced_by_the_next(self) -> None:
        self.write({".clonewheel.toml": f"report = {[f'{name}=out/{name}' for name in FORMATS]}\n", **TWICE})
        for _ in range(2):
            self.clonewheel("scan", *BUGS)
        for name in FORMATS:
            self.assertIn("is repeated" if name != "csv" else ",repeated,", self.read(f"out/{name}"), name)

    def test_an_accepted_bug_is_counted_and_not_told(self) -> None:
        flags = self.accept_box()
        for name in ("text", "markdown", "github", "gitlab", "cpd-xml", "dot"):
            self.assertNotIn("min_y", self.report(name, *flags), name)
        self.assertIn("No bugs; the baseline accepts 1.", self.report("text", *flags))
        self.assertIn("The baseline accepts 1 bug.", self.report("markdown", *flags))
        (bug,) = self.scan(*flags)["bugs"]
        self.assertEqual((bug["accepted"], bug["reason"]), (True, "It is square"))

    def test_none_holds_a_character_that_terminals_act_on(self) -> None:
        self.write({HOSTILE_NAMES[1]: TWICE["size.c"].replace("b.w", f'b.w["{HOSTILE_TEXT}"]')})
        for name in FORMATS:
            report = self.report(name, *BUGS)
            self.assertIn("repeated", report, name)
            self.assertNotRegex(report, "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202e]", name)
