#!/usr/bin/env python3
"""Prints lib/base/character_widths.hpp from the Unicode data of this Python. Format it afterwards."""
import itertools
import unicodedata

# Format characters that have a glyph: the soft hyphen, and signs that stand before a number.
VISIBLE_FORMATS = {0xAD, *range(0x600, 0x606), 0x6DD, 0x70F, 0x890, 0x891, 0x8E2, 0x110BD, 0x110CD}
# The vowels and final consonants of a Hangul syllable join its first consonant.
JOINING_HANGUL = [range(0x1160, 0x1200), range(0xD7B0, 0xD800)]
# Blocks that terminals draw wide as a whole, with the characters that are yet to be assigned.
WIDE_BLOCKS = [
    range(0x3248, 0x3250),
    range(0x4DC0, 0x4E00),
    range(0xF900, 0xFB00),
    range(0x1FA70, 0x1FB00),
    range(0x20000, 0x3FFFE),
]


def cells(code: int) -> int:
    category = unicodedata.category(chr(code))
    if category in ("Mn", "Me", "Cf") and code not in VISIBLE_FORMATS:
        return 0
    if any(code in block for block in JOINING_HANGUL):
        return 0
    if any(code in block for block in WIDE_BLOCKS):
        return 2
    return 2 if category != "Cn" and unicodedata.east_asian_width(chr(code)) in "WF" else 1


def main() -> None:
    print(f"// Made by scripts/character_widths.py from Unicode {unicodedata.unidata_version}.")
    print("#pragma once\n\nnamespace llk {\n")
    print("/// The characters from `first` to `last` take so many cells of a terminal each.")
    print("struct WidthRange {\n  char32_t first;\n  char32_t last;\n  unsigned cells;\n};\n")
    print("/// Ascending. All other characters take one cell.")
    print("inline constexpr WidthRange width_ranges[] = {")
    for width, run in itertools.groupby(range(0x110000), cells):
        codes = list(run)
        if width != 1:
            print(f"{{0x{codes[0]:05X}, 0x{codes[-1]:05X}, {width}}},")
    print("};\n\n}  // namespace llk")


if __name__ == "__main__":
    main()
