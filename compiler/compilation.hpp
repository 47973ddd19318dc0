#pragma once

#include <memory>
#include <optional>

#include "compiler/grammar/grammar.hpp"
#include "compiler/ll/build_table.hpp"
#include "compiler/ll/plan.hpp"
#include "compiler/lr/automaton.hpp"

namespace llk {

/// What each pass made, as far as compiling got. It points into the sources, which must outlive it.
struct Compilation {
  /// It is on the heap because `lr` points to it. `compile_again` shares both.
  std::shared_ptr<const Grammar> grammar;
  /// Null unless a pass needed it, which none does for a grammar that is LL(1) as written. It is
  /// always there if the plan's grammar is a converted one.
  std::shared_ptr<const LrAnalysis> lr;
  /// After an error about conflicts there is still a plan, so that views can show what is wrong.
  std::optional<Plan> plan;
  /// Only if there was no error.
  std::optional<BuiltTable> built;
};

}  // namespace llk
