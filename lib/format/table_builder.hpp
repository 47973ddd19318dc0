#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// Fills in the rows of a table. It stores equal parts once and numbers them in order of first
/// use, so the same rows give the same TableData, whoever describes them.
class TableBuilder {
 public:
  /// `header` has everything but the rows and what they refer to.
  explicit TableBuilder(TableData header);

  /// Each step is a first terminal, distinct and in ascending order, and what can follow it.
  SetId add_set(std::span<const std::pair<Terminal, SetId>> steps);
  BranchId add_branch(std::span<const StackItem> items) { return branches_.intern(items); }
  ExpansionId add_expansion(std::span<const StackItem> items) { return expansions_.intern(items); }
  /// Sets the row's `context`, and its `symbol` if it is a nonterminal row.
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
