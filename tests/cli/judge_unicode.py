"""Lexes every character with llk's classes, and compares the result with Python's own data."""
import subprocess
import unicodedata

# Python may know an older Unicode, so only the characters that it knows count.
characters = [chr(code) for code in range(0x110000) if unicodedata.category(chr(code)) not in ("Cn", "Cs", "Co")]


def faults(patterns, judge):
    with open("classes.y", "w") as grammar:
        for name, pattern in patterns.items():
            print(f"%token {name} /{pattern}/", file=grammar)
        print("%%\ns: %empty;", file=grammar)
    ran = subprocess.run(["llk-parse", "classes.y", "--lex"], input="".join(characters).encode(), capture_output=True)
    names = [line.split(b" ")[1].decode() for line in ran.stdout.split(b"\n")[:-1]]
    assert len(names) == len(characters) > 140000, ran.stderr
    return [hex(ord(each)) for each, name in zip(characters, names) if name != judge(each)]


def identifier_class(character):
    if character.isidentifier() and character != "_":
        return "START"
    return "PART" if ("a" + character).isidentifier() else "OTHER"


categories = {unicodedata.category(each) for each in characters}
print("categories", faults({name: rf"\p{{{name}}}" for name in categories}, unicodedata.category))
print("identifiers", faults({"START": r"\p{XID_Start}", "PART": r"[\p{XID_Continue}]", "OTHER": r"\P{XID_Continue}"}, identifier_class))
greek = {chr(code).casefold() for code in range(0x3B1, 0x3CA)}
print("folding", faults({"GREEK": "(?i:[α-ω])", "OTHER": "(?s:.)"}, lambda each: "GREEK" if each.casefold() in greek else "OTHER"))
