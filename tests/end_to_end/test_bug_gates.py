"""`--fail-on bug`, and the ways in which a bug is old, accepted or silenced."""
import shlex

from kit import ProgramTest
from samples import PAIR, box, unlink

BUGGY = box("min_x")
SURE = ("--bugs", "likely")
BASELINE = ("--baseline", "accepted")


class BugTest(ProgramTest):
    def places(self, *words: str) -> list[str]:
        return [f"{bug['path']}:{bug['line']}" for bug in self.scan(*SURE, *words)["bugs"]]

    def reasons(self) -> dict[str, str | None]:
        """By file; None for a bug that is not accepted."""
        return {bug["path"]: bug.get("reason", "") if bug.get("accepted") else None
                for bug in self.scan(*SURE, *BASELINE)["bugs"]}

    def accept_bug(self, reason: str) -> None:
        self.clonewheel("accept", self.scan(*SURE)["bugs"][0]["id"][:8], *BASELINE, "--reason", reason)


class GateTest(BugTest):
    def test_the_gate_looks_for_bugs_by_itself(self) -> None:
        self.write({"box.c": box("min_y"), **PAIR})
        self.assertEqual(self.scan("--fail-on", "bug")["bugs"], [])
        self.write({"box.c": BUGGY})
        self.assertIn("found 1 bug", self.clonewheel("scan", "--fail-on", "bug", status=1).stderr)

    def test_a_list_fails_on_each_and_a_later_value_replaces_it(self) -> None:
        self.commit({"a.c": unlink("a"), ".clonewheel.toml": 'fail-on = "new, bug"\n'})
        gate = ("scan", "--changed-since", "HEAD")
        self.clonewheel(*gate)
        for files, other in (({"b.c": unlink("b")}, "bug"), ({"b.c": BUGGY}, "new")):
            self.write(files)
            self.clonewheel(*gate, status=1)
            self.clonewheel(*gate, "--fail-on", other)
            self.clonewheel(*gate, "--fail-on", "bug,new", status=1)
            self.clonewheel(*gate, "--fail-on", "bug,new", "--fail-on", other)

    def test_a_wrong_list_is_an_error(self) -> None:
        self.write(PAIR)
        self.assertIn("'bugs' is not one of", self.error("scan", "--fail-on", "any,bugs"))
        self.assertIn("'' is not one of", self.error("scan", "--fail-on", "any,"))
        self.assertIn("cannot be in a list", self.error("scan", "--fail-on", "never,bug"))


class ChangeTest(BugTest):
    def brought(self, files: dict[str, str]) -> list[str]:
        self.write(files)
        return self.places("--changed-since", "HEAD")

    def test_an_old_bug_is_not_listed(self) -> None:
        self.commit({"box.c": BUGGY, "list.c": unlink()})
        for text in (BUGGY, "\n\n" + BUGGY.replace("    ", "\t"), BUGGY.replace("pad", "margin"),
                     BUGGY.replace("- pad", "- 2 * pad"), BUGGY.replace("box->area", "box->size")):
            self.assertEqual(self.brought({"box.c": text}), [], text)
            self.assertEqual(len(self.places()), 1)
        self.assertEqual(self.brought({"box.c": "int x;\n", "list.c": unlink() + BUGGY}), [])
        (self.root / "box.c").unlink()
        self.assertEqual(self.brought({}), [])

    def test_a_copy_of_an_old_bug_is_listed(self) -> None:
        self.commit({"box.c": BUGGY})
        self.assertEqual(self.brought({"another.c": BUGGY}), ["another.c:4"])

    def test_a_staged_bug_is_listed(self) -> None:
        self.commit({"box.c": box("min_y")})
        self.assertEqual(self.brought({"box.c": BUGGY}), ["box.c:4"])
        self.assertEqual(self.places("--staged"), [])
        self.git("add", ".")
        self.assertEqual(self.places("--staged"), ["box.c:4"])

    def test_a_merge_is_not_blamed(self) -> None:
        self.commit({"list.c": unlink()})
        self.git("checkout", "--quiet", "-b", "other")
        self.commit({"box.c": BUGGY})
        self.git("checkout", "--quiet", "main")
        self.git("merge", "--quiet", "--no-ff", "--no-commit", "other")
        self.assertEqual(self.places("--staged"), [])


class AcceptTest(BugTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({"box.c": BUGGY, **PAIR})

    def test_the_gate_prints_a_command_that_accepts(self) -> None:
        command = self.clonewheel("scan", "--fail-on", "bug", status=1).stderr.split("clonewheel accept")[1]
        words = shlex.split(command.splitlines()[0])
        self.assertIn("accepts the bug", self.clonewheel("accept", *words).stderr)
        self.clonewheel("scan", "--fail-on", "bug", "--baseline", ".clonewheel-baseline")

    def test_a_reason_follows_its_bug_but_covers_no_copy(self) -> None:
        self.accept_bug('a "square"\ngrid')
        self.write({"box.c": BUGGY.replace("pad", "margin")})
        self.assertEqual(self.reasons(), {"box.c": 'a "square"\ngrid'})
        self.write({"box.c": BUGGY, "another.c": BUGGY})
        self.assertEqual(self.reasons(), {"box.c": 'a "square"\ngrid', "another.c": None})
        self.accept_bug("likewise")
        self.assertEqual(self.reasons(), {"box.c": 'a "square"\ngrid', "another.c": "likewise"})

    def test_writing_the_baseline_keeps_what_it_did_not_look_for(self) -> None:
        self.accept_bug("meant")
        self.write({"later.c": BUGGY})
        for words in ([], ["a.c", "b.c", *SURE]):
            self.clonewheel("scan", *words, "--write-baseline", "accepted")
            self.assertEqual(self.reasons(), {"box.c": "meant", "later.c": None})
        self.clonewheel("scan", *SURE, "--write-baseline", "accepted")
        self.assertEqual(self.reasons(), {"box.c": "meant", "later.c": ""})
        self.write({"box.c": box("min_y"), "later.c": box("min_y")})
        self.clonewheel("scan", *SURE, "--write-baseline", "accepted")
        self.assertNotIn(" bug ", self.read("accepted"))

    def test_a_damaged_line_is_named(self) -> None:
        self.accept_bug("meant")
        self.write({"accepted": self.read("accepted").replace("likely", "sure")})
        self.assertIn("accepted:4: the line is damaged", self.error("scan", *BASELINE))


class MarkerTest(BugTest):
    def test_a_marker_silences_its_own_line_or_the_next(self) -> None:
        lines = BUGGY.splitlines()
        for third, fourth, silenced in (("", " // clonewheel:ignore", True),
                                        ("\n/* é */ /* clonewheel:ignore: meant */", "", True),
                                        (" // clonewheel:ignore", "", False),
                                        ("\n// clonewheel:ignore\n", "", False),
                                        ("", ' note("clonewheel:ignore");', False)):
            text = "\r\n".join([*lines[:2], lines[2] + third, lines[3] + fourth, *lines[4:]])
            self.write({"box.c": text})
            self.assertEqual(len(self.places()), 0 if silenced else 1, text)

    def test_it_works_in_an_archive(self) -> None:
        self.write({"src/a.c": BUGGY,
                    "src/b.c": BUGGY.replace("    if (p->y", "// clonewheel:ignore\nif (p->y")})
        self.clonewheel("pack", "src", "-o", "code.cwa")
        self.assertEqual([place[-5:] for place in self.places("code.cwa")], ["a.c:4"])
