#!/usr/bin/env python3
"""Prints compiler/read/flex/unicode_tables.inc from the files of Debian's unicode-data."""
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

DATA = Path("/usr/share/unicode")
BINARY_PROPERTIES = {
    "DerivedCoreProperties.txt": [
        "Alphabetic", "Lowercase", "Uppercase", "ID_Start", "ID_Continue", "XID_Start", "XID_Continue",
    ],
    "PropList.txt": ["White_Space"],
}
Ranges = list[tuple[int, int]]


def records(file: str) -> Iterator[list[str]]:
    for line in (DATA / file).read_text(encoding="utf-8").splitlines():
        if content := line.partition("#")[0].strip():
            yield [field.strip() for field in content.split(";")]


def ranges_by_value(file: str) -> dict[str, Ranges]:
    """For each value in the file's second column, its code points as sorted, separate ranges."""
    listed: dict[str, Ranges] = defaultdict(list)
    for codes, value, *_ in records(file):
        first, _, last = codes.partition("..")
        listed[value].append((int(first, 16), int(last or first, 16)))
    return {value: joined(ranges) for value, ranges in listed.items()}


def joined(ranges: Ranges) -> Ranges:
    result: Ranges = []
    for first, last in sorted(ranges):
        if result and result[-1][1] + 1 == first:
            first = result.pop()[0]
        result.append((first, last))
    return result


def literal(words: list[str]) -> str:
    return "\n".join(f'  "{line} "' for line in textwrap.wrap(" ".join(words), 94, break_on_hyphens=False))


def print_property(kind: str, names: list[str], ranges: Ranges) -> None:
    words = [f"{first:X}" if first == last else f"{first:X}-{last:X}" for first, last in ranges]
    print(f'{{"{kind}", "{" ".join(dict.fromkeys(names))}",\n{literal(words)}}},')


def print_properties() -> None:
    categories = ranges_by_value("extracted/DerivedGeneralCategory.txt")
    scripts = ranges_by_value("Scripts.txt")
    for kind, *names in records("PropertyValueAliases.txt"):
        if kind == "gc":
            # L stands for Lu, Ll and so on, and LC for the letters that have case.
            members = ["Lu", "Ll", "Lt"] if names[0] == "LC" else categories
            parts = [each for each in members if names[0] == "LC" or each.startswith(names[0])]
            print_property(kind, names, joined([r for part in parts for r in categories[part]]))
        elif kind == "sc" and names[1] in scripts:
            print_property(kind, names, scripts[names[1]])
    aliases = {names[1]: names for names in records("PropertyAliases.txt")}
    for file, wanted in BINARY_PROPERTIES.items():
        ranges = ranges_by_value(file)
        for name in wanted:
            print_property("", aliases[name], ranges[name])


def main() -> None:
    header = (DATA / "Scripts.txt").read_text(encoding="utf-8").partition("\n")[0]
    version = header.removeprefix("# Scripts-").removesuffix(".txt")
    print(f"// Made by scripts/unicode_tables.py from the Unicode Character Database {version}.")
    print("// unicode_data.cpp says how to read it.\n")
    print("constexpr UnicodeProperty unicode_properties[] = {")
    print_properties()
    print("};\n")
    folds = [
        f"{int(code, 16):X}-{int(folded, 16):X}"
        for code, status, folded, *_ in records("CaseFolding.txt")
        if status in "CS"
    ]
    print(f"constexpr const char* case_foldings =\n{literal(folds)};")


if __name__ == "__main__":
    main()
