"""What all commands share: arguments, messages, exit status, pipes, signals and the terminal."""
import os
import pty
import re
import resource
import signal
import subprocess
import unittest
from typing import IO

from kit import PROGRAM, SANITIZED, SOURCE_DIR, ProgramTest, files_of
from samples import PAIR, checksum, unlink


class CommandLineTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write({**PAIR, "c.c": unlink()})

    def start(self, *words: str, stdout: int | IO[str] = subprocess.DEVNULL,
              stderr: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        return subprocess.Popen([PROGRAM, *words], cwd=self.root, env=self.environment, stdout=stdout,
                                stderr=stderr)

    def add_long_work(self, files: int) -> None:
        self.write({"long/0.c": "".join(checksum(f"v{n}") for n in range(2000))})
        code = self.read("long/0.c")
        self.write({f"long/{n}.c": f"{code}// {n}" for n in range(files)})

    def test_version_and_help(self) -> None:
        self.assertRegex(self.clonewheel("--version").stdout, r"^clonewheel \d+\.\d+\.\d+\n$")
        self.assertIn("--min-tokens N", self.clonewheel("help", "scan").stdout)
        self.assertIn("did you mean 'scan'?", self.error("sacn"))
        self.assertIn("did you mean '--near-miss'?", self.error("scan", "--nearmiss"))
        self.assertIn("SNIPPET is missing", self.error("find"))

    def test_the_reference_names_every_flag(self) -> None:
        manual = self.clonewheel("generate", "man").stdout.replace("\\-", "-")
        reference = (SOURCE_DIR / "docs/reference.md").read_text()
        flags = set(re.findall(r"--[a-z][a-z-]+", manual))
        self.assertIn("--changed-since", flags)
        self.assertEqual({flag for flag in flags if flag not in reference}, set())

    def test_bash_completes_commands_flags_and_values(self) -> None:
        script = self.clonewheel("generate", "bash").stdout
        for typed, expected in {"sc": "scan", "scan . --near": "--near-miss", "scan --fail-on a": "any",
                                "scan --language = jav": "java javascript", "scan -o ''": ""}.items():
            call = f"COMP_WORDS=(clonewheel {typed}); COMP_CWORD={len(typed.split())}; _clonewheel"
            done = subprocess.run(["bash", "-c", f'{script}\n{call}; echo "${{COMPREPLY[*]}}"'],
                                  capture_output=True, text=True, check=True)
            self.assertEqual(done.stdout.strip(), expected, typed)

    def test_any_folder_can_be_named(self) -> None:
        self.write({"[id]/a.c": checksum(), "-x/b.c": checksum(), "pack/c.c": checksum()})
        done = self.clonewheel("scan", "[id]", "--min-lines", 3, "pack", "--", "-x")
        for path in ("[id]/a.c", "-x/b.c", "pack/c.c"):
            self.assertIn(path, done.stdout)

    def test_messages_cannot_act_on_the_terminal(self) -> None:
        self.assertIn("gone\\x1b[2J", self.error("scan", "gone\x1b[2J"))

    def test_gates(self) -> None:
        self.assertIn("1 clone class", self.clonewheel("scan", "--fail-on", "any", status=1).stderr)
        self.clonewheel("scan", "a.c", "c.c", "--fail-on", "any", "--fail-above", 0)
        self.clonewheel("scan", "--fail-above", 70)  # 28 of 40 lines
        self.assertIn("70.00%", self.clonewheel("scan", "--fail-above", "69.98%", status=1).stderr)
        self.assertIn("--baseline", self.error("scan", "--fail-on", "new"))

    def test_a_closed_pipe_changes_neither_the_gate_nor_the_other_reports(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for words, status in ((["--help"], 0), (["scan", "--report", "json=r.json"], 0),
                              (["scan", "--fail-on", "any"], 1)):
            process = self.start(*words, stdout=writer)
            messages = process.communicate()[1]
            self.assertEqual((process.returncode, messages.count(b"\n")), (status, status))
        self.assertIn("b.c", self.read("r.json"))

    def test_a_full_disk_is_an_error(self) -> None:
        with open("/dev/full", "w") as full:
            for word in ("scan", "--help"):
                process = self.start(word, stdout=full)
                self.assertIn(b"No space left", process.communicate()[1])
                self.assertEqual(process.returncode, 2)

    def test_a_report_replaces_no_input_and_no_other_report(self) -> None:
        self.assertIn("a.c", self.error("scan", "a.c", "b.c", "-o", "./a.c"))
        self.assertIn("r.txt", self.error("scan", "-o", "r.txt", "--report", "json=r.txt"))
        self.assertEqual(self.read("a.c"), PAIR["a.c"])

    def test_find_takes_a_snippet_from_standard_input(self) -> None:
        snippet = "x = (x + y) % 3;\n"
        self.assertIn("--language", self.error("find", "-"))
        self.assertIn("b.c:8", self.clonewheel("find", "-", "--language", "c", stdin=snippet).stdout)

    def test_progress_shows_on_a_terminal_and_ctrl_c_leaves_nothing(self) -> None:
        self.add_long_work(files=60)
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with self.start("scan", "--threads", "1", "-o", "out/r.txt", stderr=terminal) as process:
            os.close(terminal)
            self.assertRegex(os.read(screen, 4096), rb"^\r\w+")
            process.send_signal(signal.SIGTERM if signal.getsignal(signal.SIGINT) == signal.SIG_IGN
                                else signal.SIGINT)
        self.assertLess(process.returncode, 0)
        self.assertEqual(list(self.root.glob("out/*")), [])

    def test_nothing_but_the_report_is_written_to_pipes(self) -> None:
        self.assertEqual(self.clonewheel("scan").stderr, "")
        self.assertEqual(files_of(self.scan()), [["a.c", "b.c"]])

    @unittest.skipIf(SANITIZED, "AddressSanitizer cannot start under a limit on memory")
    def test_running_out_of_memory_is_explained(self) -> None:
        self.add_long_work(files=60)
        limit = 30 << 20
        done = subprocess.run([PROGRAM, "scan", "--threads", "1"], cwd=self.root, capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
        self.assertEqual((done.returncode, b"out of memory" in done.stderr), (2, True), done.stderr)


class Mistakes(ProgramTest):
    def test_no_output_replaces_a_source_file(self) -> None:
        self.write({**PAIR, "snippet.c": PAIR["a.c"]})
        for words in (["scan", "-o", "b.c"], ["scan", "--write-baseline", "b.c"],
                      ["find", "snippet.c", "-o", "b.c"]):
            self.assertIn("b.c: it is one of the source files", self.error(*words))
        self.assertEqual(self.read("b.c"), PAIR["b.c"])

    def test_against_needs_something_to_compare_with(self) -> None:
        self.write({**PAIR, "notes/todo.txt": "nothing"})
        self.assertIn("no source file to compare with in notes", self.error("scan", "--against", "notes"))

    def test_a_snippet_may_have_no_break_spaces(self) -> None:
        self.write({"src/b.c": PAIR["b.c"], "pasted.c": PAIR["a.c"].replace(" ", "\u00a0")})
        self.assertIn("src/b.c:1", self.clonewheel("find", "pasted.c", "src").stdout)
