// The part of the engine that holds events back under Options::rank_repairs; see holdback.hpp.
#include <algorithm>
#include <cassert>

#include "runtime/src/parse/engine.hpp"
#include "runtime/src/recover/ranking.hpp"

namespace llk {

void Engine::reset_holdback() {
  sink_.read_tokens_from(holds_back() ? now_.holdback.tokens() : now_.queue);
  if (options_.rank_repairs) now_.holdback.reset(now_.checkpoint.stack());
}

void Engine::hold(const Stretch& passed) {
  now_.holdback.hold(passed, now_.queue, now_.checkpoint.stack(), now_.result.ambiguities.size());
  now_.queue.drop_front(passed.tokens);
  settle_held(most_tokens_back);
}

// Delivers each held stretch that has at least `tokens_after` tokens after it.
void Engine::settle_held(std::size_t tokens_after) {
  Holdback& holdback = now_.holdback;
  while (const std::optional<Stretch> oldest = holdback.oldest(tokens_after)) {
    const Stretch renamed = with_names_for_keywords(*oldest, holdback.tokens());
    sink_.deliver(renamed);
    sink_.on_checkpoint_moved(renamed);
    holdback.settle_oldest();
  }
  if (Steering* const steered = steering()) steered->set_held_back(holdback.tokens().size());
}

// Moves the checkpoint back to where a repair may start, and gives the offender's new place in the
// queue. How far the held stretches reach depends on how the input was cut. So they are all undone,
// and the parse is then taken forward again to a place that does not depend on that.
std::size_t Engine::go_back_for_repair(std::size_t offender) {
  // A choice that has long been open is not followed again from its start.
  static_assert(most_tokens_back <= Ways::most_taken_back);
  if (now_.checkpoint.ways().taken() > most_tokens_back) {
    const std::size_t editable = offender - std::min(offender, now_.queue.first_after_repair());
    now_.checkpoint.take_ways_back(std::min(editable, most_tokens_back));
    settle_held(0);
    return offender;
  }

  const std::uint64_t offending_index = now_.queue.parsed_index(offender);
  const auto offender_now = [&] {
    return static_cast<std::size_t>(offending_index - now_.queue.parsed_index(0));
  };
  now_.result.ambiguities.resize(now_.holdback.undo(now_.queue, now_.checkpoint));
  const auto tokens_to_pass = [&] {
    const std::size_t earliest = offender_now() - std::min(offender_now(), most_tokens_back);
    const std::size_t first = std::max(earliest, now_.queue.first_after_repair());
    const bool has_ways = now_.checkpoint.open_table() != nullptr;
    return std::min<std::size_t>(
        first, has_ways ? offender_now() : leftmost_position(offender_now(), table_.loaded().data));
  };
  const auto before_repair = [&] { return now_.queue.terminals().first(tokens_to_pass()); };

  hold(now_.checkpoint.advance(before_repair()).passed);
  if (now_.checkpoint.open_table() == nullptr) {
    hold(now_.checkpoint.advance_exactly(now_.queue.terminals(), tokens_to_pass()));
  } else {
    while (tokens_to_pass() > 0) {
      if (now_.checkpoint.follow_ways(before_repair(), options_) != Ways::Outcome::decided) break;
      hold(take_first_way());
      hold(now_.checkpoint.advance(before_repair()).passed);
    }
  }
  settle_held(0);
  return offender_now();
}

}  // namespace llk
