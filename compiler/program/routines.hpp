// A grammar as a program of routines that call each other: what Floyd productions and a
// recursive-descent parser both spell out. It accepts what the table does, and completes the same
// rules in the same order.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/program/choices.hpp"

namespace llk {

struct Routine {
  enum class Role : std::uint8_t {
    named,  ///< It parses a nonterminal of the user's or of the converted grammar.
    loop,   ///< `A#`, the left-recursive rules of A.
    group,  ///< It stands for an EBNF operator.
  };

  /// Shared by the routines of one nonterminal, where a grammar is not strong.
  std::string name;
  Nonterminal origin{};
  Role role = Role::named;
  std::uint32_t exits = 1;
  /// Calls name routines. Only the user's own rules have markers.
  std::vector<Alternative> alternatives;
  std::vector<Way> ways;

  /// An alternative that may be taken on any token that no other way has, except those `refused`:
  /// if the token is wrong, the parser stops before consuming it anyway.
  std::optional<std::uint32_t> otherwise;
  std::vector<Terminal> refused;
  bool nullable = false;
  /// It can reach itself without a token, so that only its lookahead keeps it from looping.
  bool may_spin = false;
};

struct Routines {
  /// Whether they are those of the converted grammar, rather than the user's with loops.
  bool converted = false;
  IdVector<GoalId, Routine> all;
  /// One for each start symbol.
  std::vector<GoalId> starts;
};

/// If the plan has conflicts then so do the ways. Throws OverBudget.
Routines make_routines(const Compilation& compilation, const Limits& limits);

}  // namespace llk
