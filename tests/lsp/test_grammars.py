"""The server for grammars and lexers."""

import re
import subprocess
from pathlib import Path

from support import BUILD, SOURCE, ServerTest, messages

CALC = """\
%define api.token.prefix {T_}
%token NUM "number" PLUS "+"
%left "+"
%rule pair(X): X ',' X ;
%%
/* 😀 sum */ line: sum ';' { print("sum", $sum, @[sum]); } | '(' pair(sum) ')' ;
sum: sum[left] PLUS term { $$ = $left + $term; } | term ;
term: "number" | '-' NUM { $$ = is(T_NUM) /* T_NUM */; } ;
"""
LEXER = """\
%x REMARK
digit  [0-9]
number {digit}+"{digit}"?
%%
{number}      return T_NUM;
"+"           return T_PLUS;
[-;,()]       return yytext[0];
"#"           BEGIN(REMARK);
<REMARK>\\n    BEGIN(INITIAL);
<REMARK>.     ;
"""


class GrammarTest(ServerTest):
    def setUp(self):
        super().setUp()
        self.client = self.start()

    def open(self, name, text):
        """The text on the disk is an older one."""
        uri = self.write(name, "%% old: ;").as_uri()
        self.client.open(uri, text)
        return uri

    def at(self, uri, before_cursor):
        text = self.client.texts[uri]
        return self.client.position(text, text.index(before_cursor) + len(before_cursor))

    def places(self, links):
        return [f"{each['uri'].split('/')[-1]}:{each['range']['start']['line'] + 1}" for each in links]

    def definitions(self, uri, before_cursor):
        return self.places(self.client.ask("definition", uri, position=self.at(uri, before_cursor)))

    def renamed(self, uri, before_cursor, name):
        edit = self.client.ask("rename", uri, position=self.at(uri, before_cursor), newName=name)
        return {each: self.client.edited(self.client.texts[each], edits) for each, edits in edit["changes"].items()}

    def hover(self, uri, before_cursor):
        return self.client.ask("hover", uri, position=self.at(uri, before_cursor))["contents"]["value"]

    def lines_with_errors(self, uri):
        return [each["range"]["start"]["line"] + 1 for each in self.client.diagnostics(uri)]


class Diagnostics(GrammarTest):
    def test_a_conflict_comes_with_its_example(self):
        [conflict] = self.client.diagnostics(self.open("g.y", "%%\ns: 'i' s | 'i' s 'e' s | 'x' ;\n"))
        self.assertEqual((conflict["severity"], conflict["code"]), (2, "shift-reduce"))
        self.assertIn("ambiguous: 'i' 'i' 'x' 'e' 'x'", conflict["message"])

    def test_a_lexer_is_known_by_its_extension_in_any_case(self):
        uri = self.open("SCAN.L", "%x S\n%%\n{E} ;\n")
        self.assertEqual(self.lines_with_errors(uri), [3])

    def test_the_reader_goes_on_after_errors(self):
        text = "%tokn A\r\n%%\r\na: b ) ;\r\nb: A\r\n | (c\r\n | d ] ;\r\nc: /* 😀 */ lost ;\r\nd: a ;\r\n"
        uri = self.open("g.y", text)
        found = self.client.diagnostics(uri)
        self.assertEqual([self.client.covered(text, each["range"]) for each in found], ["%tokn", ")", "]", "lost"])
        self.assertEqual(self.definitions(uri, "a: b"), ["g.y:4"])
        self.assertEqual(self.definitions(uri, "(c"), ["g.y:7"])

    def test_an_unclosed_tag_or_a_missing_colon_spoils_only_its_line(self):
        uri = self.open("g.y", "%token <int A\n%%\na: A b;\nb A;\n%%\nint f() { return 2 > 1; }")
        self.assertEqual(self.lines_with_errors(uri), [1, 4])
        self.assertEqual(self.definitions(uri, "A b"), ["g.y:4"])

    def test_a_lexer_is_checked_against_the_unsaved_grammar(self):
        grammar = self.open("g.y", "%token A\n%%\ns: A ;\n")
        lexer = self.open("g.l", "%%\na return B;\n")
        self.assertEqual(self.lines_with_errors(lexer), [2])
        self.client.inbox.clear()
        self.client.send_changes(grammar, [{"text": "%token B\n%%\ns: B ;\n"}])
        self.assertEqual([each for each in self.client.diagnostics(lexer) if each["severity"] == 1], [])

    def test_a_lexer_alone_gets_all_its_syntax_errors(self):
        uri = self.open("scan.l", "d [0-9]\n%nothing\n%%\n(a {\n  x;\n}\n{d}+ return N;\n<NONE>b ;\n{e} ;\n")
        self.assertEqual(self.lines_with_errors(uri), [2, 4, 8, 9])
        self.assertEqual(self.definitions(uri, "{d"), ["scan.l:1"])

    def test_an_included_file_is_checked_as_a_part_of_its_grammar(self):
        main = self.write("main.y", '%token A\n%%\ns: part ;\n%include "parts/part.y"\n').as_uri()
        part = self.open("parts/part.y", "part: A lost ;")
        self.assertEqual(messages(self.client.diagnostics(part)), ["lost is not declared as a token and has no rules"])
        self.assertEqual(self.definitions(part, ": A"), ["main.y:1"])
        self.client.replace(part, 0, 14, "other: A ;")
        self.client.inbox.clear()
        self.assertEqual(self.lines_with_errors(main), [3])
        self.client.close(part)
        self.assertEqual(self.client.diagnostics(main), [])

    def test_a_buffer_without_a_file(self):
        self.client.open("untitled:Untitled-1", "%%\ns: t ;")
        self.assertEqual(self.lines_with_errors("untitled:Untitled-1"), [2])

    def test_the_shipped_grammars_are_clean(self):
        for name in ["json/json.y", "dot/dot.l", "lua/lua.y"]:
            path = SOURCE / "tables" / name
            self.client.open(path.as_uri(), path.read_text())
            self.assertEqual([each for each in self.client.diagnostics(path.as_uri()) if each["severity"] < 3], [])


class Navigation(GrammarTest):
    def setUp(self):
        super().setUp()
        self.grammar = self.open("calc.y", CALC)
        self.lexer = self.open("calc.l", LEXER)

    def test_definitions(self):
        for uri, before_cursor, expected in [
            (self.grammar, "line: s", ["calc.y:7"]),
            (self.grammar, 'term: "num', ["calc.y:2"]),
            (self.grammar, "$te", ["calc.y:8"]),
            (self.grammar, "' pa", ["calc.y:4"]),
            (self.grammar, "',' X", ["calc.y:4"]),
            (self.grammar, "😀 s", []),
            (self.lexer, "return T_N", ["calc.y:2"]),
            (self.lexer, "{num", ["calc.l:3"]),
            (self.lexer, "BEGIN(R", ["calc.l:1"]),
        ]:
            self.assertEqual(self.definitions(uri, before_cursor), expected, before_cursor)

    def test_references(self):
        position = self.at(self.grammar, "%token N")
        for with_definition, first in [(True, ["calc.y:2"]), (False, [])]:
            context = {"includeDeclaration": with_definition}
            links = self.client.ask("references", self.grammar, position=position, context=context)
            self.assertEqual(self.places(links), ["calc.l:5"] + first + ["calc.y:8"] * 3)

    def test_renaming_reaches_actions_and_the_lexer(self):
        total = CALC.replace("sum", "a.b").replace('"a.b"', '"sum"').replace("😀 a.b", "😀 sum")
        self.assertEqual(self.renamed(self.grammar, "line: s", "a.b"), {self.grammar: total.replace("$a.b", "$[a.b]")})
        number = CALC.replace("NUM", "INT").replace("/* T_INT", "/* T_NUM")
        self.assertEqual(self.renamed(self.lexer, "T_N", "INT"),
                         {self.grammar: number, self.lexer: LEXER.replace("NUM", "INT")})
        self.assertEqual(self.renamed(self.lexer, "dig", "d"), {self.lexer: LEXER.replace("digit", "d", 2)})
        self.assertEqual(self.renamed(self.lexer, "<RE", "C"), {self.lexer: LEXER.replace("REMARK", "C")})
        self.assertEqual(self.renamed(self.grammar, "pair(", "Y"), {self.grammar: CALC.replace("X", "Y")})

    def test_a_renaming_that_would_change_the_meaning_is_refused(self):
        for before_cursor, name, why in [
            ("line: s", "term", "already in use"),
            ("line: s", "X", "already in use"),
            ("line: s", "error", "already in use"),
            ("PLUS te", "left", "already in use"),
            ("line: s", "1st", "not a valid name"),
            ("%token N", "a-b", "not valid in C"),
            ('term: "num', "x", "a literal cannot"),
            ("😀 s", "x", "no name here"),
        ]:
            params = {"textDocument": {"uri": self.grammar}, "position": self.at(self.grammar, before_cursor), "newName": name}
            self.assertIn(why, self.client.respond_to("textDocument/rename", params)["error"]["message"])

    def test_renaming_keeps_clear_of_other_c_names(self):
        text = "%union { int N; }\n%token <N> N\n%%\ns: N { int m = p->N + N; make_N(); } ;"
        uri = self.open("c.y", text)
        self.assertEqual(self.renamed(uri, "s: ", "M")[uri],
                         "%union { int N; }\n%token <N> M\n%%\ns: M { int m = p->N + M; make_M(); } ;")
        for name in ["m", "while"]:
            params = {"textDocument": {"uri": uri}, "position": self.at(uri, "s: "), "newName": name}
            self.assertIn("already in use", self.client.respond_to("textDocument/rename", params)["error"]["message"])

    def test_hover(self):
        sets = "sum\nFIRST:  NUM, '-'\nFOLLOW: PLUS, ',', ';', ')'"
        self.assertEqual(self.hover(self.grammar, "line: s"), sets)
        self.assertEqual(self.hover(self.lexer, "{dig"), "digit  [0-9]")
        self.client.replace(self.grammar, len(CALC), len(CALC), "half: (")
        self.assertEqual(self.hover(self.grammar, "line: s"), sets + "\n(before the errors that the grammar now has)")

    def test_outline_and_completion(self):
        self.assertEqual([each["name"] for each in self.client.ask("documentSymbol", self.grammar)],
                         ["pair", "line", "sum", "term"])
        items = self.client.ask("completion", self.grammar, position=self.at(self.grammar, "line: s"))["items"]
        self.assertEqual([each["label"] for each in items], ["NUM", "PLUS", "line", "pair", "sum", "term"])


class RealGrammars(GrammarTest):
    def test_renaming_every_name_of_bisons_example_keeps_its_parser(self):
        """Bison is the judge: apart from the names, it must write the same files."""
        example = Path("/usr/share/doc/bison/examples/c/lexcalc")
        uris = [self.open(name, (example / name).read_text()) for name in ["parse.y", "scan.l"]]

        def bisons_output():
            self.write("parse.y", self.client.texts[uris[0]])
            subprocess.run(["bison", "-dl", "-o", "out.c", "parse.y"], cwd=self.folder, check=True)
            code = (self.folder / "out.c").read_text()
            return re.sub(r"\s+", "", code.replace("_new", ""))

        before = bisons_output()
        for name in ["PLUS", "NUM", "EOL", "exp", "line", "input"]:
            text = self.client.texts[uris[0]]
            definition = re.search(rf"(?m)^(%token.*|  )?\b{name}(:| +\")", text)
            for uri, new in self.renamed(uris[0], text[: definition.start(2)], name + "_new").items():
                self.client.texts[uri] = new
                self.client.send_changes(uri, [{"text": new}])
        self.assertEqual(bisons_output(), before)
        self.assertIn("return TOK_NUM_new;", self.client.texts[uris[1]])

    def test_hover_agrees_with_the_view_of_the_sets(self):
        path = SOURCE / "tables/lua/lua.y"
        view = subprocess.run([BUILD / "bin/llk-tables", path, "--show=sets"], capture_output=True, text=True).stdout
        self.client.open(path.as_uri(), path.read_text())
        found = re.findall(r"(?m)^(\w+)\n.*\n  FIRST_1 +(.*)\n  FOLLOW_1 +(.*)", view)
        self.assertGreater(len(found), 25)
        for name, first, follow in found:
            definition = re.search(rf"(?m)^{name}(?=\s*:)", path.read_text())
            self.assertEqual(self.hover(path.as_uri(), path.read_text()[: definition.end()]),
                             f"{name}\nFIRST:  {first}\nFOLLOW: {follow}")
