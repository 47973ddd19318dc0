// A parser's program as an array of numbers. skeletons/bytecode.c says what they mean.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/program/instructions.hpp"

namespace llk {

struct Bytecode {
  std::vector<std::uint32_t> code;
  /// For each entry, its place in `code`.
  std::vector<std::uint32_t> entries;
  /// The rows of the decisions. For each terminal, a row says which of the decision's targets
  /// to take, so decisions that group the terminals alike share one.
  std::vector<std::uint32_t> rows;
};

Bytecode make_bytecode(const Grammar& grammar, const ParserProgram& program);

}  // namespace llk
