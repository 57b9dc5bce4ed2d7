import os
import subprocess
from xml.etree import ElementTree

from report_kit import BOX, BUGS, HOSTILE, PRINTED_NAMES, ReportTest
from samples import PAIR, bisect


class Dot(ReportTest):
    def labels(self, kind: str, *words: str) -> list[str]:
        """The text that Graphviz draws on each node, edge or cluster."""
        svg = subprocess.run([os.environ["CLONEWHEEL_GRAPHVIZ"], "-Tsvg"], input=self.report("dot", *words),
                             capture_output=True, encoding="utf-8", check=True).stdout
        groups = ElementTree.fromstring(svg).iterfind(f".//{{*}}g[@class='{kind}']")
        return sorted(group.findtext("{*}text", "") for group in groups)

    def test_a_bug_is_joined_to_its_original(self) -> None:
        self.write(BOX)
        self.assertEqual(self.labels("node", *BUGS), ["box.c:2", "box.c:3"])
        self.assertEqual(self.labels("edge", *BUGS), ["forgotten-rename, likely"])

    def test_each_family_is_a_cluster(self) -> None:
        self.write({**PAIR, "c.c": bisect("c"), "d.c": bisect("d"), "alone.c": "int x;\n"})
        shared = [family["shared_tokens"] for family in self.scan()["families"]]
        self.assertEqual(self.labels("node"), ["a.c", "b.c", "c.c", "d.c"])
        self.assertEqual(self.labels("edge"), sorted(map(str, shared)))
        self.assertEqual(self.labels("cluster"),
                         sorted(f"2 files share {tokens} tokens" for tokens in shared))

    def test_names_stay_text(self) -> None:
        self.write(HOSTILE)
        self.assertEqual(self.labels("node"), PRINTED_NAMES)
