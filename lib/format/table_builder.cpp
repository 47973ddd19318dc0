#include "lib/format/table_builder.hpp"

#include <algorithm>
#include <cassert>

namespace llk {
namespace {

std::uint32_t intern(const std::string& text, std::unordered_map<std::string, std::uint32_t>& known,
                     std::vector<std::string>& texts) {
  const auto [entry, is_new] = known.try_emplace(text, texts.size());
  if (is_new) texts.push_back(text);
  return entry->second;
}

}  // namespace

TableBuilder::TableBuilder(TableData header) : table_(std::move(header)) {
  [[maybe_unused]] const SetId first = sets_.intern({});
  assert(first == SetId::leaf);
}

SetId TableBuilder::add_set(std::span<const std::pair<Terminal, SetId>> children) {
  // Terminals that are followed by the same set share an edge. A group is that set, and the bounds
  // of the ranges of its terminals.
  std::vector<std::pair<SetId, std::vector<Terminal>>> groups;
  for (const auto& [terminal, rest] : children) {
    auto group = std::ranges::find(groups, rest, &decltype(groups)::value_type::first);
    if (group == groups.end()) group = groups.insert(group, {rest, {}});
    std::vector<Terminal>& bounds = group->second;
    const bool extends_last_range = !bounds.empty() && bounds.back() == terminal;
    if (extends_last_range) {
      bounds.pop_back();
    } else {
      bounds.push_back(terminal);
    }
    bounds.push_back(make_id<Terminal>(index(terminal) + 1));
  }
  std::vector<SetEdge> edges;
  edges.reserve(groups.size());
  for (const auto& [rest, bounds] : groups) edges.push_back({classes_.intern(bounds), rest});
  return sets_.intern(edges);
}

void TableBuilder::add_row(Row row, const std::string& name, const std::string& context,
                           std::span<const Case> cases) {
  if (row.kind == RowKind::nonterminal) row.symbol = intern(name, names_, table_.row_names);
  row.context = intern(context, contexts_, table_.contexts);
  table_.rows.add(row);
  table_.cases.add(cases);
}

TableData TableBuilder::finish() && {
  table_.classes = classes_.lists();
  table_.sets = sets_.lists();
  table_.branches = branches_.lists();
  table_.expansions = expansions_.lists();
  return std::move(table_);
}

}  // namespace llk
