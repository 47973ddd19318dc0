#include "runtime/src/ways/way_graph.hpp"

#include <new>

namespace llk {
namespace {

using Under = WayGraph::Under;
using Way = WayGraph::Way;

// An Under is the number of a call. Or it has the top bit, and names a slot of the fused stack and
// an item in that slot's state.
constexpr std::uint64_t base_flag = std::uint64_t{1} << 63;
constexpr unsigned item_bits = 8;

Under base_item(std::size_t depth, std::size_t item) {
  return static_cast<Under>(base_flag | std::uint64_t{depth} << item_bits | item);
}
std::size_t slot_of(Under under) {
  return (static_cast<std::uint64_t>(under) & ~base_flag) >> item_bits;
}
std::size_t item_of(Under under) { return static_cast<std::uint64_t>(under) % (1 << item_bits); }

std::uint64_t address_of(const StackItem* item) { return reinterpret_cast<std::uintptr_t>(item); }

}  // namespace

/// The work for one reading of one token.
class WayGraph::TokenStep {
 public:
  WayGraph& graph;
  const FusedStack& base;
  const Shortcut& shortcut;
  std::vector<Way>& after;
  const Terminal terminal;
  /// The event for matching it.
  const Event event;
  const TableData& table = base.table();
  const std::size_t first_new_call = graph.calls_.size();

  void run_all(std::span<const Way> ways) {
    graph.meetings_.clear();
    graph.results_.clear();
    graph.unfinished_.clear();
    for (auto way = ways.rbegin(); way != ways.rend(); ++way) graph.unfinished_.push_back(*way);
    while (!graph.unfinished_.empty()) {
      check_memory();
      for (Way way = graph.unfinished_.pop_back(); run_item(way);) continue;
    }
    graph.close_calls(first_new_call);
  }

 private:
  /// The places at which ways can meet. The key for returning to a caller is the address of an
  /// item, which is even.
  enum Place : std::uint8_t { finishing = 1, calling = 3, replacing_row = 5 };

  void check_memory() const {
    if (graph.callers_.size() >= none - 1) throw std::bad_alloc();
    const std::uint64_t bytes = graph.calls_.size() * sizeof(Call) +
                                graph.callers_.size() * sizeof(Caller) + graph.histories_.bytes() +
                                graph.meetings_.bytes();
    if (bytes > graph.max_bytes_) throw TooMuchHeld();
  }

  /// Whether `way` is the first to come to a place. If not, its history is left with the first.
  bool is_first_at(std::uint64_t place, Way& way) {
    const auto [history, is_new] =
        graph.meetings_.find_or_add({place, static_cast<std::uint64_t>(way.under), way.exit});
    if (is_new) {
      way.history = graph.histories_.meeting(way.history);
      *history = index(way.history);
    } else {
      graph.histories_.add_rival(make_id<History>(*history), way.history);
    }
    return is_new;
  }

  void record(Way& way, Event what) {
    way.history = graph.histories_.join(way.history, history_of(what));
  }

  /// False if the way has ended, or has handed its work to others.
  bool run_item(Way& way) {
    ++graph.work_;
    if (way.next == way.end) return finish(way);
    StackItem item = *way.next++;
    if (item.is(StackItem::Kind::branch)) item = table.branches[item.branch()][way.exit];
    way.exit = item.is(StackItem::Kind::exit) ? item.value() : 0;
    if (item.is(StackItem::Kind::marker)) record(way, static_cast<Event>(item.rule()));
    if (!item.is(StackItem::Kind::row)) return true;

    const Row& row = table.rows[item.row()];
    if (row.kind == RowKind::nonterminal) {
      enter(item.row(), way);
    } else if (row.kind == RowKind::bottom) {
      if (terminal == Terminal::end) after.push_back(way);
    } else if (row.terminal() == terminal) {
      record(way, event);
      // End of input is still the next token afterwards.
      if (terminal == Terminal::end) return true;
      after.push_back(way);
    }
    return false;
  }

  void enter(RowId row, Way way) {
    if (base.open_table()->cases_around(row, terminal).empty()) return;
    if (way.next == way.end) {
      if (is_first_at(std::uint64_t{index(row)} << 8 | replacing_row, way))
        expand(row, way.under, way.history);
      return;
    }
    const auto caller = static_cast<std::uint32_t>(graph.callers_.size());
    graph.callers_.push_back({way});
    const auto [number, is_new] =
        graph.meetings_.find_or_add({std::uint64_t{index(row)} << 8 | calling, 0, 0});
    if (is_new) {
      *number = static_cast<std::uint32_t>(graph.calls_.size());
      graph.calls_.push_back({caller});
      return expand(row, static_cast<Under>(*number), History::empty);
    }
    const Call& known = graph.calls_[*number];
    graph.callers_[caller].next = std::exchange(graph.callers_[known.first_caller].next, caller);
    for (std::uint32_t at = known.first_result; at != none; at = graph.results_[at].next)
      resume(way, graph.results_[at].exit, graph.results_[at].history);
  }

  void expand(RowId row, Under under, History history) {
    const std::size_t first = graph.unfinished_.size();
    base.open_table()->for_each_case(row, terminal, [&](const Case& each) {
      const std::span<const StackItem> items = table.expansions[each.expansion];
      graph.unfinished_.push_back({items.data(), items.data() + items.size(), under, history});
    });
    // The first case, which yacc's defaults would take, is run first.
    std::reverse(graph.unfinished_.begin() + first, graph.unfinished_.end());
  }

  void resume(Way caller, std::uint32_t exit, History history) {
    caller.history = graph.histories_.join(caller.history, history);
    caller.exit = exit;
    if (is_first_at(address_of(caller.next), caller)) graph.unfinished_.push_back(caller);
  }

  /// The way's items have run out.
  bool finish(Way& way) {
    if (!is_first_at(finishing, way)) return false;
    if (is_base(way.under)) {
      take_from_base(way);
      return true;
    }
    const auto number = static_cast<std::size_t>(way.under);
    Call& finished = graph.calls_[number];
    if (number >= first_new_call) {
      graph.results_.push_back({way.exit, way.history, finished.first_result});
      finished.first_result = static_cast<std::uint32_t>(graph.results_.size() - 1);
    }
    const std::size_t first = graph.unfinished_.size();
    for (std::uint32_t at = finished.first_caller; at != none; at = graph.callers_[at].next)
      resume(graph.callers_[at].way, way.exit, way.history);
    std::reverse(graph.unfinished_.begin() + first, graph.unfinished_.end());
    return false;
  }

  // One item at a time, so that each row among them is the last of its list and makes no call.
  // Otherwise two ways with the same stack could stand under different calls.
  void take_from_base(Way& way) const {
    std::size_t depth = slot_of(way.under);
    const std::size_t item = item_of(way.under);
    if (item == 0 && shortcut) {
      const bool is_soft = base.open_table()->soft_keyword(terminal) != nullptr;
      shortcut(depth, way.exit, is_soft ? base.open_table()->settled(terminal) : terminal);
    }
    const std::uint32_t exit = item == 0 ? std::exchange(way.exit, 0) : 0;
    const std::span<const StackItem> items = base[base.state(depth, exit)].items;
    way.next = &items[item];
    way.end = way.next + 1;
    way.under = item + 1 < items.size() ? base_item(depth, item + 1) : base_item(depth - 1, 0);
  }
};

bool WayGraph::is_base(Under under) { return (static_cast<std::uint64_t>(under) & base_flag) != 0; }

Way WayGraph::reset(const FusedStack& base, bool keeps_histories, std::uint64_t max_bytes) {
  calls_.clear();
  callers_.clear();
  histories_.reset(keeps_histories);
  max_bytes_ = max_bytes;
  return {.under = base_item(base.depth(), 0)};
}

void WayGraph::take(const FusedStack& base, std::span<const Way> ways, Terminal terminal,
                    Keywords keywords, const Shortcut& shortcut, std::vector<Way>& after) {
  const std::size_t ways_before = after.size();
  const Sizes before = sizes();
  TokenStep{*this, base, shortcut, after, terminal, Event::token}.run_all(ways);
  const SoftKeyword* const soft = base.open_table()->soft_keyword(terminal);
  if (soft != nullptr && keywords == Keywords::also_as_names)
    TokenStep{*this, base, shortcut, after, soft->name, keyword_as_name}.run_all(ways);
  // A wrong token may be tried very often, and must leave nothing behind.
  if (after.size() == ways_before) shrink(before);
}

bool WayGraph::can_take(const FusedStack& base, std::span<const Way> ways, Ahead tokens,
                        const Shortcut& shortcut) {
  const Sizes before = sizes();
  const std::uint64_t max_bytes = std::exchange(max_bytes_, UINT64_MAX);
  tried_.assign(ways.begin(), ways.end());
  for (const Terminal terminal : tokens) {
    tried_next_.clear();
    take(base, tried_, terminal, Keywords::also_as_names, shortcut, tried_next_);
    tried_.swap(tried_next_);
  }
  shrink(before);
  max_bytes_ = max_bytes;
  return !tried_.empty();
}

WayGraph::Loan::Loan(WayGraph& graph)
    : graph_(graph),
      is_outermost_(!std::exchange(graph.is_on_loan_, true)),
      sizes_(graph.sizes()),
      max_bytes_(std::exchange(graph.max_bytes_, UINT64_MAX)) {
  if (!is_outermost_) return;
  histories_.reset(false);
  std::swap(histories_, graph.histories_);
}

WayGraph::Loan::~Loan() {
  if (!is_outermost_) return;
  std::swap(histories_, graph_.histories_);
  graph_.shrink(sizes_);
  graph_.max_bytes_ = max_bytes_;
  graph_.is_on_loan_ = false;
}

void WayGraph::shrink(Sizes earlier) {
  calls_.set_size(earlier.calls);
  callers_.set_size(earlier.callers);
  histories_.shrink(earlier.histories);
}

// A call's first caller is under an earlier call, so one pass in order will do.
void WayGraph::close_calls(std::size_t first) {
  for (std::size_t number = first; number < calls_.size(); ++number) {
    Call& each = calls_[number];
    const Caller& first_caller = callers_[each.first_caller];
    each.has_one_stack = first_caller.next == none && has_one_stack(first_caller.way);
    each.depth = depth(first_caller.way) + 1;
    // Until it has its hash, its number keeps it apart from all others.
    each.hash = number;
  }
  for (std::size_t number = first; number < calls_.size(); ++number) {
    std::uint64_t sum = 0;
    for (std::uint32_t at = calls_[number].first_caller; at != none; at = callers_[at].next)
      sum += hash(callers_[at].way);
    calls_[number].hash = sum;
  }
}

std::uint64_t WayGraph::hash(const Way& way) const {
  const std::uint64_t under =
      is_base(way.under) ? static_cast<std::uint64_t>(way.under) : call(way.under).hash;
  return mix(mix(1, under), way.next == way.end ? 0 : address_of(way.next));
}

std::size_t WayGraph::depth(const Way& way) const {
  return is_base(way.under) ? slot_of(way.under) : call(way.under).depth;
}

void WayGraph::first_stack(const FusedStack& base, const Way& way, Stack& stack,
                           std::size_t most_rows) {
  assert(way.exit == 0);
  stack.items.assign(way.next, way.end);
  stack.history = way.history;
  Under under = way.under;
  stack.depth = 0;
  for (std::size_t rows = 0; !is_base(under);) {
    if (rows > most_rows) return;
    const Way& caller = callers_[call(under).first_caller].way;
    rows += std::count_if(caller.next, caller.end,
                          [](StackItem item) { return item.is(StackItem::Kind::row); });
    stack.items.insert(stack.items.end(), caller.next, caller.end);
    stack.history = histories_.join(caller.history, stack.history);
    under = caller.under;
  }
  stack.depth = slot_of(under);
  if (item_of(under) == 0) return;
  const std::span<const StackItem> rest =
      base[base.state(stack.depth--, 0)].items.subspan(item_of(under));
  stack.items.insert(stack.items.end(), rest.begin(), rest.end());
}

}  // namespace llk
