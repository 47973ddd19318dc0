#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/events.hpp>
#include <span>

#include "runtime/src/base/queue.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// Takes the `%trivia` out of the tokens on their way to the parser, and holds them for a listener.
class TriviaFilter {
 public:
  /// `table` must outlive this.
  explicit TriviaFilter(const LoadedTable& table);
  void reset() {
    held_.clear();
    given_ = 0;
  }
  /// Unless this is on, trivia are just dropped.
  void set_holding(bool is_holding) { is_holding_ = is_holding; }

  /// Closes up the first `count` tokens over the trivia, and returns how many are left. `spans` may
  /// be null; such trivia have no place in the text, and are not held.
  std::size_t remove(Terminal* terminals, Span* spans, std::size_t count) {
    return is_trivia_ == nullptr ? count : remove_each(terminals, spans, count);
  }
  /// Whether a token of this terminal needs nothing of the filter.
  bool can_be_bypassed(Terminal terminal) const {
    return is_trivia_ == nullptr || (is_trivia_[index(terminal)] == 0 && held_.empty());
  }
  /// The text from `offset` on will be scanned again.
  void forget_from(std::uint64_t offset) {
    while (held_.size() > given_ && held_.back().span.begin >= offset)
      held_.set_size(held_.size() - 1);
  }
  /// Gives up the trivia that start before `offset`. The view lasts until the next call.
  std::span<const llkrt::TriviaToken> take_before(std::uint64_t offset);

 private:
  std::size_t remove_each(Terminal* terminals, Span* spans, std::size_t count);

  /// Indexed by terminal. Null if the table has no trivia.
  const std::uint8_t* is_trivia_ = nullptr;
  bool is_holding_ = false;
  Queue<llkrt::TriviaToken> held_;
  /// How many at the front of `held_` the last call of `take_before` gave.
  std::size_t given_ = 0;
};

}  // namespace llk
