#!/usr/bin/env python3
"""Checks that each #include of the source follows the order of layers in scripts/layers.txt.

Usage: check_layers.py [ROOT]. It prints each fault, and exits with 1 if there is one.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

SOURCE_FOLDERS = ("lib", "compiler", "runtime", "tools")
SOURCE_SUFFIXES = (".cpp", ".hpp", ".c", ".h")
# Where the compiler looks for an included file, relative to the root.
INCLUDE_PATH = (".", "lib/include", "runtime/include")
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


@dataclass(frozen=True)
class Layer:
    """One line of the table."""

    pattern: str
    part: str
    uses: tuple[str, ...]
    height: int

    def holds(self, file: PurePosixPath) -> bool:
        return str(file.parent) == self.pattern or PurePosixPath("/", file).match("/" + self.pattern)

    def may_include(self, other: "Layer") -> bool:
        if other.part == self.part:
            return other.height <= self.height
        return other.part in self.uses


def read_layers(table: Path) -> list[Layer]:
    layers: list[Layer] = []
    part = ""
    uses: tuple[str, ...] = ()
    for line in table.read_text(encoding="utf-8").splitlines():
        words = line.split("#")[0].split()
        if words and words[0].startswith("["):
            part = words[0].strip("[]")
            uses = tuple(words[2:])
        elif words:
            layers.append(Layer(words[0], part, uses, len(layers)))
    return layers


def source_files(root: Path) -> Iterator[PurePosixPath]:
    """Skeletons are left out: what they include is included by the user's generated code."""
    for folder in SOURCE_FOLDERS:
        for path in sorted((root / folder).rglob("*")):
            file = PurePosixPath(path.relative_to(root))
            if file.suffix in SOURCE_SUFFIXES and "skeletons" not in file.parts:
                yield file


def included_files(root: Path, file: PurePosixPath) -> Iterator[tuple[int, PurePosixPath]]:
    """Each file of the project that `file` includes, with the number of the line."""
    lines = (root / file).read_text(encoding="utf-8").splitlines()
    for number, line in enumerate(lines, start=1):
        match = INCLUDE.match(line)
        if not match:
            continue
        for folder in (str(file.parent), *INCLUDE_PATH):
            path = root / folder / match[1]
            if path.is_file():
                yield number, PurePosixPath(path.resolve().relative_to(root))
                break


def find_faults(root: Path) -> Iterator[str]:
    layers = read_layers(root / "scripts/layers.txt")

    def layer_of(file: PurePosixPath) -> Layer | None:
        return next((layer for layer in layers if layer.holds(file)), None)

    for file in source_files(root):
        layer = layer_of(file)
        if layer is None:
            yield f"{file}: error: this file is in no layer"
            continue
        for number, included in included_files(root, file):
            other = layer_of(included)
            if other is None or not layer.may_include(other):
                yield f"{file}:{number}: error: {layer.pattern} may not include {included}"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent
    faults = list(find_faults(root.resolve()))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
