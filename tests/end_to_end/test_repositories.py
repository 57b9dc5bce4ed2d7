"""Git as people have it, and as a stranger may have set it up."""
import shutil

from kit import ProgramTest, files_of
from samples import PAIR, checksum, unlink


class RepositoryTest(ProgramTest):
    def start(self, *init_flags: str, at: str = ".") -> None:
        """Two commits: the second adds a line above an old clone. One tracked file matches an ignore rule."""
        files = {**PAIR, "c.c": unlink("c"), "far/away.c": "int away;\n", ".gitignore": "[ce].c\n"}
        self.write({f"{at}/{name}": code for name, code in files.items()})
        self.git("init", "--quiet", *init_flags, cwd=at)
        for message in ("Start", "Edit"):
            self.git("add", "--force", ".", cwd=at)
            self.git("commit", "--quiet", "--message", message, cwd=at)
            self.write({f"{at}/b.c": "int before;\n" + PAIR["b.c"]})

    def check_verdicts(self, at: str = ".") -> None:
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD~1", cwd=at)), [])
        self.write({f"{at}/d.c": unlink("d"), f"{at}/e.c": unlink("e")})
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD~1", cwd=at)), [["c.c", "d.c"]])

    def partial_clone(self, left_out: str) -> str:
        self.git("config", "uploadpack.allowFilter", "true")
        self.git("config", "uploadpack.allowAnySHA1InWant", "true")
        clone = "../" + left_out[:4]
        self.git("clone", "--quiet", "--filter=" + left_out, self.root.as_uri(), clone)
        return clone


class Kinds(RepositoryTest):
    def test_partial_clones(self) -> None:
        self.start()
        for left_out in ("blob:none", "tree:0"):
            self.check_verdicts(self.partial_clone(left_out))

    def test_a_split_index(self) -> None:
        self.start()
        self.git("update-index", "--split-index")
        self.check_verdicts()

    def test_an_index_without_a_checksum(self) -> None:
        self.start()
        self.write({".git/index": (self.root / ".git/index").read_bytes()[:-20] + bytes(20)})
        self.check_verdicts()

    def test_a_file_that_a_sparse_checkout_leaves_out_was_not_moved(self) -> None:
        self.write({"far/copy.c": checksum("f")})
        self.start()
        self.git("sparse-checkout", "set", "--cone", "--sparse-index", "near")
        self.check_verdicts()
        self.write({"f.c": checksum("f")})
        self.assertIn(["a.c", "b.c", "f.c"], files_of(self.scan("--changed-since", "HEAD")))

    def test_sha256(self) -> None:
        self.start("--object-format=sha256")
        self.check_verdicts()

    def test_reftable(self) -> None:
        if tuple(map(int, self.git("version").split()[2].split(".")[:2])) < (2, 45):
            self.skipTest("needs git 2.45")
        self.start("--ref-format=reftable")
        self.check_verdicts()

    def test_a_linked_working_tree_below_a_folder_named_modules(self) -> None:
        self.start(at="modules/app")
        self.git("worktree", "add", "--quiet", "trees/fix", cwd="modules/app")
        self.check_verdicts("modules/app/trees/fix")

    def test_a_repository_that_the_environment_names(self) -> None:
        self.start()
        (self.root / ".git").rename(self.root / "../store.git")
        (self.root / "../store.git/index").rename(self.root / "../index")
        self.environment |= {"GIT_DIR": "../store.git", "GIT_WORK_TREE": ".", "GIT_INDEX_FILE": "../index"}
        self.check_verdicts()

    def test_the_environment_of_a_hook_does_not_reach_an_inner_repository(self) -> None:
        self.commit({"top.c": "int top;\n"})
        self.start(at="inner")
        self.write({"inner/d.c": unlink("d")})
        self.environment |= {"GIT_DIR": str(self.root / ".git"), "GIT_INDEX_FILE": ".git/index"}
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD")), [["inner/c.c", "inner/d.c"]])

    def test_a_moved_file_may_be_edited_but_is_moved_only_once(self) -> None:
        self.start()
        (self.root / "b.c").unlink()
        (self.root / "b.c").symlink_to("lib/x.c")
        self.write({"lib/x.c": PAIR["b.c"] + "int after;\n"})
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD")), [])
        self.write({"lib/y.c": PAIR["b.c"]})
        self.assertEqual(files_of(self.scan("--changed-since", "HEAD")), [["a.c", "lib/x.c", "lib/y.c"]])


class Guards(RepositoryTest):
    def setUp(self) -> None:
        super().setUp()
        self.start()
        self.mark = self.root / "../started"
        self.program = self.root / "../program"
        self.program.write_text(f"#!/bin/sh\ntouch '{self.mark}'\nexit 1\n")
        self.program.chmod(0o755)

    def test_the_configuration_starts_no_program(self) -> None:
        clone = self.partial_clone("blob:none")
        for name in ("core.fsmonitor", "core.pager", "diff.external", "diff.x.command", "diff.x.textconv",
                     "filter.x.clean", "filter.x.smudge", "filter.x.process"):
            self.git("config", name, str(self.program), cwd=clone)
        for hook in ("post-index-change", "reference-transaction", "pre-auto-gc"):
            shutil.copy(self.program, self.root / clone / ".git/hooks" / hook)
        self.write({f"{clone}/.gitattributes": "* filter=x diff=x\n", f"{clone}/a.c": "\n" + PAIR["a.c"]})
        self.check_verdicts(clone)
        self.assertFalse(self.mark.exists())

    def test_a_partial_clone_that_names_a_program_fetches_nothing(self) -> None:
        clone = self.partial_clone("blob:none")
        self.git("config", "remote.origin.uploadpack", str(self.program), cwd=clone)
        self.assertIn("remote.origin.uploadpack", self.error("scan", "--changed-since", "HEAD~1", cwd=clone))
        self.assertFalse(self.mark.exists())

    def test_a_revision_is_never_an_option(self) -> None:
        for revision in (f"--output={self.mark}", "--all", "HEAD\nHEAD", "HEAD:a.c"):
            self.assertIn("has no revision", self.error("scan", f"--changed-since={revision}"))
        self.assertFalse(self.mark.exists())

    def test_without_git_a_scan_works_and_a_flag_that_needs_it_says_so(self) -> None:
        self.write({"d.c": checksum("d"), "e.c": checksum("e"), ".git/info/exclude": "d.c\n"})
        self.environment["PATH"] = str(self.root / "far")
        self.assertEqual(files_of(self.scan()), [["a.c", "b.c"]])
        self.assertIn("--changed-since: git is not installed", self.error("scan", "--changed-since", "HEAD"))
