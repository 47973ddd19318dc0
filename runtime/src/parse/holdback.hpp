// A mistake often shows only a few tokens later: `whlie x do` is a fine start of a statement until
// the `x`. To repair the real mistake, the parser must be able to go back, and must not yet have
// told the listener of those tokens.
//
// So under Options::rank_repairs, what the checkpoint passes comes here first. Each stretch is held
// with its tokens, its events and what it did to the stack, until enough tokens have come after it.
// It is then *settled*, and delivered. At an error, the stretches that are still held are undone.
//
// The last few thousand settled tokens are kept too, since ranking learns from them.
#pragma once

#include <cstddef>
#include <optional>

#include "runtime/src/base/buffer.hpp"
#include "runtime/src/base/queue.hpp"
#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/parse/token_queue.hpp"

namespace llk {

class Holdback {
 public:
  /// `stack` is that of a parse that has not started.
  void reset(FusedStack& stack);

  /// `passed` has just moved the checkpoint, and its tokens are still at the front of `queue`.
  /// `ambiguities` is how many the result has now.
  void hold(const Stretch& passed, const TokenQueue& queue, FusedStack& stack,
            std::size_t ambiguities);
  /// The tokens of the held stretches. Their parsed indexes are those that they had before.
  TokenQueue& tokens() { return tokens_; }

  /// The oldest stretch, if at least `tokens_after` tokens are held after it.
  std::optional<Stretch> oldest(std::size_t tokens_after) const;
  void settle_oldest();

  /// Undoes all held stretches. Gives how many ambiguities the result had before them.
  std::size_t undo(TokenQueue& queue, Checkpoint& checkpoint);

  /// The last `tokens_remembered` settled tokens, or all if there have been fewer.
  const TokenQueue& history() const { return history_; }

 private:
  struct Held {
    std::size_t tokens;
    std::size_t events;
    /// It left so many slots of the stack alone, and put so many of `states_` above them.
    std::size_t unchanged_depth;
    std::size_t states;
    std::size_t ambiguities;
  };

  Queue<Held> held_;
  TokenQueue tokens_;
  Queue<Event> events_;
  Queue<StateId> states_;

  /// As they were after the last settled stretch.
  Buffer<StateId> settled_stack_;
  std::size_t settled_ambiguities_ = 0;
  TokenQueue history_;
};

}  // namespace llk
