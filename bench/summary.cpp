// Sets the times of a run against the targets.
#include "bench/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "bench/contest.hpp"

namespace llk::bench {
namespace {

using fmt::format;

struct Target {
  const char* description;
  const char* language;
  const char* work;
  const char* ours;
  /// The fastest of them counts.
  std::vector<std::string> peers;
  /// 0 where the ratio is only reported.
  double ratio;
};

const Target targets[] = {
    {"Lua, tokens to reductions", "lua", "reductions", "llkrt", {"bison", "lemon"}, 3.5},
    {"JSON, tokens to reductions", "json", "reductions", "llkrt", {"bison", "lemon"}, 2.5},
    {"Lua, text to verdict", "lua", "verdict", "llkrt", {"flex+bison"}, 2.5},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"flex+bison"}, 2.5},
    {"Lua, text to verdict", "lua", "verdict", "llkrt", {"re2c+bison"}, 1.3},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"re2c+bison"}, 1.3},
    {"Lua, text to tree", "lua", "tree", "llkrt", {"flex+bison"}, 2},
    {"JSON, text to tree", "json", "tree", "llkrt", {"flex+bison"}, 0},
    {"calculator with actions, from tokens", "calc", "tokens", "llkrt", {"bison"}, 1.2},
    {"calculator with actions, from text", "calc", "text", "llkrt", {"flex+bison"}, 1.2},
    {"Lua at k = 2, guarded, tokens to reductions",
     "lua",
     "reductions",
     "llkrt-k2",
     {"llkrt"},
     0.85},
    {"Lua at k = 2, guarded, text to verdict", "lua", "verdict", "llkrt-k2", {"llkrt"}, 0.85},
    {"JSON, text to verdict", "json", "verdict", "llkrt", {"simdjson"}, 0},
    {"Lua, tokens to reductions, `--format=yacc`", "lua", "reductions", "stand-in", {"bison"}, 0},
    {"JSON, tokens to reductions, `--format=yacc`", "json", "reductions", "stand-in", {"bison"}, 0},
};

const char* judged(bool met) { return met ? "met" : "**missed**"; }

std::string ratio_row(const Target& target, const Times& times) {
  const auto find = [&](const std::string& name) {
    return times.find(Entry{target.language, target.work, name}.title());
  };
  if (find(target.ours) == times.end() ||
      std::ranges::any_of(target.peers, [&](auto& name) { return find(name) == times.end(); })) {
    return "";
  }
  const std::string& peer =
      *std::ranges::min_element(target.peers, {}, [&](auto& name) { return find(name)->second; });
  double tokens = 0;
  double bytes = 0;
  for (const Document& document : corpus(target.language)) {
    tokens += static_cast<double>(document.terminals.size() - 1);
    bytes += static_cast<double>(document.text().size());
  }
  const double ours = find(target.ours)->second;
  const double theirs = find(peer)->second;
  const double ratio = theirs / ours;
  return format(
      "| {} | {:.1f} | {:.0f} | {} | {:.1f} | {:.2f}× | {} |\n", target.description,
      ours / tokens * 1e9, bytes / ours / 1e6, peer == "llkrt" ? "k = 1" : peer,
      theirs / tokens * 1e9, ratio,
      target.ratio == 0 ? "none" : format("{}×, {}", target.ratio, judged(ratio >= target.ratio)));
}

std::string cost_rows(const Times& times) {
  std::string rows;
  const auto add = [&](const char* title, const char* description, const std::string& target) {
    if (!times.contains(title)) return;
    const double micros = times.at(title) * 1e6;
    rows += format("| {} | {:.{}f} µs | {} |\n", description, micros, micros < 10 ? 2 : 0, target);
  };
  add("cost/100KB", "parse 100 KB of Lua", "none");
  if (times.contains("cost/load") && times.contains("cost/100KB")) {
    add("cost/load", "load and verify Lua's table",
        format("less than that, {}", judged(times.at("cost/load") < times.at("cost/100KB"))));
  }
  add("cost/load+100KB", "load, make a parser and parse the first 100 KB", "none");
  add("cost/50B", "parse 50 bytes of JSON with a reused parser", "none");
  for (const Shape& shape : shapes) {
    const auto small = times.find(scaling_title(shape, scaling_bytes));
    const auto large = times.find(scaling_title(shape, 10 * scaling_bytes));
    if (small == times.end() || large == times.end()) continue;
    const double growth = large->second / small->second;
    rows += format("| ten times as much of {} | {:.1f}× | 11×, {} |\n", shape.description, growth,
                   judged(growth <= 11));
  }
  return rows;
}

}  // namespace

std::string summary(const Times& times) {
  std::string text =
      "\n| work | ns a token | MB/s | peer | its ns a token | speed over it | target |\n"
      "| --- | --: | --: | --- | --: | --: | --- |\n";
  for (const Target& target : targets) text += ratio_row(target, times);
  return text + "\n| cost | measured | target |\n| --- | --: | --- |\n" + cost_rows(times);
}

}  // namespace llk::bench
