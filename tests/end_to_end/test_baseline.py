"""A baseline stops what was just added, and nothing else."""
import itertools
import os
import random
import re

from kit import SOURCE_DIR, ProgramTest
from samples import PAIR, bisect, checksum, unlink

TRACE = '    trace_a(&stats_a, "checked", low_a ^ high_a);\n'
BLOCKS = "    stats_a.blocks_a += 1;\n"


def tagged(code: str, tag: str) -> str:
    return re.sub(r"_a\b", "_" + tag, code)


def copies(code: str, tags: str) -> dict[str, str]:
    return {f"{tag}.c": tagged(code, tag) for tag in tags}


class BaselineTest(ProgramTest):
    flags: tuple[str, ...] = ()

    def accept(self, files: dict[str, str], *flags: str) -> None:
        self.write(files)
        self.flags = flags
        self.clonewheel("scan", "--write-baseline", "accepted", *flags)

    def assert_new(self, files: dict[str, str], *expected: list[str]) -> None:
        """After writing `files`, the classes in the `expected` files are new, and no others."""
        self.write(files)
        report = self.scan("--baseline", "accepted", "--fail-on", "new", *self.flags,
                           status=1 if expected else 0)
        new = [[place["path"] for place in clone["occurrences"]]
               for clone in report["classes"] if clone["new"]]
        self.assertTrue(report["classes"], "no class is left to be judged")
        self.assertEqual(sorted(new), sorted(expected))

    def test_moving_renaming_and_reformatting(self) -> None:
        self.accept(copies(checksum() + unlink(), "ab"))
        (self.root / "b.c").unlink()
        self.assert_new({"lib/x.cpp": "// moved\n" + checksum("x").replace(";", " ;\n").replace("65521", "7"),
                         "lib/y.c": bisect("y") + unlink("y")})
        self.assert_new({"a.c": unlink() + checksum()})

    def test_reformatting_copies_that_had_too_few_lines(self) -> None:
        self.accept(copies(checksum().replace("\n", " "), "ab"))
        self.assert_new(PAIR)

    def test_copies_with_too_few_lines_leave_no_room_for_another(self) -> None:
        flat = checksum().replace("return high_a", "return 1 + high_a").replace("\n", " ")
        self.accept({**copies(checksum(), "ab"), **copies(flat, "xy")}, "--min-lines", "14")
        self.assert_new(copies(checksum(), "c"), ["a.c", "b.c", "c.c"])

    def test_cutting_any_two_statements_from_the_copies(self) -> None:
        self.accept(PAIR)
        lines = checksum().splitlines(keepends=True)
        for cut in itertools.combinations([2, 6, 7, 9, 10, 11, 12], 2):
            with self.subTest(cut=cut):
                self.assert_new(copies("".join(text for n, text in enumerate(lines) if n not in cut), "ab"))

    def test_cutting_every_second_statement(self) -> None:
        steps = [f"    x_a {one}= y_a {other} 1;\n" for one, other in itertools.product("+-*/^", "<|&%")]
        whole, thinned = ("void f_a(int x_a)\n{\n" + "".join(some) + "}\n" for some in (steps, steps[::2]))
        self.accept(copies(whole, "ab"))
        self.assert_new(copies(thinned, "ab"))
        self.assert_new(copies(thinned, "c"), ["a.c", "b.c", "c.c"])
        self.assert_new({**copies(whole, "ab"), **copies(thinned, "cd")}, ["c.c", "d.c"])

    def test_deleting_a_copy_and_adding_one(self) -> None:
        self.accept(copies(checksum(), "abc"))
        (self.root / "c.c").unlink()
        self.assert_new({})
        self.assert_new({"c.c": checksum("c"), "d.c": checksum("d")}, ["a.c", "b.c", "c.c", "d.c"])

    def test_one_more_among_many_and_in_the_same_file(self) -> None:
        self.accept({"a.c": "".join(checksum(f"v{n}") for n in range(30))})
        self.assert_new({"a.c": "".join(checksum(f"v{n}") for n in range(31))}, ["a.c"] * 31)

    def test_removing_one_clone_buys_no_other(self) -> None:
        self.accept(PAIR)
        self.assert_new(copies(unlink(), "ab"), ["a.c", "b.c"])

    def test_copies_may_grow_by_a_statement_but_not_by_a_function(self) -> None:
        self.accept(PAIR)
        self.assert_new(copies(checksum().replace(TRACE, TRACE + "    flush_a(stats_a.out_a);\n"), "ab"))
        self.assert_new(copies(checksum() + unlink(), "ab"), ["a.c", "b.c"])

    def test_a_new_copy_of_a_part_leaves_the_whole_accepted(self) -> None:
        self.accept(copies(checksum() + unlink(), "ab"))
        self.assert_new({"c.c": checksum("c")}, ["a.c", "b.c", "c.c"])

    def test_windows_that_repeat_within_a_copy(self) -> None:
        self.accept({tag + ".c": unlink(tag) + bisect(tag) + unlink(tag * 2) for tag in "ab"})
        self.assert_new({"b.c": unlink("b")})
        self.assert_new({"c.c": unlink("c") + unlink("cc")}, ["a.c", "a.c", "b.c", "c.c", "c.c"])

    def test_near_misses(self) -> None:
        edited = checksum().replace(BLOCKS, "    if (verbose) dump(&state);\n")
        self.accept({"a.c": checksum(), "b.c": tagged(edited, "b")}, "--near-miss")
        self.assert_new({"b.c": tagged(edited.replace(TRACE, ""), "b")})
        self.assert_new({"b.c": checksum("b")})
        self.assert_new({"c.c": tagged(edited, "c")}, ["a.c", "b.c", "c.c"])

    def test_what_was_just_accepted_is_not_new_under_any_settings(self) -> None:
        for flags in (["--all"], ["--min-tokens=5", "--min-lines=1"], ["--identifiers=any"], ["--near-miss"]):
            with self.subTest(flags=flags):
                self.accept({**copies(checksum() + unlink(), "ab"), "c.c": bisect() + unlink("c")}, *flags)
                self.assert_new({})

    def test_what_was_just_accepted_is_not_new_in_repetitive_code(self) -> None:
        def example(names: list[int], odd: int) -> str:
            checks = (f'  expect(page.body).to{"_not" * (n != odd)} match("{name}")\n'
                      for n, name in enumerate(names))
            return f'context "a" do\n let(:odd) {{ :n{odd} }}\n it "b" do\n{"".join(checks)} end\nend\n'
        for seed in range(20):
            names = random.Random(seed).sample(range(100), 9)
            self.accept({"a.rb": "".join(example(names, odd) for odd in range(9))})
            self.assert_new({})

    def test_the_file_is_sorted_and_the_same_from_any_folder(self) -> None:
        self.commit({"src/" + name: code for name, code in {**PAIR, **copies(unlink(), "cd")}.items()})
        self.accept({})
        lines = self.read("accepted").splitlines()[3:]
        self.assertEqual([line.split()[:2] for line in lines], [[f'"src/{tag}.c"', "code"] for tag in "abcd"])
        self.clonewheel("scan", self.root / "src", "--write-baseline", "again", cwd="src")
        self.assertEqual(self.read("src/again"), self.read("accepted"))

    def test_branches_that_accept_different_clones_merge(self) -> None:
        # Git takes lines that two branches add at the same place for a conflict; old lines keep them apart.
        self.accept(copies(checksum(), "em"))
        self.merge_branches_that_accept(copies(unlink(), "cd"), copies(bisect(), "xy"))
        self.assert_new({})

    def merge_branches_that_accept(self, ours: dict[str, str], theirs: dict[str, str]) -> None:
        self.commit({})
        for branch, files in (("theirs", theirs), ("ours", ours)):
            self.git("checkout", "--quiet", "-b", branch, "main")
            self.accept(files)
            self.commit({})
        self.git("merge", "--quiet", "--no-edit", "theirs")

    def test_a_merge_that_keeps_both_sides_accepts_what_either_did(self) -> None:
        self.accept({**PAIR, ".gitattributes": "accepted merge=union\n"})
        self.merge_branches_that_accept({**copies(unlink(), "cd"), **copies(checksum(), "g")},
                                        {**copies(bisect(), "ef"), **copies(checksum(), "g")})
        self.assert_new({})
        self.assert_new({"h.c": checksum("h")}, ["a.c", "b.c", "g.c", "h.c"])

    def test_another_tokenizer_does_not_make_accepted_code_new(self) -> None:
        self.accept({**PAIR, **copies(unlink(), "cd")})
        lines = self.read("accepted").splitlines()
        other = re.sub(r"tokenizer \d+", "tokenizer 0", "\n".join(lines))
        self.assert_new({"accepted": other, **copies(bisect(), "ef")}, ["e.c", "f.c"])
        self.assertIn("--write-baseline again", self.clonewheel("scan", "--baseline", "accepted").stderr)

    def test_a_stored_baseline_of_format_1(self) -> None:
        stored = (SOURCE_DIR / "tests/end_to_end/format1.baseline").read_text()
        self.assert_new({"accepted": "\ufeff" + stored.replace("\n", "\r\n"), **PAIR})
        self.assert_new({"c.c": checksum("c")}, ["a.c", "b.c", "c.c"])

    def test_format_1_does_not_judge_files_that_its_release_did_not_read(self) -> None:
        stored = (SOURCE_DIR / "tests/end_to_end/format1.baseline").read_text()
        pages = {f"{tag}.rmd": f"```c\n{checksum(tag)}```\n```c\n{bisect(tag)}```\n" for tag in "cd"}
        self.assert_new({"accepted": stored, **PAIR, **pages})

    def test_a_stored_baseline_of_format_2(self) -> None:
        stored = (SOURCE_DIR / "tests/end_to_end/format2.baseline").read_text()
        self.assert_new({"accepted": "\ufeff" + stored.replace("\n", " \r\n"), **PAIR})
        self.assertEqual(self.scan("--baseline", "accepted")["classes"][0]["reason"], 'two "protocols"')
        self.assert_new({"c.c": checksum("c")}, ["a.c", "b.c", "c.c"])

    def test_a_forgotten_rename_that_comes_later_is_reported(self) -> None:
        def warned_of() -> list[str]:
            report = self.clonewheel("scan", "--baseline", "accepted", "--near-miss").stdout
            return re.findall(r"^(\S+:\d+):\d+: \w+ should probably", report, re.MULTILINE)
        slipped = checksum("b").replace('"checked", low_b', '"checked", low_a')
        self.accept(PAIR, "--near-miss")
        self.write({"b.c": slipped})
        self.assertEqual(warned_of(), ["b.c:12"])
        self.accept({}, "--near-miss")
        (self.root / "b.c").rename(self.root / "moved.c")
        self.assertEqual(warned_of(), [])
        self.write({"moved.c": slipped.replace("return high_b", "return high_a")})
        self.assertEqual(warned_of(), ["moved.c:13"])

    def test_a_bad_file_is_an_error(self) -> None:
        self.write(PAIR)
        self.assertIn("--write-baseline accepted", self.error("scan", "--baseline", "accepted"))
        for text, cause in {"": "no baseline", "# clonewheel baseline 3\n": "newer Clonewheel",
                            "# clonewheel baseline 1\n<<<<<<< HEAD\n": "accepted:2: a merge conflict",
                            '# clonewheel baseline 2\n"a.c code f;\n': "accepted:2: the line is",
                            '# clonewheel baseline 2\n"a.c" code f; y2\n': "accepted:2: the line is",
                            "# clonewheel baseline 1\n0badf00d 5ee": "accepted:2: the line is"}.items():
            self.write({"accepted": text})
            self.assertIn(cause, self.error("scan", "--baseline", "accepted"))

    def test_writing_follows_a_link_and_replaces_no_pipe(self) -> None:
        self.write({"kept": ""})
        (self.root / "accepted").symlink_to("kept")
        self.accept(PAIR)
        self.assertIn('"b.c" code ', self.read("kept"))
        os.mkfifo(self.root / "pipe")
        self.assertIn("not a regular file", self.error("scan", "--write-baseline", "pipe"))

    def test_a_project_with_a_gate_can_write_its_first_baseline(self) -> None:
        self.accept({**PAIR, ".clonewheel.toml": 'baseline = "accepted"\nfail-on = "new"\n'})
        self.assertIn("--min-tokens 50", self.clonewheel("scan", "--min-tokens", 60).stderr)
