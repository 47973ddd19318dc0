// Recovery by a grammar's own `error` rules, as yacc does it. That needs to pop grammar symbols, so
// the events come from the unbuffered machine, which follows behind the fused loop while the input
// is valid, and goes on alone from an error until three tokens have been shifted.
#pragma once

#include "runtime/src/recover/event_log.hpp"
#include "runtime/src/yacc/unbuffered.hpp"

namespace llk {

class ErrorRules {
 public:
  enum class Outcome : std::uint8_t { waiting, back_on_track, accepted, failed };
  struct Progress {
    Outcome outcome;
    /// The tokens that were shifted or skipped.
    std::size_t taken;
  };

  static bool are_in(const TableData& table);
  ErrorRules(const TableData& table, RowId start) : machine_(table, start) {}

  /// There is an error among the coming tokens.
  void expect_error() { error_ahead_ = true; }
  bool is_recovering() const { return error_ahead_ || quiet_tokens_ > 0; }

  /// Takes the first `most` tokens, or as many as it can; a recovery that ends stops it too.
  /// `spans` may be empty.
  Progress run(Ahead tokens, std::span<const Span> spans, std::size_t most, EventLog& log);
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
