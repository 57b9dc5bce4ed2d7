"""Places and languages in files that hold other languages' code."""
import csv
import io
import re

from report_kit import BUGS, CELLS, ReportTest, notebook, spread

SLIPPED = {**CELLS, "b.ipynb": CELLS["b.ipynb"].replace("low_b, len", "low_a, len")}


class Notebooks(ReportTest):
    def test_people_get_the_cell_and_its_line(self) -> None:
        self.write(CELLS)
        self.assertIn("    b.ipynb:cell 3:2 to 8, 7 lines of code", self.report("text"))
        self.assertIn("- `b.ipynb:cell 3:2`, 7 lines", self.report("markdown"))
        rows = csv.DictReader(io.StringIO(self.report("csv")))
        self.assertEqual([(row["cell"], row["start_line"], row["end_line"]) for row in rows],
                         [("", "1", "7"), ("3", "2", "8")])

    def test_show_numbers_the_lines_of_the_cell(self) -> None:
        self.write({"a.ipynb": notebook("\n" + spread("a")), "b.py": spread("b")})
        shown = self.clonewheel("show", self.scan()["classes"][0]["id"]).stdout
        self.assertEqual(re.findall(r"(\d+) │", shown), list("2345678"))

    def test_every_place_in_json_has_the_cell(self) -> None:
        self.write(SLIPPED)
        report = self.scan("--near-miss", *BUGS)
        (clone,) = report["classes"]
        plain, copy = clone["occurrences"]
        self.assertNotIn("cell", plain)
        for place in (copy, *copy["differences"]):
            self.assertEqual((place["cell"], place["start"]["line"]), (3, 2 if place is copy else 7))
        for place in (clone["missed_renames"][0], report["bugs"][0]):
            self.assertEqual((place["cell"], place["line"], place["column"]), (3, 7, 22))
        self.assertRegex(self.report("text", *BUGS),
                         r"(?s)b\.ipynb:cell 3:7:22: .*╭ b\.ipynb.* 7 │ +report\(")

    def test_tools_get_the_line_of_the_file_and_no_column(self) -> None:
        self.write(SLIPPED)
        line = next(at for at, text in enumerate(SLIPPED["b.ipynb"].splitlines(), 1) if "report(" in text)
        result = self.parsed("sarif", *BUGS)["runs"][0]["results"][0]
        self.assertEqual(result["locations"][0]["physicalLocation"]["region"],
                         {"startLine": line, "endLine": line})
        self.assertNotIn("fixes", result)
        self.assertRegex(self.report("github", *BUGS),
                         f"file=b.ipynb,line={line},endLine={line},title=.*::Cell 3, line 7: 'low_a'")
        (pair,) = self.parsed("jscpd-json", "--near-miss")["duplicates"]
        self.assertEqual((pair["secondFile"]["cell"], pair["secondFile"]["endLoc"]),
                         (3, {"line": line + 1, "column": 0, "position": 0}))
        self.assertIn("is also at b.ipynb:cell 3:2.", self.report("gitlab", "--near-miss"))


class Languages(ReportTest):
    def test_sums_go_by_the_language_of_each_region(self) -> None:
        script = """\
function clamp(values, limit) {
  const kept = values.filter((value) => value > 0 && value < limit);
  for (const value of kept) report(value, limit / 2);
  if (kept.length === 0) throw new Error("none");
  return kept.map(Math.round);
}
"""
        self.write({"a.js": script,
                    "b.vue": f"<script>\n{script}</script>\n<style>\np {{ color: red }}\n</style>\n"})
        formats = self.parsed("jscpd-json")["statistics"]["formats"]
        sums = {name: [each[key] for key in ("sources", "lines", "duplicatedLines", "clones")]
                for name, each in formats.items()}
        self.assertEqual((sums["javascript"], sums["css"]), ([2, 12, 12, 1], [1, 1, 0, 0]))
