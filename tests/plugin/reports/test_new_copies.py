"""Every format points at the copy that a change brought, where a host will look for it."""
import csv
import io
import re
from xml.etree import ElementTree

from report_kit import BINARY, FORGOTTEN, ReportTest
from samples import PAIR, bisect, checksum


class NewCopies(ReportTest):
    def setUp(self) -> None:
        super().setUp()
        self.commit({"lib/a.c": checksum("a"), "lib/c.c": checksum("c")})
        self.write({"lib/b.c": checksum("b")})

    def gated(self, format_name: str) -> str:
        return self.clonewheel("scan", "--changed-since", "HEAD", "--format", format_name, cwd="lib").stdout

    def test_alerts_are_on_the_new_copy_by_its_path_in_the_repository(self) -> None:
        self.assertEqual(re.findall(r'"uri": ?"(.*?)"', self.gated("sarif")),
                         ["lib/b.c", "lib/a.c", "lib/c.c"])
        self.assertEqual(re.findall(r'"path": ?"(.*?)"', self.gated("gitlab")),
                         ["lib/b.c", "lib/a.c", "lib/c.c"])
        (annotation,) = self.gated("github").splitlines()[1:]
        self.assertRegex(annotation, r"^::warning file=lib/b.c,line=1,endLine=14,title=New clone \w{16}::"
                                     r"This code .* is also at lib/a.c:1, lib/c.c:1\.$")

    def test_lists_lead_with_it(self) -> None:
        self.assertEqual(re.findall(r"^    (\S+):1 .*?(\(new\))?$", self.gated("text"), re.MULTILINE),
                         [("b.c", "(new)"), ("a.c", ""), ("c.c", "")])
        self.assertIn("Start at b.c:1", self.gated("text"))
        self.assertRegex(self.gated("markdown"), r"(?s)\n\n- \*\*New:\*\* `b.c:1`.*checksum_b\(")
        places = ElementTree.fromstring(self.gated("cpd-xml")).findall("{*}duplication/{*}file")
        self.assertEqual([place.get("path") for place in places], ["b.c", "a.c", "c.c"])

    def test_tables_and_pairs_mark_it(self) -> None:
        rows = csv.DictReader(io.StringIO(self.gated("csv")))
        self.assertEqual([(row["path"], row["new_copy"]) for row in rows],
                         [("a.c", "false"), ("b.c", "true"), ("c.c", "false")])
        report = self.parsed("jscpd-json", "--changed-since", "HEAD")
        self.assertEqual([(pair["secondFile"]["name"], pair["isNew"]) for pair in report["duplicates"]],
                         [("lib/c.c", False), ("lib/b.c", True)])
        self.assertEqual(report["statistics"]["total"]["newClones"], 1)


class GitHub(ReportTest):
    def test_names_cannot_end_a_command_or_start_one(self) -> None:
        self.write({
            "a,b:50%\r\n::error::\x1b.c": checksum("a"),
            "z.c": checksum("z"),
            "##[error]\n.c": BINARY["blob.c"]
        })
        summary, first, second, notice = self.report("github").split("\n")[:-1]
        self.assertRegex(summary, "^Clonewheel: 1 clone class; ")
        self.assertTrue(
            first.startswith(r"::warning file=a%2Cb%3A50%25%0D%0A%3A%3Aerror%3A%3A\x1b.c,line=1,"), first)
        self.assertTrue(second.endswith(r"is also at a,b:50%25\x0d\x0a::error::\x1b.c:1."), second)
        self.assertEqual(notice,
                         r"::notice title=Not scanned by Clonewheel::Skipped ##[error]\x0a.c: binary.")

    def test_what_is_accepted_gets_no_annotation(self) -> None:
        report = self.report("github", *self.write_one_accepted_and_one_new())
        self.assertEqual(re.findall("file=(.*?),", report), ["c.c", "d.c"])

    def test_a_forgotten_rename_has_its_columns(self) -> None:
        self.write(FORGOTTEN)
        self.assertIn("::warning file=b.c,line=12,endLine=12,col=34,endColumn=39,title=Forgotten rename::",
                      self.report("github", "--near-miss"))

    def test_the_step_summary_is_appended_to_and_no_other_file(self) -> None:
        self.write({**PAIR, "c.c": bisect(), "summary": "All passed.\n", "other": "All passed.\n"})
        self.environment["GITHUB_STEP_SUMMARY"] = str(self.root / "summary")
        self.clonewheel("scan", "--report", "markdown=summary", "--report", "markdown=other")
        self.assertEqual(self.read("summary"), "All passed.\n\n" + self.read("other"))
        self.assertTrue(self.read("other").startswith("## Clonewheel"))
