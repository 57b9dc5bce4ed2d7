"""What earlier releases stored keeps working. Never write the stored files again."""
import json

from kit import SOURCE_DIR, ProgramTest, files_of
from samples import bisect, checksum

ARCHIVES = SOURCE_DIR / "tests/index/archive"
STORED = SOURCE_DIR / "tests/end_to_end/stored"
KINDS = ("full", "structure-only")


def stored_sources() -> dict[str, str]:
    """Copies that tokenizer 1 found, one that semicolons hid from it, and equal text that it passed over."""
    return {path.name: path.read_text() for path in (STORED / "src").iterdir()}


class Archives(ProgramTest):
    def test_each_format_still_opens(self) -> None:
        for archive in (ARCHIVES / f"format{number}/{kind}.cwa" for number in (1, 2) for kind in KINDS):
            self.clonewheel("verify", archive)
            expected = json.loads(archive.with_suffix(".json").read_text())
            # `info` counts the tokens that are stored, and a scan those of today's tokenizer.
            stored = json.loads(self.clonewheel("info", archive, "--format", "json").stdout)["summary"]
            report = self.scan(archive)
            self.assertEqual((report["summary"]["files"], stored["tokens"]),
                             (expected["summary"]["files"], expected["summary"]["tokens"]))
            self.assertAlmostEqual(report["summary"]["lines"], expected["summary"]["lines"], delta=1)
            self.assertEqual(report["skipped"], expected["skipped"])
            for clone in expected["classes"]:
                keys = clone["occurrences"][0].keys()
                self.assertIn(clone, [
                    {**{key: found[key] for key in clone},
                     "occurrences": [{key: place.get(key) for key in keys} for place in found["occurrences"]]}
                    for found in report["classes"]])

    def test_format_2_gives_roles_and_unread_files(self) -> None:
        for kind in KINDS:
            report = self.scan(ARCHIVES / f"format2/{kind}.cwa")
            roles = report["summary"]["roles"]
            self.assertEqual([roles[role]["lines"] for role in ("test", "generated", "vendored")], [9, 1, 1])
            self.assertEqual(report["unread"], [{"extension": "vue", "files": 1}])

    def test_an_archive_of_tokenizer_1_gives_the_report_of_its_sources(self) -> None:
        self.write({f"src/{name}": code for name, code in stored_sources().items()})
        self.assertEqual(self.scan(STORED / "full.cwa"), self.scan("src"))
        self.clonewheel("pack", STORED / "full.cwa", "-o", "again.cwa")
        self.clonewheel("pack", "src", "-o", "fresh.cwa")
        self.assertEqual((self.root / "again.cwa").read_bytes(), (self.root / "fresh.cwa").read_bytes())

    def test_an_archive_of_tokenizer_1_matches_todays_sources(self) -> None:
        self.write(stored_sources())
        for kind in KINDS:
            summary = self.scan("cart.js", "--against", STORED / f"{kind}.cwa")["summary"]
            self.assertEqual(summary["percent"], 100, kind)


class Baselines(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({**stored_sources(), "accepted": (STORED / "baseline").read_text()})

    def new_classes(self) -> list[list[str]]:
        classes = self.scan("--baseline", "accepted")["classes"]
        return files_of({"classes": [clone for clone in classes if clone["new"]]})

    def test_a_committed_one_accepts_all_that_its_commit_held(self) -> None:
        self.commit({})
        self.assertEqual(len(self.scan()["classes"]), 4)
        done = self.clonewheel("scan", "--baseline", "accepted", "--fail-on", "new")
        self.assertIn("run --write-baseline again", done.stderr)
        self.git("mv", "cart.js", "moved.js")
        self.commit({})
        self.assertEqual(self.new_classes(), [])

    def test_a_committed_one_fails_on_later_copies(self) -> None:
        self.commit({})
        self.commit({"c.c": checksum("c"), "third.js": self.read("cart.js")})
        self.write({"d.c": bisect("d"), "e.c": bisect("e")})
        self.assertEqual(self.new_classes(),
                         [["a.c", "b.c", "c.c"], ["cart.js", "order.js", "third.js"], ["d.c", "e.c"]])

    def test_without_history_it_still_tells_old_from_new(self) -> None:
        (self.root / "sum.ts").unlink()
        self.assertEqual(self.new_classes(), [])
        self.write({"d.c": bisect("d"), "e.c": bisect("e")})
        self.assertEqual(self.new_classes(), [["d.c", "e.c"]])
