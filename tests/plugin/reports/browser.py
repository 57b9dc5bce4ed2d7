"""Drives headless Chromium through its DevTools protocol, so that keys, clicks and the screen are real."""
import json
import os
import select
import subprocess
import tempfile
from pathlib import Path
from typing import Any

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--remote-debugging-pipe"]
if os.geteuid() == 0:
    FLAGS.append("--no-sandbox")  # Chromium refuses to start as root without it
HELPERS = (Path(__file__).parent / "browser.js").read_text(encoding="utf-8")
KEY_CODES = {"Tab": 9, "Enter": 13, "Escape": 27, "ArrowUp": 38, "ArrowDown": 40}
PATIENCE = 120  # seconds


class Browser:
    """One tab. Its scripts may use the helpers of browser.js."""

    def __init__(self, program: str) -> None:
        self.profile = tempfile.TemporaryDirectory(prefix="clonewheel-browser-", ignore_cleanup_errors=True)
        # The protocol comes in on file descriptor 3, and goes out on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", program, *FLAGS,
             f"--user-data-dir={self.profile.name}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
            env={**os.environ, "HOME": self.profile.name})
        self.unread = b""
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **tab, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.call("Page.addScriptToEvaluateOnNewDocument", source=HELPERS)

    def close(self) -> None:
        self.process.communicate(timeout=PATIENCE)  # the end of its input ends it
        self.profile.cleanup()

    def receive(self) -> dict[str, Any]:
        pipe = self.process.stdout
        while b"\0" not in self.unread:
            piece = pipe.read(1 << 16) if select.select([pipe], [], [], PATIENCE)[0] else b""
            assert piece, "Chromium does not answer"
            self.unread += piece
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **params: object) -> dict[str, Any]:
        request = {"id": 1, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while "id" not in (answer := self.receive()):
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def logged(self, method: str) -> list[dict[str, Any]]:
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, url: str, width: int, theme: str) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=720, deviceScaleFactor=1,
                  mobile=False)
        self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": theme}])
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not self.logged("Page.loadEventFired"):
            self.receive()

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer["result"].get("description")
        return answer["result"].get("value")

    def texts(self, selector: str) -> list[str]:
        return self.value(f"texts({json.dumps(selector)})")

    def press(self, *keys: str) -> None:
        for key in keys:
            text = {"text": key} if len(key) == 1 else {"text": "\r"} if key == "Enter" else {}
            for kind in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=kind, key=key,
                          windowsVirtualKeyCode=KEY_CODES.get(key, 0), **text)

    def click(self, selector: str, text: str = "") -> None:
        """Clicks the first visible element that holds the text."""
        point = self.value(f"pointOn({json.dumps(selector)}, {json.dumps(text)})")
        for kind in ("mouseMoved", "mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **point)

    def follow(self, link: str) -> None:
        """Puts `link` after the # of the address."""
        self.value(f"navigate(() => (location.hash = {json.dumps(link)}))")

    def back(self) -> None:
        self.value("navigate(() => history.back())")

    def complaints(self) -> list[dict[str, Any]]:
        """Errors of the page's scripts, and what its security policy refused."""
        errors = [each for each in self.logged("Log.entryAdded") if each["entry"]["level"] == "error"]
        return errors + self.logged("Runtime.exceptionThrown")

    def requests(self) -> list[str]:
        urls = [each["request"]["url"] for each in self.logged("Network.requestWillBeSent")]
        return [url for url in urls if not url.startswith("data:")]
