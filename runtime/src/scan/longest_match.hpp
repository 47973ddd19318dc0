// The search for one longest match, which can pause at the end of a chunk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/src/scan/scan_table.hpp"
#include "runtime/src/scan/scan_types.hpp"

namespace llk {

/// A match cannot go on until it is known whether the parser can take a token.
struct Question {
  enum class Kind : std::uint8_t {
    contextual,  ///< The token is `%contextual`.
    settled_on,  ///< The token is the best match that is allowed. If not, a last resort is tried.
  };
  Kind kind = Kind::contextual;
  Terminal terminal = Terminal::invalid;
  /// For a guess at the answer: the token of the best match so far, if that has a shorter text.
  std::optional<Terminal> shorter_rival = {};
};

enum class Answer : std::uint8_t {
  no,
  yes,
  /// Only if the parser cannot take the best match without it either. That is the answer for a
  /// token that fits after one that `%insert` would supply.
  as_last_resort,
};

class LongestMatch {
 public:
  struct Match {
    std::uint64_t end = 0;
    std::uint16_t action = no_action;
  };

  LongestMatch(const ScanTable& table, RunLength run_length)
      : table_(&table), run_length_(run_length) {}

  /// Must be called between inputs.
  void forget();
  /// Unless it `asks`, contextual tokens are matched like any others.
  void start(const ScanPlace& place, bool asks);
  /// Reads on, but not past `stop`. True once no further byte can change the match, or if there is
  /// a question.
  bool advance(const TextChunk& chunk, std::uint64_t stop);
  const std::optional<Question>& question() const { return question_; }
  void answer(Answer answer);
  /// To be called when the match is decided. True if it cannot stand yet: there is then a question,
  /// or the search has started again with more tokens allowed.
  bool reconsider() { return has_refusals() && try_refused(); }
  /// The longest match so far. It has no action if there is none.
  Match match() const { return match_; }
  /// The first offset that has not been read.
  std::uint64_t reached() const { return at_; }

  /// Says that the next match begins at `offset`, so that what this search has read beyond it need
  /// not be read again and again.
  void resume_at(const TextChunk& chunk, std::uint64_t offset) {
    // After a refusal, the result would not hold for a search that gets other answers.
    if (at_ > offset + note_spacing && !has_refusals()) remember(chunk, offset);
  }
  /// Whether an earlier search has read well past `offset`, and left notes there.
  bool has_overrun(std::uint64_t offset) const { return offset < remembered_to_; }

 private:
  static constexpr std::uint64_t note_spacing = 32;

  /// How the search that was in `state` at `offset` ended. An offset of 0 marks a free slot.
  struct Note {
    std::uint64_t offset = 0;
    std::uint16_t state = dead_state;
    Match match;
  };

  /// As `advance`, but without looking at notes.
  bool run(const TextChunk& chunk, std::uint64_t stop) {
    return asks_ ? run_bytes<true>(chunk, stop) : run_bytes<false>(chunk, stop);
  }
  template <bool asks>
  bool run_bytes(const TextChunk& chunk, std::uint64_t stop);
  /// The action of a match that ends in `state`, by the answers so far. Nothing if the search must
  /// not enter the state, or not before a question is answered. `best` is the match before it.
  std::optional<std::uint16_t> allowed_action(std::uint16_t state, std::uint16_t best);
  void ask(Terminal terminal, std::uint16_t shorter_rival);
  bool has_refusals() const { return !refused_.empty(); }
  bool try_refused();
  void allow_last_resorts();
  void restart();
  bool can_use(const Note& note) const;
  /// Repeats the last search in order to leave its notes at the offsets after `from`.
  void remember(const TextChunk& chunk, std::uint64_t from);
  void make_room(std::uint64_t from);
  /// The note for that offset and state, or else the free slot where it belongs.
  Note& slot(std::uint64_t offset, std::uint16_t state);

  const ScanTable* table_;
  RunLength run_length_;
  /// The search began at `begin_` in state `start_`, and is now at `at_` in `state_`.
  std::uint64_t begin_ = 0;
  std::uint64_t at_ = 0;
  std::uint16_t start_ = dead_state;
  std::uint16_t state_ = dead_state;
  Match match_;

  bool asks_ = false;
  std::optional<Question> question_;
  /// The answers that this search has had.
  std::vector<Terminal> allowed_;
  std::vector<Terminal> refused_;
  /// These are among the refused, until `takes_last_resorts_`.
  std::vector<Terminal> last_resorts_;
  bool takes_last_resorts_ = false;

  /// A hash table with open addressing; its size is 0 or a power of two.
  std::vector<Note> notes_;
  std::vector<Note> spare_;
  std::size_t used_ = 0;
  /// The offset of the furthest note.
  std::uint64_t remembered_to_ = 0;
};

}  // namespace llk
