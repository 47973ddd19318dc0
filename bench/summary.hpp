// The tables that a run ends with, and the benchmarks that they name.
#pragma once

#include <cstddef>
#include <map>
#include <string>

namespace llk::bench {

/// Each benchmark's least CPU time for an iteration, in seconds, by title.
using Times = std::map<std::string, double>;

/// Markdown. Rows whose benchmarks did not run are left out.
std::string summary(const Times& times);

struct Shape {
  const char* name;
  const char* table;
  const char* description;
  /// Whether it is made of real files.
  bool is_real = false;
};

inline constexpr Shape shapes[] = {
    {"list", "json", "one long JSON list"},
    {"nesting", "json", "JSON that only nests"},
    {"string", "json", "one long JSON string"},
    {"overrun", "backup", "`aaa…` under the rules `a` and `a*b`"},
    {"backup", "backup", "`ccc ccc …` under the rules `c` and `cccc`"},
    {"context", "backup", "`ddd…e` under the rule `d{1,2}/d*e`"},
    {"python", "python", "real Python, to a tree", true},
    {"faulty-python", "python", "the same with errors, repairs and advice", true},
    {"javascript", "javascript", "real JavaScript, to a tree", true},
    {"faulty-javascript", "javascript", "the same with errors, repairs and advice", true},
};
inline constexpr std::size_t scaling_bytes = 200'000;

inline std::string scaling_title(const Shape& shape, std::size_t bytes) {
  return std::string("scaling/") + shape.name + '/' + std::to_string(bytes);
}

/// A statement with an open choice, and one of the same shape without.
struct ChoicePair {
  const char* name;
  const char* open;
  const char* closed;
};

inline constexpr ChoicePair choice_pairs[] = {
    {"arrow", "(a) => b;", "[a] => b;"},
    {"longer-arrow", "(a, b, c) => d;", "[a, b, c] => d;"},
    {"keyword", "match (a):;", "check (a):;"},
};
inline constexpr std::size_t choices_in_an_input = 10'000;

inline std::string choice_title(const ChoicePair& pair, const char* which) {
  return std::string("cost/choice/") + pair.name + '/' + which;
}

void register_costs();

}  // namespace llk::bench
