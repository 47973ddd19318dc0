"""The server for a table's language."""

import ast
import io
import keyword
import tokenize
from pathlib import Path

from support import URI, ServerTest, messages, table

KINDS = {3: "namespace", 5: "class", 6: "method", 7: "property", 12: "function", 13: "variable",
         14: "constant", 23: "struct"}


def highlights(client, data=None):
    """Pairs of a token's text and its type."""
    text = client.texts[URI]
    legend = client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
    data = client.ask("semanticTokens/full", URI)["data"] if data is None else data
    found, line, start = [], 0, 0
    for at in range(0, len(data), 5):
        lines, step, length, kind, _ = data[at : at + 5]
        line, start = line + lines, step if lines else start + step
        ends = [{"line": line, "character": column} for column in (start, start + length)]
        found.append((client.covered(text, dict(zip(["start", "end"], ends))), legend[kind]))
    return found


def shown(pairs):
    return " ".join(f"{text}/{kind}" for text, kind in pairs)


def outline(client):
    def entry(symbol):
        children = ", ".join(entry(child) for child in symbol.get("children", []))
        return f"{KINDS[symbol['kind']]} {symbol['name']}" + (f" ({children})" if children else "")

    return [entry(symbol) for symbol in client.ask("documentSymbol", URI)]


def completions(client, index):
    position = client.position(client.texts[URI], index)
    items = client.ask("completion", URI, position=position)["items"]
    return [item["label"] for item in sorted(items, key=lambda item: item["sortText"])]


def folds(client):
    return [(each["startLine"], each["endLine"]) for each in client.ask("foldingRange", URI)]


def fixes(client, diagnostic):
    return client.ask("codeAction", URI, range=diagnostic["range"], context={"diagnostics": []})


class Errors(ServerTest):
    def test_all_errors_are_reported_and_their_fixes_mend_the_text(self):
        for line_end in ["\n", "\r\n"]:
            lines = ["s = '😀' if s = 1 then end", "print(s)", "whlie s do end", "print(s)", "t = {1 2}", ""]
            client = self.opened("lua", line_end.join(lines))
            found = client.diagnostics(URI)
            self.assertEqual([each["range"]["start"]["line"] for each in found], [0, 2, 4])
            actions = [action for each in found for action in fixes(client, each)]
            self.assertEqual([action["diagnostics"][0] for action in actions], found)
            edits = [edit for action in actions for edit in action["edit"]["changes"][URI]]
            mended = ["s = '😀' if s == 1 then end", "print(s)", "while s do end", "print(s)", "t = {1, 2}", ""]
            self.assertEqual(client.edited(client.texts[URI], edits), line_end.join(mended))

    def test_a_note_is_related_information(self):
        text = "function f(a)\n  if a then\n    g()\n  h()\nend\n"
        client = self.opened("lua", text)
        [note] = client.diagnostics(URI)[0]["relatedInformation"]
        self.assertEqual(note["message"], "this 'if' is not closed")
        self.assertEqual(client.covered(text, note["location"]["range"]), "if")
        self.assertEqual([each["title"] for each in fixes(client, note["location"])], ["insert 'end'"])

    def test_other_kinds_of_action_get_no_quick_fix(self):
        client = self.opened("json", "[1 2]")
        where = client.diagnostics(URI)[0]["range"]
        context = {"diagnostics": [], "only": ["refactor"]}
        self.assertEqual(client.ask("codeAction", URI, range=where, context=context), [])

    def test_a_large_text_gets_its_notes_and_its_further_errors_after_a_pause(self):
        client = self.opened("lua", "x = 1\n" * 30_000)
        client.diagnostics(URI)
        client.replace(URI, 0, 0, "f(1\nlocal x = 2\n" + "y = = 2\nf(x, y)\n" * 9)
        self.assertLess(len(client.diagnostics(URI)), 10)
        later = client.diagnostics(URI)
        self.assertEqual(len(later), 10)
        self.assertEqual(later[0]["relatedInformation"][0]["message"], "this '(' is not closed")

    def test_too_many_errors_are_said_to_be_so_and_the_rest_is_still_coloured(self):
        client = self.opened("lua", "y = = 2\nf(x, y)\n" * 150 + "return 'end'")
        found = client.diagnostics(URI)
        self.assertEqual([each["severity"] for each in found], [1] * 100 + [3])
        self.assertEqual(shown(highlights(client)[-2:]), "return/keyword 'end'/string")

    def test_the_start_symbol_is_the_one_that_fits(self):
        module = "import a from 'a'\n"
        self.assertEqual(self.opened("javascript", module).diagnostics(URI), [])
        client = self.start(table("javascript"), "--start", "script")
        client.open(URI, module)
        self.assertNotEqual(client.diagnostics(URI), [])


class Completion(ServerTest):
    def test_only_what_can_stand_there_is_offered(self):
        text = "for key, value in pairs(t) do end\nfor i "
        client = self.opened("lua", text)
        self.assertEqual(completions(client, len(text)), ["in", ",", "="])

    def test_it_works_after_errors_and_replaces_the_word(self):
        text = "if x = 1 then end\ntotal = '😀' + to"
        client = self.opened("lua", text)
        position = client.position(text, len(text))
        items = {item["label"]: item for item in client.ask("completion", URI, position=position)["items"]}
        self.assertLessEqual({"total", "x", "true", "function", "("}, set(items))
        self.assertFalse({"to", "end", "while", "name"} & set(items))
        self.assertEqual(client.edited(text, [items["total"]["textEdit"]]), text + "tal")

    def test_names_that_have_the_same_role_come_first(self):
        text = "::again:: a = b.size\n"
        for typed, first in [("goto ", "again"), ("x = b.", "size")]:
            found = completions(self.opened("lua", text + typed), len(text + typed))
            self.assertEqual(found[0], first)
            self.assertNotIn("end", found)

    def test_nothing_is_offered_in_a_comment_or_a_string(self):
        client = self.opened("python", "x = 'abc'  # def\n")
        self.assertEqual([completions(client, at) for at in (7, 15)], [[], []])

    def test_a_number_is_not_replaced(self):
        client = self.opened("json", "[10")
        items = client.ask("completion", URI, position={"line": 0, "character": 3})["items"]
        self.assertEqual([client.edited("[10", [item["textEdit"]]) for item in items], ["[10,", "[10]"])

    def test_a_token_with_several_texts_offers_them_all(self):
        self.assertLessEqual({"+=", "//=", "if"}, set(completions(self.opened("python", "x "), 2)))

    def test_a_long_list_is_filtered(self):
        text = "".join(f"a{n} = b{n}\n" for n in range(800)) + "x = B79"
        client = self.opened("lua", text)
        self.assertEqual(completions(client, len(text)), ["b79"] + [f"b79{n}" for n in range(10)])


class Highlighting(ServerTest):
    def test_lua(self):
        client = self.opened("lua", "--[[ 😀\r\n b]] local function f(a) return a.b:c(g(1) .. 'é') end -- z")
        self.assertEqual(
            shown(highlights(client)),
            "--[[ 😀/comment  b]]/comment local/keyword function/keyword f/function a/variable "
            "return/keyword a/variable b/variable c/method g/function 1/number ../operator "
            "'é'/string end/keyword -- z/comment")

    def test_python(self):
        client = self.opened("python", "class A:\n  def f(x): match = x.y + \\\n f'a{1}' # c\n")
        self.assertEqual(
            shown(highlights(client)),
            "class/keyword A/class def/keyword f/function x/parameter match/variable =/operator "
            "x/variable y/property +/operator f'/string a/string {/operator 1/number }/operator "
            "'/string # c/comment")

    def test_javascript(self):
        client = self.opened("javascript", "let of = (a) => new B(/c/, `d${a.e / 2}`) // f")
        self.assertEqual(
            shown(highlights(client)),
            "let/keyword of/function =/operator a/parameter =>/operator new/keyword B/class "
            "/c//regexp `/string d/string ${/operator a/variable e/property //operator 2/number "
            "`/string // f/comment")

    def test_json_and_dot(self):
        self.assertEqual(shown(highlights(self.opened("json", '{"a": ["b", 1, null]}'))),
                         '"a"/property "b"/string 1/number null/keyword')
        self.assertEqual(shown(highlights(self.opened("dot", "DiGraph g { a -> 1 [b=<c>] }"))),
                         "DiGraph/keyword g/namespace a/variable ->/operator 1/number b/property "
                         "=/operator <c>/string")

    def test_a_range_and_a_difference(self):
        client = self.opened("lua", "a = 1\nb = 2\nc = 3\n")
        line = {"start": {"line": 1, "character": 0}, "end": {"line": 2, "character": 0}}
        part = client.ask("semanticTokens/range", URI, range=line)["data"]
        self.assertEqual(shown(highlights(client, part)), "b/variable =/operator 2/number")
        first = client.ask("semanticTokens/full", URI)
        client.replace(URI, 10, 11, "f('x')")
        [edit] = client.ask("semanticTokens/full/delta", URI, previousResultId=first["resultId"])["edits"]
        first["data"][edit["start"] : edit["start"] + edit["deleteCount"]] = edit["data"]
        self.assertLess(len(edit["data"]), 20)
        whole = client.ask("semanticTokens/full/delta", URI, previousResultId="unknown")
        self.assertEqual(first["data"], whole["data"])


class Structure(ServerTest):
    def test_outlines(self):
        for language, text, expected in [
            ("lua", "function a.b:c() local function d() end end\nM.e = function() end\n"
                    "local f = function() end\nlocal g = { h = function() end, i = 1 }",
             ["function a.b:c (function d)", "function M.e", "function f", "function h"]),
            ("python", "class A:\n  @x\n  def f(): pass\nasync def g():\n  def h(): pass\n",
             ["class A (method f)", "function g (function h)"]),
            ("javascript", "class A { f() {} }\nconst g = () => ({ h: function () {} }), n = 1\nfunction* i() {}",
             ["class A (method f)", "function g (method h)", "function i"]),
            ("json", '{"a": {"b": 1}, "": 2}', ["property a (property b)", 'property ""']),
            ("dot", "graph g { subgraph s {} subgraph {} }", ["namespace g (namespace s)"]),
        ]:
            self.assertEqual(outline(self.opened(language, text)), expected)

    def test_an_older_client_gets_a_flat_outline(self):
        client = self.start(table("python"), capabilities={})
        client.open(URI, "class A:\n  def f(): pass\ndef g(): pass\n")
        symbols = client.ask("documentSymbol", URI)
        self.assertEqual([(each["name"], each.get("containerName")) for each in symbols],
                         [("A", None), ("f", "A"), ("g", None)])

    def test_the_outline_is_steady_while_a_function_is_typed(self):
        for language, front, typed, back in [
            ("lua", "function a() end\n", "function b(x)\n  if x then return [[y]] end\nend\n",
             "\nfunction c() return t[u[1]] end\n"),
            ("python", "def a(): pass\n", 'def b(x):\n  """Doc."""\n  return (x)\n', '\ndef c():\n  """Doc."""\n'),
        ]:
            client = self.opened(language, front + back)
            for at, key in enumerate(typed, len(front)):
                client.replace(URI, at, at, key)
                self.assertLessEqual({"function a", "function c"}, set(outline(client)), client.texts[URI])
            self.assertEqual(outline(client), ["function a", "function b", "function c"])

    def test_folds(self):
        lua = "-- a\n-- b\nfunction f()\n  if x then\n    g{\n      1 }\n  end\nend\nx = a and\n  b\n"
        self.assertEqual(folds(self.opened("lua", lua)), [(0, 1), (2, 6), (3, 5), (4, 5)])
        python = "@d\ndef f():\n  '''a\n  b'''\n  if x:\n    pass\n\n# a\n# b\nx = 1\n"
        self.assertEqual(folds(self.opened("python", python)), [(1, 5), (2, 3), (4, 5), (7, 8)])
        self.assertEqual(folds(self.opened("json", '[\n 1,\n {\n  "a": 2\n },\n 3\n]')), [(0, 5), (2, 3)])
        self.assertEqual(folds(self.opened("python", 'def f():\n  x = """\na\n"""\n')), [(0, 3), (1, 3)])

    def test_selections(self):
        text = "a()\nb()\nx = f(1 + '😀' * 3)\nc()\n"
        client = self.opened("lua", text)
        [selection] = client.ask("selectionRange", URI, positions=[client.position(text, text.index("3"))])
        found = []
        while selection:
            found.append(client.covered(text, selection["range"]))
            selection = selection.get("parent")
        self.assertEqual(found, ["3", "'😀' * 3", "1 + '😀' * 3", "(1 + '😀' * 3)", "f(1 + '😀' * 3)",
                                 "x = f(1 + '😀' * 3)", text.strip(), text])

    def test_real_python_agrees_with_pythons_own_parser(self):
        client = self.start(table("python"), capabilities={})
        for module in [ast, tokenize]:
            text = Path(module.__file__).read_text()
            client.open(URI, text)
            kinds = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
            defined = [(node.name, node.end_lineno) for node in ast.walk(ast.parse(text)) if isinstance(node, kinds)]
            symbols = client.ask("documentSymbol", URI)
            found = [(each["name"], each["location"]["range"]["end"]["line"] + 1) for each in symbols]
            self.assertEqual(sorted(found), sorted(defined))
        # The last text is the shorter.
        coloured = highlights(client)
        tokens = list(tokenize.generate_tokens(io.StringIO(text).readline))
        for kind, is_wanted in [
            ("comment", lambda token: token.type == tokenize.COMMENT),
            ("number", lambda token: token.type == tokenize.NUMBER),
            ("keyword", lambda token: keyword.iskeyword(token.string)),
        ]:
            self.assertEqual([word for word, its_kind in coloured if its_kind == kind],
                             [token.string for token in tokens if is_wanted(token)])


LEXER = r"""
%x TEXT
%%
[ \n]+ ;
"#".* ;
(?i:procedure) return K1;
"record" return K2;
":=" return BECOMES;
[a-z]+ return WORD;
[0-9]*\.[0-9]+ return REAL;
\" BEGIN(TEXT);
<TEXT>[^"]+ ;
<TEXT>\" { BEGIN(INITIAL); return QUOTED; }
[{};] return yytext[0];
"""
GRAMMAR = """
%token K1 K2 BECOMES WORD REAL QUOTED
%%
items: %empty | items item ;
item: K1 WORD '{' items '}' | K2 WORD '{' items '}' | WORD BECOMES value ';' ;
value: WORD | REAL | QUOTED ;
"""


class OwnLanguage(ServerTest):
    def test_a_grammar_without_directives_gets_defaults(self):
        self.write("g.l", LEXER)
        client = self.start(self.write("g.y", GRAMMAR))
        client.open(URI, 'record r { PROCEDURE p {\n a := "b c"; d := .5; # e\n} } x ')
        self.assertEqual(
            shown(highlights(client)),
            'record/keyword r/struct PROCEDURE/keyword p/function a/variable :=/operator "b c"/string '
            "d/variable :=/operator .5/number # e/comment x/variable")
        self.assertEqual(outline(client), ["struct r (method p)"])
        self.assertEqual(completions(client, len(client.texts[URI])), [":="])
        self.assertLessEqual({"procedure", "record", "a"}, set(completions(client, 0)))

    def test_the_names_of_rules_and_fields_give_an_outline_too(self):
        tokens = "%token ID /[a-z]+/\n%skip / +/\n%%\n"
        for rules, text, expected in [
            ("all: funcDef* ; funcDef: type ID '(' ')' ; type: ID ;", "int f() int g()", ["function f", "function g"]),
            ("all: setting* ; setting: ID[name] '=' call ; call: ID[name] '!' ;", "a = b!", ["variable a"]),
        ]:
            client = self.start(self.write("g.y", tokens + rules))
            client.open(URI, text)
            self.assertEqual(outline(client), expected)

    def test_a_use_is_no_definition(self):
        client = self.start(self.write("g.y", """
            %token ID /[a-z]+/
            %skip / +/
            %%
            all: ("struct" ID '{' all '}' | kind ID ';' | "import" "type" ID ';')* ;
            kind: "struct" ID ;
            """))
        client.open(URI, "struct p { struct q a; } import type t;")
        self.assertEqual(outline(client), ["struct p"])

    def test_a_string_of_several_lines_from_a_start_condition(self):
        self.write("g.l", LEXER)
        client = self.start(self.write("g.y", GRAMMAR))
        client.open(URI, 'a := "b\nc";')
        self.assertEqual(shown(highlights(client)[2:]), '"b/string c"/string')

    def test_indented_blocks_fold_without_a_keyword(self):
        client = self.start(self.write("g.y", r"""
            %token ID /[a-z]+/
            %skip /[ \n]+/
            %layout NEWLINE INDENT DEDENT
            %%
            all: item+ ;
            item: ID NEWLINE | ID ':' NEWLINE INDENT all DEDENT ;
            """))
        client.open(URI, "top:\n  a\n  sub:\n    b\n    c\n\nz\n")
        self.assertEqual(folds(client), [(0, 4), (2, 4)])

    def test_error_rules_hide_no_error_and_no_fix(self):
        client = self.start(self.write("g.y", "%%\nall: s* ;\ns: 'a' 'b' ';' | 'c' 'd' 'e' ';' | error ';' ;"))
        client.open(URI, "a;ab;\ncd;")
        self.assertEqual([fix["title"] for each in client.diagnostics(URI) for fix in fixes(client, each)],
                         ["insert 'b'", "insert 'e'"])

    def test_directives(self):
        client = self.start(self.write("g.y", """
            %token ID /[a-z]+/
            %skip / +/
            %highlight macro '!'
            %highlight type kind
            %outline constant named[left]
            %outline class group
            %rule named(X): ID[left] '=' X ;
            %%
            all: (named('!') | named(kind) | group)* ;
            group: '(' ID all ')' ;
            kind: '<' ID ;
            """))
        client.open(URI, "a = ! (g b = <t)")
        self.assertEqual(outline(client), ["constant a", "class g (constant b)"])
        self.assertEqual(shown(highlights(client)),
                         "a/variable =/operator !/macro g/class b/variable =/operator </operator t/type")

    def test_the_grammar_is_compiled_again_when_one_of_its_files_changes(self):
        self.write("word.y", "word: 'a' ;")
        grammar = self.write("g.y", '%%\nall: word word ;\n%include "word.y"')
        client = self.start(grammar, capabilities={"workspace": {"semanticTokens": {"refreshSupport": True}}})
        client.open(URI, "aaa")
        self.assertEqual(len(client.diagnostics(URI)), 1)
        client.notification("workspace/semanticTokens/refresh")
        self.write("g.y", '%%\nall: word* ;\n%include "word.y"')
        self.assertEqual(client.diagnostics(URI), [])
        client.notification("workspace/semanticTokens/refresh")

        part = self.write("word.y", "word: lost ;")
        self.assertIn("word.y:1:7: lost is not declared", client.notification("window/showMessage")["message"])
        self.assertEqual(len(client.diagnostics(part.as_uri())), 1)
        client.replace(URI, 0, 1, "")
        self.assertEqual(client.diagnostics(URI), [])

        self.write("word.y", "word: 'a' 'a' 'a' ;")
        self.assertEqual(client.diagnostics(part.as_uri()), [])
        self.assertEqual(len(client.diagnostics(URI)), 1)

    def test_a_grammar_that_is_faulty_from_the_start_may_be_mended(self):
        client = self.start(self.write("g.y", "%%\nall: lost ;"))
        client.open(URI, "a")
        self.assertEqual(messages(client.diagnostics(URI)), ["this file is not checked, since its grammar has errors"])
        self.assertEqual((outline(client), folds(client), highlights(client), completions(client, 0)), ([],) * 4)
        self.write("g.y", "%%\nall: 'a' ;")
        self.assertEqual(client.diagnostics(URI), [])
