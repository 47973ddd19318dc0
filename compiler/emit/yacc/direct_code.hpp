// A parser's program as C statements: a label for each place that is jumped to, and a `switch` for
// each decision. The macros are those of skeletons/steps.c.
//
// An action may hold labels and static variables, so it must stand only once. If its rule is
// reduced in several places, each jumps to the action, and a `switch` after the action leads back.
//
// One action may even jump into another, and then ends as its own rule does. If that can happen,
// all the actions stand in one `switch`, as in Bison's parser.
#pragma once

#include <functional>

#include "compiler/emit/code_writer.hpp"
#include "compiler/program/instructions.hpp"

namespace llk {

/// What the code for a rule needs from the writer of the whole file.
struct RuleCode {
  /// Whether the rule does anything but keep its first value.
  std::function<bool(Rule)> has_action;
  std::function<void(Rule)> write_action;
  /// Writes a `case` for each rule that has an action.
  std::function<void()> write_cases;
  /// The number of its left side's kind.
  std::function<std::size_t(Rule)> kind;
};

/// The code starts at the label yyllk_enter, and goes to the entry that yyllk_entry names.
void write_direct_code(CodeWriter& out, const Grammar& grammar, const ParserProgram& program,
                       const RuleCode& rules);

}  // namespace llk
