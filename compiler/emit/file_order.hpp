#pragma once

#include <algorithm>
#include <vector>

#include "compiler/base/diagnostics.hpp"

namespace llk {

/// Adds all of `found`, which are about one file, to `diagnostics` in the order of their locations.
/// An output checks the settings kind by kind, but a user reads the grammar from top to bottom.
inline void add_in_file_order(const Diagnostics& found, Diagnostics& diagnostics) {
  std::vector<const Diagnostic*> sorted;
  for (const Diagnostic& each : found.all()) sorted.push_back(&each);
  std::ranges::stable_sort(sorted, {}, [](const Diagnostic* each) { return each->location.begin; });
  for (const Diagnostic* each : sorted) {
    diagnostics.add(each->severity, each->problem, each->location, each->text).notes = each->notes;
  }
}

}  // namespace llk
