#!/usr/bin/env python3
"""Times what only a new process shows: its first parse, and a whole run of llk-parse.

Usage: processes.py BUILD, where BUILD/bench has the lists of files that scripts/bench makes.
It prints a Markdown table.
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

SAMPLES = 8
FIRST_PARSE_RUNS = 15
WHOLE_RUNS = 7

Command = Sequence[Path]


def lua_pieces(build: Path) -> list[bytes]:
    """Each real file as the body of a function, so that any number can follow each other."""
    texts = [Path(name).read_bytes() for name in (build / "bench/lua.txt").read_text().splitlines()]
    return [b"_ = function(...) " + b"--" * text.startswith(b"#") + text + b"\nend\n" for text in texts]


def joined(pieces: list[bytes], first: int, size: int) -> bytes:
    """Whole pieces from the first on, which come within 2% of the size."""
    taken: list[bytes] = []
    room = size
    while room > size // 50:
        piece = pieces[first % len(pieces)]
        first += 1
        if len(piece) <= room:
            taken.append(piece)
            room -= len(piece)
    return b"".join(taken)


def least_times(measure: Callable[[Command], float], commands: list[Command], runs: int) -> list[float]:
    """The commands take turns, so that a busy spell cannot fall on one alone."""
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]


def first_parses(build: Path, pieces: list[bytes], size: int) -> list[float]:
    """The mean over inputs from all over the corpus, for each parser."""
    path = build / "bench/first.lua"
    commands: list[Command] = [[build / f"bin/first-parse-by-{name}", path] for name in ("llkrt", "bison")]
    values: set[bytes] = set()

    def measure(command: Command) -> float:
        value, nanoseconds = subprocess.run(command, check=True, capture_output=True).stdout.split()
        values.add(value)
        return int(nanoseconds) / 1e9

    samples = []
    for sample in range(SAMPLES):
        path.write_bytes(joined(pieces, sample * len(pieces) // SAMPLES, size))
        values.clear()
        samples.append(least_times(measure, commands, FIRST_PARSE_RUNS))
        assert len(values) == 1, "the parsers disagree"
    return [statistics.mean(times) for times in zip(*samples)]


def whole_runs(build: Path, pieces: list[bytes], size: int) -> list[float]:
    path = build / "bench/large.lua"
    commands: list[Command] = [
        [build / "bin/llk-parse", build / "bench/lua.llk", path],
        [build / "bin/check-by-bison", path],
    ]
    text = joined(pieces, 0, size * 100 // 98)
    path.write_bytes(text + b")")
    assert all(subprocess.run(each, capture_output=True).returncode == 1 for each in commands)
    path.write_bytes(text)

    def measure(command: Command) -> float:
        start = time.perf_counter()
        subprocess.run(command, check=True)
        return time.perf_counter() - start

    return least_times(measure, commands, WHOLE_RUNS)


def main() -> None:
    build = Path(sys.argv[1])
    pieces = lua_pieces(build)
    print("\n| a new process | ms | flex+bison's ms | speed over it |\n| --- | --: | --: | --: |")
    for work, (ours, theirs) in [
        ("first parse of 120 KB of Lua, to typed values", first_parses(build, pieces, 120_000)),
        ("first parse of 6 KB of Lua, to typed values", first_parses(build, pieces, 6_000)),
        ("`llk-parse` on 70 MB of Lua, start to end", whole_runs(build, pieces, 70_000_000)),
    ]:
        print(f"| {work} | {ours * 1000:.3g} | {theirs * 1000:.3g} | {theirs / ours:.2f}× |")


if __name__ == "__main__":
    main()
