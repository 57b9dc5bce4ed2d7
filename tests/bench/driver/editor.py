"""As much of an editor as it takes to time the language server."""
import json
import re
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .edits import Edit
from .measure import Failure

Json = dict[str, Any]


class Editor:
    """Each call that changes a buffer returns once the diagnostics of that version have come."""

    def __init__(self, server: "subprocess.Popen[bytes]", folder: Path, timeout: float) -> None:
        assert server.stdin and server.stdout
        self._server, self._input, self._output, self._timeout = server, server.stdin, server.stdout, timeout
        self._version = 0  # one count for all files, so that a reopened file cannot meet an old answer
        self.diagnostics_seen = 0
        able = {"textDocument": {"publishDiagnostics": {"relatedInformation": True, "versionSupport": True}},
                "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
        self._send(id=0, method="initialize", params={"processId": None, "rootUri": folder.as_uri(),
                                                      "capabilities": able})
        while self._receive().get("id") != 0:
            pass
        self._send(method="initialized", params={})

    def open(self, path: Path, text: str) -> None:
        document = {**self._next_version(path), "languageId": "java", "text": text}
        self._update("textDocument/didOpen", {"textDocument": document})

    def change(self, path: Path, edit: Edit) -> float:
        """Returns the seconds that it took."""
        start, end = ({"line": line, "character": column} for line, column in (edit.start, edit.end))
        return self._update("textDocument/didChange", {
            "textDocument": self._next_version(path),
            "contentChanges": [{"range": {"start": start, "end": end}, "text": edit.text}]})

    def close(self, path: Path) -> None:
        self._send(method="textDocument/didClose", params={"textDocument": {"uri": path.as_uri()}})

    def peak_memory(self) -> int:
        """Of the server, resident, in bytes."""
        status = Path(f"/proc/{self._server.pid}/status").read_text()
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])

    def _next_version(self, path: Path) -> Json:
        self._version += 1
        return {"uri": path.as_uri(), "version": self._version}

    def _update(self, method: str, params: Json) -> float:
        alarm = threading.Timer(self._timeout, self._server.kill)
        alarm.start()
        try:
            start = time.perf_counter()
            self._send(method=method, params=params)
            while True:
                message = self._receive()
                if (message.get("method") == "textDocument/publishDiagnostics"
                        and message["params"].get("version") == self._version):
                    self.diagnostics_seen += len(message["params"]["diagnostics"])
                    return time.perf_counter() - start
        finally:
            alarm.cancel()

    def _send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._input.flush()

    def _receive(self) -> Json:
        length = 0
        while header := self._output.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
        if length == 0:
            raise Failure(f"the language server ended, or gave no answer in {self._timeout:g} s")
        message: Json = json.loads(self._output.read(length))
        if "method" in message and "id" in message:
            self._send(id=message["id"], result=None)
        return message


@contextmanager
def editor_on(folder: Path, program: Path, timeout: float) -> Iterator[Editor]:
    with subprocess.Popen([program, "lsp"], cwd=folder, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as server:
        try:
            yield Editor(server, folder, timeout)
        finally:
            server.kill()
