// A Floyd program in the form from which a yacc parser is written: a graph of single instructions.
//
// A list of Floyd actions such as (*, 3, E, 5) becomes: shift; reduce by rule 3; push "reduce by
// rule 5 and leave"; go to E. Equal instructions that lead to the same place are made once, so
// lists with the same end share it.
//
// The parser has two stacks. One holds grammar symbols and their values, as yacc's does. The other
// holds *entries*, the places at which to go on when a call has finished.
//
// yacc can go back to the state that it had after any symbol on its stack: an `error` rule does so.
// A *note* makes that possible here. It records, for the symbol on top, an entry at which the
// parser was after that symbol, the height of the stack of calls, and the call on top. The calls
// under that one cannot finish until the symbol has been reduced, so they need no saving. Only the
// first note for a symbol counts, and notes are made only where the grammar can need them.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/program/program.hpp"

namespace llk {

enum class InstructionId : std::uint32_t {};

struct ParserInstruction {
  enum class Kind : std::uint8_t {
    // These go on to `next`.
    shift,
    reduce,  ///< `value` is the rule.
    push,    ///< `value` is an entry. After a call with several exits, it is that for exit 0.
    note,    ///< `value` is the entry for `next`.
    /// These three replace a reduction by a copy of a rule; see RuleDeclaration::original_steps.
    set_aside,  ///< `value` is the number of symbols.
    put_back,
    end_copy,
    /// As `decide`, on the token that the last decision has just looked at.
    choose,
    /// As `decide`, on the token that comes `value` places after that one.
    peek,
    /// It reads a token if none is at hand, and goes to its case, or else to `next`. Under
    /// lookahead correction, `value` is its own entry.
    decide,

    // These do not go on.
    leave,        ///< It pops an entry, and goes to the one that is `value` after it.
    shift_error,  ///< Only recovery comes here, and then goes to the entry `value`.
    error,
    accept,
  };
  struct Case {
    Terminal terminal;
    InstructionId target;
    friend bool operator==(Case, Case) = default;
    bool operator<(Case other) const {
      return std::pair(terminal, target) < std::pair(other.terminal, other.target);
    }
  };

  Kind kind = Kind::error;
  std::uint32_t value = 0;
  InstructionId next{};
  /// In ascending order.
  std::vector<Case> cases = {};

  bool has_cases() const { return kind >= Kind::choose && kind <= Kind::decide; }
  bool goes_on() const { return kind <= Kind::decide; }
};

struct ParserProgram {
  struct Entry {
    InstructionId instruction;
    /// False if only messages and recovery start from it, which merely look ahead.
    bool is_entered = true;
  };

  IdVector<InstructionId, ParserInstruction> instructions;
  /// The first is the start.
  std::vector<Entry> entries;
};

/// Why the parser may have to go back to an earlier state.
struct NoteNeeds {
  bool error_rules = false;
  /// Messages list the expected tokens.
  bool expected_tokens = false;
  bool lookahead_correction = false;
  /// An action uses YYBACKUP.
  bool backing_up = false;

  bool any() const { return error_rules || expected_tokens || lookahead_correction || backing_up; }
};

/// `floyd` comes from `yacc_floyd`.
ParserProgram make_parser_program(const Grammar& grammar, const FloydProgram& floyd,
                                  const NoteNeeds& needs);

/// The instructions that can be reached from the entries, in an order in which most are followed
/// by their `next`. With Reach::parsing, those are left out that only serve to look ahead.
enum class Reach : std::uint8_t { parsing, all };
std::vector<InstructionId> lay_out(const ParserProgram& program, Reach reach);

}  // namespace llk
