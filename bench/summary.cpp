// Sets the times of a run against those of the peers.
#include "bench/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "bench/contest.hpp"

namespace llk::bench {
namespace {

using fmt::format;

struct Comparison {
  const char* description;
  const char* language;
  const char* work;
  const char* ours;
  /// The fastest of them counts.
  std::vector<std::string> peers;
};

const Comparison comparisons[] = {
    {"Lua, text to typed values", "lua", "typed", "llkrt", {"flex+bison"}},
    {"Lua, tokens to reductions", "lua", "reductions", "llkrt", {"bison", "lemon"}},
    {"JSON, tokens to reductions", "json", "reductions", "llkrt", {"bison", "lemon"}},
    {"JSON with left-recursive lists, the same", "json", "left-reductions", "llkrt", {"bison"}},
    {"Lua, text to verdict", "lua", "verdict", "llkrt", {"flex+bison"}},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"flex+bison"}},
    {"Lua, text to verdict", "lua", "verdict", "llkrt", {"re2c+bison"}},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"re2c+bison"}},
    {"Lua, text to tree", "lua", "tree", "llkrt", {"flex+bison"}},
    {"JSON, text to tree", "json", "tree", "llkrt", {"flex+bison"}},
    {"calculator with actions, from tokens", "calc", "tokens", "llkrt", {"bison"}},
    {"calculator with actions, from text", "calc", "text", "llkrt", {"flex+bison"}},
    {"Lua at k = 2, guarded, tokens to reductions", "lua", "reductions", "llkrt-k2", {"llkrt"}},
    {"Lua at k = 2, guarded, text to verdict", "lua", "verdict", "llkrt-k2", {"llkrt"}},
    {"Lua with `goto` as a soft keyword, tokens to reductions",
     "lua",
     "reductions",
     "llkrt-soft",
     {"llkrt"}},
    {"Lua with `error` rules and `recover`, tokens to reductions",
     "lua",
     "reductions",
     "llkrt-errors",
     {"llkrt"}},
    {"Lua pushed one token at a time, to reductions",
     "lua",
     "reductions",
     "llkrt-single",
     {"llkrt"}},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"simdjson"}},
    {"Lua, yacc actions, direct code", "lua", "values", "direct", {"bison"}},
    {"JSON, yacc actions, direct code", "json", "values", "direct", {"bison"}},
    {"Lua, yacc actions, bytecode", "lua", "values", "bytecode", {"bison"}},
    {"JSON, yacc actions, bytecode", "json", "values", "bytecode", {"bison"}},
    {"Lua, yacc actions, `--explain-errors`", "lua", "values", "explaining", {"direct"}},
    {"JSON, yacc actions, `--explain-errors`", "json", "values", "explaining", {"direct"}},
};

std::string ratio_row(const Comparison& comparison, const Times& times) {
  const auto find = [&](const std::string& name) {
    return times.find(Entry{comparison.language, comparison.work, name}.title());
  };
  if (find(comparison.ours) == times.end() ||
      std::ranges::any_of(comparison.peers,
                          [&](auto& name) { return find(name) == times.end(); })) {
    return "";
  }
  const std::string& peer = *std::ranges::min_element(
      comparison.peers, {}, [&](auto& name) { return find(name)->second; });
  double tokens = 0;
  double bytes = 0;
  for (const Document& document : corpus(comparison.language)) {
    tokens += static_cast<double>(document.terminals.size() - 1);
    bytes += static_cast<double>(document.text().size());
  }
  const double ours = find(comparison.ours)->second;
  const double theirs = find(peer)->second;
  const double ratio = theirs / ours;
  return format("| {} | {:.1f} | {:.0f} | {} | {:.1f} | {:.2f}× |\n", comparison.description,
                ours / tokens * 1e9, bytes / ours / 1e6, peer == "llkrt" ? "default table" : peer,
                theirs / tokens * 1e9, ratio);
}

std::string cost_rows(const Times& times) {
  std::string rows;
  const auto add = [&](const char* title, const char* description) {
    if (!times.contains(title)) return;
    const double micros = times.at(title) * 1e6;
    rows += format("| {} | {:.{}f} µs |\n", description, micros, micros < 10 ? 2 : 0);
  };
  add("cost/100KB", "parse 100 KB of Lua");
  add("cost/load", "load and verify Lua's table");
  add("cost/load+100KB", "load, make a parser and parse the first 100 KB");
  add("cost/50B", "parse 50 bytes of JSON with a reused parser");
  for (const ChoicePair& pair : choice_pairs) {
    const auto open = times.find(choice_title(pair, "open"));
    const auto closed = times.find(choice_title(pair, "closed"));
    if (open == times.end() || closed == times.end()) continue;
    rows += format("| the open choice in `{}`, over `{}` | {:.0f} ns |\n", pair.open, pair.closed,
                   (open->second - closed->second) / choices_in_an_input * 1e9);
  }
  for (const Shape& shape : shapes) {
    const auto small = times.find(scaling_title(shape, scaling_bytes));
    const auto large = times.find(scaling_title(shape, 10 * scaling_bytes));
    if (small == times.end() || large == times.end()) continue;
    const double growth = large->second / small->second;
    rows += format("| ten times as much of {} | {:.1f}× |\n", shape.description, growth);
  }
  return rows;
}

}  // namespace

std::string summary(const Times& times) {
  std::string text =
      "\n| work | ns a token | MB/s | peer | its ns a token | speed over it |\n"
      "| --- | --: | --: | --- | --: | --: |\n";
  for (const Comparison& comparison : comparisons) text += ratio_row(comparison, times);
  return text + "\n| cost | measured |\n| --- | --: |\n" + cost_rows(times);
}

}  // namespace llk::bench
