// One parse. Tokens wait in a queue that starts at the checkpoint: a stack saved right after a
// match, k - 1 tokens or more behind the fused loop. Every decision before it saw only viable
// windows, so its events are final under any table and can go to the listener. When the loop
// stops, or the input pauses or ends, the paper's rows take over from the checkpoint.
#pragma once

#include <llkrt/parser.hpp>
#include <memory>
#include <utility>

#include "runtime/src/base/queue.hpp"
#include "runtime/src/parse/input_text.hpp"
#include "runtime/src/recover/error_rules.hpp"
#include "runtime/src/scan/scanner.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/viable/probe.hpp"

namespace llk {

using llkrt::Status;

RowId start_row(const TableData& table, const llkrt::Options& options);
ScanOptions scan_options(const llkrt::Options& options);

enum class Input : std::uint8_t { unknown, text, tokens, tokens_with_spans };

/// The queue's token `at` is missing, or comes after one that was skipped.
struct Mark {
  std::uint64_t at;
  Event event;
  Terminal terminal;
  Span span;
};

/// The parser that a snapshot was taken of. Only one that is like it can go on from there.
struct Origin {
  /// It keeps alive what the snapshot points to, so no later table can be mistaken for this one.
  llkrt::Table table;
  llkrt::Options options;
  bool has_listener;
  /// Its listener took the snapshot, when the stack and the queue were out of step.
  bool was_busy;
};

/// All that differs from one moment of a parse to another.
struct Progress {
  /// Only in a snapshot.
  std::shared_ptr<const Origin> origin;
  FusedStack stack;
  std::optional<Scanner> scanner;
  InputText text;
  Input input = Input::unknown;
  /// The queue. Once the input has ended, its last token is Terminal::end.
  Queue<Terminal> terminals;
  Queue<Span> spans;
  /// Terminal::end can only be among so many of its last tokens.
  std::size_t unsearched = 0;
  /// The index of the queue's first token, and the end of the last token before that.
  std::uint64_t first_token = 0;
  std::uint64_t last_offset = 0;
  /// What the listener already has of the events and tokens after the checkpoint.
  std::size_t events_ahead = 0;
  std::size_t tokens_ahead = 0;
  llkrt::Result result;

  /// Added to an index past the last repair, it gives the index in the original input.
  std::uint64_t index_shift = 0;
  std::uint64_t repair_work = 0;
  std::vector<Mark> marks;
  std::size_t next_mark = 0;
  /// Only if recovery goes by them.
  std::optional<ErrorRules> error_rules;

  bool has_mark() const { return next_mark < marks.size(); }
};

class Engine {
 public:
  Engine(llkrt::Table table, const llkrt::Options& options);

  void listen(llkrt::Listener listener);
  void reset();
  void parse_text(std::string_view text);
  void push_text(std::string_view text);
  /// If `more` follow at once, it does not trouble to hand over the last events.
  void push_tokens(std::span<const Terminal> terminals, std::span<const Span> spans, bool more);
  void finish();
  std::vector<Terminal> expected();
  Progress save() const;
  void restore(const Progress& progress);

  /// Runs one of the above, and turns what the library itself throws into a status.
  template <class Work>
  Status guard(Work&& work) {
    const bool was_busy = std::exchange(busy_, true);
    try {
      if (is_parsing()) work();
    } catch (...) {
      busy_ = was_busy;
      on_exception();
    }
    busy_ = was_busy;
    return now_.result.status;
  }

  const llkrt::Result& result() const { return now_.result; }
  const llkrt::Table& table() const { return table_; }

 private:
  bool is_parsing() const { return now_.result.status == Status::parsing; }
  bool has_spans() const { return now_.input != Input::tokens; }
  bool has_ended() const {
    return !now_.terminals.empty() && now_.terminals.back() == Terminal::end;
  }
  void check_origin(const Origin& origin) const;
  void expect_input(Input input);
  FusedStack make_stack() const;
  void release_text();
  void on_exception();

  void scan(bool last, bool pause);
  void queue_terminals(std::size_t count);
  void queue_end();
  void advance(bool pause);
  bool run_queue(bool pause);
  void cut_queue_at_end();
  bool settle(std::size_t viable);
  Replayed replay_queue(std::size_t stop_at);
  void deliver(std::span<const Event> events, std::size_t tokens);
  void move_checkpoint(std::size_t events, std::size_t tokens);
  llkrt::SyntaxError make_error(std::size_t offender, std::size_t detected);
  void reach_limit(std::string message, std::uint64_t offset);
  void end_parse(bool reached_end);

  bool recover(std::size_t offender, std::size_t detected);
  bool repair(std::size_t offender, llkrt::SyntaxError& error);
  void edit_queue(const std::vector<llkrt::Edit>& edits);
  void log_with_marks(const llkrt::Batch& batch, std::uint64_t first);
  void deliver_log();
  bool follow_error_rules(std::size_t most);

  llkrt::Table table_;
  const TableData& data_;
  llkrt::Options options_;
  llkrt::Listener listener_;
  Progress now_;
  /// A call is under way, so any other comes from the listener.
  bool busy_ = false;

  Probe probe_;
  Overlay overlay_;
  Buffer<Event> replayed_;
  std::size_t ends_matched_ = 0;
  EventLog log_;
};

}  // namespace llk
