"""What the tests of llk-lsp share. CTest names the source and the build folder."""

import os
import tempfile
import unittest
from pathlib import Path

from client import Client

SOURCE = Path(os.environ["LLK_SOURCE_DIR"])
BUILD = Path(os.environ["LLK_BINARY_DIR"])
SERVER = BUILD / "bin" / "llk-lsp"
URI = "file:///nowhere/text"
NESTED_OUTLINE = {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}


def table(language):
    return BUILD / "tables" / f"{language}.llk"


def messages(diagnostics):
    return [each["message"] for each in diagnostics]


class ServerTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="llk lsp é ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        # The server must never see half a file.
        draft = self.folder / "draft"
        draft.write_bytes(text.encode())
        return draft.replace(path)

    def start(self, *arguments, capabilities=NESTED_OUTLINE):
        """The server must still be in good order when the test ends."""
        client = Client([SERVER, *arguments])
        self.addCleanup(lambda: self.assertEqual(client.shut_down(), 0))
        client.initialize(capabilities)
        return client

    def opened(self, language, text):
        client = self.start(table(language))
        client.open(URI, text)
        return client
