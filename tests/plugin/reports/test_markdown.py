import os
import subprocess
from xml.etree import ElementTree

from report_kit import BINARY, FORGOTTEN, HOSTILE, PRINTED_NAMES, ReportTest, many_classes
from samples import PAIR


class Markdown(ReportTest):
    def rendered(self, *words: object) -> ElementTree.Element:
        """As GitHub's parser reads it, with raw HTML let through."""
        html = subprocess.run([os.environ["CLONEWHEEL_CMARK"], "--unsafe", "-e", "table", "-e", "autolink"],
                              input=self.report("markdown", *words), capture_output=True, encoding="utf-8",
                              check=True).stdout
        return ElementTree.fromstring(f"<body>{html}</body>".replace("\uffff", ""))

    def test_sections(self) -> None:
        self.write({**FORGOTTEN, **BINARY})
        page = self.rendered("--near-miss")
        self.assertEqual(
            [each.text for each in page.iter() if each.tag in ("h2", "h3", "summary")],
            ["Clonewheel: 1 clone class", "Forgotten renames", "Clones", "Code", "1 file skipped"])
        self.assertEqual([each.text for each in page.iterfind("ul[1]/li/code")],
                         ["b.c:12", "low_a", "low_b", "a.c:1"])
        self.assertEqual(page.findtext("details/pre/code"), FORGOTTEN["a.c"])

    def test_code_and_names_stay_text(self) -> None:
        self.write(HOSTILE)
        page = self.rendered()
        self.assertEqual([each.text for each in page.iterfind("ul/li/code[1]")],
                         [f"{name}:1" for name in PRINTED_NAMES])
        self.assertEqual({each.tag for each in page.iter()} & {"img", "script", "a"}, set())
        self.assertIn("<img src=x id=planted> &amp; ```", page.findtext("details/pre/code", ""))

    def test_fits_a_comment(self) -> None:
        folder = "/".join(12 * [200 * "d"])
        self.write({f"{folder}/{name}": code for name, code in many_classes(50, copies=8).items()})
        self.write({f"{folder}/{number}.c": BINARY["blob.c"] for number in range(50)})
        report = self.report("markdown")
        self.assertLess(len(report), 65_536)
        self.assertRegex(report, r"… and 4\d more\n")

    def test_with_a_baseline_lists_what_is_new(self) -> None:
        report = self.report("markdown", *self.write_one_accepted_and_one_new())
        self.assertIn("1 new clone class", report)
        self.assertIn("`c.c:1`", report)
        self.assertNotIn("a.c", report)

    def test_search(self) -> None:
        self.write(PAIR)
        self.assertRegex(self.search("markdown"),
                         r"^## Clonewheel: 2 matches\n\n- `a.c:1`, 14 lines in `checksum_a`\n- `b.c:1`")
