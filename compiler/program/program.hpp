// Programs in Yoshimura's extended Floyd productions. A statement compares the next tokens with its
// pattern, and has one list of actions for success and one for failure:
//
//   F || '('  (*, E, #)  (ERROR)
//
// At the label F, if the token is '(' this reads it, calls E and goes on to the next statement.
// Otherwise it reports an error. The pattern σ matches without looking at a token.
#pragma once

#include "compiler/base/unique_names.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/program/routines.hpp"

namespace llk {

enum class LabelId : std::uint32_t {};

struct FloydAction {
  enum class Kind : std::uint8_t {
    read,    ///< `*`, which consumes a token.
    rule,    ///< A number, which reports that the rule is complete.
    call,    ///< A label; a jump if it is the last action.
    next,    ///< `#`, a jump to the next statement.
    exit,    ///< `^n`, the exit that the next branch sees instead of 0.
    branch,  ///< `[a|b]`, an index into FloydProgram::branches.
    error,
    accept,
    conflict,  ///< No lookahead of the grammar's k decides here.
  };
  Kind kind;
  std::uint32_t value = 0;

  friend bool operator==(FloydAction, FloydAction) = default;
  bool operator<(FloydAction other) const {
    return std::pair(kind, value) < std::pair(other.kind, other.value);
  }
};

/// After the last action, control returns to the caller.
using FloydActions = std::vector<FloydAction>;

/// Statements that are tried in turn, each failing to the next.
struct FloydList {
  struct Test {
    /// The pattern, and the lookahead after it.
    Window window;
    FloydActions actions;
  };
  /// Empty if only `#` leads here.
  std::string label;
  std::vector<Test> tests;
  /// The last test's failure part, or a σ statement if there is no test.
  FloydActions otherwise;
  /// Whether the next token is read although there is no test, as yacc may do.
  bool looks_at_token = false;
};

struct FloydProgram {
  /// The first is START.
  IdVector<LabelId, FloydList> lists;
  /// A branch follows a call with several exits. It has an action for each, a call or an exit.
  std::vector<FloydActions> branches;
};

/// Adds lists under distinct labels. Throws OverBudget at the limits on rows and memory, where a
/// statement counts as a row.
class FloydBuilder {
 public:
  explicit FloydBuilder(const Limits& limits);

  LabelId add(const std::string& label);
  /// Adds an entry point for each start symbol. The caller fills in the `otherwise` of each with
  /// the call of that symbol.
  std::vector<LabelId> add_starts(std::size_t count);
  void spend(std::size_t statements, std::size_t actions);
  std::size_t statements_left() const { return left_.rows; }

  FloydProgram program;

 private:
  UniqueNames labels_;
  Budget left_;
};

/// A routine's name as a label, and that of its alternative: `E#` and `E#1`.
std::string floyd_label(const Routine& routine);
std::string floyd_label(const std::string& routine, std::size_t alternative);

/// The direct translation, by Yoshimura's §2.2.2. For his example it gives his Table 2.
FloydProgram plain_floyd(const Routines& routines, const Limits& limits);
/// The same after the optimisations of his §2.3. For his example it gives his Table 5.
FloydProgram optimized_floyd(const Routines& routines, const Limits& limits);

/// When a program must read tokens at the same moments as yacc: only at the start of a label, and
/// only if that label cannot go on without one.
struct YaccTiming {
  /// For each rule, whether a decision after it may rely on a token that was tested before it. That
  /// is not so if the rule has an action, which can change the token.
  IdVector<Rule, bool> keeps_token;
  /// For each routine, whether it stays a call where the token that it tests is already known.
  /// That costs a second test of the token, and saves a copy of the routine for each caller.
  IdVector<GoalId, bool> stays_call;
};
/// The optimised program for routines from `make_yacc_routines`.
FloydProgram yacc_floyd(const Routines& routines, const YaccTiming& timing, const Limits& limits);

/// The text of `--show=floyd`. Both throw OverBudget.
std::string show_floyd(const Compilation& compilation, bool optimize, const Limits& limits);
std::string floyd_text(const Grammar& grammar, const FloydProgram& program);

}  // namespace llk
