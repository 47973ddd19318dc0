// The fused loop is fast because it checks little: it may consume up to k - 1 tokens that the
// paper's parser would have refused, having seen a wrong token in their window. What the loop did
// last may therefore have to be taken back.
//
// The checkpoint is the stack right after a match that lies k - 1 tokens or more behind the loop.
// Every decision up to there saw only viable windows, so its events are final under any table. The
// tokens after it stay in the queue, and each exact question is answered by starting from it.
//
// For example, with k = 2 the loop consumes `a b c` and stops at `d`. The checkpoint is then after
// `b`, and the queue holds `c d`. Replaying shows whether this table consumes `c`, and probing
// shows that `d` is the offending token: the first that no valid input has in this place.
//
// With open choices the loop looks at one token only, so the checkpoint is right behind it. Where
// the loop stops, the ways go on from there, and the checkpoint waits until one of them is left.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/base/buffer.hpp"
#include "runtime/src/base/scratch.hpp"
#include "runtime/src/fused/fused_stack.hpp"
#include "runtime/src/viable/overlay.hpp"
#include "runtime/src/viable/probe.hpp"
#include "runtime/src/viable/replay.hpp"
#include "runtime/src/viable/walker.hpp"
#include "runtime/src/ways/ways.hpp"

namespace llk {

/// Throws std::invalid_argument if `options.start` is not a start symbol.
RowId start_row(const TableData& table, const llkrt::Options& options);

/// The first token whose window holds the token at `offender`: the leftmost error position.
inline std::uint64_t leftmost_position(std::uint64_t offender, const TableData& table) {
  return offender - std::min<std::uint64_t>(offender, table.k - 1);
}

/// A stretch of the parse that starts at the checkpoint. Its events last until the checkpoint is
/// next asked for a stretch of the same kind.
struct Stretch {
  std::span<const Event> events;
  /// How many tokens those events take.
  std::size_t tokens = 0;
};

/// In all of its functions, `tokens` are those that follow the checkpoint.
class Checkpoint {
 public:
  struct Advance {
    /// From the old checkpoint to the new one.
    Stretch passed;
    FusedStack::Run run;
  };
  /// What the paper's parser makes of the tokens.
  struct Finding {
    Replayed::End end;
    /// As far as that parser got. It counts each match of Terminal::end as a token.
    Stretch replayed;
    /// How often rules that name Terminal::end matched it.
    std::size_t ends_matched = 0;
    /// The first token that is not viable. It may be known before its window is whole.
    std::optional<std::size_t> offender;

    std::size_t consumed() const { return replayed.tokens - ends_matched; }
  };

  Checkpoint(Fuser& fuser, RowId start, std::uint64_t max_depth)
      : stack_(fuser, start, max_depth) {}
  /// Back to the start of an input.
  void reset() {
    stack_.reset();
    ways_.forget();
  }

  /// Runs the fused loop, and moves as far as that makes safe.
  Advance advance(Ahead tokens) {
    const FusedStack::Run run = stack_.run(tokens);
    const std::size_t passed =
        stack_.roll_back(run, open_table() != nullptr ? 0 : stack_.table().k - 1);
    return {{stack_.events(), passed}, run};
  }
  /// Moves past exactly `count` tokens, to where a repair may start. That must not be after the
  /// leftmost error position.
  Stretch advance_exactly(Ahead tokens, std::size_t count);
  /// Moves to where another machine has got to. `items` is its stack, bottom first.
  void jump_to(std::span<const StackItem> items) { stack_.replace(0, items); }
  /// For a Holdback, which takes the stack back to an earlier moment. The ways are then forgotten.
  FusedStack& stack() { return stack_; }
  void forget_ways() { ways_.forget(); }
  void take_ways_back(std::size_t count) { ways_.take_back(count); }

  /// The first `known_viable` tokens are taken to be viable. The checkpoint does not move.
  Finding examine(Ahead tokens, std::size_t known_viable);
  /// Whether `untaken` are viable. They follow the checkpoint, and any that the ways have taken.
  bool can_take(Ahead untaken);
  /// All that the parser does whatever may follow `tokens`, which must be viable. That goes beyond
  /// the paper's parser, which waits for a whole window. The checkpoint does not move.
  Stretch foresee(Ahead tokens);
  /// The reductions that yacc would make here without reading a token.
  Stretch foresee_defaults();
  /// The terminals that may follow `tokens`, sorted by name.
  std::vector<Terminal> expected_after(Ahead tokens) {
    return walker().expected_after(tokens.subspan(ways_.taken()));
  }
  /// It tries tokens from here, or from after those that the ways have taken. While it lasts, the
  /// checkpoint must not move or be copied.
  Walker walker() { return {stack_, probe_, ways_}; }

  /// Null unless the table has open choices. If it has, these take the place of `examine` and
  /// `advance_exactly`.
  const OpenTable* open_table() const { return stack_.open_table(); }
  const Ways& ways() const { return ways_; }
  /// Moves past the markers on top of the stack, which no choice depends on.
  Stretch advance_to_next_row();
  Ways::Outcome follow_ways(Ahead tokens, const llkrt::Options& options) {
    return ways_.follow(stack_, tokens, options);
  }
  /// Moves along the first of the ways.
  Stretch take_first_way(const Histories::Report* report) {
    const std::size_t tokens = ways_.taken();
    return {ways_.take_first(stack_, report), tokens};
  }

 private:
  /// Leaves `offender` unset, and the stack that it reached in `overlay_`.
  Finding replay_until(Ahead tokens, std::size_t stop_at);

  FusedStack stack_;
  Ways ways_;
  Scratch<Probe> probe_;
  Scratch<Overlay> overlay_;
  Scratch<Buffer<Event>> replayed_events_;
  Scratch<Buffer<StateId>> tried_states_;
};

}  // namespace llk
