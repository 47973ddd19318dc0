#!/usr/bin/env python3
"""Opens a local page in headless Chromium, and does a step for each line of standard input.

Usage: browse.py PAGE

A step is `window WIDTH HEIGHT`, `type TEXT`, `press KEY`, `screenshot FILE`, or else a JavaScript
expression that may use drive_report.js. Each step prints one line, an expression its value.
Chromium is driven through a pipe, so keys, frames and the history are the real ones.
"""

import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
]
KEY_CODES = {"Tab": 9, "Enter": 13}


class Browser:
    def __init__(self, profile: str) -> None:
        command = [os.environ.get("LLK_CHROMIUM", "chromium"), *FLAGS, f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >&2', "sh", *command, "about:blank"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.unread = b""
        self.calls = 0
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def send(self, method: str, **params: Any) -> None:
        assert self.process.stdin
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        self.process.stdin.flush()

    def wait_for(self, field: str, value: object) -> Any:
        """The next message that has this value in this field."""
        assert self.process.stdout
        while True:
            while b"\0" not in self.unread:
                data = os.read(self.process.stdout.fileno(), 1 << 20)
                if not data:
                    sys.exit("Chromium has ended")
                self.unread += data
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            if "error" in message or message.get("method") == "Runtime.exceptionThrown":
                sys.exit(text.decode())
            if message.get(field) == value:
                return message

    def call(self, method: str, **params: Any) -> Any:
        self.send(method, **params)
        return self.wait_for("id", self.calls)["result"]

    def evaluate(self, expression: str) -> str:
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True)
        return str(answer["result"].get("description", answer["result"].get("value", "")))

    def open(self, page: Path) -> None:
        self.call("Page.enable")
        self.call("Runtime.enable")
        self.resize(1280, 800)
        self.send("Page.navigate", url=page.resolve().as_uri())
        self.wait_for("method", "Page.loadEventFired")
        self.evaluate(Path(__file__).with_name("drive_report.js").read_text(encoding="utf-8"))

    def resize(self, width: int, height: int) -> None:
        size = {"width": width, "height": height}
        self.call("Emulation.setDeviceMetricsOverride", deviceScaleFactor=1, mobile=False, **size)

    def press(self, name: str) -> None:
        key = {"key": name, "windowsVirtualKeyCode": KEY_CODES[name]}
        self.call("Input.dispatchKeyEvent", type="keyDown", **key)
        self.call("Input.dispatchKeyEvent", type="keyUp", **key)

    def step(self, line: str) -> str:
        verb, _, rest = line.partition(" ")
        value = ""
        if verb == "window":
            self.resize(*map(int, rest.split()))
        elif verb == "type":
            self.evaluate("selectSearchBox()")
            self.call("Input.insertText", text=rest)
        elif verb == "press":
            self.press(rest)
        elif verb == "screenshot":
            Path(rest).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
        else:
            value = self.evaluate(line)
        self.evaluate("cameToRest()")
        return value.replace("\n", " ")

    def close(self) -> None:
        self.session = {}
        self.send("Browser.close")
        self.process.wait()


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            browser.open(Path(sys.argv[1]))
            for line in sys.stdin:
                print(browser.step(line.rstrip("\n")))
        finally:
            browser.close()


if __name__ == "__main__":
    main()
