// The grammar that the builder takes: the user's own if that is LL(k), or else a converted one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/base/bitset.hpp"
#include "compiler/grammar/grammar.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// A nonterminal of a predictive grammar.
enum class GoalId : std::uint32_t {};

struct Element {
  enum class Kind : std::uint32_t { terminal, marker, call, exit };
  Kind kind;
  std::uint32_t value;

  Element(Terminal terminal) : kind(Kind::terminal), value(index(terminal)) {}
  Element(Rule rule) : kind(Kind::marker), value(index(rule)) {}
  Element(GoalId goal) : kind(Kind::call), value(index(goal)) {}
  static Element make_exit(std::size_t exit) {
    Element element(GoalId{static_cast<std::uint32_t>(exit)});
    element.kind = Kind::exit;
    return element;
  }

  bool is(Kind other) const { return kind == other; }
  Terminal terminal() const { return make_id<Terminal>(value); }
  Rule rule() const { return make_id<Rule>(value); }
  GoalId goal() const { return make_id<GoalId>(value); }
  friend bool operator==(Element, Element) = default;
};

struct Alternative {
  /// Terminals, markers and calls. Only the last can be a call with several exits.
  std::vector<Element> body;
  /// One for each exit of the body: an exit, or a tail call whose exits are this goal's.
  std::vector<Element> continuations{Element::make_exit(0)};
  /// The next tokens on which it lost a conflict, in ascending order.
  std::vector<Terminal> denied;
};

struct Goal {
  std::string name;
  /// The nonterminal of the user's that messages should blame for it.
  Nonterminal origin{};
  std::uint32_t exits = 1;
  std::vector<Alternative> alternatives;
  /// Concerns the last alternative.
  Fallback fallback = Fallback::never;
};

struct PredictiveGrammar {
  /// If not, each alternative is a rule of the user's and then that rule's marker.
  bool converted = false;
  std::size_t terminal_count = 0;
  IdVector<GoalId, Goal> goals;
  /// One for each start symbol.
  std::vector<GoalId> starts;
};

/// The useful rules, unchanged.
PredictiveGrammar as_written(const Grammar& grammar);

/// Calls `visit(goal)` for each call in the body and the continuations.
template <class Visit>
void for_each_callee(const Alternative& alternative, Visit&& visit) {
  for (const auto* elements : {&alternative.body, &alternative.continuations}) {
    for (const Element element : *elements) {
      if (element.is(Element::Kind::call)) visit(element.goal());
    }
  }
}

}  // namespace llk
