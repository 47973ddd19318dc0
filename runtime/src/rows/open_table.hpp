// What the machines need to know of a table with open choices. They look at only one token of such
// a table's windows, whatever its k is: a choice that more tokens would decide is open too.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <llkrt/events.hpp>
#include <optional>

#include "runtime/src/rows/rows.hpp"

namespace llk {

/// Stands in place of Event::token where a soft keyword is read as a name. No listener sees it.
inline constexpr llkrt::Event keyword_as_name{0xFFFB};
static_assert(max_ids <= index(keyword_as_name));

constexpr bool takes_token(llkrt::Event event) {
  return event == llkrt::Event::token || event == keyword_as_name;
}

/// Any number of threads may share it.
class OpenTable {
 public:
  /// `table` must outlive this.
  explicit OpenTable(const TableData& table);
  const TableData& data() const { return table_; }

  /// Null unless `terminal` is a soft keyword.
  const SoftKeyword* soft_keyword(Terminal terminal) const {
    return keywords_.has(terminal) ? keywords_[terminal] : nullptr;
  }
  /// A soft keyword has two readings, and the fused table has a column for each. The one for the
  /// keyword is `settled(keyword)`, and the one for the name is `settled(name)`.
  Terminal settled(Terminal terminal) const {
    return make_id<Terminal>(index(terminal) + table_.terminals.size());
  }
  const RulePreference& preference(Rule rule) const { return preferences_[rule]; }

  /// Calls `visit` with each case of the row that has a window starting with `terminal`.
  template <class Visit>
  void for_each_case(RowId row, Terminal terminal, Visit&& visit) const {
    const std::span<const Case> cases = cases_around(row, terminal);
    for (const Case& each : cases) {
      if (cases.size() <= 2 || shared_prefix(table_, each.windows, {&terminal, 1}) > 0) visit(each);
    }
  }
  /// The row's cases from the first that fits `terminal` to the last that does.
  std::span<const Case> cases_around(RowId row, Terminal terminal) const;

 private:
  static constexpr unsigned slot_bits = 13;

  const TableData& table_;
  IdVector<Terminal, const SoftKeyword*> keywords_;
  IdVector<Rule, RulePreference> preferences_;
  /// Recent results of `cases_around`.
  mutable std::array<std::atomic<std::uint64_t>, std::size_t{1} << slot_bits> slots_{};
};

/// For a machine that goes over a stretch whose reading is known: of the cases that fit `ahead` for
/// longest, the one that leads to the event `wanted`. Without that it is the one that yacc's
/// defaults would take. Null if none fits.
const Case* case_for_event(const TableData& table, RowId row, Ahead ahead,
                           std::optional<llkrt::Event> wanted);

}  // namespace llk
