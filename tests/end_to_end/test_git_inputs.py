"""`git:REV` and `--staged` read from git, and not from the disk."""
import shlex

from kit import PROGRAM, ProgramTest, files_of, marks_in, skipped_in
from samples import PAIR, bisect, checksum, unlink


class Revisions(ProgramTest):
    def test_a_revision_gives_the_report_of_its_checkout(self) -> None:
        self.commit({**PAIR, "tests/c.c": unlink("c"), "lib/d.c": unlink("d"), "blob.c": b"\0\1" * 99,
                     "lib/e.c": bisect("e"), ".gitattributes": "lib/* linguist-vendored\n"})
        expected = self.scan()
        self.git("rm", "--quiet", "-r", ".")
        self.commit({"z.c": checksum("z")})
        report = self.scan("git:HEAD~1")
        revisions = {place.pop("revision") for clone in report["classes"] for place in clone["occurrences"]}
        self.assertEqual((revisions, report["classes"], report["summary"], report["skipped"]),
                         ({"HEAD~1"}, expected["classes"], expected["summary"], expected["skipped"]))

    def test_only_the_working_folder_is_read(self) -> None:
        self.commit({"lib/a.c": checksum("a"), "lib/b.c": checksum("b"), "top.c": checksum("t")})
        self.assertEqual(files_of(self.scan("git:HEAD", cwd="lib")), [["a.c", "b.c"]])

    def test_find_pack_and_against(self) -> None:
        self.commit(PAIR)
        self.git("rm", "--quiet", "a.c", "b.c")
        self.write({"c.c": checksum("c"), ".clonewheel.toml": 'against = ["git:main"]\n'})
        self.assertIn("b.c:1 (in git:main)", self.clonewheel("find", "c.c", "git:main").stdout)
        self.assertEqual(files_of(self.scan()), [["a.c", "b.c", "c.c"]])
        self.clonewheel("pack", "git:main", "-o", "old.cwa")
        self.clonewheel("unpack", "old.cwa", "-o", "../old")
        self.assertEqual(self.read("../old/b.c"), PAIR["b.c"])

    def test_a_submodule_is_read_or_listed_as_missing(self) -> None:
        self.commit(PAIR)
        self.git("init", "--quiet", "../outer")
        self.git("submodule", "--quiet", "add", str(self.root), "inner", cwd="../outer")
        self.write({"../outer/c.c": checksum("c")})
        self.git("add", "c.c", cwd="../outer")
        self.git("commit", "--quiet", "--message", "Add", cwd="../outer")
        self.assertEqual(files_of(self.scan("git:HEAD", cwd="../outer")), [["c.c", "inner/a.c", "inner/b.c"]])
        self.git("clone", "--quiet", "../outer", "../plain")
        self.assertEqual(list(skipped_in(self.scan("git:HEAD", cwd="../plain"))), ["inner"])

    def test_a_file_of_that_name_wins_and_mistakes_are_named(self) -> None:
        self.assertIn("no git repository", self.error("scan", "git:HEAD"))
        self.commit({"git:v.c": unlink("a") + unlink("b")})
        self.git("tag", "v.c")
        self.assertNotIn("revision", self.scan("git:v.c")["classes"][0]["occurrences"][0])
        self.assertIn("no revision 'mian'", self.error("scan", "git:mian"))


class Staged(ProgramTest):
    def gate(self, *words: str, status: int) -> list[list[str]]:
        return marks_in(self.scan("--staged", "--fail-on", "new", *words, status=status))

    def test_only_what_is_staged_counts(self) -> None:
        self.commit({"a.c": checksum("a")})
        self.write(PAIR)
        self.gate(status=0)
        self.git("add", "b.c")
        self.write({"b.c": "int mended;\n"})
        self.assertEqual(self.gate(status=1), [["a.c", "b.c+"]])

    def test_the_first_commit_with_and_without_code(self) -> None:
        self.git("init", "--quiet")
        self.write({**PAIR, "notes.txt": "No code.\n"})
        self.git("add", "notes.txt")
        self.gate(status=0)
        self.git("add", ".")
        self.assertEqual(self.gate(status=1), [["a.c+", "b.c+"]])

    def test_a_baseline_counts_as_it_is_staged(self) -> None:
        self.write({"a.c": checksum("a")})
        self.clonewheel("scan", "--write-baseline", "accepted")
        self.commit({})
        self.write(PAIR)
        self.git("add", "b.c")
        self.clonewheel("scan", "--write-baseline", "accepted")
        done = self.clonewheel("scan", "--staged", "--baseline", "accepted", "--fail-on", "new", status=1)
        self.assertIn("git add accepted", done.stderr)
        self.git("add", "accepted")
        self.gate("--baseline", "accepted", status=0)

    def install_hook(self, name: str) -> None:
        """It notes the gate's exit status in ../exits."""
        gate = f"{shlex.quote(PROGRAM)} scan --staged --fail-on new"
        self.write({".git/hooks/" + name: f"#!/bin/sh\n{gate}\necho $? >> ../exits\n"})
        (self.root / ".git/hooks" / name).chmod(0o755)

    def test_a_merge_is_not_blamed_for_the_copies_of_its_branches(self) -> None:
        self.commit({"a.c": checksum("a")})
        for tag in "bcd":
            self.git("checkout", "--quiet", "-b", tag, "main")
            self.commit({tag + ".c": checksum(tag)})
        self.git("merge", "--quiet", "--no-commit", "b", "c")
        self.gate(status=0)
        self.clonewheel("scan", "--changed-since", "HEAD", "--fail-on", "new")
        self.write({"e.c": checksum("e")})
        self.git("add", "e.c")
        self.assertEqual(self.gate(status=1), [["a.c", "b.c", "c.c", "d.c", "e.c+"]])
        self.git("reset", "--quiet", "--hard")
        self.install_hook("pre-merge-commit")
        self.git("merge", "--quiet", "--no-edit", "b")
        self.assertEqual(self.read("../exits"), "0\n")

    def test_in_a_hook_it_reads_the_index_of_that_commit(self) -> None:
        self.commit({"a.c": checksum("a"), "b.c": "int b;\n", "c.c": "int c;\n"})
        self.install_hook("pre-commit")
        self.write({"b.c": checksum("b"), "c.c": "int d;\n"})
        self.git("add", "b.c")
        self.git("commit", "--quiet", "--message", "Without the staged copy", "c.c")
        self.git("reset", "--quiet")
        self.git("commit", "--quiet", "--message", "With the unstaged copy", "--all")
        self.assertEqual(self.read("../exits").split(), ["0", "1"])
