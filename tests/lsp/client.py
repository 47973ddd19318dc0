"""A small client of the Language Server Protocol, for the tests and the benchmark of llk-lsp."""

import json
import os
import re
import select
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# Only a server that hangs makes anyone wait this long.
PATIENCE_SECONDS = 60

BYTES_PER_UNIT = {"utf-8": 1, "utf-16": 2, "utf-32": 4}
CODECS = {"utf-8": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
LINE_END = re.compile(r"\r\n|\r|\n")


class Client:
    """Starts a server. The client keeps its own copy of each document, and counts by itself."""

    def __init__(self, command: Sequence[str | Path]) -> None:
        self.log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log
        )
        self.capabilities: Json = {}
        self.encoding = "utf-16"
        self.texts: dict[str, str] = {}
        self.versions: dict[str, int] = {}
        # What has come from the server, and has not been waited for.
        self.inbox: list[Json] = []
        self.unread = b""
        self.last_id = 0

    def initialize(self, capabilities: Json) -> None:
        params = {"processId": None, "rootUri": None, "capabilities": capabilities}
        self.capabilities = self.request("initialize", params)["capabilities"]
        self.encoding = self.capabilities["positionEncoding"]
        self.notify("initialized", {})

    def send_bytes(self, data: bytes) -> None:
        assert self.process.stdin is not None
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send_body(self, body: bytes) -> None:
        self.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method: str, params: Any) -> None:
        self.send_body(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def respond_to(self, method: str, params: Any) -> Json:
        """The whole response to a request."""
        self.last_id += 1
        request = {"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params}
        self.send_body(json.dumps(request).encode())
        return self.wait(lambda message: "method" not in message and message["id"] == self.last_id)

    def request(self, method: str, params: Any) -> Any:
        response = self.respond_to(method, params)
        assert "result" in response, response
        return response["result"]

    def ask(self, method: str, uri: str, **params: Any) -> Any:
        return self.request("textDocument/" + method, {"textDocument": {"uri": uri}, **params})

    def receive(self) -> Json:
        assert self.process.stdout is not None
        while True:
            header = re.match(rb"Content-Length: (\d+)\r\n\r\n", self.unread)
            if header and len(self.unread) >= (end := header.end() + int(header[1])):
                message: Json = json.loads(self.unread[header.end() : end].decode())
                self.unread = self.unread[end:]
                assert message["jsonrpc"] == "2.0"
                return message
            ready, _, _ = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)
            piece = os.read(self.process.stdout.fileno(), 1 << 20) if ready else b""
            assert piece, f"nothing came after {self.inbox}; the log is: {self.log_text()}"
            self.unread += piece

    def wait(self, is_wanted: Callable[[Json], bool]) -> Json:
        for at, message in enumerate(self.inbox):
            if is_wanted(message):
                return self.inbox.pop(at)
        while not is_wanted(message := self.receive()):
            self.inbox.append(message)
        return message

    def notification(self, method: str) -> Any:
        return self.wait(lambda message: message.get("method") == method).get("params")

    def diagnostics(self, uri: str) -> list[Json]:
        """The next ones for the document's present version."""

        def is_wanted(message: Json) -> bool:
            if message.get("method") != "textDocument/publishDiagnostics":
                return False
            params = message["params"]
            return bool(params["uri"] == uri and params.get("version") == self.versions.get(uri))

        found: list[Json] = self.wait(is_wanted)["params"]["diagnostics"]
        return found

    def open(self, uri: str, text: str) -> None:
        self.texts[uri] = text
        self.versions[uri] = 1
        document = {"uri": uri, "languageId": "", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def close(self, uri: str) -> None:
        del self.texts[uri], self.versions[uri]
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def send_changes(self, uri: str, changes: list[Json]) -> None:
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def replace(self, uri: str, begin: int, end: int, new: str) -> None:
        """Changes the characters from begin up to end."""
        text = self.texts[uri]
        where = {"start": self.position(text, begin), "end": self.position(text, end)}
        self.texts[uri] = text[:begin] + new + text[end:]
        self.send_changes(uri, [{"range": where, "text": new}])

    def position(self, text: str, index: int) -> Json:
        lines = LINE_END.split(text[:index])
        data = lines[-1].encode(CODECS[self.encoding], "surrogatepass")
        return {"line": len(lines) - 1, "character": len(data) // BYTES_PER_UNIT[self.encoding]}

    def index(self, text: str, position: Json) -> int:
        starts = [0] + [match.end() for match in LINE_END.finditer(text)]
        start: int = starts[position["line"]]
        data = LINE_END.split(text[start:], 1)[0].encode(CODECS[self.encoding], "surrogatepass")
        size = position["character"] * BYTES_PER_UNIT[self.encoding]
        assert size <= len(data), position
        return start + len(data[:size].decode(CODECS[self.encoding], "surrogatepass"))

    def covered(self, text: str, where: Json) -> str:
        return text[self.index(text, where["start"]) : self.index(text, where["end"])]

    def edited(self, text: str, edits: list[Json]) -> str:
        spans = [
            (self.index(text, edit["range"]["start"]), self.index(text, edit["range"]["end"]))
            for edit in edits
        ]
        for at in sorted(range(len(edits)), key=lambda at: (spans[at], at), reverse=True):
            text = text[: spans[at][0]] + edits[at]["newText"] + text[spans[at][1] :]
        return text

    def log_text(self) -> str:
        self.log.seek(0)
        return self.log.read().decode()

    def wait_for_exit(self) -> int:
        self.process.communicate(timeout=PATIENCE_SECONDS)
        self.log.close()
        return self.process.returncode

    def shut_down(self) -> int:
        self.request("shutdown", None)
        self.notify("exit", None)
        return self.wait_for_exit()
