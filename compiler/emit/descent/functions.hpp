// The part of a recursive-descent parser that follows the grammar.
#pragma once

#include <string>

#include "compiler/program/routines.hpp"

namespace llk {

/// What the generated code calls things.
struct DescentNames {
  explicit DescentNames(const Grammar& grammar);

  /// A character literal such as `'('`, or an enumerator such as `t_NUM`.
  IdVector<Terminal, std::string> terminals;
};

/// The letters and digits of `text`, with an underscore for each run of anything else.
std::string descent_identifier(std::string_view text);

struct DescentFunctions {
  /// Members of the class Parser.
  std::string members;
  /// For each start symbol, a statement that parses it.
  std::vector<std::string> starts;
  /// Whether any of them uses `jump`.
  bool jumps = false;
};

DescentFunctions descent_functions(const Grammar& grammar, const Routines& routines,
                                   const DescentNames& names);

}  // namespace llk
