#include "runtime/src/rows/open_table.hpp"

namespace llk {

OpenTable::OpenTable(const TableData& table) : table_(table), keywords_(table.terminals.size()) {
  for (const SoftKeyword& each : table.sections.fallback.keywords) keywords_[each.keyword] = &each;
  for (const Rule rule : table.rules.ids()) preferences_.add({rule, 0, rule});
  for (const RulePreference& each : table.sections.choices.preferences)
    preferences_[each.rule] = each;
}

std::span<const Case> OpenTable::cases_around(RowId row, Terminal terminal) const {
  // A slot has the key in its high bits, and under it two numbers: the first case, and how many.
  constexpr unsigned number_bits = 10;
  constexpr std::uint64_t number_limit = 1 << number_bits;
  constexpr std::uint64_t row_limit = (std::uint64_t{1} << (64 - 16 - 2 * number_bits)) - 1;
  const std::span<const Case> cases = table_.cases[row];
  const bool is_cached = cases.size() < number_limit && index(row) < row_limit;
  const std::uint64_t key = (std::uint64_t{index(row) + 1} << 16 | index(terminal))
                            << 2 * number_bits;
  std::atomic<std::uint64_t>& slot = slots_[mix(0, key >> 2 * number_bits) >> (64 - slot_bits)];
  const std::uint64_t known = slot.load(std::memory_order_relaxed) ^ key;
  if (is_cached && known < number_limit * number_limit)
    return cases.subspan(known / number_limit, known % number_limit);

  std::size_t first = 0;
  std::size_t count = 0;
  for (std::size_t at = 0; at < cases.size(); ++at) {
    if (shared_prefix(table_, cases[at].windows, {&terminal, 1}) == 0) continue;
    if (count == 0) first = at;
    count = at - first + 1;
  }
  if (is_cached) slot.store(key | (first * number_limit + count), std::memory_order_relaxed);
  return cases.subspan(first, count);
}

// At an open choice of a converted grammar, each case is one action of an LR parser. That of a
// reduction starts with the rule's marker.
const Case* case_for_event(const TableData& table, RowId row, Ahead ahead,
                           std::optional<llkrt::Event> wanted) {
  const Case* best = nullptr;
  std::pair<std::size_t, std::int64_t> best_fit;
  for (const Case& each : table.cases[row]) {
    const std::span<const StackItem> items = table.expansions[each.expansion];
    const bool reduces = !items.empty() && items[0].is(StackItem::Kind::marker);
    const std::int64_t event = reduces ? items[0].value() : index(llkrt::Event::token);
    const bool is_wanted = wanted && index(*wanted) == event;
    const std::pair fit(shared_prefix(table, each.windows, ahead), is_wanted ? 1 : -event);
    if (fit.first == 0 || (best != nullptr && fit <= best_fit)) continue;
    best = &each;
    best_fit = fit;
  }
  return best;
}

}  // namespace llk
