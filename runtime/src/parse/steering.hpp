// In most real languages, the tokens depend on more than their own text. Steering is the one stage
// that deals with that. It stands between the source and the parser's queue, and a parse that does
// not need it has none.
//
//   TokenSource -> waiting tokens -> pass_on -> TokenQueue -> Checkpoint
//        ^                              |                         |
//        +------- "can you take this?" -+-------------------------+
//
// - `%layout` makes tokens as the waiting ones are passed on.
// - At a token that the caller's hook wants, passing on stops until the parser has caught up.
// - At a `%contextual` token the scanner stops, and asks. Often the previous token is enough to say
//   no. Otherwise the parser catches up and answers; see steering_questions.cpp.
// - `%insert` stops nothing. Its token is put into the queue once the parser has met the offender.
//
// A repair needs to see far past the error, where the parser cannot answer. So the scanner then
// runs on with guesses, each noted as a *doubt*. When passing on gets to a doubt, the parser is
// asked after all, and if the guess was wrong the scanner goes back. Tokens stay on the waiting
// list until the checkpoint has passed them, so that they can be passed on again after a repair.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/parse/checkpoint.hpp"
#include "runtime/src/parse/token_queue.hpp"
#include "runtime/src/parse/token_source.hpp"
#include "runtime/src/recover/damage.hpp"
#include "runtime/src/steer/coming_tokens.hpp"
#include "runtime/src/table/neighbours.hpp"

namespace llk {

/// A copy goes on from the same place. In all of its functions, `queue` is the parser's.
class Steering {
 public:
  /// `table` must outlive this. `hooked` are the terminals that the caller's hook wants.
  Steering(const LoadedTable& table, const llkrt::Options& options,
           std::span<const Terminal> hooked);
  void reset();

  /// Whether the scanner may go on with a guess where it needs the parser's answer.
  enum class Guess : std::uint8_t { never, if_needed };
  /// Adds a batch of tokens to the waiting ones.
  ScanStop scan(TokenSource& source, const TokenQueue& queue, Guess guess);
  /// The same for the caller's tokens. Only the hook applies to these.
  void add_tokens(Ahead terminals, std::span<const Span> spans, TokenSource& source,
                  const TokenQueue& queue);
  void add_end(const TokenSource& source, const TokenQueue& queue);
  /// For completion: the text has been closed only to get its last token, so its end is none.
  /// Nor is any token from `offset` on.
  enum class LastBlanks : std::uint8_t { indent_a_token, precede_a_word, ignored };
  void reopen_text(std::uint64_t offset, LastBlanks blanks) {
    reopened_at_ = offset;
    last_blanks_ = blanks;
  }

  /// Why `pass_on` returned.
  enum class Stop : std::uint8_t { none_waiting, enough, at_hook, at_doubt };
  /// Adds at most `most` tokens to the queue.
  Stop pass_on(TokenQueue& queue, std::size_t most);
  /// How many different stacks of indentations there have been.
  std::size_t layout_levels() const { return layout_ ? layout_->level_count() : 0; }
  /// The text before this offset is no longer needed, except that of the tokens in the queue.
  std::uint64_t needed_from(const TokenSource& source, const TokenQueue& queue) const;

  /// For Stop::at_hook: the token, and then what the hook makes of it.
  Terminal next_terminal() const { return waiting_.terminals()[position(cursor_)]; }
  Span next_span() const { return waiting_.span(position(cursor_)); }
  void apply_hook(std::optional<Terminal> result);

  /// For ScanStop::asks and Stop::at_doubt. The parser must have caught up with the queue. If it
  /// cannot be asked, `parser` is null and a guess must do. `check_doubt` gives whether the scanner
  /// had to go back.
  void answer(TokenSource& source, const TokenQueue& queue, Checkpoint* parser);
  bool check_doubt(TokenSource& source, const TokenQueue& queue, Checkpoint* parser);

  /// If the queue's token at `at` is offending, and `%insert` mends that, supplies the token.
  bool insert_before(std::size_t at, TokenQueue& queue, Checkpoint& parser);
  /// The terminals that could stand at `at`, which may be the queue's end, sorted by name.
  std::vector<Terminal> expected_at(std::size_t at, const TokenQueue& queue, Checkpoint& parser);
  /// Improves an error at a token that layout has made.
  void explain(llkrt::SyntaxError& error) const;

  // The rest is for recovery.

  /// Whether a repair at the queue's token `offender` must wait for more tokens. If so,
  /// `is_held_up` holds until this is asked again, which is worth while once `has_awaited` holds.
  bool wait_for_horizon(std::size_t offender, const TokenQueue& queue);
  bool is_held_up() const { return awaited_.has_value(); }
  bool has_awaited() const { return waiting_.has_ended() || waiting_end() > awaited_.value_or(0); }
  void stop_waiting() { awaited_.reset(); }
  /// Puts a token for Damage::end_with_pause after the waiting ones, and takes it away again.
  void add_pause();
  void remove_pause();
  /// The queue's tokens before this one come from an earlier repair, or are protected.
  std::size_t first_editable(const TokenQueue& queue) const {
    return queue.size() - std::min(queue.size(), origins_.size());
  }
  /// The first `count` tokens of the queue are final.
  void protect_from_repair(std::size_t count, const TokenQueue& queue) {
    origins_.drop_front(origins_.size() - std::min(origins_.size(), queue.size() - count));
  }
  /// So many tokens have left the queue, but may come back to it for a repair.
  void set_held_back(std::size_t count) { held_back_ = count; }
  /// Takes back the queue's tokens from `first` on, and gives what a repair is to work on.
  Damage damage(std::size_t first, std::size_t offender, TokenQueue& queue, Walker& walker,
                const Walker::Trial& start);
  /// Adds to the queue the tokens that `edits` keep or remove, and goes on after them.
  void pass_edited(Damage& damage, std::span<const Edit> edits, TokenQueue& queue);
  /// Keeps only the first `count` tokens of the queue. The others will be passed on again.
  void take_back(std::size_t count, TokenQueue& queue);
  /// Gives the next token to be passed on another terminal.
  void rename_next(Terminal terminal) { waiting_.set_terminal(position(cursor_), terminal); }
  /// As Layout::keep_open. The parser must have read the whole queue.
  void keep_open(std::uint32_t brackets, std::uint32_t blocks) {
    if (layout_) layout_->keep_open(cursor_.layout, brackets, blocks);
  }

 private:
  /// A place among the waiting tokens. `token` counts them from the start of the input.
  struct Cursor {
    std::uint64_t token = 0;
    LayoutState layout;
  };
  /// A question of the scanner's, and all that is needed to ask it again.
  struct Doubt {
    Question question;
    /// The first token that depends on the answer, and the terminal of the one before it.
    std::uint64_t token;
    Terminal previous;
    GapReader gaps;
    Scanner::Mark mark = {};
    Answer answer = Answer::no;
  };
  struct LayoutFault {
    std::uint64_t offset;
    std::string_view message;
  };

  std::size_t position(const Cursor& cursor) const {
    return cursor.token - waiting_.parsed_index(0);
  }
  std::uint64_t waiting_end() const { return waiting_.parsed_index(waiting_.size()); }
  const Cursor& origin(std::size_t at, const TokenQueue& queue) const {
    return origins_[origins_.size() - (queue.size() - at)];
  }
  bool uses_layout() const { return layout_ && is_text_; }
  bool is_hooked(Terminal terminal) const {
    return !is_hooked_.empty() && is_hooked_[index(terminal)];
  }
  std::span<const Insertion> insertions() const {
    return is_text_ ? table_->data.sections.insert.insertions : std::span<const Insertion>();
  }
  std::size_t first_waiting_from(std::uint64_t offset) const;
  Gap gap_before(std::size_t at, const TokenQueue& queue) const;
  Span span_of_made(Terminal terminal, std::uint64_t last_end, Span next) const;

  void forget_passed(TokenSource& source, const TokenQueue& queue);
  void read_gaps(const TokenSource& source, std::size_t first);
  void end_as_reopened();
  void pass_unchanged(TokenQueue& queue, std::size_t count);
  void pass_one_by_one(TokenQueue& queue, std::size_t most, std::uint64_t end);
  void end_line_early(TokenQueue& queue);

  Doubt current_doubt(TokenSource& source) const;
  void give_answer(TokenSource& source, Doubt doubt, Answer answer);
  bool is_ruled_out(const Doubt& doubt);
  Answer guess_answer(const Doubt& doubt);
  Answer judge(const Doubt& doubt, const TokenQueue& queue, Checkpoint* parser);
  bool can_follow(Terminal first, Terminal second);
  void start_trial(std::size_t count, const TokenQueue& queue, const Checkpoint& parser);
  bool can_take(Checkpoint& parser, std::initializer_list<Terminal> terminals);

  const LoadedTable* table_;
  bool recovers_;
  /// Indexed by terminal. Empty if there is no hook.
  std::vector<bool> is_hooked_;
  /// Null until it is first needed.
  const Neighbours* neighbours_ = nullptr;
  std::optional<Layout> layout_;

  /// Whether the input is a text, and the table has directives for it. Only then are there gaps.
  bool is_text_ = false;
  TokenQueue waiting_;
  /// One for each waiting token.
  Queue<Gap> gaps_;
  GapReader gap_reader_;
  /// As the scanner gave it. Terminal::invalid before the first token.
  Terminal last_scanned_ = Terminal::invalid;
  std::optional<std::uint64_t> reopened_at_;
  LastBlanks last_blanks_ = LastBlanks::ignored;
  /// The dropped token that stands at `reopened_at_`, if one has been made.
  std::optional<std::uint64_t> stand_in_;
  Cursor cursor_;
  Queue<LayoutFault> faults_;

  std::uint64_t first_unhooked_ = 0;
  std::vector<HookHabit> hook_habits_;
  /// A token that followed a line break was dropped, so the next one follows it too.
  bool carries_line_break_ = false;

  /// In the order of the text. The first `checked_doubts_` lie before the cursor.
  Queue<Doubt> doubts_;
  std::size_t checked_doubts_ = 0;
  /// Under recovery: for each of the queue's last tokens, the cursor from which it was passed on.
  Queue<Cursor> origins_;
  std::size_t held_back_ = 0;
  std::optional<std::uint64_t> awaited_;
  Scratch<Buffer<Terminal>> trial_;
};

}  // namespace llk
