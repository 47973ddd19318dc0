// A grammar as a program of routines that call each other. Floyd productions and a
// recursive-descent parser are two notations for it. The program accepts what the table accepts,
// and completes the same rules in the same order.
#pragma once

#include "compiler/compilation.hpp"
#include "compiler/ll/build/rows.hpp"
#include "compiler/program/choices.hpp"

namespace llk {

/// The code that parses one goal: it chooses an alternative, and runs it.
struct Routine {
  enum class Role : std::uint8_t {
    named,  ///< It parses a nonterminal of the user's or of the converted grammar.
    loop,   ///< `A#`, the left-recursive rules of A.
    group,  ///< It stands for an EBNF operator.
  };

  /// If a grammar is not strong LL(k), a goal may need a routine for each context. Those share a
  /// name.
  std::string name;
  Nonterminal origin{};
  Role role = Role::named;
  std::uint32_t exits = 1;
  /// Here a call holds the index of a routine, not of a goal. The rules that stand for EBNF
  /// operators have no markers.
  std::vector<Alternative> alternatives;
  /// Chooses among the alternatives.
  std::vector<Arm> arms;

  /// The default: an alternative to take, without a test, on any token that is in no other's arm.
  /// That is safe, because a wrong token still stops the parser before it is consumed.
  std::optional<std::uint32_t> otherwise;
  /// The tokens on which the default lost a conflict, as by `%nonassoc`. They are errors at once.
  std::vector<Terminal> refused;
  /// False if it must not even read the next token. Only a parser that imitates yacc cares.
  bool looks_at_token = true;
  bool nullable = false;
  /// It can call itself again without consuming a token. Only its tests keep it from looping for
  /// ever, so it has no default.
  bool may_spin = false;
};

struct Routines {
  /// Whether they are those of the converted grammar, rather than the user's with loops.
  bool converted = false;
  IdVector<GoalId, Routine> all;
  /// One for each start symbol.
  std::vector<GoalId> starts;
};

/// If the plan has conflicts then so do the choices. Throws OverBudget.
Routines make_routines(const Compilation& compilation, const Limits& limits);

/// Makes the calls of an alternative name the routines of the rows that its case pushes.
void call_rows(Alternative& alternative, const BuiltCase& built,
               const IdVector<RowId, GoalId>& routine_of);

/// Sets Routine::may_spin.
void mark_spinning(Routines& routines);

}  // namespace llk
