// Hands events to the listener, in batches, together with their tokens and text.
//
// When the input pauses, the listener gets events from beyond the checkpoint. The parse later goes
// over that stretch again, so the sink counts what it has delivered, and leaves that out.
//
// A repair edits the token queue, and the parse runs on as if the input had been right. The sink is
// told which tokens were made up or thrown away, and works that into the events as they pass.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <llkrt/events.hpp>
#include <llkrt/result.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/parse/token_queue.hpp"
#include "runtime/src/parse/token_source.hpp"
#include "runtime/src/recover/event_log.hpp"

namespace llk {

/// A token that a repair made up or threw away.
struct RepairedToken {
  /// The TokenQueue::parsed_index of the token that was made up, or of the one that follows the
  /// token that was thrown away.
  std::uint64_t at;
  /// Event::missing or Event::skipped.
  Event event;
  Terminal terminal;
  Span span;
};

class EventSink {
 public:
  /// The part of a sink that a snapshot holds.
  struct State {
    /// How many of the events and tokens after the checkpoint the listener already has.
    std::size_t events_delivered = 0;
    std::size_t tokens_delivered = 0;
    /// In the order of the input. The listener has heard of the first `repaired_delivered`.
    std::vector<RepairedToken> repaired;
    std::size_t repaired_delivered = 0;
  };

  /// It delivers only while `status` is Status::parsing, and sets it to Status::stopped if the
  /// listener asks for that. All four arguments must outlive it.
  EventSink(State& state, const TokenQueue& queue, TokenSource& source, llkrt::Status& status)
      : state_(state), queue_(&queue), source_(source), status_(status) {}

  void reset() {
    state_.events_delivered = 0;
    state_.tokens_delivered = 0;
    forget_repaired();
  }
  void set_listener(llkrt::Listener listener) {
    listener_ = std::move(listener);
    source_.trivia().set_holding(has_listener());
  }
  /// From now on, the stretches' tokens are in this queue.
  void read_tokens_from(const TokenQueue& queue) { queue_ = &queue; }
  bool has_listener() const { return static_cast<bool>(listener_); }

  /// Delivers what the listener does not yet have of `stretch`, whose tokens are in the queue.
  void deliver(const Stretch& stretch) {
    while (is_open() && state_.events_delivered < stretch.events.size()) deliver_batch(stretch);
  }
  /// Delivers events that come with their own tokens.
  void deliver(const EventLog& log);
  /// Whether a token may be delivered without standing in the queue; and the way to do that.
  bool can_deliver_one() const { return !has_repaired(); }
  void deliver_one(std::span<const Event> events, Ahead terminal, std::span<const Span> span) {
    // Markers that were on top of the stack at the last pause have been delivered already.
    events = events.subspan(std::exchange(state_.events_delivered, 0));
    if (has_listener() && !listener_({events, terminal, span})) status_ = llkrt::Status::stopped;
  }
  /// The checkpoint has moved to the end of `passed`.
  void on_checkpoint_moved(const Stretch& passed) {
    state_.events_delivered -= std::min(state_.events_delivered, passed.events.size());
    state_.tokens_delivered -= std::min(state_.tokens_delivered, passed.tokens);
  }

  /// How many of the tokens after the checkpoint the listener already has.
  std::size_t tokens_delivered() const { return state_.tokens_delivered; }
  /// The same for events, which then count as lying before the checkpoint.
  std::size_t take_events_delivered() { return std::exchange(state_.events_delivered, 0); }

  void note_repair(const RepairedToken& token);
  /// Delivers what lies between the last token that was parsed and the end of input: tokens that
  /// were thrown away, and trivia.
  void deliver_leftovers();
  /// Where the first repaired token starts that the listener has yet to hear of.
  std::optional<std::uint64_t> first_repaired_offset() const;

 private:
  bool is_open() const { return has_listener() && status_ == llkrt::Status::parsing; }
  bool has_repaired() const { return state_.repaired_delivered < state_.repaired.size(); }
  void forget_repaired() {
    state_.repaired.clear();
    state_.repaired_delivered = 0;
  }
  void deliver_batch(const Stretch& stretch);
  void log_with_repairs(const llkrt::Batch& batch, std::uint64_t first_index);
  void call_listener(llkrt::Batch batch);

  State& state_;
  const TokenQueue* queue_;
  TokenSource& source_;
  llkrt::Status& status_;
  llkrt::Listener listener_;
  EventLog log_;
};

}  // namespace llk
