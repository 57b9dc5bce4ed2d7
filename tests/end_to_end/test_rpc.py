"""Both servers answer a malformed or huge message with an error, and go on."""
import signal

from kit import ProgramTest
from rpc_client import PATIENCE, RpcClient

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND = -32700, -32600, -32601
REQUEST = b'{"jsonrpc": "2.0", "id": 7, "method": "no/such", "params": {"a": %b}}'


class RpcTest(ProgramTest):
    def start(self, command: str) -> RpcClient:
        client = RpcClient(self, command)
        client.ask("initialize", protocolVersion="2025-06-18", capabilities={})
        return client

    def assert_survives(self, client: RpcClient, data: bytes, code: int, id: int | None = None) -> None:
        client.write(data)
        response = client.response()
        self.assertEqual((response["id"], response["error"]["code"]), (id, code), data[:80])
        self.assertEqual(client.ask("no/such")["error"]["code"], METHOD_NOT_FOUND)

    def test_a_faulty_body_gets_an_error(self) -> None:
        cases = [(b"{", PARSE_ERROR), (b'"\\', PARSE_ERROR), (b"\xff\x00", PARSE_ERROR),
                 (REQUEST % b"1e999", PARSE_ERROR), (b"[]", INVALID_REQUEST), (b"3", INVALID_REQUEST),
                 (b'{"jsonrpc": "2.0", "id": [], "method": "ping"}', INVALID_REQUEST),
                 (b'{"id": 7, "method": "ping"}', INVALID_REQUEST, 7),
                 (b'{"jsonrpc": "2.0", "id": 7, "method": 1}', INVALID_REQUEST, 7),
                 (b'{"jsonrpc": "2.0", "id": 7, "method": "ping", "params": 1}', INVALID_REQUEST, 7),
                 (REQUEST % (b"[" * 100_000 + b"]" * 100_000), INVALID_REQUEST),
                 (REQUEST % (b"[" + b"0," * 1_000_000 + b"0]"), INVALID_REQUEST),
                 (REQUEST % (b'"' + b"x" * (33 << 20) + b'"'), INVALID_REQUEST)]
        for command in ("lsp", "mcp"):
            client = self.start(command)
            for body, *expected in cases:
                self.assert_survives(client, client.framed(body), *expected)

    def test_text_that_is_not_unicode_is_still_read(self) -> None:
        client = self.start("mcp")
        method = b'caf\xe9 \\ud800 \\ud83d\\ude00 \\udc00 \\\\ud800 \\"' + b"[" * 200
        client.write(b'{"jsonrpc": "2.0", "id": 7, "method": "%b"}\r\n\n' % method)
        self.assertIn('caf? \ufffd \U0001f600 \ufffd \\ud800 "[[', client.response()["error"]["message"])

    def test_reading_goes_on_after_a_faulty_header(self) -> None:
        client = self.start("lsp")
        body = REQUEST % b"1"
        for header, code in [(b"Content-Type: x", PARSE_ERROR), (b"Content-Length: -1", PARSE_ERROR),
                             (b"Content-Length: 1x", PARSE_ERROR),
                             (b"Content-Length: " + b"9" * 30, INVALID_REQUEST)]:
            self.assert_survives(client, header + b"\r\n\r\n" + body, code)
        unusual = b"content-length:%d\nContent-Type: x\n\n%b" % (len(body), body)
        self.assert_survives(client, unusual, METHOD_NOT_FOUND, 7)

    def test_a_signal_ends_a_server_that_waits(self) -> None:
        client = self.start("mcp")
        client.process.terminate()
        self.assertEqual(client.process.wait(PATIENCE), -signal.SIGTERM)
