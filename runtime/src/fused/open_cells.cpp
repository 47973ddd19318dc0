// The cells of a table with open choices. Most are as in any table. Where a row has several cases
// for the token, each is simulated to the end of its step. If only one gets there, the cell is
// still an ordinary one; otherwise it is open, and lists them for the race.
//
// A soft keyword is tried both as itself and as a name. Usually a state can take only one of the
// two, so `%fallback` costs nothing there.
#include <algorithm>
#include <vector>

#include "runtime/src/fused/fuser.hpp"

namespace llk {

Cell Fuser::open_table_cell(StateId state, Terminal column) {
  Cell cell = FusedArrays::load(arrays_->cell(state, column));
  if (cell.bits() != Cell::unknown) return cell;
  const SoftKeyword* const keyword = open_->soft_keyword(column);
  cell = keyword != nullptr ? soft_keyword_cell(state, *keyword) : cell_for_all_ways(state, column);
  __atomic_store_n(arrays_->cell(state, column), cell.bits(), __ATOMIC_RELEASE);
  return cell;
}

Cell Fuser::soft_keyword_cell(StateId state, const SoftKeyword& keyword) {
  const CellWay ways[] = {{Cell::unknown, open_->settled(keyword.keyword)},
                          {Cell::unknown, open_->settled(keyword.name)}};
  const Cell as_keyword = open_table_cell(state, ways[0].terminal);
  const Cell as_name = open_table_cell(state, ways[1].terminal);
  if (as_keyword.bits() == as_name.bits()) return as_keyword;
  if (as_keyword.has_step() && as_name.has_step()) return open_cell(ways);
  // If the one step only pops, the state under this one is free to read the token in the other way.
  // It cannot succeed in that, unless it was `%nonassoc` that made this state refuse.
  const Cell only = as_keyword.has_step() ? as_keyword : as_name;
  const bool takes_it = arrays_->steps[only.step_number()].full->matches > 0;
  return takes_it || !keyword.nonassoc ? only : open_cell(ways);
}

Cell Fuser::cell_for_all_ways(StateId state, Terminal column) {
  constexpr std::size_t most_tries = 64;
  const auto terminal = make_id<Terminal>(index(column) % table_.terminals.size());
  const bool is_keyword_as_name = terminal != column && open_->soft_keyword(terminal) == nullptr;
  struct Begun {
    ItemStack stack;
    Buffer<Event> events;
  };
  begin_simulation(*arrays_->states[index(state)]);
  std::vector<Begun> begun{{work_.stack, {}}};
  std::vector<CellWay> ways;
  for (std::size_t tries = 0; !begun.empty(); ++tries) {
    if (tries == most_tries) return open_cell({});
    work_.stack = begun.back().stack;
    work_.events = begun.back().events;
    begun.pop_back();
    Step step;
    const Outcome outcome = simulate({&terminal, 1}, step);
    if (outcome == Outcome::stepped) {
      if (is_keyword_as_name) std::ranges::replace(work_.events, Event::token, keyword_as_name);
      ways.push_back({cell_for_step(step, 0).bits(), column});
    } else if (outcome == Outcome::undecided) {
      // The fused table has no steps that match the end, so it could not list all the ways.
      if (terminal == Terminal::end) return open_cell({});
      open_->for_each_case(work_.stack.top_row(), terminal, [&](const Case& each) {
        begun.push_back({work_.stack, work_.events});
        begun.back().stack.expand(table_, each);
      });
    }
  }
  if (ways.empty()) return Cell(Cell::stop);
  return ways.size() == 1 ? Cell(ways[0].cell) : open_cell(ways);
}

Cell Fuser::open_cell(std::span<const CellWay> ways) {
  return make_cell({.advance = 0, .is_open = true, .ways = ways}, StateId{});
}

}  // namespace llk
