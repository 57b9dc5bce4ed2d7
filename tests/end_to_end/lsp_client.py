"""A small editor for the tests of `clonewheel lsp`. It is written from the specification alone."""
import json
import queue
import re
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path

from kit import PROGRAM, Json, ProgramTest

PATIENCE = 120
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}

CAPABILITIES = {
    "textDocument": {"publishDiagnostics": {"relatedInformation": True},
                     "hover": {"contentFormat": ["markdown"]}},
    "workspace": {"workspaceEdit": {"documentChanges": True},
                  "didChangeWatchedFiles": {"dynamicRegistration": True}},
}


def position_at(text: str, offset: int, encoding: str = "utf-16") -> Json:
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    codec, size = CODECS[encoding]
    return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // size}


def offset_of(text: str, position: Json, encoding: str = "utf-16") -> int:
    start = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))][position["line"]]
    codec, size = CODECS[encoding]
    return start + len(text[start:].encode(codec)[:size * position["character"]].decode(codec))


def edited(text: str, edits: list[Json]) -> str:
    for edit in reversed(edits):
        start, end = (offset_of(text, edit["range"][side]) for side in ("start", "end"))
        text = text[:start] + edit["newText"] + text[end:]
    return text


class Editor:
    """Documents go by their paths below the test's root. All that the server has sent is in `received`."""

    def __init__(self, test: ProgramTest, *flags: str) -> None:
        self.root = test.root
        self.server = subprocess.Popen([PROGRAM, "lsp", *flags], cwd=test.root.parent, env=test.environment,
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.inbox: queue.Queue[Json | None] = queue.Queue()
        self.listener = threading.Thread(target=self.listen, daemon=True)
        self.listener.start()
        self.received: list[Json] = []
        self.published: dict[str, Json] = {}
        self.texts: dict[str, str] = {}
        self.versions: dict[str, int] = {}
        self.last_id = 0
        self.encoding = "utf-16"
        test.addCleanup(lambda: test.assertIn(self.leave(), (0, 1)))

    def listen(self) -> None:
        try:
            while header := self.server.stdout.readline():
                length = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
                self.inbox.put(json.loads(self.server.stdout.read(length + 2)))
        finally:
            self.inbox.put(None)

    def leave(self) -> int:
        """Closes the server's input, and gives its exit status."""
        self.server.stdin.close()
        status = self.server.wait(PATIENCE)
        self.listener.join()
        self.server.stdout.close()
        return status

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def notify(self, method: str, **params: object) -> None:
        self.send(method=method, params=params)

    def wait(self, condition: Callable[[], object]):
        while not (result := condition()):
            message = self.inbox.get(timeout=PATIENCE)
            assert message is not None, "the server has ended"
            self.received.append(message)
            if "method" in message and "id" in message:
                self.send(id=message["id"], result=None)
            elif message.get("method") == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]
        return result

    def start_request(self, method: str, **params: object) -> int:
        self.last_id += 1
        self.send(id=self.last_id, method=method, params=params)
        return self.last_id

    def response_to(self, number: int) -> Json:
        return self.wait(lambda: [message for message in self.received
                                  if "method" not in message and message["id"] == number])[0]

    def request(self, method: str, **params: object) -> Json:
        return self.response_to(self.start_request(method, **params))

    def sent(self, method: str) -> list[Json]:
        """The params of the server's messages with this method."""
        return [message["params"] for message in self.received if message.get("method") == method]

    def initialize(self, folders: tuple[str, ...] = (".",), options: Json | None = None,
                   capabilities: Json = CAPABILITIES) -> "Editor":
        result = self.request("initialize", processId=None, rootUri=None, capabilities=capabilities,
                              workspaceFolders=[self.folder(name) for name in folders] or None,
                              initializationOptions=options)["result"]
        self.encoding = result["capabilities"]["positionEncoding"]
        self.notify("initialized")
        return self

    def uri(self, name: str) -> str:
        return name if name.startswith(("untitled:", "file:")) else Path(self.root, name).as_uri()

    def folder(self, name: str) -> Json:
        return {"uri": self.uri(name), "name": name}

    def open(self, name: str, text: str | None = None) -> None:
        self.texts[name] = (self.root / name).read_bytes().decode() if text is None else text
        self.versions[name] = 1
        self.notify("textDocument/didOpen",
                    textDocument={"uri": self.uri(name), "languageId": "c", "version": 1,
                                  "text": self.texts[name]})

    def edit(self, name: str, *edits: tuple[int, int, str]) -> None:
        """One version, from replacements of `text[start:end]` that are made one after another."""
        changes = []
        for start, end, new in edits:
            text = self.texts[name]
            changes.append({"range": self.range_in(text, start, end), "text": new})
            self.texts[name] = text[:start] + new + text[end:]
        self.versions[name] += 1
        self.notify("textDocument/didChange", contentChanges=changes,
                    textDocument={"uri": self.uri(name), "version": self.versions[name]})

    def replace(self, name: str, old: str, new: str) -> None:
        start = self.texts[name].index(old)
        self.edit(name, (start, start + len(old), new))

    def save(self, name: str) -> None:
        (self.root / name).write_bytes(self.texts[name].encode())
        self.notify("textDocument/didSave", textDocument={"uri": self.uri(name)})

    def close(self, name: str) -> None:
        self.notify("textDocument/didClose", textDocument={"uri": self.uri(name)})

    def files_changed(self) -> None:
        self.notify("workspace/didChangeWatchedFiles", changes=[{"uri": self.uri("some.c"), "type": 2}])

    def range_in(self, text: str, start: int, end: int) -> Json:
        return {"start": position_at(text, start, self.encoding),
                "end": position_at(text, end, self.encoding)}

    def at(self, name: str, line: int) -> Json:
        position = {"line": line, "character": 0}
        return {"textDocument": {"uri": self.uri(name)}, "position": position,
                "range": {"start": position, "end": position}, "context": {"diagnostics": []}}

    def ask(self, what: str, name: str, line: int = 0):
        return self.request("textDocument/" + what, **self.at(name, line))["result"]

    def diagnostics(self, name: str) -> list[Json]:
        """The server publishes before it answers, so these take in all that it has been told."""
        self.ask("hover", name)
        published = self.published[self.uri(name)]
        assert published["version"] == self.versions[name], published
        return published["diagnostics"]

    def codes(self, name: str) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics(name)]

    def wait_for(self, name: str, code: str) -> Json:
        return self.wait(lambda: [diagnostic for diagnostic in self.published.get(self.uri(name), {})
                                  .get("diagnostics", []) if diagnostic["code"] == code])[0]

    def action(self, name: str, line: int, start_of_title: str) -> Json:
        actions = self.ask("codeAction", name, line)
        found = [action for action in actions if action["title"].startswith(start_of_title)]
        assert found, [action["title"] for action in actions]
        return found[0]

    def execute(self, action: Json, **more: str) -> Json:
        command = action["command"]
        return self.request("workspace/executeCommand", command=command["command"],
                            arguments=[{**command["arguments"][0], **more}])
