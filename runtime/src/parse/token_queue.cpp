#include "runtime/src/parse/token_queue.hpp"

#include <algorithm>

namespace llk {

void TokenQueue::cut_after_end() {
  const Ahead unsearched = terminals().last(std::min(size(), unsearched_));
  const auto end = std::ranges::find(unsearched, Terminal::end);
  if (end == unsearched.end()) {
    unsearched_ = 0;
    return;
  }
  const std::size_t after_end = unsearched.end() - end - 1;
  set_size(size() - after_end);
  // The next search must find this end again, in case more tokens are added behind it.
  unsearched_ = 1;
}

void TokenQueue::append(const TokenQueue& other, std::size_t count) {
  has_spans_ = other.has_spans_;
  terminals_.append(other.terminals().first(count));
  if (has_spans_) spans_.append(other.spans().first(count));
}

void TokenQueue::take_back(TokenQueue& dropped) {
  assert(dropped.parsed_index(dropped.size()) == dropped_);
  terminals_.replace_front(0, dropped.terminals());
  spans_.replace_front(0, dropped.spans());
  dropped_ = dropped.dropped_;
  offset_before_ = dropped.offset_before_;
  dropped.cut_to(0);
}

void TokenQueue::replace(std::size_t first, std::size_t end, Ahead terminals,
                         std::span<const Span> spans) {
  assert(first <= end && end <= size());
  assert(spans.size() == terminals.size());
  replaced_up_to_ = offset_for_new(end);
  replaced_tokens_ = parsed_index(first + terminals.size());
  // A shift backwards wraps round, which it must do in 64 bits.
  index_shift_ += std::uint64_t{end - first} - terminals.size();
  terminals_.replace(first, end, terminals);
  if (has_spans_) spans_.replace(first, end, spans);
}

}  // namespace llk
