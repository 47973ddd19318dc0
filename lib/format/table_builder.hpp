#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// Fills in the rows of a table. It stores equal parts once and numbers them in order of first
/// use. So the same rows give the same TableData, from the compiler or from a JSON file.
class TableBuilder {
 public:
  /// `header` has everything but the rows and what they refer to.
  explicit TableBuilder(TableData header);

  /// Adds a set of windows. `children` pairs each terminal that a window can start with, in
  /// ascending order, with the set of what follows that terminal.
  SetId add_set(std::span<const std::pair<Terminal, SetId>> children);
  BranchId add_branch(std::span<const StackItem> items) { return branches_.intern(items); }
  ExpansionId add_expansion(std::span<const StackItem> items) { return expansions_.intern(items); }
  /// Adds the next row. Fills in `row.context` from `context`, and, for a nonterminal row,
  /// `row.symbol` from `name`.
  void add_row(Row row, const std::string& name, const std::string& context,
               std::span<const Case> cases);
  TableData finish() &&;

 private:
  TableData table_;
  ListPool<ClassId, Terminal> classes_;
  ListPool<SetId, SetEdge> sets_;
  ListPool<BranchId, StackItem> branches_;
  ListPool<ExpansionId, StackItem> expansions_;
  std::unordered_map<std::string, std::uint32_t> names_;
  std::unordered_map<std::string, std::uint32_t> contexts_;
};

}  // namespace llk
