#include "runtime/src/explain/token_log.hpp"

#include <llkrt/explain.h>

#include <algorithm>
#include <cassert>
#include <cstring>

namespace llk {

void TokenLog::add(std::span<const unsigned short> kinds, std::span<const unsigned> depths,
                   std::span<const int> lines) {
  steps_added_ += kinds.size();
  if (depths.empty()) return append(kinds, lines);
  // The shifts from `first` on are appended together, when some other step comes.
  std::size_t first = 0;
  const auto append_until = [&](std::size_t step) {
    append(kinds.subspan(first, step - first),
           lines.empty() ? lines : lines.subspan(first, step - first));
    first = step + 1;
  };
  std::size_t place = end();
  for (std::size_t step = 0; step < kinds.size(); ++step) {
    const std::size_t depth = depths[step];
    if (kinds[step] == LLKRT_EXPLAIN_POPPED) {
      append_until(step);
      pop_to(depth);
      place = end();
      continue;
    }
    assert(depth > 0 && depth <= starts_.size() + 1);
    starts_.set_size(depth - 1);
    starts_.push_back(place);
    if (kinds[step] == LLKRT_EXPLAIN_EMPTY) {
      append_until(step);
    } else {
      ++place;
    }
  }
  append_until(kinds.size());
}

void TokenLog::append(std::span<const unsigned short> kinds, std::span<const int> lines) {
  if (kinds.empty()) return;
  LinedTokens& tokens = segments_.back().tokens;
  const std::size_t before = tokens.size();
  tokens.terminals.resize(before + kinds.size());
  static_assert(sizeof(Terminal) == sizeof(unsigned short));
  std::memcpy(&tokens.terminals[before], kinds.data(), kinds.size_bytes());
  tokens.lines.insert(tokens.lines.end(), lines.begin(), lines.end());
}

void TokenLog::pop_to(std::size_t depth) {
  if (depth >= starts_.size()) return;
  const std::size_t place = starts_[depth];
  if (place < rejected_until_) rejected_until_ = 0;
  starts_.set_size(depth);
  while (segments_.back().begin > place) segments_.pop_back();
  assert(place <= end());
  LinedTokens& tokens = segments_.back().tokens;
  tokens.erase(place - segments_.back().begin, tokens.size());
}

bool TokenLog::is_large() const {
  // Parsing is put off for long, since most inputs end before it is needed. An input that is longer
  // still gains nothing from more waiting.
  constexpr std::size_t first_wait = 1 << 22;
  constexpr std::size_t later_wait = 1 << 14;
  const std::size_t most_unparsed = steps_added_ < first_wait ? first_wait : later_wait;
  // Each parse copies the follower's stack.
  const Segment& last = segments_.back();
  return last.tokens.size() >= most_unparsed + (last.follower ? last.follower->depth() : depth());
}

std::optional<Follower> TokenLog::parse(const llkrt::Table& table) {
  if (rejected_until_ > 0) return std::nullopt;
  // Saving the follower costs time for its stack, so segments are no shorter than that is deep.
  const std::size_t least_segment = std::max<std::size_t>(64, depth());
  const std::size_t begin = segments_.back().begin;
  const LinedTokens tokens = std::exchange(segments_.back().tokens, {});
  Follower follower = segments_.back().follower.value_or(Follower(table));
  const auto keep_until = [&](std::size_t place) {
    segments_.back().tokens.append(tokens, end() - begin, place - begin);
  };

  std::vector<std::size_t> places(std::ranges::upper_bound(starts_, begin), starts_.end());
  const std::size_t last = begin + tokens.size();
  places.push_back(last);
  for (const std::size_t place : places) {
    const bool needs_segment = place - segments_.back().begin >= least_segment;
    if (!needs_segment && place < last) {
      keep_until(place);
      continue;
    }
    if (!follower.take(tokens, segments_.back().begin - begin, place - begin)) {
      keep_until(last);
      rejected_until_ = place;
      return std::nullopt;
    }
    if (needs_segment) {
      segments_.push_back({place, follower});
    } else {
      keep_until(place);
      break;
    }
  }
  drop_unreachable();
  return follower;
}

// Removes the segments in which no symbol starts any more, and the tokens after the last that does.
void TokenLog::drop_unreachable() {
  std::vector<Segment> kept;
  for (std::size_t at = 0; at + 1 < segments_.size(); ++at) {
    Segment& segment = segments_[at];
    const std::size_t* const later = std::ranges::lower_bound(starts_, segments_[at + 1].begin);
    if (later == starts_.begin() || later[-1] < segment.begin) continue;
    segment.tokens.erase(later[-1] - segment.begin, segment.tokens.size());
    kept.push_back(std::move(segment));
  }
  kept.push_back(std::move(segments_.back()));
  segments_ = std::move(kept);
}

}  // namespace llk
