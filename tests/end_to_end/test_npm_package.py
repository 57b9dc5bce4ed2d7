"""The npm package, with a shell script in place of the program."""
import json
import shutil
import signal
import subprocess
import unittest

from kit import SOURCE_DIR, ProgramTest

STAND_IN = """\
#!/bin/sh
case $1 in
wait) trap 'kill $!; echo stopped; trap - TERM; kill $$' TERM; sleep 60 & echo started; wait ;;
*) printf '[%s]' "$@"; cat; exit 1 ;;
esac
"""


@unittest.skipUnless(shutil.which("npm"), "needs npm")
class NpmPackageTest(ProgramTest):
    def output_of(self, *command: object, cwd: str = ".") -> str:
        done = subprocess.run(list(map(str, command)), cwd=self.root / cwd, env=self.environment,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def install(self, platform: str) -> str:
        """Installs a package with a program for that platform, and returns its command."""
        self.environment.update(npm_config_offline="true", npm_config_update_notifier="false")
        self.write({"program": STAND_IN, "docs/reference.md": "", "licenses/some": "",
                    "user/package.json": "{}"})
        self.output_of(SOURCE_DIR / "packaging/npm/pack", ".", ".", f"{platform}=program")
        (package,) = self.root.glob("clonewheel-*.tgz")
        self.output_of("npm", "install", "--no-audit", package, cwd="user")
        return str(self.root / "user/node_modules/.bin/clonewheel")

    def test_the_command_acts_as_the_program_itself(self) -> None:
        platform = self.output_of("node", "--print", "process.platform + '-' + process.arch").strip()
        command = self.install(platform)
        manifest = json.loads(self.read("user/node_modules/clonewheel/package.json"))
        self.assertEqual(self.clonewheel("--version").stdout, f"clonewheel {manifest['version']}\n")
        self.assertFalse({"scripts", "dependencies", "optionalDependencies"} & manifest.keys())

        done = subprocess.run([command, "a b", "$c"], input="text", capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (1, "[a b][$c]text"))

        with subprocess.Popen([command, "wait"], stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout
            self.assertEqual(process.stdout.readline(), "started\n")
            process.terminate()
            self.assertEqual(process.stdout.read(), "stopped\n")
            self.assertEqual(process.wait(), -signal.SIGTERM)

    def test_another_system_is_told_what_is_supported(self) -> None:
        done = subprocess.run([self.install("other-system")], capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, "no program for .*glibc 2.28")
