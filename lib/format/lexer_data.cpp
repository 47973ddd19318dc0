// A lexer from a damaged file must not make the scanner read out of bounds, so every index in it is
// checked here. Two things need no check. The scanner clamps an action's length to that of the
// match. It also counts matches that consume nothing, so it cannot loop for ever.
#include "lib/format/lexer_data.hpp"

#include <algorithm>

namespace llk {
namespace {

template <class T>
std::size_t largest(const std::vector<T>& values) {
  T most = 0;
  for (const T value : values) most = std::max(most, value);
  return most;
}

const char* automaton_fault(const LexerData& lexer) {
  if (lexer.byte_classes.size() != 256) return "the lexer does not give each byte a class";
  if (lexer.classes > 256 || largest(lexer.byte_classes) >= lexer.classes) {
    return "a byte class of the lexer is out of range";
  }
  if (lexer.states() == 0 || lexer.states() > max_ids ||
      lexer.transitions.size() != lexer.states() * lexer.classes) {
    return "the lexer's transitions do not fit its states";
  }
  if (largest(lexer.transitions) >= lexer.states()) return "a lexer transition leads to no state";
  if (lexer.actions.size() > max_ids || largest(lexer.accepts) > lexer.actions.size()) {
    return "a lexer state names an action that does not exist";
  }
  const auto dead_row = lexer.transitions.begin();
  if (lexer.accepts[dead_state] != no_action ||
      std::count(dead_row, dead_row + lexer.classes, dead_state) != lexer.classes) {
    return "state 0 of the lexer is not dead";
  }
  return nullptr;
}

const char* action_fault(const LexerData& lexer, const LexerAction& action, std::size_t terminals) {
  if (action.result > MatchResult::stop || action.cut > MatchCut::give_back) {
    return "a lexer action is of an unknown kind";
  }
  if (action.terminal < Terminal::invalid || index(action.terminal) >= terminals) {
    return "a lexer action gives a terminal that is out of range";
  }
  if (std::max(action.head_start, action.tail_start) >= lexer.states()) {
    return "a lexer action names a state that does not exist";
  }
  for (const ConditionChange& change : action.condition_changes) {
    if (change.op > ConditionOp::pop || change.condition >= lexer.conditions.size()) {
      return "a lexer action changes to a start condition that does not exist";
    }
  }
  return nullptr;
}

}  // namespace

std::string find_fault(const LexerData& lexer, std::size_t terminals) {
  if (const char* fault = automaton_fault(lexer)) return fault;
  if (lexer.conditions.empty() || lexer.conditions.size() > max_ids) {
    return "the lexer has no start condition, or too many";
  }
  for (const LexerCondition& condition : lexer.conditions) {
    if (std::max(condition.start, condition.line_start) >= lexer.states() ||
        condition.at_end > lexer.actions.size()) {
      return "a start condition of the lexer names a state or action that does not exist";
    }
  }
  for (const LexerAction& action : lexer.actions) {
    if (const char* fault = action_fault(lexer, action, terminals)) return fault;
  }
  return {};
}

}  // namespace llk
