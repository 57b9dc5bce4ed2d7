"""Scanning someone's checkout destroys no file, whatever its settings say."""
import re

from kit import ProgramTest
from samples import PAIR


class OutputsOfSettings(ProgramTest):
    def test_a_file_can_have_only_an_earlier_output_replaced(self) -> None:
        victims = {
            "old.c": "int kept;\n",
            "data.json": '{\n  "schema": 1\n}\n',
            "empty": "",
            "list.json": "[]\n",
            "notes": "Clones\n"
        }
        self.write({**PAIR, **victims})
        self.clonewheel("scan", "--write-baseline", "accepted", "-o", "report")
        for setting, other_kind in (('output = "{}"', "accepted"), ('report = ["json={}"]', "accepted"),
                                    ('write-baseline = "{}"', "report")):
            for name in (*victims, other_kind):
                before = self.read(name)
                self.write({".clonewheel.toml": f'exclude = ["old.c"]\n{setting.format(name)}\n'})
                self.assertIn(f"{name}: the settings file would have it replaced", self.error("scan"))
                self.assertEqual(self.read(name), before)
        self.clonewheel("scan", "--write-baseline", "notes")

    def test_every_report_is_known_as_an_earlier_output(self) -> None:
        formats = re.findall(r"one of (.*)", self.error("scan", "--format", "?"))[0].split(", ")
        self.write({".clonewheel.toml": f"report = {[f'{name}=out/{name}' for name in formats]}\n"})
        slipped = PAIR["b.c"].replace('"checked", low_b', '"checked", low_a')
        steps = [({"a.c": PAIR["a.c"]}, []),
                 ({"blob.c": b"\0\1" * 99}, []),
                 ({"blob.c": "", **PAIR}, []),
                 ({}, ["--write-baseline", "accepted", "--fail-on", "new"]),
                 ({"c.c": PAIR["a.c"]}, ["--baseline", "accepted"]),
                 ({"b.c": slipped}, ["--near-miss"]),
                 ({}, ["--top", "0"]),
                 ({}, [])]
        for files, flags in steps:
            self.write(files)
            self.clonewheel("scan", *flags)
        self.assertEqual(len(list((self.root / "out").iterdir())), 11)

    def test_a_file_cannot_have_anything_written_among_gits_files(self) -> None:
        self.write(PAIR)
        self.git("init", "--quiet", "sub")
        self.git("init", "--quiet", "--bare", "store")
        (self.root / "link").symlink_to("sub/.git/hooks/pre-commit")
        (self.root / "folder").symlink_to("sub/.git")
        (clone,) = self.scan()["classes"]
        for name in ("sub/.git/config", "sub/.git/new", "new/.GIT", "store/hooks/update", "link",
                     "folder/new"):
            self.write({".clonewheel.toml": f'output = "{name}"\n'})
            self.assertIn("among git's own files", self.error("scan"))
            self.write({".clonewheel.toml": f'baseline = "{name}"\n'})
            self.assertIn("among git's own files", self.error("accept", clone["id"], "--reason", "x"))
