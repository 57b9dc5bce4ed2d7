"""All three gates give the same verdicts, and blame the same copies."""
from kit import ProgramTest, marks_in
from samples import PAIR, bisect, checksum, unlink

GATES = (["--baseline", "accepted"], ["--changed-since", "HEAD~1"], ["--staged"])
OLD = {**PAIR, "c.c": unlink("c")}


class WhatIsNew(ProgramTest):
    def start(self, files: dict[str, str], *flags: str) -> None:
        self.write(files)
        self.flags = flags
        self.clonewheel("scan", "--write-baseline", "accepted", *flags)
        self.commit({})
        self.commit({})

    def assert_marks(self, files: dict[str, str], *expected: list[str], gates=GATES) -> None:
        self.write(files)
        self.git("add", "--all")
        for gate in gates:
            report = self.scan(*gate, *self.flags, "--fail-on", "new", status=1 if expected else 0)
            self.assertEqual(marks_in(report), sorted(expected), gate)

    def test_one_more_copy(self) -> None:
        self.start(OLD)
        self.assert_marks({"0.c": checksum("z")}, ["0.c+", "a.c", "b.c"])

    def test_an_exact_copy_that_sorts_before_its_original(self) -> None:
        self.start(OLD)
        self.assert_marks({"0.c": checksum("b")}, ["0.c+", "a.c", "b.c"])

    def test_the_first_copy_of_some_code(self) -> None:
        self.start(OLD)
        self.assert_marks({"a.c": unlink("z") + checksum("a")}, ["a.c+", "c.c"])

    def test_a_copy_right_beside_its_original(self) -> None:
        copy = unlink().replace("unlink_a", "detach")
        for above in ("", "int before;\n" * 9):
            self.start({"c.c": above + unlink() + checksum()})
            for pair, marks in ((copy + unlink(), [True, False]), (unlink() + copy, [False, True])):
                self.write({"c.c": above + pair + checksum()})
                self.git("add", "--all")
                for gate in GATES:
                    (clone,) = self.scan(*gate)["classes"]
                    self.assertEqual([place["new"] for place in clone["occurrences"]], marks, gate)

    def test_code_that_stays_does_not_take_the_origins_of_a_moved_function(self) -> None:
        half_alike = "".join(line * (n % 2) + "tick();\n"
                             for n, line in enumerate(checksum("b").splitlines(True)[2:-1]))
        self.start({
            **PAIR, "b.c": checksum("b") + "void rest(void)\n{\n" + half_alike.replace("}", "") + "}\n"
        })
        self.assert_marks({"b.c": self.read("b.c").removeprefix(checksum("b")), "z.c": checksum("b")})

    def test_accepted_code_outside_the_scan_pays_for_no_copy(self) -> None:
        self.start({"a.c": checksum("a"), "tests/b.c": checksum("b"), "tests/c.c": checksum("c")})
        self.flags = ("--role", "product")
        self.assert_marks({"d.c": checksum("d")}, ["a.c", "d.c+"])

    def test_two_copies_at_once(self) -> None:
        self.start(OLD)
        self.assert_marks({"d.c": bisect("d"), "e.c": bisect("e")}, ["d.c+", "e.c+"])

    def test_twins_that_both_gain_a_function(self) -> None:
        self.start(OLD)
        self.assert_marks({f"{tag}.c": checksum(tag) + bisect(tag) for tag in "ab"}, ["a.c+", "b.c+"])

    def test_comments_and_formatting(self) -> None:
        self.start(OLD)
        self.assert_marks({"b.c": checksum("b").replace(";\n", "; // why\n").replace(", ", ",\n")})

    def test_moving_to_another_file_and_renaming(self) -> None:
        self.start(OLD)
        self.assert_marks({"b.c": bisect(), "c.c": unlink("c") + checksum("moved")})
        (self.root / "a.c").unlink()
        self.assert_marks({"lib/all.c": "int first;\n" * 100 + checksum("a")})

    def test_the_same_small_edit_to_both_twins(self) -> None:
        self.start(OLD)
        self.assert_marks({f"{tag}.c": checksum(tag).replace("(const", "(int mode, const").replace(
            "    return high", "    finish(mode);\n    return high") for tag in "ab"})

    def test_a_pair_that_is_listed_only_once_a_third_copy_has_gone(self) -> None:
        self.start({
            "a.c": checksum("a") + unlink("a"),
            "b.c": checksum("b") + unlink("b"),
            "c.c": checksum("c")
        })
        self.assert_marks({"b.c": unlink("b")})

    def test_a_small_edit_that_makes_old_code_match(self) -> None:
        self.start({"a.c": bisect("a"), "b.c": bisect("b").replace("< 0) ==", "<= 0) !=")})
        self.assertEqual(self.scan()["classes"], [])
        self.assert_marks({"b.c": bisect("b")}, gates=GATES[1:])
        self.assertEqual(len(self.scan()["classes"]), 1)

    def test_a_small_edit_that_joins_two_short_repeats(self) -> None:
        self.start({"a.c": unlink("a"), "b.c": unlink("b").replace("        return;", "        abort();")})
        self.assertEqual(self.scan()["classes"], [])
        self.assert_marks({"b.c": unlink("b")})
        self.assertEqual(len(self.scan()["classes"]), 1)

    def test_an_edited_copy_is_new_but_an_addition_to_one_side_is_not(self) -> None:
        def edited(tag: str) -> str:
            return checksum(tag).replace("    return high", "    do yield(); while (busy);\n    return high")
        self.start(OLD, "--near-miss")
        self.assert_marks({"b.c": edited("b")})
        self.assert_marks({"d.c": unlink("d").replace("    if (!*", "    lock();\n    if (!*")},
                          ["c.c", "d.c+"])

    def test_with_two_earlier_states_a_class_must_be_new_to_both(self) -> None:
        self.start(OLD)
        self.commit({"d.c": unlink("d")})
        both = [["--baseline", "accepted", "--changed-since", "HEAD"]]
        self.assert_marks({"d.c": unlink("d").replace("{\n", "{ // why\n")}, gates=both)
        self.assert_marks({"e.c": unlink("e")}, ["c.c", "d.c", "e.c+"], gates=both)

    def test_without_git_a_baseline_marks_all_copies_of_code_that_it_does_not_know(self) -> None:
        self.write(OLD)
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.write({"d.c": unlink("d"), "e.c": checksum("e")})
        self.assertEqual(marks_in(self.scan("--baseline", "accepted")),
                         [["a.c", "b.c", "e.c+"], ["c.c+", "d.c+"]])
