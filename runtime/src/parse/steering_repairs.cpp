// The part of steering that serves recovery. The tokens in the queue after an error were made for
// an input that is about to change. So they are taken back, a repair is sought on the scanner's own
// tokens, and passing on starts again from where the repair has left the layout.
#include <algorithm>
#include <cassert>

#include "runtime/src/parse/steering.hpp"
#include "runtime/src/recover/repair.hpp"

namespace llk {

bool Steering::wait_for_horizon(std::size_t offender, const TokenQueue& queue) {
  awaited_ = origin(std::max(offender, first_editable(queue)), queue).token + repair_horizon;
  if (has_awaited()) awaited_.reset();
  return is_held_up();
}

void Steering::add_pause() {
  const std::uint64_t offset = waiting_.offset_before(waiting_.size());
  waiting_.push_back(Terminal::invalid, {offset, offset});
  if (is_text_) gaps_.push_back(gap_reader_.gap());
}

void Steering::remove_pause() {
  waiting_.cut_to(waiting_.size() - 1);
  if (is_text_) gaps_.set_size(waiting_.size());
}

void Steering::take_back(std::size_t count, TokenQueue& queue) {
  assert(recovers_ && count >= first_editable(queue));
  if (count >= queue.size()) return;
  cursor_ = origin(count, queue);
  origins_.set_size(origins_.size() - (queue.size() - count));
  queue.cut_to(count);
  carries_line_break_ = false;
  while (checked_doubts_ > 0 && doubts_[checked_doubts_ - 1].token > cursor_.token)
    --checked_doubts_;
}

Damage Steering::damage(std::size_t first, std::size_t offender, TokenQueue& queue, Walker& walker,
                        const Walker::Trial& start) {
  const std::uint64_t offending_token = origin(offender, queue).token;
  take_back(first, queue);
  const std::size_t offender_at = offending_token - cursor_.token;
  const std::size_t from = position(cursor_);
  const std::size_t in_sight = std::min(waiting_.size() - from, offender_at + repair_horizon + 1);
  const ComingTokens coming{
      .terminals = waiting_.terminals().subspan(from, in_sight),
      .spans = waiting_.has_spans() ? waiting_.spans().subspan(from, in_sight) : waiting_.spans(),
      .gaps = is_text_ ? gaps_.view().subspan(from, in_sight) : std::span<const Gap>(),
      .layout = uses_layout() ? &*layout_ : nullptr,
      .insertions = insertions(),
      .layout_state = cursor_.layout,
      .hook_habits = hook_habits_,
      .first_unhooked =
          static_cast<std::size_t>(first_unhooked_ - std::min(first_unhooked_, cursor_.token))};
  return {walker, start, coming, {offender_at, offender - first}};
}

void Steering::pass_edited(Damage& damage, std::span<const Edit> edits, TokenQueue& queue) {
  std::vector<PassedToken> passed;
  const Damage::Attempt after = damage.follow(edits, passed);
  for (const PassedToken& token : passed) {
    const Span span = waiting_.span(position(cursor_) + token.at);
    const std::uint64_t last_end = queue.offset_for_new(queue.size());
    queue.push_back(token.terminal,
                    token.is_made ? span_of_made(token.terminal, last_end, span) : span);
  }
  cursor_ = {cursor_.token + after.at, after.layout};
  origins_.clear();
  // The repair was made to fit the next token. To scan that again might undo the progress.
  while (!doubts_.empty() && doubts_[0].token <= cursor_.token) doubts_.drop_front(1);
  checked_doubts_ = 0;
}

}  // namespace llk
