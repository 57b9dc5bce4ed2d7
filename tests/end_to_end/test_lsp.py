"""`clonewheel lsp`, as an editor sees it."""
import os
import random
import shutil

from kit import ProgramTest
from lsp_client import CAPABILITIES, PATIENCE, Editor, edited, offset_of
from samples import PAIR, bisect, box, checksum, unlink

COPY = ["duplicate-code"]


def related_to(diagnostic: dict) -> list[str]:
    return [entry["location"]["uri"] for entry in diagnostic["relatedInformation"]]


class ServerTest(ProgramTest):
    def editor(self, files: dict, *flags: str, **setup: object) -> Editor:
        self.write(files)
        return Editor(self, *flags).initialize(**setup)


class LifeCycle(ServerTest):
    def test_requests_are_refused_before_initialize_and_after_shutdown(self) -> None:
        self.write(PAIR)
        editor = Editor(self, "--stdio")
        editor.open("a.c")
        self.assertEqual(editor.request("shutdown")["error"]["code"], -32002)
        editor.initialize()
        self.assertIsNone(editor.ask("hover", "a.c"))
        self.assertEqual(editor.request("initialize", capabilities={})["error"]["code"], -32600)
        self.assertEqual(editor.request("$/unknown")["error"]["code"], -32601)
        self.assertIsNone(editor.request("shutdown")["result"])
        self.assertEqual(editor.request("textDocument/hover", **editor.at("a.c", 0))["error"]["code"], -32600)
        editor.notify("exit")
        self.assertEqual(editor.server.wait(PATIENCE), 0)

    def test_leaving_without_shutdown_gives_status_1(self) -> None:
        editor = self.editor({})
        editor.notify("exit")
        self.assertEqual(editor.server.wait(PATIENCE), 1)
        self.assertEqual(self.editor({}).leave(), 1)

    def test_a_bad_flag_is_an_error_at_once(self) -> None:
        self.assertIn("--min-tokens", self.error("lsp", "--min-tokens", "many"))

    def test_malformed_params_change_nothing(self) -> None:
        editor = self.editor(PAIR)
        editor.open("a.c")
        document = {"uri": editor.uri("a.c"), "version": 7}
        for params in [{}, {"textDocument": 3},
                       {"textDocument": document, "position": {"line": -1, "character": 0}}]:
            self.assertEqual(editor.request("textDocument/hover", **params)["error"]["code"], -32602)
        for command in [{"command": "other"}, {"command": "clonewheel.accept", "arguments": []}]:
            self.assertEqual(editor.request("workspace/executeCommand", **command)["error"]["code"], -32602)
        editor.notify("textDocument/didChange", textDocument=document,
                      contentChanges=[{"text": ""}, {"text": 5}])
        editor.notify("textDocument/didOpen", textDocument=[])
        editor.notify("$/unknown")
        self.assertEqual(editor.codes("a.c"), COPY)
        self.assertEqual(len(editor.sent("window/logMessage")), 2)

    def test_progress_begins_once_the_client_has_agreed_and_ends(self) -> None:
        editor = self.editor(PAIR, capabilities={"window": {"workDoneProgress": True}})
        editor.open("a.c")
        editor.wait(lambda: any(report["value"]["kind"] == "end" for report in editor.sent("$/progress")))
        (created,) = editor.sent("window/workDoneProgress/create")
        self.assertEqual({report["token"] for report in editor.sent("$/progress")}, {created["token"]})
        self.assertRegex(" ".join(report["value"]["kind"] for report in editor.sent("$/progress")),
                         "^begin (report )*end$")
        self.assertEqual(editor.sent("client/registerCapability"), [])

    def test_messages_are_read_while_the_analysis_is_busy(self) -> None:
        # The server asks git for the ignored files, and this git waits until the test lets it go on.
        self.commit(PAIR)
        gate, git = self.root.parent / "gate", self.root.parent / "bin/git"
        git.parent.mkdir()
        git.write_text(f'#!/bin/sh\ntouch "{git}.started"\nuntil [ -e "{gate}" ]; do sleep 0.01; done\n'
                       f'exec {shutil.which("git")} "$@"\n')
        git.chmod(0o755)
        self.environment["PATH"] = f"{git.parent}:{os.environ['PATH']}"
        editor = self.editor({})
        editor.open("a.c")
        while not git.with_suffix(".started").exists():
            editor.request("no/such")
        cancelled = editor.start_request("textDocument/hover", **editor.at("a.c", 0))
        editor.notify("$/cancelRequest", id=cancelled)
        self.assertEqual(editor.response_to(cancelled)["error"]["code"], -32800)
        for _ in range(50):
            editor.edit("a.c", (0, 0, "\n"))
        outdated = editor.start_request("textDocument/hover", **editor.at("a.c", 50))
        editor.edit("a.c", (0, 0, "\n"))
        editor.request("no/such")
        gate.touch()
        self.assertEqual(editor.response_to(outdated)["error"]["code"], -32801)
        self.assertEqual(editor.diagnostics("a.c")[0]["range"]["start"]["line"], 51)
        self.assertEqual([params["version"] for params in editor.sent("textDocument/publishDiagnostics")],
                         [52])


class Diagnostics(ServerTest):
    def test_an_unsaved_copy_is_marked_in_both_files_until_it_is_closed(self) -> None:
        editor = self.editor({"a.c": checksum("a"), "b.c": ""})
        editor.open("a.c")
        editor.open("b.c")
        self.assertEqual(editor.codes("a.c"), [])
        editor.edit("b.c", (0, 0, "\n" + checksum("b")))
        (mark,) = editor.diagnostics("b.c")
        self.assertEqual((mark["message"], mark["severity"]), ("14 lines also at a.c:1 (renamed).", 3))
        self.assertEqual(mark["range"],
                         editor.range_in(editor.texts["b.c"], 1, checksum("b").index("\n") + 1))
        self.assertEqual(related_to(editor.diagnostics("a.c")[0]), [editor.uri("b.c")])
        editor.close("b.c")
        self.assertEqual(editor.codes("a.c"), [])
        self.assertEqual(editor.published[editor.uri("b.c")]["diagnostics"], [])

    def test_new_and_untitled_documents_count(self) -> None:
        editor = self.editor({"a.c": checksum("a")})
        editor.open("new/b.c", checksum("b"))
        editor.open("untitled:Untitled-1", checksum("c"))
        self.assertEqual(related_to(editor.diagnostics("new/b.c")[0]),
                         [editor.uri("a.c"), "untitled:Untitled-1"])
        self.assertEqual(editor.codes("untitled:Untitled-1"), COPY)

    def test_a_document_that_is_saved_without_being_opened_is_followed_from_then_on(self) -> None:
        editor = self.editor({"a.c": checksum("a")})
        editor.texts["b.c"], editor.versions["b.c"] = "\n", 0
        editor.save("b.c")
        editor.edit("b.c", (1, 1, checksum("b")))
        self.assertEqual(editor.codes("b.c"), COPY)

    def test_the_buffer_of_a_moved_file_counts_only_once_it_is_edited(self) -> None:
        editor = self.editor({"a.c": checksum("a")})
        editor.open("a.c")
        self.assertEqual(editor.codes("a.c"), [])
        (self.root / "a.c").rename(self.root / "b.c")
        editor.files_changed()
        editor.open("b.c")
        self.assertEqual(editor.codes("b.c"), [])
        editor.edit("a.c", (0, 0, "\n"))
        self.assertEqual(editor.codes("b.c"), COPY)

    def test_related_places_are_capped_and_references_are_not(self) -> None:
        editor = self.editor({f"{tag}.c": checksum(tag) for tag in "abcdefghijkl"})
        editor.open("a.c")
        (mark,) = editor.diagnostics("a.c")
        self.assertEqual(len(related_to(mark)), 8)
        self.assertIn("b.c:1 and 10 more places", mark["message"])
        self.assertEqual([place["uri"] for place in editor.ask("references", "a.c", 5)],
                         [editor.uri(f"{tag}.c") for tag in "bcdefghijkl"])

    def test_positions_hold_under_random_edits_in_each_encoding(self) -> None:
        pieces = ["\n", "\r\n", " \r ", " ", "/*é*/", "/*😀€*/", "/* x\r\n😀 */"]
        for encoding in ["utf-8", "utf-16", "utf-32"]:
            with self.subTest(encoding):
                rng = random.Random(encoding)
                other = "/*😀é*/" + checksum("a")
                editor = self.editor({"a.c": "\ufeff" + other}, options={"wholeCopies": True}, capabilities={
                    **CAPABILITIES, "general": {"positionEncodings": ["utf-7", encoding, "utf-16"]}})
                self.assertEqual(editor.encoding, encoding)
                editor.open("b.c", "\ufeff" + checksum("b").replace("\n", "\r"))
                laid: list[str] = []
                for _ in range(15):
                    edits = []
                    for _ in range(rng.randint(1, 3)):
                        first = rng.randint(0, len(laid))
                        last, new = rng.randint(first, len(laid)), rng.choices(pieces, k=rng.randint(0, 3))
                        edits.append((1 + len("".join(laid[:first])), 1 + len("".join(laid[:last])),
                                      "".join(new)))
                        laid[first:last] = new
                    editor.edit("b.c", *edits)
                    text = editor.texts["b.c"]
                    (mark,) = editor.diagnostics("b.c")
                    self.assertEqual(mark["range"],
                                     editor.range_in(text, text.index("unsigned"), len(text) - 1))
                self.assertEqual(mark["relatedInformation"][0]["location"]["range"],
                                 editor.range_in(other, other.index("unsigned"), len(other) - 1))

    def test_a_position_past_an_end_stands_for_that_end(self) -> None:
        editor = self.editor({"a.c": checksum("a")})
        editor.open("b.c", "//\r\nrubbish")
        editor.versions["b.c"] = 2
        too_far = {"start": {"line": 0, "character": 99}, "end": {"line": 2**32, "character": 0}}
        editor.notify("textDocument/didChange", textDocument={"uri": editor.uri("b.c"), "version": 2},
                      contentChanges=[{"range": too_far, "text": "\n" + checksum("b")}])
        self.assertEqual(editor.diagnostics("b.c")[0]["range"]["start"], {"line": 1, "character": 0})

    def test_uris_keep_the_clients_way_through_links_and_escapes(self) -> None:
        self.write({"real/ä #%20?.c": checksum("a"), "real/b+c.c": checksum("b")})
        (self.root / "my link").symlink_to("real")
        editor = self.editor({}, folders=("my link",))
        spelled = f"file://localhost{self.root}/my%20link/b%2bc.c"
        editor.open(spelled, "\n" + checksum("b"))
        (mark,) = editor.diagnostics(spelled)
        self.assertEqual((mark["range"]["start"]["line"], related_to(mark)),
                         (1, [editor.uri("my link/ä #%20?.c")]))
        editor.open("real/ä #%20?.c")
        self.assertEqual(related_to(editor.diagnostics("real/ä #%20?.c")[0]), [spelled])

    def test_tests_and_generated_code_are_marked_only_on_request(self) -> None:
        files = {"tests/a.c": checksum("a") + box("min_x"), "b.c": "// @generated\n" + checksum("b")}
        editor = self.editor(files)
        for name in files:
            editor.open(name)
            self.assertEqual((editor.codes(name), editor.ask("hover", name, 2)), ([], None))
        editor.notify("workspace/didChangeConfiguration",
                      settings={"clonewheel": {"roles": ["test", "generated"]}})
        self.assertEqual([editor.codes(name) for name in files], [["forgotten-rename", *COPY], COPY])

    def test_options_turn_things_off_and_a_bad_one_is_named(self) -> None:
        editor = self.editor({**PAIR, "a.c": checksum("a") + box("min_x")},
                             options={"bugs": False, "references": False, "wholecopies": True})
        editor.open("a.c")
        self.assertEqual((editor.codes("a.c"), editor.ask("references", "a.c")), (COPY, []))
        self.assertIn("'wholecopies' is unknown", editor.sent("window/showMessage")[0]["message"])
        editor.notify("workspace/didChangeConfiguration",
                      settings={"clonewheel": {"bugs": True, "clones": False}})
        self.assertEqual(editor.codes("a.c"), ["forgotten-rename"])

    def test_a_hover_tells_how_the_others_differ_from_this_copy(self) -> None:
        other = checksum("a").replace("low_a", "sum").replace('"checked"', '"`*x*`"')
        markdown = '- `"checked"` instead of `` "`*x*`" ``\n- `low_a` instead of `sum`'
        plain = '- "checked" instead of "`*x*`"\n- low_a instead of sum'
        for capabilities, expected in [(CAPABILITIES, markdown), ({}, plain)]:
            editor = self.editor({"a.c": checksum("a"), "b.c": other + unlink()}, capabilities=capabilities)
            editor.open("b.c")
            contents = editor.ask("hover", "b.c", 6)["contents"]
            self.assertEqual(contents["kind"], "markdown" if capabilities else "plaintext")
            self.assertIn(expected, contents["value"])
            self.assertIsNone(editor.ask("hover", "b.c", 16))


class Folders(ServerTest):
    def test_each_folder_has_its_own_code_and_settings_and_may_come_and_go(self) -> None:
        files = {f"{folder}/{name}": text
                 for folder in ["one", "two", "three"] for name, text in PAIR.items()}
        editor = self.editor({**files, "two/.clonewheel.toml": "min-lines = 50"}, folders=("one", "two"))
        names = ["one/a.c", "two/a.c", "three/a.c"]
        for name in names:
            editor.open(name)
        self.assertEqual([editor.codes(name) for name in names], [COPY, [], []])
        self.assertEqual(related_to(editor.diagnostics("one/a.c")[0]), [editor.uri("one/b.c")])
        editor.notify("workspace/didChangeWorkspaceFolders",
                      event={"added": [editor.folder("three")], "removed": [editor.folder("one")]})
        self.assertEqual([editor.codes(name) for name in names], [[], [], COPY])

    def test_a_file_belongs_to_the_innermost_folder(self) -> None:
        editor = self.editor({"a.c": checksum("a"), "inner/b.c": ""}, folders=(".", "inner"))
        editor.open("a.c")
        editor.open("inner/b.c", checksum("b"))
        self.assertEqual((editor.codes("a.c"), editor.codes("inner/b.c")), (COPY, []))

    def test_without_folders_a_project_is_found_or_else_only_open_files_count(self) -> None:
        editor = self.editor({"project/.clonewheel.toml": "", "project/src/a.c": checksum("a"),
                              "project/b.c": checksum("b"), "loose/b.c": checksum("b")}, folders=())
        editor.open("project/src/a.c")
        editor.open("loose/a.c", checksum("a"))
        self.assertEqual((editor.codes("project/src/a.c"), editor.codes("loose/a.c")), (COPY, []))
        editor.open("loose/b.c")
        self.assertEqual((editor.codes("loose/a.c"), editor.ask("codeAction", "loose/a.c")), (COPY, []))

    def test_watched_files_and_saves_bring_in_the_disk(self) -> None:
        editor = self.editor({"a.c": checksum("a")})
        editor.open("a.c")
        self.assertEqual(editor.codes("a.c"), [])
        (registration,) = editor.sent("client/registerCapability")[0]["registrations"]
        self.assertEqual(registration["method"], "workspace/didChangeWatchedFiles")
        self.write({"b.c": checksum("b")})
        editor.files_changed()
        self.assertEqual(editor.codes("a.c"), COPY)
        (self.root / "b.c").unlink()
        editor.save("a.c")
        self.assertEqual(editor.codes("a.c"), [])

    def test_the_server_looks_for_itself_if_the_client_cannot_watch(self) -> None:
        editor = self.editor({"a.c": checksum("a")}, capabilities={})
        editor.open("a.c")
        self.assertEqual(editor.codes("a.c"), [])
        self.write({"b.c": checksum("b")})
        self.assertNotIn("relatedInformation", editor.wait_for("a.c", "duplicate-code"))

    def test_broken_settings_are_told_once_and_the_last_sound_ones_stay(self) -> None:
        editor = self.editor({**PAIR, ".clonewheel.toml": "min-line = 3"})
        editor.open("a.c")
        self.assertEqual(editor.codes("a.c"), [])
        for settings, codes in [("changed-since = 'main'", COPY), ("min-lines = ", COPY),
                                ("min-lines = ", COPY), ("exclude = ['b.c']", [])]:
            self.write({".clonewheel.toml": settings})
            editor.files_changed()
            self.assertEqual(editor.codes("a.c"), codes, settings)
        messages = [params["message"] for params in editor.sent("window/showMessage")]
        self.assertEqual([".clonewheel.toml:1: " in message for message in messages], [True, True])

    def test_flags_win_over_the_settings_file(self) -> None:
        editor = self.editor({**PAIR, ".clonewheel.toml": "min-lines = 50"}, "--min-lines", "5")
        editor.open("a.c")
        self.assertEqual(editor.codes("a.c"), COPY)

    def test_a_folder_that_has_gone_is_an_error_until_it_is_back(self) -> None:
        editor = self.editor({}, folders=("src",))
        editor.open("src/a.c", checksum("a"))
        self.assertEqual(editor.codes("src/a.c"), [])
        self.assertIn("in src: cannot open the folder", editor.sent("window/showMessage")[0]["message"])
        self.write({"src/b.c": checksum("b")})
        editor.files_changed()
        self.assertEqual(editor.codes("src/a.c"), COPY)


class Baselines(ServerTest):
    def test_accepting_starts_a_baseline_that_the_gate_reads(self) -> None:
        editor = self.editor({**PAIR, ".clonewheel.toml": "# ours\nmin-lines = 6\n"})
        editor.open("a.c")
        action = editor.action("a.c", 4, "Accept these 2 copies")
        self.assertIsNone(editor.execute(action, reason="two protocols")["result"])
        self.assertEqual(editor.codes("a.c"), [])
        self.assertIn("# ours\n", self.read(".clonewheel.toml"))
        self.assertEqual(self.scan("--fail-on", "new")["classes"][0]["reason"], "two protocols")
        editor.notify("workspace/didChangeConfiguration", settings={"clonewheel": {"accepted": True}})
        (mark,) = editor.diagnostics("a.c")
        self.assertEqual((mark["severity"], mark["message"].endswith("Accepted: two protocols")), (4, True))

    def test_only_what_is_new_to_the_baseline_is_marked(self) -> None:
        self.write({**PAIR, "a.c": checksum("a") + box("min_x"), ".clonewheel.toml": "baseline = 'known'"})
        self.scan("--bugs", "likely", "--write-baseline", "known")
        editor = self.editor({})
        editor.open("a.c")
        editor.open("c.c", checksum("c"))
        self.assertEqual((editor.codes("a.c"), editor.codes("c.c")), ([], COPY))
        self.write({"known": self.read("known") + "<<<<<<< HEAD\n"})
        editor.files_changed()
        self.assertEqual(editor.codes("a.c"), [])
        self.assertIn("known:", editor.sent("window/showMessage")[0]["message"])
        (self.root / "known").unlink()
        editor.files_changed()
        self.assertEqual(editor.codes("a.c"), ["forgotten-rename", *COPY])

    def test_after_any_edits_the_marks_are_what_a_scan_calls_new(self) -> None:
        rng = random.Random(1)
        functions = {"a.c": [checksum("a"), unlink("a")], "b.c": [checksum("b")],
                     "c.c": [unlink("c"), bisect("c")], "d.c": []}
        self.write({name: "".join(parts) for name, parts in functions.items()})
        self.scan("--write-baseline", "known")
        editor = self.editor({".clonewheel.toml": "baseline = 'known'"})
        for name in functions:
            editor.open(name)
        verdicts = set()
        for step in range(20):
            source = rng.choice([parts for parts in functions.values() if parts])
            function = rng.choice(source)
            if step < 5 or rng.random() < 0.7:
                source.remove(function)
            if step < 5 or rng.random() < 0.8:
                rng.choice(list(functions.values())).append(function)
            for name, parts in functions.items():
                editor.edit(name, (0, len(editor.texts[name]), "".join(parts)))
            self.write(editor.texts)
            expected = {place["path"] for clone in self.scan()["classes"] for place in clone["occurrences"]
                        if place.get("new")}
            self.assertEqual({name for name in functions if COPY[0] in editor.codes(name)}, expected, step)
            verdicts.add(bool(expected))
        self.assertEqual(verdicts, {False, True})

    def test_a_bug_can_be_accepted_once_and_not_outside_the_project(self) -> None:
        editor = self.editor({"a.c": box("min_x"), ".clonewheel.toml": "baseline = '../known'"})
        editor.open("a.c")
        action = editor.action("a.c", 3, "Accept this forgotten rename")
        self.assertIn("outside the project", editor.execute(action)["error"]["message"])
        self.write({".clonewheel.toml": "baseline = 'known'"})
        editor.files_changed()
        self.assertIn("the code has changed", editor.execute(action, id="0" * 16)["error"]["message"])
        editor.execute(action)
        self.assertEqual(editor.codes("a.c"), [])
        self.scan("--bugs", "likely", "--fail-on", "bug")


class Mends(ServerTest):
    @staticmethod
    def fixed(tag: str) -> str:
        return checksum(tag).replace(f"    stats_{tag}.blocks",
                                     f"    wipe(data_{tag});\n    stats_{tag}.blocks")

    def make_fix(self, editor: Editor) -> None:
        editor.replace("a.c", "    stats_a.blocks", "    wipe(data_a);\n    stats_a.blocks")

    def test_a_forgotten_rename_is_a_warning_with_a_mend(self) -> None:
        text = box("min_x").replace("    if (p->y", "/*😀*/ if (p->y")
        editor = self.editor({"a.c": text}, capabilities={})
        editor.open("a.c")
        (mark,) = editor.diagnostics("a.c")
        start, end = (offset_of(text, mark["range"][side]) for side in ("start", "end"))
        self.assertEqual((mark["severity"], text[start:end]), (2, "min_x"))
        edits = editor.action("a.c", 3, "Replace")["edit"]["changes"][editor.uri("a.c")]
        self.assertEqual(edited(text, edits), text[:start] + "min_y" + text[end:])
        request = {**editor.at("a.c", 3), "context": {"diagnostics": [], "only": ["source.organizeImports"]}}
        self.assertEqual(editor.request("textDocument/codeAction", **request)["result"], [])
        editor.replace("a.c", "p->y - pad;", "p->y - pad; // clonewheel:ignore")
        self.assertEqual(editor.codes("a.c"), [])

    def test_a_fix_is_carried_to_open_and_closed_copies_also_after_saving(self) -> None:
        crlf = checksum("c").replace("\n", "\r\n")
        editor = self.editor({**PAIR, "c.c": crlf})
        editor.open("a.c")
        editor.open("b.c")
        self.make_fix(editor)
        editor.save("a.c")
        self.assertEqual(editor.wait_for("a.c", "unfixed-copy")["range"]["start"],
                         {"line": 9, "character": 4})
        self.assertIn("a.c:10", editor.wait_for("b.c", "unfixed-copy")["message"])
        in_b, in_c = editor.action("a.c", 9, "Make this fix in the 2 other")["edit"]["documentChanges"]
        self.assertEqual([in_b["textDocument"]["version"], in_c["textDocument"]["version"]], [1, None])
        self.assertEqual(edited(checksum("b"), in_b["edits"]), self.fixed("b"))
        self.assertEqual(edited(crlf, in_c["edits"]), self.fixed("c").replace("\n", "\r\n"))
        line = editor.wait_for("b.c", "unfixed-copy")["range"]["start"]["line"]
        self.assertEqual(editor.action("b.c", line, "Make the fix of a.c:10")["edit"]["documentChanges"],
                         [in_b])
        editor.edit("b.c", (0, len(checksum("b")), self.fixed("b")))
        self.assertEqual((editor.codes("a.c") + editor.codes("b.c")).count("unfixed-copy"), 1)

    def test_an_edit_that_brings_a_bug_is_not_carried(self) -> None:
        editor = self.editor(PAIR)
        editor.open("b.c")
        editor.replace("b.c", "stats_b.bytes_b += size_b", "stats_b.bytes_b += size_a")
        titles = [action["title"] for action in editor.ask("codeAction", "b.c", 10)]
        self.assertEqual([title for title in titles if not title.startswith("Accept")],
                         ["Replace 'size_a' with 'size_b'"])

    def test_in_a_repository_a_fix_counts_until_it_is_committed(self) -> None:
        self.commit(PAIR)
        editor = self.editor({"a.c": self.fixed("a")})
        editor.open("a.c")
        self.assertIn("b.c", editor.wait_for("a.c", "unfixed-copy")["message"])
        self.commit({})
        editor.files_changed()
        self.assertNotIn("unfixed-copy", editor.codes("a.c"))

    def test_a_fix_is_carried_to_many_copies_on_request(self) -> None:
        editor = self.editor({f"{tag}.c": checksum(tag) for tag in "abcdefg"})
        editor.open("a.c")
        self.make_fix(editor)
        changes = editor.action("a.c", 9, "Make this fix in the 6 other")["edit"]["documentChanges"]
        self.assertEqual(edited(checksum("g"), changes[-1]["edits"]), self.fixed("g"))

    def test_a_fix_amid_much_new_work_is_carried_on_request(self) -> None:
        editor = self.editor(PAIR)
        editor.open("a.c")
        editor.edit("a.c", (0, 0, "".join(unlink(tag) + bisect(tag) for tag in "xyz") + "\n"))
        self.make_fix(editor)
        line = editor.texts["a.c"].splitlines().index("    wipe(data_a);")
        (change,) = editor.action("a.c", line, "Make this fix in the copy at b.c")["edit"]["documentChanges"]
        self.assertEqual(edited(checksum("b"), change["edits"]), self.fixed("b"))
