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

void TokenQueue::replace_front(std::size_t count, Ahead terminals, std::span<const Span> spans) {
  assert(count <= size());
  assert(spans.size() == terminals.size());
  replaced_up_to_ = offset_for_new(count);
  index_shift_ += count - terminals.size();
  terminals_.replace_front(count, terminals);
  if (has_spans_) spans_.replace_front(count, spans);
}

}  // namespace llk
