"""--changed-since keeps the classes that touch changed lines."""
import re
import shlex

from kit import ProgramTest, files_of
from samples import PAIR, bisect, checksum, unlink


class ChangedSinceTest(ProgramTest):
    def changed(self, since: str = "HEAD", cwd: str = ".") -> list[list[str]]:
        return files_of(self.scan("--changed-since", since, cwd=cwd))

    def test_new_code_is_compared_with_the_whole_project(self) -> None:
        self.commit({**PAIR, "c.c": unlink("c")})
        self.assertEqual(self.changed(), [])
        self.write({"new/d.c": unlink("d")})
        for step in (["status"], ["add", "."]):
            self.git(*step)
            self.assertEqual(self.changed(), [["c.c", "new/d.c"]])
        self.commit({})
        self.assertEqual(self.changed("HEAD~1"), [["c.c", "new/d.c"]])
        self.clonewheel("scan", "--changed-since", "HEAD~1", "--fail-on", "new", status=1)
        self.clonewheel("scan", "--changed-since", "HEAD", "--fail-on", "new")

    def test_only_lines_within_a_copy_count_in_any_encoding(self) -> None:
        for encoding, line_end in (("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")):
            self.commit({**PAIR, "b.c": checksum("b").rstrip().replace("\n", line_end).encode(encoding)})
            around = bisect() + checksum("b") + "int after;\n"
            self.write({"b.c": around.replace("\n", line_end).encode(encoding)})
            self.assertEqual(self.changed(), [], encoding)
            self.write({"b.c": around.replace("<< 16", "<< 8").replace("\n", line_end).encode(encoding)})
            self.assertEqual(self.changed(), [["a.c", "b.c"]], encoding)

    def test_before_the_first_commit_everything_has_changed(self) -> None:
        self.write(PAIR)
        self.git("init", "--quiet")
        self.assertEqual(self.changed(), [["a.c", "b.c"]])

    def test_the_summary_says_that_it_counts_only_changes(self) -> None:
        self.commit(PAIR)
        for name in ("text", "markdown"):
            report = self.clonewheel("scan", "--changed-since", "HEAD", "--format", name).stdout
            self.assertRegex(report, "Only clones that touch lines changed since `?HEAD`? are counted")

    def test_moving_a_file_changes_no_line(self) -> None:
        self.commit({"src/" + name: code for name, code in PAIR.items()})
        (self.root / "src/b.c").rename(self.root / "src/z.c")
        self.assertEqual(self.changed(cwd="src"), [])
        self.commit({})
        self.assertEqual(self.changed("HEAD~1"), [])

    def test_what_only_the_other_branch_changed_does_not_count(self) -> None:
        self.commit(PAIR)
        self.git("branch", "work")
        self.commit({"b.c": unlink()})
        self.git("checkout", "--quiet", "work")
        self.assertEqual(self.changed("main"), [])

    def test_a_submodule_is_compared_with_what_its_parent_recorded(self) -> None:
        self.commit(PAIR)
        self.git("init", "--quiet", "../outer")
        self.git("submodule", "--quiet", "add", str(self.root), "inner", cwd="../outer")
        self.git("commit", "--quiet", "--message", "Add", cwd="../outer")
        self.git("tag", "start", cwd="../outer")
        self.assertEqual(self.changed("start", cwd="../outer"), [])
        self.write({"../outer/inner/c.c": checksum("c")})
        self.assertEqual(self.changed("start", cwd="../outer"), [["inner/a.c", "inner/b.c", "inner/c.c"]])

    def test_the_fetch_that_a_shallow_clone_is_told_to_make_works(self) -> None:
        self.commit(PAIR)
        first = self.git("rev-parse", "HEAD").strip()
        self.git("tag", "--annotate", "--message", "First", "v1")
        self.git("checkout", "--quiet", "-b", "work")
        self.commit({"c.c": checksum("c")})
        for number, revision in enumerate(["origin/main", "main", "v1", "HEAD~1", first, first[:9]]):
            with self.subTest(revision=revision):
                clone = f"../clone{number}"
                self.git("clone", "--quiet", "--depth=1", self.root.as_uri(), clone)
                message = self.error("scan", "--changed-since", revision, cwd=clone)
                (command,) = re.findall("shallow clone.*'git (.*)'", message)
                self.git(*shlex.split(command), cwd=clone)
                self.assertEqual(self.changed(revision, cwd=clone), [["a.c", "b.c", "c.c"]])

    def test_a_shallow_clone_without_the_fork_point_is_told_how_to_deepen(self) -> None:
        self.commit(PAIR)
        self.git("branch", "work")
        self.commit({"b.c": "int gone;\n"})
        self.git("checkout", "--quiet", "work")
        self.commit({})
        self.git("clone", "--quiet", "--depth=1", "--no-single-branch", self.root.as_uri(), "../clone")
        message = self.error("scan", "--changed-since", "origin/main", cwd="../clone")
        (command,) = re.findall("shallow clone.*'git (.*)'", message)
        self.git(*shlex.split(command), cwd="../clone")
        self.assertEqual(self.changed("origin/main", cwd="../clone"), [])

    def test_older_classes_that_a_change_touches_come_after_the_new_ones(self) -> None:
        self.commit({**PAIR, "c.c": unlink("c")})
        self.write({"b.c": checksum("b").replace("{\n", "{ // why\n", 1), "d.c": unlink("d")})
        report = self.clonewheel("scan", "--changed-since", "HEAD").stdout
        self.assertRegex(
            report, r"(?s)^New clones.*d\.c:1 .*\(new\)\n.*c\.c:1 .*Older clones.*b\.c:1 .*\n1 is new\.")
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD", "--top", 1)), [["c.c", "d.c"]])

    def test_mistakes_are_errors_even_without_clones(self) -> None:
        self.write({"a.c": checksum()})
        self.assertIn("git repository", self.error("scan", "--changed-since", "HEAD"))
        self.commit({})
        self.assertIn("no revision 'mian'", self.error("scan", "--changed-since", "mian"))
