"""pack, unpack, info and verify."""
import json
import os
import resource
import shutil
import subprocess
import time
from typing import Any

from kit import PROGRAM, Json, ProgramTest
from samples import PAIR, bisect, checksum, unlink

SOURCES = {"src/" + name: code for name, code in PAIR.items()}
RUSSIAN = "/* Сумма всех байтов буфера, начиная с первого */\nint сумма;\n"


def places(report: Json) -> list[list[Any]]:
    return [[(o["path"], o["start"], o["end"]) for o in clone["occurrences"]] for clone in report["classes"]]


class ArchiveTest(ProgramTest):
    def pack(self, *words: object, to: str = "x.cwa") -> str:
        return self.clonewheel("pack", *(words or ["src"]), "-o", to).stderr

    def bytes_of(self, name: str) -> bytes:
        return (self.root / name).read_bytes()

    def names_in(self, folder: str = ".") -> list[str]:
        return sorted(os.listdir(self.root / folder))


class Searching(ArchiveTest):
    """A search with a text report decodes only what its matches need."""

    def test_it_finds_what_a_search_of_the_folder_does(self) -> None:
        script = "function total_@(rows) { return rows.reduce((sum, row) => sum + row.price * 2, 0); }\n"
        self.write({**SOURCES, **{f"src/lib/{number}.c": bisect(f"n{number}") for number in range(20)},
                    "src/tests/c.c": unlink() + checksum("c"), "src/empty.c": "", "src/binary.c": b"\0" * 9,
                    "src/a.js": script.replace("@", "a"),
                    "src/b.vue": f"<template><p/></template><script>\n{script.replace('@', 'b')}</script>",
                    "few.c": checksum("q"), "many.c": bisect("q"), "none.c": "while (x) goto y; asm;",
                    "fenced.c": f"```c\n{unlink('q')}```\n", "q.js": script.replace("@", "q"),
                    "other.py": "print(1)\n"})
        self.pack()
        for words, matches in [("few.c", "3 matches"), ("many.c", "20 matches"), ("none.c", "No match"),
                               ("fenced.c", "1 match"), ("q.js", "2 matches"), ("other.py", "No match"),
                               ("few.c --role test", "1 match"), ("few.c --exclude a.c", "2 matches"),
                               ("few.c --format json", '"lines"')]:
            with self.subTest(words):
                found = self.clonewheel("find", *words.split(), "x.cwa").stdout
                self.assertIn(matches, found)
                self.assertEqual(found, self.clonewheel("find", *words.split(), "src").stdout)


class Contents(ArchiveTest):
    def test_pack_names_the_further_names_that_it_does_not_store(self) -> None:
        self.write({**SOURCES, "src/v2/c.c": unlink()})
        os.link(self.root / "src/a.c", self.root / "src/hard.c")
        os.symlink("v2", self.root / "src/current")
        self.assertEqual(self.pack("src", "src/v2").splitlines()[:-1],
                         ["clonewheel: not stored: src/current: another name of src/v2",
                          "clonewheel: not stored: src/hard.c: another name of src/a.c"])

    def test_pack_refuses_paths_that_unpack_to_one_place(self) -> None:
        self.write({**SOURCES, "inner/src/a.c": unlink()})
        message = self.error("pack", "src", "../src", "-o", "x.cwa", cwd="inner")
        self.assertIn("../src/a.c and src/a.c", message)

    def test_every_byte_and_the_executable_bit_come_back(self) -> None:
        files = {f"src/{encoding}.c": RUSSIAN.replace("\n", "\r\n").encode(encoding)
                 for encoding in ("utf-8-sig", "utf-16", "utf-32", "cp1251", "koi8-r")}
        files |= {"src/empty.py": b"", "src/ends.c": b"int a;\rint b;\r\n\x0c \t\n/* open",
                  "src/big-endian.c": checksum().encode("utf-16-be"), "src/\udcff\n.c": b"int c;",
                  "src/broken.py": b"def (:\n\t  'x\xfe\xff\n", "src/run": b"#!/bin/sh\necho $1\n"}
        self.write(files)
        (self.root / "src/run").chmod(0o755)
        self.pack()
        self.assertIn("sound", self.clonewheel("verify", "x.cwa").stdout)
        self.clonewheel("unpack", "x.cwa", "-o", "out")
        self.assertEqual({name: self.bytes_of("out/" + name) for name in files}, files)
        executable = [name for name in files if (self.root / "out" / name).stat().st_mode & 0o100]
        self.assertEqual(executable, ["src/run"])

    def test_pack_and_info_say_what_is_in_and_what_is_not(self) -> None:
        self.write({**SOURCES, "src/x.py": "x = 1\n", "src/notes.txt": "words",
                    "src/blob.c": b"\0\1\2\0\0" * 99})
        messages = self.pack()
        self.assertIn("not stored: src/notes.txt", messages)
        self.assertIn("not stored: src/blob.c: binary", messages)
        info = json.loads(self.clonewheel("info", "x.cwa", "--format", "json").stdout)
        self.assertEqual([file["path"] for file in info["files"]], ["src/a.c", "src/b.c", "src/x.py"])
        self.assertEqual(info["languages"]["python"], {"files": 1, "tokens": 3, "bytes": 6})
        self.assertEqual(info["skipped"], [{"path": "src/blob.c", "reason": "binary"}])
        self.assertEqual(sum(info["streams"].values()), len(self.bytes_of("x.cwa")))
        self.assertRegex(self.clonewheel("info", "x.cwa", "--files").stdout, r"(?s)python .*pbwt .*src/x\.py")
        self.assertEqual(self.scan("x.cwa"), self.scan("src"))

    def test_structure_only_reports_the_same_places_and_unpacks_to_a_p_match(self) -> None:
        self.write({**SOURCES,
                    "src/m.c": '#define TWICE(secret) \\\n\t((secret) + /* secret */ \\\n\t 0x2)\n',
                    "src/s.py": 'def f(secret):\n    """secret"""\n'
                                '    return f"a {secret!r:>9}s" + \\\n  """secret\n"""\n',
                    "src/r.rb": "class Secret\n  def f(secret) = @secret[:secret]\nend\n",
                    "src/p.php": '<?php\nfunction f($secret) { return "$secret secret"; }\n'})
        self.pack("src", "--structure-only")
        self.assertEqual(places(self.scan("x.cwa")), places(self.scan("src")))
        self.clonewheel("unpack", "x.cwa", "-o", "out")

        def shape(path: str) -> list[Any]:
            tokens = json.loads(self.clonewheel("tokens", path, "--format", "json").stdout)["tokens"]
            texts = [token["text"] for token in tokens]
            return [(texts.index(t["text"]) if t["kind"] == "name" else t["text"], t["start"], t["end"])
                    for t in tokens]

        for name in self.names_in("src"):
            self.assertNotIn("secret", self.read("out/src/" + name).lower())
            self.assertEqual(shape("out/src/" + name), shape("src/" + name), self.read("out/src/" + name))

    def test_archives_are_inputs_too(self) -> None:
        self.write({**SOURCES, "src/old.c": RUSSIAN.encode("cp1251"), "more/c.c": unlink()})
        self.pack("src", "more", to="both.cwa")
        self.pack()
        self.assertIn("two inputs", self.error("pack", "x.cwa", "src", "-o", "y.cwa"))
        shutil.rmtree(self.root / "src")
        self.pack("x.cwa", "more", to="y.cwa")
        self.assertEqual(self.bytes_of("y.cwa"), self.bytes_of("both.cwa"))
        self.pack("x.cwa", "--structure-only", to="s.cwa")
        self.assertIn("structure-only", self.error("pack", "s.cwa", "-o", "z.cwa"))


class Update(ArchiveTest):
    def check_update(self, parsed: int, *flags: str) -> None:
        self.assertIn(f"; parsed {parsed}\n", self.pack("src", "--update", *flags))
        self.pack("src", "--threads", 1, *flags, to="fresh.cwa")
        self.assertEqual(self.bytes_of("x.cwa"), self.bytes_of("fresh.cwa"))

    def test_only_changed_contents_are_parsed(self) -> None:
        for flags in ([], ["--structure-only"]):
            shutil.rmtree(self.root)
            self.write({**SOURCES, "src/c.c": unlink()})
            self.check_update(3, *flags)
            self.check_update(0, *flags)
            (self.root / "src/a.c").rename(self.root / "src/moved.c")
            self.write({"src/b.c": checksum("z")})
            self.check_update(1, *flags)

    def test_options_that_change_the_tokens_count_as_changes(self) -> None:
        self.write({**SOURCES, "src/old.c": RUSSIAN.encode("cp1251"), "src/h.h": "class A {};\n"})
        self.check_update(4, "--encoding", "cp1251")
        self.check_update(1, "--encoding", "koi8-r")
        self.check_update(1, "--encoding", "koi8-r", "--extension", "h=java")

    def test_a_damaged_archive_is_packed_afresh(self) -> None:
        self.write({**SOURCES, "x.cwa": "rubbish"})
        self.check_update(2)

    def test_structure_only_does_not_become_full_by_a_forgotten_flag(self) -> None:
        self.write(SOURCES)
        self.pack("src", "--structure-only")
        self.assertIn("--structure-only", self.error("pack", "src", "--update", "-o", "x.cwa"))


class Writing(ArchiveTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({**SOURCES, **{f"new/{n}.c": bisect(f"v{n}") * 5 for n in range(40)}})
        self.pack("new")
        self.new = self.bytes_of("x.cwa")
        self.pack()
        self.old = self.bytes_of("x.cwa")

    def start(self, *words: str, room: int | None = None) -> "subprocess.Popen[str]":
        """`room` is how many bytes a file may have, as on a disk that fills up."""
        def fill_disk() -> None:
            if room is not None:
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

        return subprocess.Popen([PROGRAM, *words], cwd=self.root, env=self.environment,
                                stderr=subprocess.PIPE, text=True, preexec_fn=fill_disk)

    def test_a_kill_leaves_the_old_archive_or_the_new(self) -> None:
        for step in range(9):
            self.write({"x.cwa": self.old})
            with self.start("pack", "new", "-o", "x.cwa") as process:
                time.sleep(0.001 * 2 ** step)
                process.kill()
            self.assertIn(self.bytes_of("x.cwa"), (self.old, self.new))

    def test_a_full_disk_leaves_the_old_archive_and_no_part_of_a_file(self) -> None:
        for words in (["pack", "new", "-o", "x.cwa"], ["unpack", "x.cwa", "-o", ".", "--force"]):
            process = self.start(*words, room=100)
            self.assertIn("cannot write", process.communicate()[1])
            self.assertEqual(process.returncode, 2)
        self.assertEqual(self.bytes_of("x.cwa"), self.old)
        self.assertEqual((self.names_in(), self.names_in("src")), (["new", "src", "x.cwa"], ["a.c", "b.c"]))
        self.assertEqual(self.read("src/a.c"), SOURCES["src/a.c"])

    def test_packs_at_the_same_time_leave_one_whole_archive(self) -> None:
        processes = [self.start("pack", folder, "--update", "-o", "x.cwa") for folder in ("src", "new") * 3]
        for process in processes:
            messages = process.communicate()[1]
            self.assertEqual(process.returncode, 0, messages)
            self.assertNotIn("damaged", messages)
        self.assertIn(self.bytes_of("x.cwa"), (self.old, self.new))
        self.assertEqual(self.names_in(), ["new", "src", "x.cwa"])

    def test_pack_keeps_permissions_and_replaces_only_archives(self) -> None:
        (self.root / "x.cwa").chmod(0o600)
        self.pack("new")
        self.assertEqual((self.root / "x.cwa").stat().st_mode & 0o777, 0o600)
        self.assertIn("not an archive", self.error("pack", "new", "-o", "src/a.c"))
        os.mkfifo(self.root / "pipe.cwa")
        self.assertIn("not an archive", self.error("pack", "new", "-o", "pipe.cwa"))
        self.assertIn("no file name", self.error("pack", "new", "-o", "src"))
        (self.root / "none").mkdir()
        self.assertIn("no source file", self.error("pack", "none", "-o", "x.cwa"))
        self.assertEqual(self.bytes_of("x.cwa"), self.new)


class Unpacking(ArchiveTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({**SOURCES, "mine/a.c": "mine"})
        self.pack()

    def test_nothing_is_written_if_a_file_is_there_unless_forced(self) -> None:
        self.write({"out/src/b.c": "mine"})
        self.assertRegex(self.error("unpack", "x.cwa", "-o", "out"), "out/src/b.c.*--force")
        self.assertEqual((self.names_in("out/src"), self.read("out/src/b.c")), (["b.c"], "mine"))
        self.clonewheel("unpack", "x.cwa", "-o", "out", "--force")
        self.assertEqual({name: self.read("out/src/" + name) for name in self.names_in("out/src")}, PAIR)

    def test_links_lead_nowhere(self) -> None:
        (self.root / "out").mkdir()
        (self.root / "out/src").symlink_to("../mine")
        self.assertIn("a link", self.error("unpack", "x.cwa", "-o", "out", "--force"))
        (self.root / "out/src").unlink()
        (self.root / "out/src").mkdir()
        (self.root / "out/src/b.c").symlink_to("../../mine/new.c")
        self.assertIn("b.c", self.error("unpack", "x.cwa", "-o", "out"))
        (self.root / "out/src/a.c").hardlink_to(self.root / "mine/a.c")
        self.clonewheel("unpack", "x.cwa", "-o", "out", "--force")
        self.assertEqual((self.names_in("mine"), self.read("mine/a.c")), (["a.c"], "mine"))
