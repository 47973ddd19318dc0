#pragma once

#include <llkrt/table.hpp>
#include <optional>
#include <string>

#include "tools/common/program.hpp"

namespace llk {

/// What `--start` means. An empty name gives nothing. Throws UsageError.
inline std::optional<llkrt::Nonterminal> find_start_symbol(const llkrt::Table& table,
                                                           const std::string& name) {
  if (name.empty()) return std::nullopt;
  std::string known;
  for (const llkrt::Nonterminal start : table.start_symbols()) {
    if (table.name(start) == name) return start;
    known.append(known.empty() ? "" : ", ").append(table.name(start));
  }
  throw UsageError(name + " is not a start symbol; the table has " + known);
}

}  // namespace llk
