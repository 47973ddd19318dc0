// Gets a parse going again after an error, in one of two manners.
//
// If the grammar has `error` rules, the yacc machine follows them (recover/error_rules.hpp).
//
// Otherwise the input is repaired (recover/repair.hpp). The edits are made in the token queue, so
// that the fused loop can run on as if the input had been right.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/parse/event_sink.hpp"
#include "runtime/src/parse/steering.hpp"
#include "runtime/src/parse/token_queue.hpp"
#include "runtime/src/recover/error_rules.hpp"
#include "runtime/src/recover/event_log.hpp"
#include "runtime/src/recover/repair.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

class TokenCounts;

class Recovery {
 public:
  /// The part of recovery that a snapshot holds.
  struct State {
    /// What the searches for repairs have spent on this input.
    std::uint64_t repair_work = 0;
    /// What ranking has learnt from the tokens round an earlier error, and that error's token.
    std::shared_ptr<const TokenCounts> token_counts;
    std::uint64_t counted_at = 0;
    /// Only if recovery is on and the grammar has such rules.
    std::optional<ErrorRules> error_rules;
  };

  /// All the arguments must outlive it.
  Recovery(State& state, const LoadedTable& table, const llkrt::Options& options, TokenQueue& queue,
           Checkpoint& checkpoint, EventSink& sink);
  void reset() {
    state_.repair_work = 0;
    state_.token_counts.reset();
    if (state_.error_rules) state_.error_rules->reset();
  }

  bool uses_error_rules() const { return state_.error_rules.has_value(); }
  /// Whether the yacc machine has the parse to itself, from an error until it is back on track.
  bool is_in_error_rule() const {
    return uses_error_rules() && state_.error_rules->is_recovering();
  }
  /// Hands the parse to the yacc machine, since there is an error in the queue.
  void enter_error_rules();
  /// Runs the yacc machine over the queue while it has the parse to itself. This delivers its
  /// events, and moves the checkpoint once it is back on track.
  ErrorRules::Outcome follow_error_rules(bool is_paused);
  /// Tells the error rules of a stretch that the checkpoint has passed, before it leaves the queue.
  void note_passed(const Stretch& passed);
  /// Empties their backlog, if there is one.
  void catch_up();

  ErrorRules& error_rules() { return *state_.error_rules; }

  /// Whether a repair at the queue's token `offender` must wait for more input. It waits so that it
  /// does not depend on how the input was cut into pieces. Here and below, `steering` is null
  /// unless the input is steered.
  bool needs_more_tokens(std::size_t offender, Steering* steering) const;
  /// What ranking may read of the input, besides the queue.
  struct Surroundings {
    /// The last tokens that have left the queue.
    const TokenQueue& history;
    TextChunk text;
    bool is_text;
    /// The last token is a pause; see Damage::end_with_pause.
    bool is_paused;
  };
  /// Edits the queue so that the parse can go on, and records the edits in `error`. False if no
  /// edits can do that. The checkpoint, or its ways, must be where the first edit may be made.
  bool repair(std::size_t offender, Steering* steering, const Surroundings& surroundings,
              llkrt::SyntaxError& error);

 private:
  std::uint64_t allowed_work(std::uint64_t tokens_read) const;
  Damage damage(std::size_t first, std::size_t offender, Steering* steering, Walker& walker);
  std::optional<Repair> search(Damage& damage, const Surroundings& surroundings, std::size_t first,
                               std::uint64_t token);
  void edit_queue(const Repair& repair, llkrt::SyntaxError& error);

  State& state_;
  const LoadedTable& table_;
  const llkrt::Options& options_;
  TokenQueue& queue_;
  Checkpoint& checkpoint_;
  EventSink& sink_;
  EventLog log_;
};

}  // namespace llk
