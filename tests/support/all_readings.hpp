#pragma once

#include <llkrt/events.hpp>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace llk::test {

/// The events of every tree of `input`, by trying every rule on every stretch of it. They are in
/// the order that yacc's defaults prefer. Nothing if there are very many. The grammar has no cycle.
std::optional<std::set<std::vector<llkrt::Event>>> all_readings(const Grammar& grammar,
                                                                std::span<const Terminal> input);

}  // namespace llk::test
