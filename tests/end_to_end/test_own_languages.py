"""--languages-from, by the example in the manual."""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from kit import PROGRAM, SOURCE_DIR, ProgramTest, files_of
from samples import checksum

TARBALL = Path(os.environ.get("CLONEWHEEL_PACKAGES", SOURCE_DIR / "build/packages"),
               "tree-sitter-solidity-1.2.13.tgz")
DIALECT = "extensions = .CU\ngrammars = c\nlike = c\ngroup = c\n"


def contract(tag):
    return """\
pragma solidity ^0.8.0;
contract Vault_@ {
    function withdraw_@(uint amount_@, address to_@) public returns (bool) {
        require(held_@[msg.sender] >= amount_@ && !locked_@, "too little");
        held_@[msg.sender] -= amount_@;
        for (uint at_@ = 0; at_@ < hooks_@.length; at_@++) hooks_@[at_@].notify(to_@, amount_@ * 2);
        return payable(to_@).send(amount_@);
    }
}
""".replace("@", tag)


class OwnLanguages(ProgramTest):
    @unittest.skipUnless(shutil.which("cc") and TARBALL.exists(), "needs cc, and the build's packages")
    def test_the_example_in_the_manual(self):
        manual = (SOURCE_DIR / "docs/own-languages.md").read_text()
        build, data, use = re.findall(r"```\w+\n(.*?)```", manual, re.DOTALL)
        fetch, build = build.split("\n", 1)
        self.assertEqual(fetch.replace("@", "-"), "npm pack " + TARBALL.stem)
        shutil.copy(TARBALL, self.root)  # the build has fetched it
        environment = {**self.environment, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}

        def shell(commands):
            return subprocess.run(["sh", "-ec", commands], cwd=self.root, env=environment, check=True,
                                  capture_output=True, text=True).stdout
        shell(build)
        self.write({"languages/solidity.lang": data, "contracts/Vault.sol": contract("a"),
                    "contracts/Bank.sol": contract("b")})
        printed = shell(use)
        self.assertIn("$1=Vault_a", printed)
        self.assertIn("2 copies of", printed)
        self.assertIn("withdraw_b", printed)

        self.clonewheel("pack", "contracts", "-o", "x.cwa", "--languages-from", "languages")
        self.assertEqual(files_of(self.scan("x.cwa")), [["contracts/Bank.sol", "contracts/Vault.sol"]])

    def test_a_dialect_needs_no_compiler_and_settings_may_name_it(self):
        as_saved = "\ufeff# Mine\n" + DIALECT.replace(" = ", "\t=").replace("\n", "  \r\n")
        self.write({"more/cuda.lang": as_saved, "a.c": checksum("a"), "b.cu": checksum("b"),
                    ".clonewheel.toml": 'language = ["c", "cuda"]\n'})
        self.assertEqual(files_of(self.scan("--languages-from", "more")), [["a.c", "b.cu"]])
        self.environment["CLONEWHEEL_LANGUAGES_FROM"] = str(self.root / "more")
        self.assertEqual(files_of(self.scan()), [["a.c", "b.cu"]])
        self.assertIn(".cu", self.clonewheel("languages").stdout)

    def test_a_project_cannot_ask_for_it(self):
        self.write({"more/cuda.lang": DIALECT, "a.c": "", ".clonewheel.toml": 'languages-from = "more"\n'})
        self.assertIn(".clonewheel.toml:1: languages-from runs code", self.error("scan"))
        self.environment["CLONEWHEEL_LANGUAGES_FROM"] = "more"
        self.assertIn("no absolute path", self.error("scan", "--no-config"))

    def test_a_mistake_names_its_file(self):
        self.write({"a.c": "", "more/other.so": "no library"})
        self.assertIn("more: holds no .lang file", self.error("scan", "--languages-from", "more"))
        self.assertIn("gone: cannot list", self.error("scan", "--languages-from", "gone"))
        for text, cause in [(DIALECT + "coments = comment", ":5: there is no key 'coments'"),
                            (DIALECT + "names identifier", ":5: a line must be"),
                            (DIALECT + "precedence = high", ":5: `precedence` takes a number"),
                            (DIALECT + "names = nought", ": its grammar has no kind of node named nought"),
                            (DIALECT + "extensions = a, b", ":5: `extensions` takes words without"),
                            (DIALECT + "evidence = text", ": its `evidence` is not that of"),
                            ("extensions = x", ": it lacks a line with `grammars`"),
                            ("extensions = x\ngrammars = c\nlike = x", ": there is no built-in language"),
                            ("extensions = x\ngrammars = x", ": its compiled grammar, x.so, is not beside"),
                            ("extensions = x\ngrammars = other", ": cannot load its grammar")]:
            self.write({"more/x.lang": text})
            self.assertIn("more/x.lang" + cause, self.error("scan", "--languages-from", "more"))
