// Recovery by a grammar's own `error` rules, as yacc does it. That needs to pop grammar symbols,
// which only the yacc machine has. It is several times slower than the fused loop, so while the
// input is valid it does nothing: what the loop has passed is only noted in a *backlog*. At an
// error the machine catches up in silence. It then goes on alone and makes the events, until it is
// back on track: it has shifted three tokens.
//
// The yacc machine cannot follow an open choice. In a table that has any, the backlog also has the
// events that the ways have decided on, and the machine is back on track after one token.
#pragma once

#include "runtime/src/recover/event_log.hpp"
#include "runtime/src/recover/open_pairs.hpp"
#include "runtime/src/yacc/unbuffered.hpp"

namespace llk {

class ErrorRules {
 public:
  enum class Outcome : std::uint8_t { waiting, back_on_track, accepted, failed };
  struct Run {
    Outcome outcome;
    /// The tokens that were shifted or skipped.
    std::size_t taken;
  };

  /// Whether the grammar of `table` has any `error` rules.
  static bool are_in(const TableData& table);
  /// `open` is null unless the table has open choices.
  ErrorRules(const TableData& table, const OpenTable* open, RowId start)
      : machine_(table, start), open_(open), table_(&table), start_(start) {
    machine_.expect_no_user_code();
  }

  /// There is an error among the coming tokens.
  void expect_error() { error_ahead_ = true; }
  bool is_recovering() const;
  /// Whether an error that is so many tokens ahead comes too soon after the last to be reported.
  bool is_quiet_at(std::size_t distance) const { return distance < quiet_tokens_; }
  /// Adds to the backlog. The events take all of `tokens`, the last of which ends at `end_offset`.
  void note_passed(std::span<const llkrt::Event> events, Ahead tokens, std::uint64_t end_offset);
  /// The backlog is bounded, so that a stream without an end needs no more and more memory.
  bool has_full_backlog() const;
  /// Works off the backlog. `after` are the tokens that follow it, at least k - 1 of them.
  void catch_up(Ahead after);
  /// The machine is to pass over so many more events, since they have been delivered already.
  void skip_events(std::size_t count) { backlog_.event_count += count; }
  /// Starts again, and keeps the memory of the backlog.
  void reset();

  /// Takes tokens, and adds their events to `log`. It returns as soon as it is back on track.
  /// `spans` may be empty. There must be no backlog. If the input `is_paused` at a cursor, it makes
  /// do with the tokens in hand.
  Run run(Ahead tokens, std::span<const Span> spans, bool is_paused, EventLog& log);
  std::vector<StackItem> items_after_shift() const { return machine_.items_after_shift(); }
  /// How many of the layout's brackets and blocks are open on the machine's stack.
  std::uint32_t open_brackets() const { return brackets_.count(); }
  std::uint32_t open_blocks() const { return blocks_.count(); }

 private:
  struct Backlog {
    Buffer<Terminal> tokens;
    std::size_t event_count = 0;
    /// Only with open choices.
    Buffer<llkrt::Event> events;

    void clear();
  };

  Unbuffered::Action step(Ahead ahead);
  Terminal reading_of(Terminal terminal);
  bool sees_beyond_error(Ahead ahead) const;
  bool recover(Ahead ahead, EventLog& log);
  /// These are called after the machine's step.
  void note_shift(Terminal terminal);
  void note_reduction(Rule rule);

  Unbuffered machine_;
  const OpenTable* open_;
  const TableData* table_;
  RowId start_;
  Backlog backlog_;
  OpenPairs brackets_;
  OpenPairs blocks_;
  bool error_ahead_ = false;
  /// Errors are not reported until so many more tokens have been shifted.
  unsigned quiet_tokens_ = 0;
  std::uint64_t last_offset_ = 0;
};

}  // namespace llk
