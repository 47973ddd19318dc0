#!/usr/bin/env python3
"""Types a function, key by key, into the middle of 1 MB of Lua and of Python, and times llk-lsp.

Usage: keystrokes.py BUILD, where BUILD/bench has the lists of files that scripts/bench makes.
It prints a Markdown table.
"""

import statistics
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "lsp"))
from client import Client, Json  # noqa: E402

SIZE = 1_000_000
URI = "file:///typed"

# No editor closes brackets or quotes here, so most keys leave the text invalid.
FUNCTIONS = {
    "lua": """\
--- Counts the words of a text.
local function count_words(text, options)
  local counts = { total = 0, ["the longest"] = "" }
  for word in text:gmatch("%a+") do
    if #word >= (options.least or 1) then
      counts[word] = (counts[word] or 0) + 1
    elseif options.strict then
      error([[a word is too short: ]] .. word)
    end
  end
  return counts
end

""",
    "python": '''\
def count_words(text, least=1, *, strict=False):
    """Counts the words of a text."""
    counts = {"total": 0}
    for word in text.split():
        if len(word) >= least:
            counts[word] = counts.get(word, 0) + 1
        elif strict:
            raise ValueError(f"{word!r} is too short")
    return [(word, count) for word, count in counts.items() if count]

''',
}


def real_text(build: Path, language: str) -> tuple[str, str]:
    """Real files, one after another, as two halves. Each file must leave the text open for more."""
    halves = ["", ""]
    table = build / "tables" / f"{language}.llk"
    for name in (build / "bench" / f"{language}.txt").read_text().splitlines():
        text = Path(name).read_text(errors="replace") + "\n"
        # A Lua module ends in a `return`, which nothing may follow.
        text = text.replace("\nreturn ", "\nlocal _ = ") if language == "lua" else text
        check = [build / "bin" / "llk-parse", table]
        trial = f"x = 1\n{text}x = 1\n".encode()
        if subprocess.run(check, input=trial, capture_output=True, check=False).returncode == 0:
            halves[len(halves[0]) >= SIZE // 2] += text
        if len(halves[0]) + len(halves[1]) >= SIZE:
            break
    return halves[0], halves[1]


def outline_names(client: Client) -> list[str]:
    return [symbol["name"] for symbol in client.ask("documentSymbol", URI)]


def count_lost(before: list[str], now: list[str]) -> int:
    return sum((Counter(before) - Counter(now)).values())


@dataclass
class Measured:
    size: int
    entries: int
    most_lost: int = 0
    faulty_keys: int = 0
    milliseconds: list[float] = field(default_factory=list)
    # The further time that a faulty text's notes and quick fixes take.
    advice_milliseconds: list[float] = field(default_factory=list)


def milliseconds_since(start: float) -> float:
    return (time.perf_counter() - start) * 1000


def measure(build: Path, language: str) -> Measured:
    front, back = real_text(build, language)
    client = Client([build / "bin" / "llk-lsp", build / "tables" / f"{language}.llk"])
    client.initialize({})
    client.open(URI, front + back)
    assert client.diagnostics(URI) == []
    before = outline_names(client)
    measured = Measured(len((front + back).encode()), len(before))
    cursor: Json = client.position(front, len(front))
    for key in FUNCTIONS[language]:
        here = {"start": cursor, "end": cursor}
        start = time.perf_counter()
        client.send_changes(URI, [{"range": here, "text": key}])
        is_faulty = bool(client.diagnostics(URI))
        measured.milliseconds.append(milliseconds_since(start))
        if is_faulty:
            measured.faulty_keys += 1
            start = time.perf_counter()
            client.ask("codeAction", URI, range=here, context={"diagnostics": []})
            measured.advice_milliseconds.append(milliseconds_since(start))
        measured.most_lost = max(measured.most_lost, count_lost(before, outline_names(client)))
        line, character = cursor["line"], cursor["character"] + 1
        cursor = {"line": line + 1, "character": 0} if key == "\n" else {**cursor, "character": character}
    assert not is_faulty and outline_names(client).count("count_words") == 1
    assert client.shut_down() == 0
    return measured


def main() -> None:
    print("| typing | MB | keys | faulty ones | median ms | worst ms ", end="")
    print("| then for notes and fixes | outline entries | most lost |")
    print("| --- | --: | --: | --: | --: | --: | --: | --: | --: |")
    for language in FUNCTIONS:
        measured = measure(Path(sys.argv[1]), language)
        times, advice = measured.milliseconds, measured.advice_milliseconds
        print(
            f"| {language.capitalize()} | {measured.size / 1e6:.2f} | {len(times)} "
            f"| {measured.faulty_keys} | {statistics.median(times):.1f} | {max(times):.0f} "
            f"| {statistics.median(advice):.0f}, at worst {max(advice):.0f} "
            f"| {measured.entries} | {measured.most_lost} |"
        )


if __name__ == "__main__":
    main()
