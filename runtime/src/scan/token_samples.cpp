#include "runtime/src/scan/token_samples.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

namespace llk {
namespace {

bool accepts_as(const LexerData& lexer, std::size_t state, Terminal terminal) {
  const std::uint16_t action = lexer.accepts[state];
  return action != no_action && lexer.action(action).terminal == terminal;
}

/// A breadth-first search of the lexer's automaton, which tries the plainest characters first.
std::string shortest_text(const LexerData& lexer, Terminal terminal) {
  constexpr std::string_view characters =
      "xabcdefghijklmnopqrstuvwyz1023456789XABCDEFGHIJKLMNOPQRSTUVWYZ"
      "_+-*/=<>!?.,:;\"'`()[]{}#$%&@^|~\\ \n\t";
  struct Visit {
    std::uint16_t state;
    std::size_t parent;
    char character;
  };
  std::vector<Visit> visits;
  std::vector<bool> is_seen(lexer.states());
  is_seen[dead_state] = true;
  for (const LexerCondition& each : lexer.conditions) visits.push_back({each.line_start, 0, 0});
  for (std::size_t at = 0; at < visits.size(); ++at) {
    if (visits[at].character != 0 && accepts_as(lexer, visits[at].state, terminal)) {
      std::string text;
      for (std::size_t step = at; visits[step].character != 0; step = visits[step].parent)
        text += visits[step].character;
      return {text.rbegin(), text.rend()};
    }
    for (const char character : characters) {
      const std::uint16_t next = lexer.next(visits[at].state, character);
      if (!is_seen[next]) visits.push_back({next, at, character});
      is_seen[next] = true;
    }
  }
  return "";
}

}  // namespace

bool matches_as(const LexerData& lexer, std::string_view text, Terminal terminal) {
  return std::ranges::any_of(lexer.conditions, [&](const LexerCondition& condition) {
    std::size_t state = condition.start;
    for (const char character : text) state = lexer.next(state, character);
    return accepts_as(lexer, state, terminal);
  });
}

std::string sample_text(const LexerData& lexer, Terminal terminal) {
  if (lexer.states() == 0) return "";
  for (const std::string_view placeholder : {"name", "0", "\"\"", "''"}) {
    if (matches_as(lexer, placeholder, terminal)) return std::string(placeholder);
  }
  return shortest_text(lexer, terminal);
}

}  // namespace llk
