#pragma once

#include "compiler/ll/plan.hpp"

namespace llk {

struct BuiltTable {
  /// All but the lexer.
  TableData table;
  /// After `--minimize=exact`: no table has fewer rows.
  std::optional<std::size_t> lower_bound;
};

/// Builds, merges and packs the rows of a plan that has no conflicts. Throws Stopped at a limit.
BuiltTable build_table(const Grammar& grammar, const Plan& plan, const CompileOptions& options,
                       Diagnostics& diagnostics);

}  // namespace llk
