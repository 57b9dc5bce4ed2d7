"""The GitHub Action's scan, in clones as shallow as those of actions/checkout."""
import re
import shutil
import subprocess
import unittest

from kit import PROGRAM, SOURCE_DIR, ProgramTest
from samples import PAIR, bisect, box, unlink

NO_COMMIT = "0" * 40
COPY = {"copy.c": unlink("b")}


class ActionTest(ProgramTest):
    """`root` is the repository on the server. Its branch main has an old clone, and the original of COPY."""

    def setUp(self) -> None:
        super().setUp()
        self.commit({**PAIR, "original.c": unlink("a")})
        self.git("config", "uploadpack.allowAnySHA1InWant", "true")
        self.summary = self.root.parent / "summary.md"
        self.summary.write_text("Earlier\n")
        self.workspace = "../workspace"

    def head(self) -> str:
        return self.git("rev-parse", "HEAD").strip()

    def add_notes(self, count: int) -> None:
        for _ in range(count):
            self.commit({f"{self.head()}.txt": "No code.\n"})

    def check_out(self, *depth: str) -> None:
        shutil.rmtree(self.root / self.workspace, ignore_errors=True)
        self.git("init", "--quiet", self.workspace)
        self.git("remote", "add", "origin", self.root.as_uri(), cwd=self.workspace)
        self.git("fetch", "--quiet", *depth, "origin", self.head(), cwd=self.workspace)
        self.git("checkout", "--quiet", "FETCH_HEAD", cwd=self.workspace)

    def run_step(self, status: int, **variables: str) -> subprocess.CompletedProcess[str]:
        defaults = dict(PROGRAM=PROGRAM, ARGS="", SINCE="", FAIL_ON="new", BEFORE="", MERGE_GROUP_BASE="",
                        DEFAULT_BRANCH="main", GITHUB_BASE_REF="", GITHUB_EVENT_NAME="workflow_dispatch",
                        GITHUB_REF="refs/heads/main", GITHUB_STEP_SUMMARY=str(self.summary),
                        GITHUB_WORKSPACE=str((self.root / self.workspace).resolve()))
        done = subprocess.run([SOURCE_DIR / "packaging/gates/github-scan"], cwd=self.root / self.workspace,
                              env=self.environment | defaults | variables, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def act(self, status: int, **variables: str) -> subprocess.CompletedProcess[str]:
        self.check_out("--depth=1")
        return self.run_step(status, **variables)

    def push(self, status: int, before: str) -> subprocess.CompletedProcess[str]:
        return self.act(status, GITHUB_EVENT_NAME="push", BEFORE=before,
                        GITHUB_REF=self.git("symbolic-ref", "HEAD").strip())

    def pull_request(self, status: int) -> subprocess.CompletedProcess[str]:
        return self.act(status, GITHUB_EVENT_NAME="pull_request", GITHUB_BASE_REF="main")

    def branch_then_copy_on_main(self) -> None:
        """Ends on the branch work, which adds no copy."""
        self.git("branch", "work")
        self.commit(COPY)
        self.add_notes(3)
        self.git("checkout", "--quiet", "work")
        self.commit({"other.c": bisect()})
        self.add_notes(3)

    def test_a_pull_request_fails_at_its_copy(self) -> None:
        self.git("checkout", "--quiet", "-b", "work")
        self.commit(COPY)
        self.add_notes(3)
        self.git("checkout", "--quiet", "--detach", "main")
        self.git("merge", "--quiet", "--no-ff", "--no-edit", "work")
        annotations = self.pull_request(1).stdout
        self.assertEqual(re.findall(r"(?m)^::\w+ .*?file=([^,:]+)", annotations), ["copy.c"])
        self.assertRegex(self.summary.read_text(), r"(?s)\AEarlier\n.*copy\.c")

    def test_a_pull_request_fails_at_its_bug_if_asked(self) -> None:
        self.git("checkout", "--quiet", "-b", "work")
        self.commit({"box.c": box("min_x")})
        self.pull_request(0)
        failed = self.act(1, GITHUB_EVENT_NAME="pull_request", GITHUB_BASE_REF="main", FAIL_ON="new,bug")
        self.assertRegex(failed.stdout, r"(?m)^::\w+ .*?file=box\.c,line=4")

    def test_a_pull_request_is_not_blamed_for_its_base(self) -> None:
        self.branch_then_copy_on_main()
        self.pull_request(0)
        self.git("checkout", "--quiet", "--detach", "main")
        self.git("merge", "--quiet", "--no-edit", "work")
        self.pull_request(0)

    def test_a_push_is_judged_by_all_its_commits_and_no_others(self) -> None:
        for branch, files in (("main", COPY), ("develop", {"again.c": unlink("c")})):
            self.git("checkout", "--quiet", "-B", branch)
            start = self.head()
            self.commit(files)
            copied = self.head()
            self.add_notes(3)
            self.push(1, before=start)
            self.push(0, before=copied)

    def test_a_push_is_not_blamed_for_what_it_takes_from_the_default_branch(self) -> None:
        self.branch_then_copy_on_main()
        before = self.head()
        for update in (["merge", "--no-edit"], ["rebase"]):
            self.git("reset", "--quiet", "--hard", before)
            self.git(*update, "--quiet", "main")
            self.push(0, before)
            self.commit({"again.c": bisect("b")})
            self.push(1, before)

    def test_a_push_with_nothing_before_it_is_compared_with_the_default_branch(self) -> None:
        self.branch_then_copy_on_main()
        self.push(0, before=NO_COMMIT)
        self.commit({"again.c": bisect("b")})
        self.push(1, before=NO_COMMIT)
        self.push(1, before="1" * 40)  # which the server has dropped

    def test_a_merge_queue_is_compared_with_its_base(self) -> None:
        base = self.head()
        self.commit(COPY)
        self.act(0)
        self.act(1, GITHUB_EVENT_NAME="merge_group", MERGE_GROUP_BASE=base)

    def test_a_full_clone_stays_full(self) -> None:
        self.branch_then_copy_on_main()
        self.check_out()
        self.run_step(0, GITHUB_BASE_REF="main")
        self.assertEqual(self.git("rev-parse", "--is-shallow-repository", cwd=self.workspace), "false\n")

    def test_inputs(self) -> None:
        self.git("tag", "v1")
        self.commit({"new code/copy.c": unlink("b")})
        self.act(1, SINCE="v1")
        self.act(0, SINCE="v1", ARGS="--exclude 'new code'\n--min-tokens 40")
        self.act(1, SINCE="none", FAIL_ON="any")
        self.commit({".clonewheel.toml": 'fail-on = "any"\n'})
        self.act(1, SINCE="none", FAIL_ON="")
        self.act(0, SINCE="none", FAIL_ON="never")

    def test_wrong_inputs_are_errors(self) -> None:
        self.assertIn("cannot fetch nowhere", self.act(2, SINCE="nowhere").stderr)
        self.assertIn("quote", self.act(2, ARGS="'src").stderr)
        self.assertIn("$HOME", self.act(2, ARGS="$HOME").stderr)
        self.git("checkout", "--quiet", "--orphan", "unrelated")
        self.commit({"other.c": bisect()})
        self.assertIn("share no history", self.pull_request(2).stderr)

    @unittest.skipUnless(shutil.which("actionlint"), "needs actionlint")
    def test_actionlint_accepts_the_steps(self) -> None:
        """It reads no action's steps, so it gets them as a workflow with the same inputs."""
        head, steps = (SOURCE_DIR / "action.yml").read_text().split("\n  steps:\n")
        names = re.findall(r"(?m)^  ([\w-]+):$", head)
        inputs = ", ".join(f"{name}: {{type: string}}" for name in names)
        workflow = (f"on: {{workflow_call: {{inputs: {{{inputs}}}}}}}\n"
                    f"jobs:\n  action:\n    runs-on: ubuntu-latest\n    steps:\n{steps}")
        done = subprocess.run(["actionlint", "-"], input=workflow, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
