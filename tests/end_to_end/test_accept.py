"""`accept` adds one class to a baseline, with its reason."""
import re
import shlex

from kit import SOURCE_DIR, ProgramTest
from samples import PAIR, bisect, checksum, unlink

TWO_CLASSES = {**PAIR, "c.c": unlink("c"), "d.c": unlink("d")}


class Accept(ProgramTest):
    def accept(self, path: str, reason: str) -> str:
        (clone,) = [each for each in self.scan()["classes"] if each["occurrences"][0]["path"] == path]
        return self.clonewheel("accept", clone["id"][:8], "--baseline", "accepted", "--reason", reason).stderr

    def verdicts(self) -> dict[str, str | None]:
        """The reason of each class by its first path, or "NEW"."""
        return {clone["occurrences"][0]["path"]: "NEW" if clone["new"] else clone.get("reason")
                for clone in self.scan("--baseline", "accepted")["classes"]}

    def test_it_takes_one_class_and_leaves_no_room_for_another_copy(self) -> None:
        self.write(TWO_CLASSES)
        for reason in ("first thought", "two protocols"):
            self.accept("a.c", reason)
        self.assertEqual(self.verdicts(), {"a.c": "two protocols", "c.c": "NEW"})
        self.write({"e.c": checksum("e")})
        self.assertEqual(self.verdicts(), {"a.c": "NEW", "c.c": "NEW"})
        self.accept("a.c", "three protocols")
        self.assertEqual(self.verdicts(), {"a.c": "three protocols", "c.c": "NEW"})

    def test_classes_that_share_an_id_are_taken_together(self) -> None:
        self.write({
            **PAIR, "c.c": checksum("a").replace("65521", "7"),
            "d.c": checksum("b").replace("65521", "7")
        })
        flags = ["--literals", "same", "--min-tokens", "100", "--baseline", "accepted"]
        first, second = self.scan(*flags[:4])["classes"]
        self.assertEqual(first["id"], second["id"])
        self.assertIn("all 2 classes", self.clonewheel("accept", first["id"], *flags, "--reason", "x").stderr)
        self.write({name: code.replace("65521", "9") for name, code in zip(("e.c", "f.c"), PAIR.values())})
        self.clonewheel("accept", first["id"], *flags, "--reason", "y")
        reasons = {clone["occurrences"][0]["path"]: clone["reason"] for clone in self.scan(*flags)["classes"]}
        self.assertEqual(reasons, {"a.c": "x", "c.c": "x", "e.c": "y"})

    def test_the_command_that_a_gate_prints_makes_it_pass(self) -> None:
        self.commit({"it's $here/a.c": bisect("a"), "other/a.c": bisect("o")})
        self.write({"it's $here/b.c": bisect("b")})
        gate = [
            "scan", "it's $here", "--min-tokens", "40", "--exclude", "-*.h", "--no-ignore", "--fail-on",
            "new", "--changed-since", "HEAD"
        ]
        advice = self.clonewheel(*gate, status=1).stderr
        (command,) = re.findall("^ +clonewheel (.*)", advice, re.MULTILINE)
        self.clonewheel(*shlex.split(command))
        self.write({".clonewheel.toml": advice.partition(".clonewheel.toml: ")[2]})
        self.assertEqual(self.clonewheel(*gate).stderr, "")
        self.assertIn("Accepted: WHY", self.clonewheel("show", *shlex.split(command)[1:-2]).stdout)

    def test_with_staged_it_finds_the_class_in_the_index_or_else_on_disk(self) -> None:
        self.commit({"a.c": checksum("a"), "c.c": unlink("c")})
        self.write(TWO_CLASSES)
        ids = [clone["id"] for clone in self.scan()["classes"]]
        self.git("add", "b.c")
        self.write({"b.c": ""})
        for each in ids:
            self.clonewheel("accept", each, "--staged", "--baseline", "accepted", "--reason", "x")
        self.write(TWO_CLASSES)
        self.assertEqual(self.verdicts(), {"a.c": "x", "c.c": "x"})

    def test_writing_from_a_part_of_the_project_says_so_and_loses_no_reason(self) -> None:
        self.write({**PAIR, "lib/c.c": unlink("c"), "lib/d.c": unlink("d")})
        self.accept("a.c", "two protocols")
        self.assertIn("not scanned (2)",
                      self.clonewheel("scan", "lib", "--write-baseline", "accepted").stderr)
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.assertEqual(self.verdicts(), {"a.c": "two protocols", "lib/c.c": None})

    def test_a_reason_follows_its_class_through_edits_and_goes_with_it(self) -> None:
        self.write(TWO_CLASSES)
        self.accept("a.c", "two protocols")
        self.accept("c.c", "goes next week")
        (self.root / "a.c").unlink()
        self.write({f"{tag}.c": checksum(tag).replace("(const", "(int mode, const") for tag in "bz"})
        self.assertEqual(self.verdicts(), {"b.c": "two protocols", "c.c": "goes next week"})
        self.write({"c.c": bisect("c"), "d.c": bisect("d")})
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.assertEqual(self.verdicts(), {"b.c": "two protocols", "c.c": None})
        self.assertNotIn("next week", self.read("accepted"))

    def test_reasons_outlast_a_merge_and_its_conflict(self) -> None:
        self.commit(TWO_CLASSES)
        sides = []
        for path in ("a.c", "c.c"):
            self.accept(path, "for " + path)
            sides.append(self.read("accepted"))
            (self.root / "accepted").unlink()
        expected = {"a.c": "for a.c", "c.c": "for c.c"}
        self.write({"accepted": "".join(sides)})
        self.assertEqual(self.verdicts(), expected)
        self.write({"accepted": "<<<<<<< ours\n{}=======\n{}>>>>>>> theirs\n".format(*sides)})
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.assertEqual(self.verdicts(), expected)

    def test_reasons_and_paths_stay_text(self) -> None:
        reason = ' "größe" \\n \\x41\n<<<<<<< \r\t\x1b[2J \u202e '
        self.write({'a "\\\n.c': checksum("a"), "b.c": checksum("b")})
        self.accept('a "\\\n.c', reason)
        self.assertEqual(list(self.verdicts().values()), [reason])
        self.assertTrue(all(line.isprintable() for line in self.read("accepted").split("\n")))

    def test_a_baseline_of_format_1_is_migrated_and_accepts_no_more(self) -> None:
        stored = (SOURCE_DIR / "tests/end_to_end/format1.baseline").read_text()
        self.write({**TWO_CLASSES, "e.c": bisect("e"), "f.c": bisect("f"), "accepted": stored})
        self.assertIn("another release", self.accept("c.c", "goes next week"))
        self.assertIn("# clonewheel baseline 2\n", self.read("accepted"))
        self.assertEqual(self.verdicts(), {"a.c": None, "c.c": "goes next week", "e.c": "NEW"})

    def test_mistakes_change_nothing(self) -> None:
        self.write({**PAIR, "notes": "Mine.\n"})
        (clone,) = self.scan()["classes"]
        cases = [(["f" * 16, "--baseline", "accepted", "--reason", "x"], "no class has the id"),
                 ([clone["id"], "--baseline", "accepted", "--reason", " "], "--reason is empty"),
                 ([clone["id"], "--reason", "x"], "--baseline is missing"),
                 ([clone["id"], "--baseline", "notes", "--reason", "x"], "notes: this is no baseline")]
        for words, cause in cases:
            self.assertIn(cause, self.error("accept", *words))
        self.assertEqual(sorted(path.name for path in self.root.iterdir()), ["a.c", "b.c", "notes"])
        self.assertEqual(self.read("notes"), "Mine.\n")
