"""Compares the Python table with CPython 3.11's ast.parse, and fails if they differ.

    judge_python.py TABLE [--all] [--only PART...]

The parts are:
    files      the files of Debian's standard library and its test suite
    damages    statements from those files, with one token deleted, inserted or replaced
    snippets   the texts in python_snippets.py, and each of them with one character changed
    quoted     the code that CPython's own tests of syntax hold in strings and doctests

Where both accept a text, their trees must have the same statements, expressions and patterns at the
same places. Without --all, a seeded sample is judged. llk-parse is taken from PATH.
"""

import argparse
import ast
import collections
import doctest
import io
import itertools
import json
import keyword
import os
import random
import re
import subprocess
import sys
import tempfile
import token
import tokenize
import warnings
from pathlib import Path

sys.dont_write_bytecode = True
import python_snippets

PACKAGES = ["libpython3.11-stdlib", "libpython3.11-testsuite"]
SYNTAX_TESTS = """syntax grammar fstring patma named_expressions positional_only_arg keywordonlyarg
    string_literals unpack_ex genexps generators exceptions except_star tokenize ast unparse eof
    coroutines with decorators compile codeop""".split()

# For each kind of node that is compared: the table's rules, and then CPython's classes.
STATEMENTS = {
    "function_definition": "FunctionDef AsyncFunctionDef",
    "class_definition": "ClassDef",
    "expression_statement": "Expr",
    "assignment": "Assign",
    "augmented_assignment": "AugAssign",
    "annotated_assignment": "AnnAssign",
    "return_statement": "Return",
    "raise_statement": "Raise",
    "assert_statement": "Assert",
    "del_statement": "Delete",
    "pass_statement": "Pass",
    "break_statement": "Break",
    "continue_statement": "Continue",
    "global_statement": "Global",
    "nonlocal_statement": "Nonlocal",
    "import_statement": "Import",
    "import_from_statement": "ImportFrom",
    "if_statement elif_clause": "If",
    "while_statement": "While",
    "for_statement": "For AsyncFor",
    "try_statement": "Try TryStar",
    "with_statement": "With AsyncWith",
    "match_statement": "Match",
}
OTHERS = {
    "except_clause except_star_clause": "ExceptHandler",
    "with_item": "withitem",
    "lambda": "Lambda",
    "conditional": "IfExp",
    "assignment_expression": "NamedExpr",
    "yield_expression": "Yield YieldFrom",
    "await_expression": "Await",
    "boolean_operation": "BoolOp",
    "comparison": "Compare",
    "binary_operation": "BinOp",
    "unary_operation not_operation": "UnaryOp",
    "call": "Call",
    "keyword_argument double_starred_argument": "keyword",
    "starred starred_argument starred_target": "Starred",
    "attribute": "Attribute",
    "subscript": "Subscript",
    "slice": "Slice",
    "set": "Set",
    "dictionary": "Dict",
    "generator field_generator": "GeneratorExp",
    "list_comprehension": "ListComp",
    "set_comprehension": "SetComp",
    "dictionary_comprehension": "DictComp",
    "field inner_field": "FormattedValue",
    "as_pattern capture_pattern wildcard_pattern": "MatchAs",
    "or_pattern": "MatchOr",
    "sequence_pattern pattern_list": "MatchSequence",
    "star_pattern": "MatchStar",
    "mapping_pattern": "MatchMapping",
    "class_pattern": "MatchClass",
}
KINDS = STATEMENTS | OTHERS
KIND_OF_RULE = {rule: rules for rules in KINDS for rule in rules.split()}
KIND_OF_CLASS = {name: rules for rules, names in KINDS.items() for name in names.split()}

# What CPython says when a text fails one of the checks that python.y leaves to a later pass.
LATER_CHECKS = re.compile(
    "codec can't decode byte 0x|unknown encoding|encoding problem|unknown Unicode character name"
    "|cannot use '_' as a target|too many nested|too many levels|Exceeds the limit"
)


def cpython_parse(text):
    """Gives the tree and no message, or no tree and the message."""
    try:
        return ast.parse(text), None
    except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
        return None, str(error)


def table_parse(table, texts, *options):
    """Yields llk-parse's answer for each text."""
    with tempfile.TemporaryDirectory() as folder:
        names = [str(number) for number in range(len(texts))]
        for name, text in zip(names, texts):
            Path(folder, name).write_bytes(text)
        command = ["llk-parse", "--json", *options, table, *names]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE) as process:
            yield from map(json.loads, process.stdout)
        if process.returncode not in (0, 1):
            sys.exit(f"llk-parse ended with code {process.returncode}")


def offset_finder(text):
    """CPython's columns count the bytes of a line in UTF-8, whatever the file's encoding is."""
    body = text.removeprefix(b"\xef\xbb\xbf")
    lines = body.splitlines(keepends=True)
    starts = list(itertools.accumulate(map(len, lines), initial=len(text) - len(body)))
    cookie = re.match(rb"([ \t\f]*(#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)", body)

    def offset(line, column):
        if cookie and not lines[line - 1].isascii():
            encoding = cookie[3].decode()
            front = lines[line - 1].decode(encoding).encode()[:column]
            column = len(front.decode().encode(encoding))
        return starts[line - 1] + column

    return offset


def cpython_outline(tree, text):
    """Counts each (kind, begin, end). In an f-string, CPython 3.11 has no reliable places."""
    outline = collections.Counter()
    offset = offset_finder(text)

    def visit(node, in_fstring):
        kind = KIND_OF_CLASS.get(type(node).__name__)
        if kind and (in_fstring or kind == "with_item"):
            outline[kind, None, None] += 1
        elif kind:
            begin = offset(node.lineno, node.col_offset)
            outline[kind, begin, offset(node.end_lineno, node.end_col_offset)] += 1
        for child in ast.iter_child_nodes(node):
            # For the table, the "-1" or "a.b" in a pattern is no expression.
            if not (isinstance(node, ast.pattern) and isinstance(child, ast.expr)):
                visit(child, in_fstring or isinstance(node, ast.JoinedStr))

    visit(tree, False)
    return outline


def last_token_end(node):
    """Where the last token ends that is no comment and was not made by %layout."""
    if "terminal" in node:
        return node["end"] if node["text"] and not node.get("trivia") else None
    return next(filter(None, map(last_token_end, reversed(node["children"]))), None)


def operator_of(node):
    return next(child["text"] for child in node["children"] if child.get("field") == "operator")


def table_outline(tree):
    """As cpython_outline; also gives the number of rule nodes."""
    outline = collections.Counter()
    rule_nodes = 0

    def visit(node, parent, in_fstring):
        nonlocal rule_nodes
        rule_nodes += 1
        symbol = node["symbol"]
        kind = KIND_OF_RULE.get(symbol)
        # CPython has one node for all of "a or b or c".
        if symbol == "boolean_operation" == parent["symbol"]:
            kind = None if operator_of(node) == operator_of(parent) else kind
        if kind and (in_fstring or kind == "with_item"):
            outline[kind, None, None] += 1
        elif kind:
            # For CPython, a definition begins after its decorators, and an "elif" holds the
            # clauses after it.
            first = next(child for child in node["children"]
                         if child.get("field") != "decorators" and not child.get("trivia"))
            end = last_token_end(parent if symbol == "elif_clause" else node)
            outline[kind, first["begin"], end] += 1
        for child in node["children"]:
            if "symbol" in child:
                visit(child, node, in_fstring or symbol == "fstring")

    visit(tree, tree, False)
    return outline, rule_nodes


class Tally(collections.Counter):
    """Counts texts by outcome, and prints those on which the two parsers differ."""

    def differ(self, name, how):
        self["differ"] += 1
        print(f"  {name}: {how}")

    def compare_trees(self, name, text, theirs, ours):
        expected = cpython_outline(theirs, text)
        actual, rule_nodes = table_outline(ours)
        self["rule nodes"] += rule_nodes
        # Operators and marks such as Load are shared objects, and are not counted.
        marks = (ast.expr_context, ast.operator, ast.boolop, ast.unaryop, ast.cmpop)
        self["AST nodes"] += sum(not isinstance(node, marks) for node in ast.walk(theirs))
        self["statements"] += sum(kind in STATEMENTS for kind, _, _ in expected.elements())
        if actual != expected:
            missing, extra = list(expected - actual)[:3], list(actual - expected)[:3]
            self.differ(name, f"the tree lacks {missing} and has {extra}")

    def __str__(self):
        return (f"{self['texts']} texts; both accept {self['accepted']}, "
                f"both reject {self['rejected']}, {self['later']} fail only a later check, "
                f"{self['differ']} differ")


def compare(table, texts, names=None):
    tally = Tally(texts=len(texts))
    answers = table_parse(table, texts, "--tree")
    for name, text, answer in zip(names or texts, texts, answers, strict=True):
        tree, message = cpython_parse(text)
        if tree and answer["accepted"]:
            tally["accepted"] += 1
            tally.compare_trees(name, text, tree, answer["tree"])
        elif tree:
            tally.differ(name, "only CPython accepts it")
        elif not answer["accepted"]:
            tally["rejected"] += 1
        elif LATER_CHECKS.search(message) or text in python_snippets.LEFT_TO_A_LATER_PASS:
            tally["later"] += 1
        else:
            tally.differ(name, f"only the table accepts it; CPython says: {message}")
    return tally


def package_files():
    listed = subprocess.run(["dpkg", "-L", *PACKAGES], check=True, capture_output=True, text=True)
    paths = [Path(line) for line in listed.stdout.splitlines() if line.endswith(".py")]
    return sorted(path for path in paths if path.is_file() and not path.is_symlink())


def judge_files(table, paths):
    tally = compare(table, [path.read_bytes() for path in paths], paths)
    ratio = tally["rule nodes"] / max(tally["AST nodes"], 1)
    print(f"files: {tally}")
    print(f"files: {tally['statements']} statements; {tally['rule nodes']} rule nodes for "
          f"{tally['AST nodes']} AST nodes, a ratio of {ratio:.2f}")
    return tally["accepted"] > 0 and tally["differ"] == 0 and ratio <= 2


def small_statements(path):
    """The file's outermost statements of at most 30 lines. An indented one is put under an "if"."""
    text = path.read_bytes()
    tree, _ = cpython_parse(text)
    lines = text.splitlines(keepends=True)

    def pieces(body):
        for node in body:
            first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
            if node.end_lineno - first >= 30:
                yield from pieces(getattr(node, "body", []))
            else:
                header = b"if x:\n" if node.col_offset else b""
                yield header + b"".join(lines[first - 1:node.end_lineno])

    return list(pieces(tree.body)) if tree else []


VOCABULARY = [*keyword.kwlist, *keyword.softkwlist, *sorted(token.EXACT_TOKEN_TYPES),
              "x", "1", "2.5j", "'s'", "b's'", "f'{x}'", "\n"]


def damage_token(text, rng):
    starts = list(itertools.accumulate(map(len, io.StringIO(text)), initial=0))
    tokens = [each for each in tokenize.generate_tokens(io.StringIO(text).readline)
              if each.string and each.type not in (token.COMMENT, token.NL)]
    victim = rng.choice(tokens)
    begin, end = (starts[line - 1] + column for line, column in (victim.start, victim.end))
    other = rng.choice([rng.choice(VOCABULARY), rng.choice(tokens).string])
    deleted, inserted, replaced = "", f"{other} {victim.string}", other
    new = rng.choice([deleted, inserted, replaced])
    # Spaces keep the neighbours from joining, but must not change the indentation.
    before = " " if text[starts[victim.start[0] - 1]:begin].strip() else ""
    after = " " if (new or before) and not new.endswith("\n") else ""
    return text[:begin] + before + new + after + text[end:]


def judge_damages(table, paths, count):
    rng = random.Random(1)
    pieces = [piece for path in paths for piece in small_statements(path)]
    texts = []
    while len(texts) < count:
        piece = rng.choice(pieces)
        if piece.isascii() and cpython_parse(piece)[0]:
            texts.append(damage_token(piece.decode(), rng).encode())
    tally = compare(table, texts)
    agreed = (tally["accepted"] + tally["rejected"]) / count
    print(f"damages: {tally}; the verdicts agree on {agreed:.2%}")
    return tally["differ"] == 0 and agreed >= 0.995


def damage_character(text, rng):
    at = rng.randrange(len(text) + 1)
    new = rng.choice([b"", bytes([rng.choice(b" \t\f\n\r\\#'\"{}()[]:=!,.*_019efjrbx")])])
    return text[:at] + new + text[at + rng.randrange(2):]


def judge_snippets(table, damages):
    valid, invalid = python_snippets.VALID, python_snippets.INVALID
    later = python_snippets.LEFT_TO_A_LATER_PASS
    passed = True
    for outcome, texts in ("accepted", valid), ("rejected", invalid), ("later", later):
        tally = compare(table, texts)
        print(f"snippets: {tally}")
        for text in texts:
            if bool(cpython_parse(text)[0]) != (outcome == "accepted"):
                print(f"  {text}: it is in the wrong list")
        passed &= tally[outcome] == len(texts) and tally["differ"] == 0
    # Random characters find ever more ways to fail the later checks, so a few may differ.
    rng = random.Random(2)
    tally = compare(table, [damage_character(rng.choice(valid), rng) for _ in range(damages)])
    print(f"snippets with a character changed: {tally}")
    return passed and tally["differ"] <= damages / 1000


def quoted_code(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        value = node.value if isinstance(node, ast.Constant) else None
        if isinstance(value, bytes):
            yield value
        elif isinstance(value, str):
            examples = doctest.DocTestParser().get_examples(value) if ">>> " in value else []
            for code in [example.source for example in examples] or [value]:
                yield code.encode(errors="replace")


def judge_quoted(table, paths):
    texts = sorted({code for path in paths for code in quoted_code(path)})
    tally = compare(table, texts)
    print(f"quoted: {tally}")
    return tally["accepted"] > 0 and tally["differ"] == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", type=os.path.abspath)
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--only", nargs="+", choices=["files", "damages", "snippets", "quoted"])
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        sys.exit("the judge must be run by Python 3.11")
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)

    table, paths, damages = arguments.table, package_files(), 10_000
    syntax_tests = [path for name in SYNTAX_TESTS for path in paths
                    if path.match(f"python3.11/test/test_{name}.py")]
    if not arguments.all:
        share = 4 if "LLK_FEWER_SEEDS" in os.environ else 1
        syntax_tests = syntax_tests[:4]
        encoded = [path for path in paths if path.parent.name == "encoded_modules"]
        paths = random.Random(3).sample(paths, 24 // share) + syntax_tests[1:] + encoded
        damages = 1000 // share
    parts = {
        "files": lambda: judge_files(table, paths),
        "damages": lambda: judge_damages(table, paths, damages),
        "snippets": lambda: judge_snippets(table, damages),
        "quoted": lambda: judge_quoted(table, syntax_tests),
    }
    results = [parts[name]() for name in arguments.only or parts]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
