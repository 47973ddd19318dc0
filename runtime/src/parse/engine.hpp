// What stands behind a llkrt::Parser. The engine decides which of its parts works next, and keeps
// the result. The parts do the rest:
//
//   text or tokens -> TokenSource -> TokenQueue -> Checkpoint -> EventSink -> the listener
//                                        ^             | an error    ^
//                                        +-- edits -- Recovery ------+
//
// For each batch of tokens, the checkpoint advances and its events are delivered. Only when the
// fused loop stops, or the input pauses or ends, are the few tokens left in the queue examined.
// For a table with open choices that is done by the functions in open_choices.cpp.
//
// If the tokens depend on the parser, on layout or on a hook, a Steering stands between the source
// and the queue. The functions that drive it are in steered_input.cpp. If repairs are ranked, a
// Holdback stands before the sink, and held_events.cpp drives that. The functions for completion
// are in complete/completion.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/parse/event_sink.hpp"
#include "runtime/src/parse/holdback.hpp"
#include "runtime/src/parse/own_messages.hpp"
#include "runtime/src/parse/recovery.hpp"
#include "runtime/src/parse/steering.hpp"
#include "runtime/src/parse/token_queue.hpp"
#include "runtime/src/parse/token_source.hpp"

namespace llk {

using llkrt::Status;

/// The parser that a snapshot was taken of. Only one that is like it can go on from there.
struct Origin {
  /// It keeps alive what the snapshot points to, so no later table can be mistaken for this one.
  llkrt::Table table;
  llkrt::Options options;
  bool has_listener;
  std::vector<Terminal> hooked;
  /// Its listener took the snapshot, at a time when the checkpoint and the queue did not agree.
  bool was_busy;
};

/// All that differs from one moment of a parse to another. A snapshot is a copy of it.
struct Progress {
  /// Only in a snapshot.
  std::shared_ptr<const Origin> origin;
  TokenSource source;
  /// Only if the table or a hook needs it.
  std::optional<Steering> steering;
  TokenQueue queue;
  Checkpoint checkpoint;
  Holdback holdback = {};
  EventSink::State sink;
  Recovery::State recovery;
  OwnMessages own_messages = {};
  /// The parse has failed, but its message depends on text that has not come yet.
  bool only_awaits_text = false;
  /// The index of the token after the last one that had a message and was parsed all the same.
  std::optional<std::uint64_t> after_reported_token = std::nullopt;
  llkrt::Result result;
};

/// Its functions do what those of llkrt::Parser promise.
class Engine {
 public:
  /// A long text is copied in pieces of this size, so that little of it is held at a time.
  static constexpr std::size_t piece_bytes = 1 << 16;

  Engine(llkrt::Table table, const llkrt::Options& options);
  /// Its parts refer to each other.
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  void listen(llkrt::Listener listener);
  void hook(std::span<const Terminal> terminals, llkrt::TokenHook hook);
  void reset();
  Progress save() const;
  void restore(const Progress& progress);
  llkrt::Completion complete(llkrt::Caret caret) const;
  /// Whether the caller is the listener or the hook.
  bool is_busy() const { return busy_; }
  const llkrt::Result& result() const { return now_.result; }
  const llkrt::Table& table() const { return table_; }

  /// These must be called through `guard`.
  void parse_text(std::string_view text);
  void parse_tokens(Ahead terminals, std::span<const Span> spans);
  void push_text(std::string_view text);
  void push_tokens(Ahead terminals, std::span<const Span> spans);
  void finish();
  std::vector<Terminal> expected();
  /// For a parse that is to be copied, which should not take time for the input so far.
  void shed_backlog() { recovery_.catch_up(); }

  /// These two are for a lexer, which wants the tokens and not the verdict. After the first, soft
  /// keywords keep their terminals. The second gives up the parse, even one that has failed, and
  /// the listener then gets the rest of the text as bare tokens.
  void keep_soft_keywords() { keeps_soft_keywords_ = true; }
  void stop_parsing();
  /// Goes on with the text in hand after that. It must be called through `guard`.
  void resume_text() { take_text(Then::pause); }

  /// Calls `work` unless the parse is over. What the library itself throws becomes a status. Any
  /// other exception stops the parse and passes on.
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

 private:
  /// What comes after the input in hand. Before a pause, the listener must get every event whose
  /// window is whole, and an error must be found. That takes a replay, which is otherwise put off.
  enum class Then : std::uint8_t { more_input, pause };
  /// Whether the queue needs another pass, because recovery has changed it or who reads it.
  enum class Pass : std::uint8_t { done, again };
  enum class Reached : std::uint8_t { end_of_input, fatal_error };

  bool is_parsing() const { return now_.result.status == Status::parsing; }
  Checkpoint make_checkpoint(Events events) const;
  void check_origin(const Origin& origin) const;
  void on_exception();

  void release_text();
  void take_text(Then then);
  bool try_one_token(Ahead terminal, std::span<const Span> span);
  void take_tokens(Ahead terminals, std::span<const Span> spans, Then then);

  void reach_scan_limit(ScanStop stop);

  /// Null unless the present input is steered.
  Steering* steering() {
    return now_.steering && (hook_ || now_.source.is_text()) ? &*now_.steering : nullptr;
  }
  void make_steering();
  ScanStop steer(Then then);
  bool parse_without_repair(Then then);
  bool catch_up();
  Checkpoint* parser_to_ask();
  void call_hook();
  bool insert_before(std::size_t at);
  void enter_error_rules(std::size_t offender);
  void deliver_unparsed();
  std::vector<Terminal> expected_if_steered(Steering::LastBlanks blanks);

  template <class Work>
  void with_copy(Work&& work) const;
  void scan_last_tokens(std::uint64_t offset, Steering::LastBlanks blanks);
  void settle_repairs();
  std::vector<llkrt::Candidate> candidates();

  void parse_queue(Then then);
  Pass run_fused_loop(Then then);
  Pass examine_queue(std::size_t known_viable);
  Pass recover(const Checkpoint::Finding& finding);
  Pass follow_error_rules();
  void drop_passed(const Stretch& passed);

  Pass run_open_table(Then then);
  Pass follow_ways();
  Pass reject_in_all_ways();
  Stretch take_first_way();
  Stretch with_names_for_keywords(const Stretch& stretch, TokenQueue& tokens);
  void pass_on(const Stretch& passed);
  void deliver_last(const Stretch& last);

  bool holds_back() const {
    return options_.rank_repairs && options_.recover && !recovery_.uses_error_rules() && !hook_;
  }
  void reset_holdback();
  void hold(const Stretch& passed);
  void settle_held(std::size_t tokens_after);
  std::size_t go_back_for_repair(std::size_t offender);
  void repair(std::size_t offender);
  void add_pause();
  void remove_pause();

  void add_own_message(std::size_t offender);
  bool take_reported_token(std::size_t offender);
  void merge_sequel();
  void wait_for_message(std::string_view unread);
  bool give_text_to_messages(std::string_view text, bool is_last);

  void reach_depth_limit(std::uint64_t offset);
  void stop_at_last_error();
  llkrt::SyntaxError& add_error(const Checkpoint::Finding& finding);
  void reach_limit(std::string message, std::uint64_t offset);
  void end_parse(Reached reached);

  llkrt::Table table_;
  llkrt::Options options_;
  Progress now_;
  EventSink sink_;
  Recovery recovery_;
  llkrt::TokenHook hook_;
  /// In ascending order.
  std::vector<Terminal> hooked_;
  Buffer<Event> renamed_events_;
  /// How often recovery has begun. Only changes of this number matter.
  std::uint64_t recoveries_ = 0;
  /// Whether the table and the options allow `try_one_token`.
  bool takes_single_tokens_ = false;
  bool keeps_soft_keywords_ = false;
  bool has_stopped_parsing_ = false;
  /// The input stops at a cursor, so a repair must do with the tokens in hand.
  bool is_paused_ = false;
  /// A call is under way, so any other comes from the listener.
  bool busy_ = false;
};

}  // namespace llk
