"""Runs the real `pmd cpd` with the jar. CTest names PMD, the jar and the program in the environment."""
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

SAMPLES = Path(__file__).resolve().parents[2] / "parsers/tokenizer/samples"

CLAMP = """\
static int clamp(int value, int low, int high)
{
    if (value < low) return low;
    if (value > high) return high;
    return value + offset(low, high, "😀"); }
"""

Place = tuple[str, int, int, int]


class CpdTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="clonewheel-test-")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        for folder in ("bin", "src"):
            (self.root / folder).mkdir()
        # The program on PATH notes each start.
        self.program = self.root / "bin/clonewheel"
        real = shlex.quote(os.environ["CLONEWHEEL"])
        self.program.write_text(f'#!/bin/sh\necho >>starts\nexec {real} "$@"\n')
        self.program.chmod(0o755)

    def write(self, name: str, text: str) -> None:
        (self.root / "src" / name).write_bytes(text.encode())

    def cpd(self, language: str = "clonewheel", options: str = "") -> subprocess.CompletedProcess[str]:
        environment = {**os.environ, "CLASSPATH": os.environ["CLONEWHEEL_PMD_JAR"],
                       "PATH": f"{self.program.parent}{os.pathsep}{os.environ['PATH']}",
                       "PMD_JAVA_OPTS": f"-XX:TieredStopAtLevel=1 {options}"}
        command = ["bash", f"{os.environ['PMD_HOME']}/bin/pmd", "cpd", "-l", language,
                   "--minimum-tokens", "40", "--encoding", "UTF-8", "-f", "xml", "--dir", "src"]
        return subprocess.run(command, cwd=self.root, env=environment, capture_output=True, encoding="utf-8")

    def duplications(self, done: subprocess.CompletedProcess[str]) -> list[list[Place]]:
        """Each as the name, first line, last line and end column of its places."""
        self.assertEqual(done.returncode, 4, done.stderr)
        return [sorted((Path(place.attrib["path"]).name, int(place.attrib["line"]),
                        int(place.attrib["endline"]), int(place.attrib["endcolumn"]))
                       for place in duplication.iterfind("{*}file"))
                for duplication in ElementTree.fromstring(done.stdout).iterfind("{*}duplication")]

    def test_finds_renamed_copies_in_every_language_with_one_process(self) -> None:
        samples = [sample for sample in SAMPLES.glob("*.in") if sample.stem not in ("ipynb", "md")]
        for sample in samples:
            text = sample.read_text(encoding="utf-8")
            self.write(f"a.{sample.stem}", text)
            self.write(f"b.{sample.stem.upper()}", re.sub(r"(?i)stock", r"\g<0>pile", text))
        found = [[name for name, *_ in places] for places in self.duplications(self.cpd())]
        self.assertGreaterEqual(len(samples), 16)
        self.assertCountEqual(found, [[f"a.{sample.stem}", f"b.{sample.stem.upper()}"] for sample in samples])
        self.assertEqual((self.root / "starts").read_text(), "\n")

    def test_renaming_must_be_consistent(self) -> None:
        self.write("a.c", CLAMP)
        self.write("b.c", "\ufeff" + ("int top, low;\n" + CLAMP.replace("high", "top")).replace("\n", "\r\n"))
        self.write("old_mac.c", ("void f() {}\n" + CLAMP).replace("\n", "\r"))
        self.write("merged.c", CLAMP.replace("high", "low"))
        self.write("off.c", "// CPD-OFF\n" + CLAMP)
        self.write("blob.c", "\0" * 100)
        done = self.cpd()
        self.assertEqual(self.duplications(done),
                         [[("a.c", 1, 5, 46), ("b.c", 2, 6, 45), ("old_mac.c", 2, 6, 46)]])
        self.assertIn("blob.c: binary", done.stderr)

    def test_other_languages_work_as_before(self) -> None:
        self.write("a.cpp", CLAMP)
        self.write("b.cpp", CLAMP)
        self.assertEqual(len(self.duplications(self.cpd("cpp"))), 1)
        self.assertFalse((self.root / "starts").exists())

    def test_says_when_the_program_is_missing(self) -> None:
        self.write("a.c", CLAMP)
        done = self.cpd(options="-Dclonewheel.program=nowhere")
        self.assertEqual(done.returncode, 1)
        self.assertIn("put clonewheel on PATH", done.stderr)
