#include "runtime/src/scan/contextual_states.hpp"

#include <algorithm>
#include <map>

namespace llk {
namespace {

using States = std::vector<std::uint16_t>;

/// For each state but the dead one, the states that lead to it.
std::vector<States> find_predecessors(const LexerData& lexer) {
  std::vector<States> predecessors(lexer.states());
  for (std::uint16_t state = 1; state != lexer.states(); ++state) {
    for (std::size_t column = 0; column < lexer.classes; ++column) {
      const std::uint16_t target = lexer.transitions[std::size_t{state} * lexer.classes + column];
      States& known = predecessors[target];
      if (target != dead_state && (known.empty() || known.back() != state)) known.push_back(state);
    }
  }
  return predecessors;
}

/// Goes backwards from `states`, through all states for which `visit` gives true.
template <class Visit>
void search_backwards(States states, const std::vector<States>& predecessors, Visit&& visit) {
  while (!states.empty()) {
    const std::uint16_t state = states.back();
    states.pop_back();
    if (visit(state))
      states.insert(states.end(), predecessors[state].begin(), predecessors[state].end());
  }
}

}  // namespace

ContextualStates::ContextualStates(const LexerData& lexer, const ContextualSection& section)
    : is_contextual_(1, false), next_best_(section.next_best), only_tokens_(lexer.states()) {
  for (const LexerAction& action : lexer.actions) {
    is_contextual_.push_back(action.result == MatchResult::token &&
                             std::ranges::binary_search(section.terminals, action.terminal));
  }
  States accept_plainly;
  std::map<Terminal, States> accept_token;
  for (std::uint16_t state = 1; state != lexer.states(); ++state) {
    std::uint16_t action = lexer.accepts[state];
    for (; is_contextual(action); action = next_best(action))
      accept_token[lexer.action(action).terminal].push_back(state);
    if (action != no_action) accept_plainly.push_back(state);
  }

  const std::vector<States> predecessors = find_predecessors(lexer);
  std::vector<bool> is_plain(lexer.states());
  search_backwards(accept_plainly, predecessors, [&](std::uint16_t state) {
    if (is_plain[state]) return false;
    is_plain[state] = true;
    return true;
  });
  for (const auto& entry : accept_token) {
    search_backwards(entry.second, predecessors, [&](std::uint16_t state) {
      std::vector<Terminal>& tokens = only_tokens_[state];
      if (is_plain[state] || (!tokens.empty() && tokens.back() == entry.first)) return false;
      tokens.push_back(entry.first);
      return true;
    });
  }
  for (std::size_t state = 0; state < lexer.states(); ++state)
    is_doubtful_.push_back(is_contextual(lexer.accepts[state]) || !only_tokens_[state].empty() ? 1
                                                                                               : 0);
}

LexerData ContextualStates::without_doubt(const LexerData& lexer) const {
  LexerData plain = lexer;
  for (std::size_t state = 0; state < plain.states(); ++state) {
    if (is_contextual(plain.accepts[state])) plain.accepts[state] = no_action;
    for (std::size_t column = 0; column < plain.classes; ++column) {
      std::uint16_t& target = plain.transitions[state * plain.classes + column];
      if (only_tokens_[target].empty()) continue;
      target = dead_state;
      plain.accepts[state] = no_action;
    }
  }
  return plain;
}

}  // namespace llk
