"""A JSON-RPC client that can also send what is no message, for the tests of both servers."""
import json
import queue
import subprocess
import threading

from kit import PROGRAM, Json, ProgramTest

PATIENCE = 120  # seconds


class RpcClient:
    """Starts `clonewheel WORDS`. `lsp` frames its messages by headers, and `mcp` by lines."""

    def __init__(self, test: ProgramTest, *words: str, cwd: str = ".") -> None:
        self.has_headers = words[0] == "lsp"
        self.process = subprocess.Popen([PROGRAM, *words], cwd=test.root / cwd, env=test.environment,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.bodies: queue.Queue[bytes | None] = queue.Queue()
        self.last_id = 0
        self.listener = threading.Thread(target=self.listen, daemon=True)
        self.listener.start()
        test.addCleanup(self.close)

    def listen(self) -> None:
        for line in self.process.stdout:
            if line.startswith(b"Content-Length: ") and self.process.stdout.readline() == b"\r\n":
                line = self.process.stdout.read(int(line.split()[1]))
            self.bodies.put(line)
        self.bodies.put(None)

    def close(self) -> int:
        """Ends the input, and returns the exit status."""
        self.process.stdin.close()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self.listener.join()
            self.process.stdout.close()

    def write(self, data: bytes) -> None:
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def framed(self, body: bytes) -> bytes:
        return b"Content-Length: %d\r\n\r\n%b" % (len(body), body) if self.has_headers else body + b"\n"

    def send(self, **message: object) -> None:
        self.write(self.framed(json.dumps({"jsonrpc": "2.0", **message}).encode()))

    def receive(self) -> Json | None:
        """The next message, or None if the server has ended."""
        body = self.bodies.get(timeout=PATIENCE)
        return None if body is None else json.loads(body.decode("utf-8"))

    def response(self) -> Json:
        while "method" in (message := self.receive()):
            pass
        return message

    def ask(self, method: str, **params: object) -> Json:
        self.last_id += 1
        self.send(id=self.last_id, method=method, params=params)
        response = self.response()
        assert response["id"] == self.last_id, response
        return response
