"""The hook for pre-commit, and how it and the GitHub Action get their program."""
import functools
import hashlib
import http.server
import io
import os
import platform
import shutil
import subprocess
import tarfile
import threading
import unittest
from pathlib import Path

from kit import PROGRAM, SOURCE_DIR, ProgramTest
from samples import PAIR, unlink

VERSION = "9.8.7"


def stand_in(version: str = VERSION) -> str:
    return f"#!/bin/sh\necho clonewheel {version}\n"


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


class CheckoutTest(ProgramTest):
    """`checkout` is a copy of what the hook needs, at VERSION. Its scripts/run builds a stand-in."""

    def setUp(self) -> None:
        super().setUp()
        self.environment.pop("CLONEWHEEL_PROGRAM", None)
        self.checkout = self.root.parent / "checkout"
        shutil.copytree(SOURCE_DIR / "packaging", self.checkout / "packaging")
        shutil.copy(SOURCE_DIR / ".pre-commit-hooks.yaml", self.checkout)
        self.write({"../checkout/CMakeLists.txt": f"project(Clonewheel VERSION {VERSION})\n"})
        built = self.script("built", stand_in())
        self.script("checkout/scripts/run",
                    f'#!/bin/sh\ninstall -D {built} "${{0%/*}}/../build/bin/clonewheel"\n')

    def script(self, name: str, text: str) -> Path:
        self.write({f"../{name}": text})
        path = self.root.parent / name
        path.chmod(0o755)
        return path

    def expect(self, status: int, *command: object, **variables: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(list(map(str, command)), cwd=self.root, env={**self.environment, **variables},
                              capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done


class GetProgramTest(CheckoutTest):
    def get(self, origin: str = "", status: int = 0, **variables: str) -> subprocess.CompletedProcess[str]:
        script = self.checkout / "packaging/gates/get-program"
        return self.expect(status, script, self.root / "store", origin, **variables)

    def serve_release(self, program: str | None, checksum: str = "") -> str:
        """The address of a repository, whose release holds the program if there is one."""
        if program is not None:
            stem = f"clonewheel-{VERSION}-linux-{platform.machine()}"
            tarball = io.BytesIO()
            with tarfile.open(fileobj=tarball, mode="w:gz") as archive:
                archive.add(self.script("released", program), f"{stem}/bin/clonewheel")
            checksum = checksum or hashlib.sha256(tarball.getvalue()).hexdigest()
            folder = f"repository/releases/download/v{VERSION}"
            self.write({f"{folder}/{stem}.tar.gz": tarball.getvalue(),
                        f"{folder}/SHA256SUMS": f"{checksum}  {stem}.tar.gz\n"})
        handler = functools.partial(QuietHandler, directory=self.root)
        server = http.server.HTTPServer(("127.0.0.1", 0), handler)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.environment["no_proxy"] = "127.0.0.1"
        return f"http://127.0.0.1:{server.server_port}/repository.git"

    def test_a_named_program_wins_whatever_its_version(self) -> None:
        self.assertEqual(self.get(CLONEWHEEL_PROGRAM=PROGRAM).stdout, PROGRAM + "\n")
        self.assertIn("no such program", self.get(status=2, CLONEWHEEL_PROGRAM="./missing").stderr)

    def test_the_program_on_the_path_must_have_the_version(self) -> None:
        program = self.script("bin/clonewheel", stand_in())
        path = f"{program.parent}:{os.environ['PATH']}"
        self.assertEqual(self.get(PATH=path).stdout, f"{program}\n")
        self.script("bin/clonewheel", stand_in("0.0.1"))
        self.assertEqual(self.get(PATH=path).stdout, f"{self.root}/store/bin/clonewheel\n")

    def test_it_builds_once(self) -> None:
        self.assertIn("Building", self.get().stderr)
        self.assertEqual(self.get().stderr, "")

    def test_a_failed_build_shows_its_log_and_the_ways_out(self) -> None:
        self.script("checkout/scripts/run", "#!/bin/sh\necho There is no cmake\nexit 2\n")
        self.assertRegex(self.get(status=2).stderr, "(?s)no cmake.*CLONEWHEEL_PROGRAM")
        self.assertEqual(list(self.root.iterdir()), [])

    @unittest.skipUnless(shutil.which("curl"), "needs curl")
    def test_a_release_is_downloaded(self) -> None:
        program = stand_in() + "# released\n"
        self.assertEqual(self.get(self.serve_release(program)).stderr, "")
        self.assertEqual(self.read("store/bin/clonewheel"), program)

    @unittest.skipUnless(shutil.which("curl"), "needs curl")
    def test_a_damaged_download_is_an_error(self) -> None:
        self.assertIn("checksum", self.get(self.serve_release(stand_in(), "0" * 64), status=2).stderr)
        self.assertFalse((self.root / "store").exists())

    def test_without_a_release_that_runs_it_builds(self) -> None:
        for program in (None, "#!/bin/sh\nexit 127\n"):
            self.assertIn("Building", self.get(self.serve_release(program)).stderr)
            shutil.rmtree(self.root / "store")


class HookTest(CheckoutTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment["CLONEWHEEL_PROGRAM"] = PROGRAM
        self.commit({**PAIR, "original.c": unlink("a")})

    def test_it_judges_what_is_staged_or_the_commits_it_is_given(self) -> None:
        hook = self.checkout / "packaging/gates/pre-commit"
        self.write({"copy.c": unlink("b")})
        self.expect(0, hook)
        self.git("add", "copy.c")
        self.expect(1, hook)
        self.expect(0, hook, "--exclude", "copy.c")
        self.commit({})
        self.expect(0, hook)
        self.expect(1, hook, PRE_COMMIT_FROM_REF="HEAD~1")

    @unittest.skipUnless(shutil.which("pre-commit"), "needs pre-commit")
    def test_with_pre_commit(self) -> None:
        for words in (["init"], ["add", "--all"], ["commit", "--message", "Hook"], ["tag", "v1"]):
            self.git(*words, cwd="../checkout")
        self.commit({".pre-commit-config.yaml":
                     f"repos: [{{repo: '{self.checkout.as_uri()}', rev: v1, hooks: [id: clonewheel]}}]\n"})
        self.expect(0, "pre-commit", "install")
        commit = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "More"]

        self.write({"a.c": "// A comment in an old clone.\n" + PAIR["a.c"], "copy.c": unlink("b")})
        self.assertIn("Passed", self.expect(0, *commit, "--all").stderr)
        self.git("add", "copy.c")
        self.assertRegex(self.expect(1, *commit).stderr, r"(?s)Failed.*copy\.c")
        self.expect(0, *commit, SKIP="clonewheel")
        self.expect(1, "pre-commit", "run", "--from-ref", "HEAD~1", "--to-ref", "HEAD")
