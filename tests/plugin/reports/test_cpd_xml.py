import os
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from report_kit import BINARY, BOX, BUGS, EDITED, HOSTILE, PRINTED_NAMES, ReportTest
from samples import checksum


class CpdXml(ReportTest):
    def valid(self, xml: str) -> ElementTree.Element:
        (jar,) = Path(os.environ["CLONEWHEEL_PMD_HOME"]).glob("lib/pmd-core-*.jar")
        with zipfile.ZipFile(jar) as core:
            schema = core.extract("cpd-report_1_0_0.xsd", self.root)
        done = subprocess.run(
            [os.environ["CLONEWHEEL_XMLLINT"], "--noout", "--nonet", "--schema", schema, "-"], input=xml,
            capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stderr)
        return ElementTree.fromstring(xml)

    def test_a_bug_is_a_duplication_that_starts_with_what_is_wrong(self) -> None:
        self.write(BOX)
        _, (copy, original, code) = self.valid(self.report("cpd-xml", *BUGS))
        self.assertEqual((copy.get("line"), original.get("line")), ("3", "2"))
        self.assertRegex(code.text or "",
                         r"^Bug \w{16} \(forgotten-rename, likely\) at box.c:3: 'min_x' should")

    def test_duplication(self) -> None:
        self.write({"a.c": checksum("a"), "b.c": "\n" + checksum("b"), **BINARY})
        tokens = self.scan()["classes"][0]["tokens"]
        first_file, _, duplication, error = self.valid(self.report("cpd-xml"))
        self.assertEqual(first_file.attrib, {"path": "a.c", "totalNumberOfTokens": str(tokens)})
        self.assertEqual(duplication.attrib, {"lines": "14", "tokens": str(tokens)})
        self.assertEqual(duplication[1].attrib, {
            "path": "b.c", "line": "2", "column": "1", "endline": "15", "endcolumn": "2",
            "begintoken": str(tokens + 1), "endtoken": str(2 * tokens)})
        self.assertEqual(duplication[2].text, checksum("a").rstrip())
        self.assertEqual(error.attrib, {"filename": "blob.c", "msg": "Skipped: binary"})

    def test_code_and_names_stay_text(self) -> None:
        self.write(HOSTILE)
        root = self.valid(self.report("cpd-xml"))
        self.assertEqual([each.get("path") for each in root.iterfind("{*}duplication/{*}file")],
                         PRINTED_NAMES)
        self.assertIn(r"]]> </script><!-- <img src=x id=planted> &amp; ``` "
                      r"\x1b[2J \x01 \xe2\x80\xae \xef\xbf\xbf é𝄞",
                      root.findtext("{*}duplication/{*}codefragment", ""))

    def test_near_misses_lone_matches_and_no_clones_are_valid(self) -> None:
        self.write({"a.c": checksum()})
        self.assertEqual(len(self.valid(self.report("cpd-xml")).findall("{*}duplication")), 0)
        self.assertEqual(len(self.valid(self.search("cpd-xml")).findall("{*}duplication")), 1)
        self.write(EDITED)
        self.assertEqual(len(self.valid(self.report("cpd-xml", "--near-miss")).findall("{*}duplication")), 1)
