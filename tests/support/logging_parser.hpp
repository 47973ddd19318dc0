// Runs any grammar as a yacc parser, without the program that it belongs to. A copy of the grammar
// keeps its rules and precedence, and logs what the parser calls.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/support/compiled.hpp"

namespace llk::test {

struct Logging {
  /// If not, only the rules that have an action get one.
  bool every_rule = false;
  /// More declarations for the copy.
  std::string declarations = {};
};

/// The text of the copy. `grammar` has no EBNF.
std::string logging_copy(const Grammar& grammar, const Logging& logging);

/// Makes a parser of the copy by the command `generator`, compiles it, and runs it on each input.
/// A line of the log has `L` for each call of the scanner, `R` and the rule for each action,
/// `[...]` for a message, `D` for a destructor, and the result after `=`. Throws if a step fails.
std::vector<std::string> run_logging_copy(const std::string& copy, const std::string& generator,
                                          const std::vector<Sentence>& inputs);

/// Compares both forms of our parser with Bison's, on `count` sentences and as many damaged ones.
/// Gives the first difference, or nothing.
std::string compare_yacc_forms(const Grammar& grammar, const std::string& declarations,
                               std::size_t count);

}  // namespace llk::test
