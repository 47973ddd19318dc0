// The search for one longest match, which can pause at the end of a window.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/src/scan/scan_table.hpp"
#include "runtime/src/scan/scan_window.hpp"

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
  bool advance(const ScanWindow& window, std::uint64_t stop);
  /// The longest match so far. It has no action if there is none.
  Match match() const { return match_; }
  /// The first offset that has not been read.
  std::uint64_t reached() const { return at_; }

  /// Says that the next match begins at `offset`, so that what this search has read beyond it need
  /// not be read again and again.
  void resume_at(const ScanWindow& window, std::uint64_t offset) {
    if (at_ > offset + checkpoint_spacing) remember(window, offset);
  }
  /// Whether a search has already read well past `offset`.
  bool has_overrun(std::uint64_t offset) const { return offset < remembered_to_; }

 private:
  static constexpr std::uint64_t checkpoint_spacing = 32;

  /// How the search that was in `state` at `offset` ended. An offset of 0 marks a free slot.
  struct Checkpoint {
    std::uint64_t offset = 0;
    std::uint16_t state = dead_state;
    Match match;
  };

  bool run(const ScanWindow& window, std::uint64_t stop);
  void remember(const ScanWindow& window, std::uint64_t from);
  void make_room(std::uint64_t from);
  Checkpoint& slot(std::uint64_t offset, std::uint16_t state);

  const ScanTable* table_;
  RunLength run_length_;
  std::uint64_t begin_ = 0;
  std::uint64_t at_ = 0;
  std::uint16_t start_ = dead_state;
  std::uint16_t state_ = dead_state;
  Match match_;

  /// A hash table with linear probing; its size is 0 or a power of two.
  std::vector<Checkpoint> checkpoints_;
  std::vector<Checkpoint> spare_;
  std::size_t used_ = 0;
  std::uint64_t remembered_to_ = 0;
};

}  // namespace llk
