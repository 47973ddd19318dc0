// A predictive grammar is what rows are built from: the user's own rules if they are LL(k), or else
// a converted grammar (convert/convert.hpp has examples).
//
// It is a context-free grammar with three additions. A *marker* in a right side reports that one of
// the user's rules is complete. A nonterminal may have several *exits*, by which it tells its
// caller how to go on. And an alternative may be *denied* some next tokens, on which it lost a
// conflict. To keep the two grammars apart, we say *goal* and *alternative* here, and nonterminal
// and rule only of the user's grammar.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/base/bitset.hpp"
#include "compiler/grammar/grammar.hpp"
#include "lib/format/table_data.hpp"

namespace llk {

/// A nonterminal of a predictive grammar.
enum class GoalId : std::uint32_t {};

/// One symbol of an alternative: match a terminal, report a rule, call a goal, or leave by an exit.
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
  Terminal terminal() const {
    assert(is(Kind::terminal));
    return make_id<Terminal>(value);
  }
  Rule rule() const {
    assert(is(Kind::marker));
    return make_id<Rule>(value);
  }
  GoalId goal() const {
    assert(is(Kind::call));
    return make_id<GoalId>(value);
  }
  friend bool operator==(Element, Element) = default;
};

struct Alternative {
  /// Terminals, markers and calls. Only the last can be a call with several exits.
  std::vector<Element> body;
  /// What comes after the body: one element for each exit of the body's last call, or just one if
  /// there is no choice. Each is an exit of this goal, or a tail call, which is a call whose exits
  /// become this goal's exits of the same numbers.
  std::vector<Element> continuations{Element::make_exit(0)};
  /// It may not be taken if one of these tokens comes next. They are in ascending order.
  std::vector<Terminal> denied;
};

struct Goal {
  std::string name;
  /// The nonterminal of the user's that messages should blame for it.
  Nonterminal origin{};
  std::uint32_t exits = 1;
  std::vector<Alternative> alternatives;
  /// Whether the last alternative is also taken on a window that selects none, as yacc's default
  /// reduction is.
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

/// The user's useful rules as they stand: a goal for each nonterminal, and an alternative for each
/// rule.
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
