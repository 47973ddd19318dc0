#!/usr/bin/env python3
"""Draws the manual's plot of speeds from its own tables, so that the two cannot disagree.

Usage: plot.py docs/performance.md > docs/images/speed.svg
"""

import math
import sys
from html import escape
from pathlib import Path

# The work and the peer of each row that is drawn. A table with one peer has no column for it.
DRAWN = [
    ("Python", "tree-sitter"),
    ("JavaScript", "tree-sitter"),
    ("`llk-parse` on 70 MB of Lua, start to end", "flex+bison"),
    ("Lua, text to verdict", "flex+bison"),
    ("Lua, tokens to reductions", "bison"),
    ("Lua, yacc actions, direct code", "bison"),
    ("Lua, text to tree", "flex+bison"),
    ("Lua, text to typed values", "flex+bison"),
    ("JSON, text to verdict", "simdjson"),
    ("first parse of 120 KB of Lua, to typed values", "flex+bison"),
    ("first parse of 6 KB of Lua, to typed values", "flex+bison"),
]
WIDTH = 860
ROW_HEIGHT = 26
LABELS_END = 400
PEER_X = 610
PIXELS_FOR_DOUBLE = 46


def speed_of(manual: str, work: str, peer: str) -> str:
    """The last cell of that row, such as `2.9×`."""
    rows = [line.strip("| ").split(" | ") for line in manual.splitlines() if line.startswith("|")]
    rows = [row for row in rows if row[0] == work and row[-1].endswith("×")]
    (row,) = rows if len(rows) == 1 else [row for row in rows if peer in row]
    return row[-1]


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def bar(y: int, label: str, speed: str) -> list[str]:
    length = math.log2(float(speed.rstrip("×"))) * PIXELS_FOR_DOUBLE
    is_faster = length > 0
    colour = "#2a6fb0" if is_faster else "#c8651b"
    left = min(PEER_X, PEER_X + length)
    return [
        text(LABELS_END, y + 14, "end", label),
        f'<rect x="{left:.0f}" y="{y}" width="{abs(length):.0f}" height="18" fill="{colour}"/>',
        text(PEER_X + max(length, 0) + 6, y + 14, "start", speed),
    ]


def main() -> None:
    manual = Path(sys.argv[1]).read_text(encoding="utf-8")
    height = ROW_HEIGHT * (len(DRAWN) + 2)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(PEER_X, 20, "middle", "llk's speed over the peer's, on a logarithmic scale"),
    ]
    for place, (work, peer) in enumerate(DRAWN):
        label = f"{work}, text to tree" if peer == "tree-sitter" else work.replace("`", "")
        parts += bar(36 + place * ROW_HEIGHT, f"{label} ({peer})", speed_of(manual, work, peer))
    parts += [f'<path d="M{PEER_X} 30V{height - 16}" stroke="black"/>', "</svg>"]
    print("\n".join(parts))


if __name__ == "__main__":
    main()
