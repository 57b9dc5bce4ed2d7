"""Which program the VS Code extension runs. The rest of it needs an editor."""
import json
import shutil
import subprocess
import unittest

from kit import SOURCE_DIR, ProgramTest

FIND = """
try { console.log(require(process.argv[1]).findProgram(JSON.parse(process.argv[2]))); }
catch (error) { console.log(error.message); }
"""


@unittest.skipUnless(shutil.which("npm"), "needs npm")
class FindingTheProgramTest(ProgramTest):
    @classmethod
    def setUpClass(cls) -> None:
        cls.extension = subprocess.run([SOURCE_DIR / "scripts/npm-install", "packaging/vscode"], check=True,
                                       stdout=subprocess.PIPE, text=True).stdout.strip()
        subprocess.run(["node_modules/.bin/tsc"], cwd=cls.extension, check=True)

    def install(self, *folders: str) -> None:
        for folder in folders:
            self.write({f"{folder}/clonewheel": ""})
            (self.root / folder / "clonewheel").chmod(0o755)

    def found(self, setting: str = "", trusted: bool = True) -> str:
        places = {"setting": setting, "isTrusted": trusted, "folders": [f"{self.root}/work"],
                  "home": f"{self.root}/home", "searchPath": f".::{self.root}/work/bin:{self.root}/usr"}
        command = ["node", "--eval", FIND, f"{self.extension}/out/program.js", json.dumps(places)]
        done = subprocess.run(command, cwd=self.root / "work", check=True, stdout=subprocess.PIPE, text=True)
        return done.stdout.strip().removeprefix(f"{self.root}/").removesuffix("/clonewheel")

    def test_the_nearest_program_wins_unless_the_setting_names_one(self) -> None:
        self.install("work")
        self.assertIn("not on the PATH", self.found())
        for folder in ("home/.local/bin", "usr", "work/node_modules/.bin"):
            self.install(folder)
            self.assertEqual(self.found(), folder)
        self.assertEqual(self.found("./clonewheel"), "work")
        self.assertEqual(self.found("~/.local/bin/clonewheel"), "home/.local/bin")
        self.assertIn("which is no program", self.found(f"{self.root}/usr"))

    def test_an_untrusted_workspace_supplies_none(self) -> None:
        self.install("work", "work/bin", "work/node_modules/.bin")
        self.assertIn("until you trust", self.found(trusted=False))
        self.assertIn("which is no program", self.found("./clonewheel", trusted=False))
        self.install("usr")
        self.assertEqual(self.found(trusted=False), "usr")
