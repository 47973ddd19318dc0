"""The life of a server, wrong messages, limits, and how positions are counted."""

import random
import subprocess

from client import Client
from support import SERVER, URI, ServerTest, messages, table


def error_code(response):
    return response["error"]["code"]


def next_error(client):
    return client.wait(lambda message: "error" in message)


class Life(ServerTest):
    def test_requests_are_refused_before_the_start_and_after_the_end(self):
        client = Client([SERVER, table("json"), "--stdio"])
        self.assertEqual(error_code(client.respond_to("shutdown", None)), -32002)
        client.initialize({})
        self.assertEqual(error_code(client.respond_to("initialize", {})), -32600)
        self.assertIsNone(client.request("shutdown", None))
        self.assertEqual(error_code(client.respond_to("shutdown", None)), -32600)
        client.notify("exit", None)
        self.assertEqual(client.wait_for_exit(), 0)

    def test_an_end_without_shutdown_is_exit_code_1(self):
        for last_words in [b"", b"Content-Length: 99\r\n\r\n{", b"Content-Le"]:
            client = Client([SERVER])
            client.initialize({})
            client.send_bytes(last_words)
            self.assertEqual(client.wait_for_exit(), 1)

    def test_a_wrong_command_line_is_reported_at_once(self):
        for arguments, said in [
            (["none.llk"], "none.llk: cannot read the table"),
            (["none.y"], "none.y"),
            ([table("lua"), "--start", "block"], "block is not a start symbol"),
            ([table("lua"), table("json")], "several were given"),
            (["--start", "chunk"], "need a table"),
        ]:
            ran = subprocess.run([SERVER, *arguments], input="", capture_output=True, text=True)
            self.assertEqual((ran.returncode, ran.stdout), (2, ""))
            self.assertIn(said, ran.stderr)

    def test_the_log_goes_to_standard_error(self):
        client = self.start(table("json"), "-v")
        client.open(URI, "[]")
        client.diagnostics(URI)
        self.assertIn(f"checked version 1 of {URI}", client.log_text())


class WrongMessages(ServerTest):
    def assert_goes_on(self, client):
        client.open(URI, "[1 2]")
        self.assertEqual(len(client.diagnostics(URI)), 1)

    def test_each_gets_its_error(self):
        client = self.start(table("json"))
        for body, code, its_id in [
            (b"{", -32700, None),
            (b"", -32700, None),
            (b"[" * 200_000, -32700, None),
            (b"[" * 200_000 + b"]" * 200_000, -32600, None),
            (b"7", -32600, None),
            (b'{"id": 5}', -32600, 5),
            (b'{"id": "a", "method": 3}', -32600, "a"),
            (b'{"id": [], "method": "shutdown"}', -32600, None),
            (b'{"id": 6, "method": "no/such"}', -32601, 6),
            (b'{"id": 7, "method": "textDocument/hover"}', -32601, 7),
            (b'{"id": 8, "method": "textDocument/foldingRange", "params": []}', -32602, 8),
        ]:
            client.send_body(body)
            response = next_error(client)
            self.assertEqual((error_code(response), response["id"]), (code, its_id), body[:50])
        self.assert_goes_on(client)

    def test_a_wrong_header_costs_one_message(self):
        client = self.start(table("json"))
        for data in [b"Content-Length: x\r\n\r\n{}", b"Size: 2\r\n\r\n{}", b"Content-Length: 3\n\n{ 1 }"]:
            client.send_bytes(data)
            self.assertEqual(error_code(next_error(client)), -32700)
        self.assert_goes_on(client)

    def test_a_message_may_come_byte_by_byte_and_with_more_headers(self):
        client = self.start(table("json"))
        for byte in b'content-length: 21\r\nContent-Type: a\r\n\r\n{"id":0,"method":"x"}':
            client.send_bytes(bytes([byte]))
        self.assertEqual(next_error(client)["id"], 0)

    def test_unknown_notifications_and_responses_are_passed_over(self):
        client = self.start(table("json"))
        client.notify("$/cancelRequest", {"id": 1})
        client.notify("no/such", {})
        client.send_body(b'{"id": 1, "result": null}')
        self.assert_goes_on(client)
        self.assertEqual(client.inbox, [])

    def test_a_wrong_change_is_shown_and_changes_nothing(self):
        client = self.opened("json", "[1]")
        start = {"line": 0, "character": 0}
        for where in [{"start": start}, {"start": {"line": 0, "character": 2}, "end": start},
                      {"start": {"line": -1, "character": 0}, "end": start}]:
            client.send_changes(URI, [{"text": "oops"}, {"range": where, "text": ""}])
            self.assertEqual(client.notification("window/showMessage")["type"], 1)
        client.replace(URI, 1, 2, "2")
        self.assertEqual(client.diagnostics(URI), [])

    def test_a_document_must_be_open(self):
        client = self.opened("json", "[")
        client.diagnostics(URI)
        client.close(URI)
        self.assertEqual(client.diagnostics(URI), [])
        response = client.respond_to("textDocument/foldingRange", {"textDocument": {"uri": URI}})
        self.assertEqual(response["error"], {"code": -32803, "message": f"{URI} is not open"})


class Limits(ServerTest):
    def test_a_document_may_pass_its_limit_and_come_back(self):
        client = self.start(table("json"), "--limit", "document=5")
        client.open(URI, "[123]")
        self.assertEqual(client.diagnostics(URI), [])
        client.replace(URI, 1, 1, ",")
        fault = "this document has 6 bytes, which is past the limit of 5; --limit document=N changes it"
        self.assertEqual(messages(client.diagnostics(URI)), [fault])
        response = client.respond_to("textDocument/documentSymbol", {"textDocument": {"uri": URI}})
        self.assertEqual(response["error"]["message"], fault)
        client.replace(URI, 2, 3, "")
        self.assertIn("unexpected ','", client.diagnostics(URI)[0]["message"])

    def test_both_sides_of_the_default_limit_under_a_cap_on_memory(self):
        most = 16 << 20
        record = '{"name": "%s"},\n' % ("x" * 100)
        text = ("[" + record * (most // len(record) - 1) + "0]").ljust(most)
        client = self.start(table("json"), "--limit", "memory=400")
        client.open(URI, text)
        self.assertEqual(client.diagnostics(URI), [])
        client.replace(URI, 0, 0, " ")
        self.assertIn(f"past the limit of {most}", client.diagnostics(URI)[0]["message"])

    def test_a_document_that_memory_cannot_hold_does_not_end_the_server(self):
        client = self.start(table("json"), "--limit", "memory=20")
        client.open("file:///large", "[" + "1," * 1_000_000 + "1]")
        self.assertIn("--limit memory=N", client.diagnostics("file:///large")[0]["message"])
        client.open(URI, "1")
        self.assertEqual(client.diagnostics(URI), [])

    def test_a_message_past_its_limit_is_skipped(self):
        client = self.start(table("json"), "--limit", "message=1000")
        client.open("file:///large", " " * 200_000)
        self.assertIn("past the limit of 1000", next_error(client)["error"]["message"])
        client.open(URI, "1")
        self.assertEqual(client.diagnostics(URI), [])

    def test_deep_nesting_gives_answers_that_a_client_can_read(self):
        client = self.opened("json", '{"a":' * 20_000 + "1" + "}" * 20_000)
        self.assertEqual(len(client.ask("documentSymbol", URI)), 1)
        middle = {"line": 0, "character": 100_000}
        self.assertIn("parent", client.ask("selectionRange", URI, positions=[middle])[0])


class Positions(ServerTest):
    def test_the_client_may_choose_an_encoding(self):
        text = '["é😀" 1]'
        for offered, chosen, column in [
            (None, "utf-16", 7),
            (["utf-16"], "utf-16", 7),
            (["latin-1"], "utf-16", 7),
            (["utf-32", "utf-16"], "utf-32", 6),
            (["utf-8", "utf-16"], "utf-8", 10),
        ]:
            client = self.start(table("json"), capabilities={"general": {"positionEncodings": offered}})
            self.assertEqual(client.encoding, chosen)
            client.open(URI, text)
            start = client.diagnostics(URI)[0]["range"]["start"]
            self.assertEqual(start, {"line": 0, "character": column})

    def test_all_line_ends_and_a_byte_order_mark(self):
        text = "\ufeffa = 1\r\nb = '😀'\rc = 3\n d = '😀' )\r\n"
        client = self.opened("lua", text)
        self.assertEqual(client.diagnostics(URI)[0]["range"]["start"], {"line": 3, "character": 10})

    def test_a_position_beyond_the_end_means_the_end(self):
        client = self.opened("json", "[1,\r\n2")
        ends = [{"line": 9, "character": 0}, {"line": 0, "character": 2**40}]
        changes = [{"range": {"start": at, "end": at}, "text": new} for at, new in zip(ends, ["]", "3,"])]
        client.send_changes(URI, changes)
        self.assertEqual(client.diagnostics(URI), [])

    def test_text_that_is_no_unicode_keeps_its_positions(self):
        client = self.opened("lua", "x = '\ud83d' )")
        self.assertEqual(client.diagnostics(URI)[0]["range"]["start"]["character"], 8)
        client.send_body(
            b'{"method":"textDocument/didChange","params":{"textDocument":{"uri":"%s","version":1},'
            b'"contentChanges":[{"text":"x = \'\xe9\xe9\' )"}]}}' % URI.encode()
        )
        self.assertEqual(client.diagnostics(URI)[0]["range"]["start"]["character"], 9)

    def test_random_changes_give_what_the_whole_text_gives(self):
        pieces = ["\r", "\n", "\r\n", "😀", "é", "x", " ", "--", "'", "=", "1", "end", "[[", "]]"]
        for encoding in ["utf-8", "utf-16", "utf-32"]:
            generator = random.Random(encoding)
            capabilities = {"general": {"positionEncodings": [encoding]}}
            client = self.start(table("lua"), capabilities=capabilities)
            client.open(URI, "")
            for _ in range(150):
                text = client.texts[URI]
                # No position lies between a CR and its LF.
                places = [at for at in range(len(text) + 1) if text[max(at - 1, 0) : at + 1] != "\r\n" or at == 0]
                first = generator.randrange(len(places))
                last = min(first + generator.choice([0, 0, 1, 4]), len(places) - 1)
                new = "".join(generator.choices(pieces, k=generator.randrange(3)))
                client.replace(URI, places[first], places[last], new)
                client.open("file:///whole", client.texts[URI])
                tokens = [client.ask("semanticTokens/full", uri)["data"] for uri in client.texts]
                self.assertEqual(tokens[0], tokens[1], repr(client.texts[URI]))
                found = [[each["range"] for each in client.diagnostics(uri)] for uri in client.texts]
                self.assertEqual(found[0], found[1], repr(client.texts[URI]))
                client.close("file:///whole")
