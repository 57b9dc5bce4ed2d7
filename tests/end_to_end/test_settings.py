"""Flags and .clonewheel.toml."""
from kit import ProgramTest, files_of, skipped_in
from samples import PAIR, checksum


class SettingsTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({"src/" + name: code for name, code in PAIR.items()})

    def test_the_nearest_file_above_counts_and_flags_win(self) -> None:
        self.write({".clonewheel.toml": "min-tokens = 900\n"})
        self.assertEqual(files_of(self.scan(cwd="src")), [])
        for flag in ("--min-tokens=50", "--minimum-tokens=50", "--no-config"):
            self.assertEqual(files_of(self.scan(flag, cwd="src")), [["a.c", "b.c"]])
        self.write({"src/.clonewheel.toml": ""})
        self.assertEqual(files_of(self.scan(cwd="src")), [["a.c", "b.c"]])
        self.assertEqual(files_of(self.scan("--config", "../.clonewheel.toml", cwd="src")), [])

    def test_a_switch_can_be_turned_off_again(self) -> None:
        self.write({".clonewheel.toml": "skip-generated = true\n", "src/g.c": "// @generated\n" + checksum()})
        self.assertEqual(skipped_in(self.scan()), {"src/g.c": "generated"})
        self.assertEqual(skipped_in(self.scan("--skip-generated=false")), {})

    def test_paths_and_globs_are_relative_to_the_file(self) -> None:
        self.write({"src/old/c.c": checksum("c"), "src/d.txt": checksum("d"), "lib/e.c": checksum("e"),
                    ".clonewheel.toml": 'exclude = ["src/old"]\nagainst = "lib"\nextension = { txt = "C" }\n'
                                        'report = ["json=out/r.json"]\n'})
        self.assertEqual(files_of(self.scan("--exclude", "b.c", cwd="src")), [["../lib/e.c", "a.c", "d.txt"]])
        self.assertIn("d.txt", self.read("out/r.json"))

    def test_a_file_cannot_have_reports_written_outside_its_project(self) -> None:
        (self.root / "up").symlink_to("..")
        for target in ("../r.txt", "up/r.txt", str(self.root.parent / "r.txt")):
            self.write({".clonewheel.toml": f'output = "{target}"\n'})
            self.assertIn("outside the project", self.error("scan"))
        self.assertFalse((self.root.parent / "r.txt").exists())

    def test_lists_of_globs_and_extensions(self) -> None:
        (self.root / "src/b.c").unlink()
        self.write(dict.fromkeys(["src/a.c", "src/b.h", "src/c.cc", "d.c", "e.one", "f.two"], PAIR["a.c"]))
        cases = [(["--include", "src/**/*.{c,h},d.c"], ["d.c", "src/a.c", "src/b.h"]),
                 (["--include", "src", "--exclude", "*.h"], ["src/a.c", "src/c.cc"]),
                 (["--exclude", "*,!*/,!src/*.{c,h}"], ["src/a.c", "src/b.h"]),
                 (["--extension", "one,two=c", "--exclude", "src"], ["d.c", "e.one", "f.two"])]
        for flags, expected in cases:
            self.assertEqual(files_of(self.scan(*flags)), [expected])

    def test_mistakes_in_the_file_name_their_line(self) -> None:
        for line, cause in {"min_token = 5": "did you mean 'min-tokens'?", "minLines = 5": "'min-lines'",
                            "min-tokens = 0": "from 1", "near-miss = 1": "true or false",
                            "min-lines = [1]": "takes one N", 'language = ["pyton"]': "'python'",
                            'fail-on = "all"': "never, any, new", "[scan]": "no setting 'scan'",
                            "exclude = build": "parsing"}.items():
            self.write({".clonewheel.toml": f"# ours\n{line}\n"})
            self.assertRegex(self.error("scan"), r"\.clonewheel\.toml:2: ")
            self.assertIn(cause, self.error("scan"))

    def test_bad_values_name_their_flag(self) -> None:
        for flag, value in (("--min-tokens", "-1"), ("--min-tokens", "5x"), ("--min-similarity", "70"),
                            ("--min-similarity", "nan"), ("--fail-above", "101"), ("--max-file-size", "3G"),
                            ("--encoding", "klingon"), ("--extension", "inc"), ("--report", "json"),
                            ("--format", "xml"), ("--threads", "many"), ("--language", "cobol")):
            self.assertIn(f"{flag}: '{value}'", self.error("scan", flag, value))

    def test_sizes_take_units(self) -> None:
        self.write({"src/big.c": "\n" * 1537})
        for size, skipped in (("1536", 1), ("1.5K", 1), ("1537", 0), ("2 kb", 0), ("1MiB", 0)):
            self.assertEqual(len(self.scan("--max-file-size", size)["skipped"]), skipped, size)
