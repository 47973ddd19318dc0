// The log holds the tokens that the symbols on a yacc parser's stack were made of, with `error` as
// one of them. When recovery pops symbols, their tokens leave the log. So it is only ever cut at a
// place where a symbol on the stack starts.
//
// Parsing the whole log at each error would take quadratic time, and keeping all of it would take
// endless memory. So after a long stretch has been parsed, the follower is saved at the next start
// of a symbol, and begins a new segment of the log. The tokens inside the long symbol before it are
// dropped: a later cut either keeps all of that symbol, and so the saved follower, or none of it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/explain/follower.hpp"

namespace llk {

class TokenLog {
 public:
  /// The arguments are those of llkrt_explain_follow; the last two may be empty.
  void add(std::span<const unsigned short> kinds, std::span<const unsigned> depths,
           std::span<const int> lines);
  /// Whether it is time to call `parse` for the sake of memory.
  bool is_large() const;
  /// A follower that has taken the whole log, unless the table rejects that. The table must be the
  /// same each time.
  std::optional<Follower> parse(const llkrt::Table& table);

  /// How many steps were ever added, and how many symbols are on the stack.
  std::size_t steps_added() const { return steps_added_; }
  std::size_t depth() const { return starts_.size(); }

 private:
  /// Places count the tokens of the log, including the dropped ones.
  struct Segment {
    std::size_t begin = 0;
    /// It has taken all before `begin`. The first segment has none.
    std::optional<Follower> follower = std::nullopt;
    /// They reach at least to the last symbol that starts before the next segment.
    LinedTokens tokens = {};
  };

  std::size_t end() const { return segments_.back().begin + segments_.back().tokens.size(); }
  void append(std::span<const unsigned short> kinds, std::span<const int> lines);
  void pop_to(std::size_t depth);
  void drop_unreachable();

  std::vector<Segment> segments_ = std::vector<Segment>(1);
  /// Where each symbol on the stack starts, as of the last step. The parser may have merged some
  /// since then.
  Buffer<std::size_t> starts_;
  std::size_t steps_added_ = 0;
  /// Unless it is 0, the table is known to reject the log up to this place. That can happen where
  /// yacc's recovery has gone against the way that a conflict was resolved.
  std::size_t rejected_until_ = 0;
};

}  // namespace llk
