// The search for one longest match, which can pause at the end of a chunk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/src/scan/scan_table.hpp"
#include "runtime/src/scan/scan_types.hpp"

namespace llk {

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
  void start(const ScanPlace& place);
  /// Reads on, but not past `stop`. True once no further byte can change the match.
  bool advance(const TextChunk& chunk, std::uint64_t stop);
  /// The longest match so far. It has no action if there is none.
  Match match() const { return match_; }
  /// The first offset that has not been read.
  std::uint64_t reached() const { return at_; }

  /// Says that the next match begins at `offset`, so that what this search has read beyond it need
  /// not be read again and again.
  void resume_at(const TextChunk& chunk, std::uint64_t offset) {
    if (at_ > offset + note_spacing) remember(chunk, offset);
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
  bool run(const TextChunk& chunk, std::uint64_t stop);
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

  /// A hash table with open addressing; its size is 0 or a power of two.
  std::vector<Note> notes_;
  std::vector<Note> spare_;
  std::size_t used_ = 0;
  /// The offset of the furthest note.
  std::uint64_t remembered_to_ = 0;
};

}  // namespace llk
