// Recovery by a grammar's own `error` rules, as yacc does it. That needs to pop grammar symbols, so
// the events come from the yacc machine. While the input is valid, that machine follows behind the
// fused loop. From an error it goes on alone, until it is back on track: it has shifted three
// tokens.
#pragma once

#include "runtime/src/recover/event_log.hpp"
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
  ErrorRules(const TableData& table, RowId start) : machine_(table, start) {}

  /// There is an error among the coming tokens.
  void expect_error() { error_ahead_ = true; }
  bool is_recovering() const { return error_ahead_ || quiet_tokens_ > 0; }

  /// Takes up to `most` tokens, and adds their events to `log`. It returns as soon as it is back on
  /// track.
  /// `spans` may be empty.
  Run run(Ahead tokens, std::span<const Span> spans, std::size_t most, EventLog& log);
  std::vector<StackItem> items_after_shift() const { return machine_.items_after_shift(); }

 private:
  bool recover(Ahead ahead, EventLog& log);

  Unbuffered machine_;
  bool error_ahead_ = false;
  /// Errors are not reported until so many more tokens have been shifted.
  unsigned quiet_tokens_ = 0;
  std::uint64_t last_offset_ = 0;
};

}  // namespace llk
