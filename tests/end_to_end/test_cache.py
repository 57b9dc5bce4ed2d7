"""--cache: whatever state the folder is in, the report is that of a scan without it."""
import os
import random
import shutil
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor

from kit import SOURCE_DIR, ProgramTest, files_of
from samples import PAIR, bisect, checksum

DIALECT = "extensions = cu\ngrammars = c\nlike = c\ngroup = c\n"


class Cache(ProgramTest):
    def stored(self, folder="cache"):
        """A file that is written again gets another inode."""
        return {path: path.stat().st_ino for path in sorted((self.root / folder).glob("*/*.cwdoc"))}

    def check(self, *words, folder="cache"):
        """Returns the messages of the scan with the cache."""
        words = ("scan", *words, "--format", "json")
        plain = self.clonewheel(*words).stdout
        cached = self.clonewheel(*words, "--cache", folder)
        self.assertEqual(cached.stdout, plain)
        return cached.stderr

    def test_every_language_comes_back_as_it_was_parsed(self):
        for sample in (SOURCE_DIR / "tests/parsers/tokenizer/samples").glob("*.in"):
            text = sample.read_bytes()
            self.write({f"src/a.{sample.stem}": text, f"src/b.{sample.stem}": text.replace(b"stock", b"x")})
        flags = ("src", "--language", "all", "--min-tokens", "20", "--near-miss", "--bugs", "possible")
        self.assertEqual(self.check(*flags), "")
        before = self.stored()
        self.assertGreater(len(before), 60)
        self.check(*flags)
        self.check("src", "--language", "python,ruby")  # so that symbols get other numbers
        self.assertEqual(self.stored(), before)

    def test_only_what_changed_is_parsed(self):
        self.write(PAIR)
        self.check()
        before = self.stored()
        self.write({"b.c": bisect("b"), "moved/a.c": PAIR["a.c"]})
        self.check()
        self.assertLess(before.items(), self.stored().items())
        self.assertEqual(len(self.stored()), 3)

    def test_damaged_files_are_replaced(self):
        self.write({**PAIR, "c.c": bisect("c")})
        self.check()
        sound = {path: path.read_bytes() for path in self.stored()}
        dice = random.Random(1)

        def flipped(data):
            at = dice.randrange(len(data))
            return data[:at] + bytes([data[at] ^ 1 << dice.randrange(8)]) + data[at + 1:]
        for damage in [flipped, flipped, lambda data: data[:dice.randrange(len(data))], lambda data: b"",
                       lambda data: next(other for other in sound.values() if other != data)]:
            for path, data in sound.items():
                path.write_bytes(damage(data))
            self.assertEqual(self.check(), "")
            self.assertEqual({path: path.read_bytes() for path in self.stored()}, sound)

    def test_a_changed_language_starts_afresh(self):
        self.write({"more/cuda.lang": DIALECT, "a.cu": checksum("a"), "b.c": checksum("b")})
        flags = ("--languages-from", "more", "--cache", "cache")
        self.assertEqual(files_of(self.scan(*flags)), [["a.cu", "b.c"]])
        self.write({"more/cuda.lang": DIALECT.replace("group = c", "group = cuda")})
        self.assertEqual(files_of(self.scan(*flags)), [])

    @unittest.skipUnless(shutil.which("cc"), "needs cc")
    def test_so_does_a_grammar_that_was_built_again(self):
        grammar = """\
            const struct { unsigned abi, zeros[127]; } table = {14};
            const int edition = %d;
            const void *tree_sitter_toy(void) { return &table; }"""
        self.write({"more/toy.lang": "extensions = toy\ngrammars = toy\n", "a.c": checksum("a")})
        builds = [(1, "sha1"), (2, "sha1"), (1, "none"), (2, "none")]
        for count, (edition, build_id) in enumerate(builds, start=1):
            self.write({"more/toy.txt": grammar % edition})
            subprocess.run(["cc", "-shared", "-fPIC", f"-Wl,--build-id={build_id}", "-xc", "toy.txt", "-o",
                            "toy.so"], cwd=self.root / "more", check=True)
            for _ in range(2):
                self.scan("--languages-from", "more", "--cache", "cache")
                self.assertEqual(len(self.stored()), count)

    def test_the_files_unused_for_longest_go(self):
        self.write({f"{folder}/{tag}.c": checksum(folder + tag) for folder in "xyz" for tag in "ab"})
        self.check("x", "--cache-size", "16K")
        of_x = self.stored()
        self.check("y", "--cache-size", "16K")
        for path in self.stored():
            os.utime(path, (1, 1) if path in of_x else (2, 2))
        self.check("x", "--cache-size", "16K")
        self.check("z", "--cache-size", "16K")
        self.assertEqual(len(self.stored()), 4)
        self.assertLess(of_x.items(), self.stored().items())

    def test_a_project_that_is_too_large_keeps_a_part(self):
        self.write({f"{number}.c": checksum(f"n{number}") for number in range(6)})
        self.assertIn("too small", self.check("--cache-size", "8K"))
        before = self.stored()
        self.assertEqual(len(before), 2)
        self.check("--cache-size", "8K")
        self.assertEqual(self.stored(), before)

    def test_a_folder_with_the_users_own_files(self):
        own = {**PAIR, "notes.cwdoc": "mine", "clonewheel-documents/c.c": checksum("c"),
               "clonewheel-documents/1.cwdoc": "mine"}
        self.write(own)
        for flags in [(), ("--no-ignore",), ("--cache-size", "1")]:
            self.check(*flags, folder=".")
        self.assertEqual({str(path.relative_to(self.root)): path.read_text()
                          for path in self.root.rglob("*") if path.is_file()}, own)

    def test_git_does_not_see_it(self):
        self.commit(PAIR)
        self.check()
        self.assertEqual(self.git("status", "--porcelain"), "")

    def test_a_folder_that_cannot_be_written_costs_only_a_message(self):
        self.write({**PAIR, "file": ""})
        self.assertIn("file/clonewheel-documents: cannot make it", self.check(folder="file"))
        self.check()
        path = min(self.stored())
        path.unlink()
        path.mkdir()
        self.assertIn(f"{path.name}: cannot write", self.check())

    def test_runs_at_once(self):
        self.write({f"src/{number}.c": checksum(f"n{number}") for number in range(60)})
        with ThreadPoolExecutor(4) as pool:
            reports = list(pool.map(lambda size: self.scan("src", "--cache", "cache", "--cache-size", size),
                                    ["1M", "100K", "20K"] * 4))
        self.assertEqual(reports, [self.scan("src")] * 12)

    def test_a_project_cannot_name_it(self):
        self.write({**PAIR, ".clonewheel.toml": 'cache = "cache"\n'})
        self.assertIn(".clonewheel.toml:1: cache could hide copies", self.error("scan"))
