// The part of steering that takes tokens in and passes them on.
#include "runtime/src/parse/steering.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

Steering::Steering(const LoadedTable& table, const llkrt::Options& options,
                   std::span<const Terminal> hooked)
    : table_(&table),
      recovers_(options.recover),
      is_hooked_(hooked.empty() ? 0 : table.data.terminals.size()),
      gap_reader_(table.data.sections.layout.is_present()) {
  for (const Terminal terminal : hooked) is_hooked_[index(terminal)] = true;
  if (table.data.sections.layout.is_present()) layout_.emplace(table);
}

void Steering::reset() {
  if (layout_) layout_->reset();
  is_text_ = false;
  waiting_.reset();
  gaps_.clear();
  gap_reader_ = GapReader(layout_.has_value());
  last_scanned_ = Terminal::invalid;
  reopened_at_.reset();
  stand_in_.reset();
  cursor_ = {};
  faults_.clear();
  first_unhooked_ = 0;
  hook_habits_.clear();
  carries_line_break_ = false;
  doubts_.clear();
  checked_doubts_ = 0;
  origins_.clear();
  held_back_ = 0;
  awaited_.reset();
}

ScanStop Steering::scan(TokenSource& source, const TokenQueue& queue, Guess guess) {
  is_text_ = table_->data.sections.has_steering();
  forget_passed(source, queue);
  const std::size_t enough = waiting_.size() + batch_tokens;
  for (;;) {
    if (waiting_.has_ended()) return ScanStop::end;
    const std::size_t first = waiting_.size();
    const ScanStop stop = source.scan_batch(waiting_);
    if (is_text_) read_gaps(source, first);
    if (stop == ScanStop::end && reopened_at_) {
      end_as_reopened();
      return ScanStop::needs_input;
    }
    if (stop != ScanStop::asks) return stop;

    const Doubt doubt = current_doubt(source);
    if (is_ruled_out(doubt)) {
      source.scanner().answer(Answer::no);
    } else if (guess == Guess::if_needed) {
      give_answer(source, doubt, guess_answer(doubt));
    } else {
      return stop;
    }
    if (waiting_.size() >= enough) return ScanStop::full;
  }
}

void Steering::read_gaps(const TokenSource& source, std::size_t first) {
  const TextChunk chunk = source.chunk();
  const std::span<const Span> spans = waiting_.spans().subspan(first);
  gap_reader_.pass(chunk, spans, gaps_.room(spans.size()));
  gaps_.set_size(waiting_.size());
  if (!spans.empty()) last_scanned_ = waiting_.terminals().back();

  if (!waiting_.has_ended()) {
    gap_reader_.read_up_to(chunk, source.scanned_up_to());
  } else if (layout_ && !reopened_at_) {
    // The end of input ends the last line, and all blocks.
    gaps_[gaps_.size() - 1] = {0, 0};
  }
}

// The tokens that the lexer makes of the end do not count. A dropped token stands in their place,
// so that layout deals with the gap before them. More blanks may come, so an empty last line does
// not yet close any block.
void Steering::end_as_reopened() {
  std::size_t first = waiting_.size() - 1;
  while (first > position(cursor_) && waiting_.span(first - 1).begin >= reopened_at_) --first;
  const Gap gap = is_text_ ? gaps_[first] : Gap();
  const bool has_final_column = last_blanks_ == LastBlanks::precede_a_word ||
                                (last_blanks_ == LastBlanks::indent_a_token && gap.column > 0);
  // After a repair, the scanner comes to the end once more.
  const bool is_dealt_with = stand_in_ && *stand_in_ < cursor_.token;
  const bool is_indented = gap.has_line_break() && has_final_column && !is_dealt_with;
  if (is_indented) stand_in_ = waiting_.parsed_index(first);
  waiting_.cut_to(is_indented ? first + 1 : first);
  if (is_indented) waiting_.set_terminal(first, dropped_token);
  if (is_text_) gaps_.set_size(waiting_.size());
  gap_reader_.set_gap(gap);
}

void Steering::add_tokens(Ahead terminals, std::span<const Span> spans, TokenSource& source,
                          const TokenQueue& queue) {
  if (waiting_.has_ended()) return;
  if (!queue.has_spans()) waiting_.omit_spans();
  forget_passed(source, queue);
  source.add_tokens(terminals, spans, waiting_);
  waiting_.cut_after_end();
}

void Steering::add_end(const TokenSource& source, const TokenQueue& queue) {
  if (!queue.has_spans()) waiting_.omit_spans();
  if (!waiting_.has_ended()) source.add_end(waiting_);
}

// Lets go of all that belongs to tokens which have left the parser's queue.
void Steering::forget_passed(TokenSource& source, const TokenQueue& queue) {
  origins_.drop_front(origins_.size() - std::min(origins_.size(), queue.size() + held_back_));
  std::size_t count = position(origins_.empty() ? cursor_ : origins_[0]);
  if (is_text_ && queue.size() > 0)
    count = std::min(count, first_waiting_from(queue.span(0).begin));
  // Terminal::end stays, since it shows that the input is over.
  if (waiting_.has_ended()) count = std::min(count, waiting_.size() - 1);
  waiting_.drop_front(count);
  if (!is_text_) return;
  gaps_.drop_front(count);

  while (!faults_.empty() && faults_[0].offset < queue.offset_before(0)) faults_.drop_front(1);
  for (; checked_doubts_ > 0 && doubts_[0].token <= waiting_.parsed_index(0); --checked_doubts_)
    doubts_.drop_front(1);
  source.scanner().forget_marks_before(doubts_.empty() ? nullptr : &doubts_[0].mark);
}

std::uint64_t Steering::needed_from(const TokenSource& source, const TokenQueue& queue) const {
  std::uint64_t offset = source.scanned_up_to();
  if (position(cursor_) < waiting_.size()) offset = std::min(offset, next_span().begin);
  if (!doubts_.empty()) offset = std::min(offset, doubts_[0].mark.token_begin);
  // A NEWLINE may come to stand after the last token, and an error there needs its line. Inside
  // brackets, that takes a repair.
  if (layout_ && cursor_.layout.line_has_tokens && (cursor_.layout.brackets == 0 || recovers_))
    offset = std::min(offset, queue.offset_before(queue.size()));
  return offset;
}

Steering::Stop Steering::pass_on(TokenQueue& queue, std::size_t most) {
  const std::size_t enough = queue.size() + most;
  while (queue.size() < enough) {
    const bool has_doubt = checked_doubts_ < doubts_.size();
    const std::uint64_t end = has_doubt ? doubts_[checked_doubts_].token : waiting_end();
    if (cursor_.token == end) {
      if (!has_doubt) end_line_early(queue);
      return has_doubt ? Stop::at_doubt : queue.size() < enough ? Stop::none_waiting : Stop::enough;
    }
    if (std::exchange(carries_line_break_, false)) gaps_[position(cursor_)] = {0, 0};
    if (!uses_layout() && !recovers_ && is_hooked_.empty() && !reopened_at_) {
      pass_unchanged(queue, std::min<std::uint64_t>(enough - queue.size(), end - cursor_.token));
      continue;
    }
    pass_one_by_one(queue, enough - queue.size(), end);
    if (cursor_.token == end || queue.size() == enough) continue;
    if (next_terminal() != dropped_token) return Stop::at_hook;
    carries_line_break_ = is_text_ && !layout_ && gaps_[position(cursor_)].has_line_break();
    Layout::remove_scanned(cursor_.layout);
    ++cursor_.token;
  }
  return Stop::enough;
}

void Steering::pass_unchanged(TokenQueue& queue, std::size_t count) {
  const TokenQueue::Room room = queue.room(count);
  std::ranges::copy(waiting_.terminals().subspan(position(cursor_), count), room.terminals);
  std::ranges::copy(waiting_.spans().subspan(position(cursor_), count), room.spans);
  queue.commit(count);
  cursor_.token += count;
}

// Adds up to `most` tokens, with those that layout makes. It stops at the waiting token `end`, and
// before one that is dropped or is for the hook.
void Steering::pass_one_by_one(TokenQueue& queue, std::size_t most, std::uint64_t end) {
  // These are copied because the compiler cannot know that writing tokens leaves them alone.
  Layout* const layout = uses_layout() ? &*layout_ : nullptr;
  const Ahead terminals = waiting_.terminals();
  const std::span<const Span> spans = waiting_.spans();
  const std::span<const Gap> gaps = gaps_.view();
  const std::uint64_t first = waiting_.parsed_index(0);
  const bool is_watchful = recovers_ || !is_hooked_.empty() || reopened_at_;
  LayoutState state = cursor_.layout;
  std::uint64_t last_end = queue.offset_for_new(queue.size());

  const TokenQueue::Room room = queue.room(most);
  std::size_t count = 0;
  std::size_t at = position(cursor_);
  for (; count < most && at < end - first; ++count) {
    std::optional<Terminal> due;
    if (layout != nullptr) due = layout->due(state, gaps[at]);
    if (is_watchful) {
      const bool is_for_hook = is_hooked(terminals[at]) && first + at >= first_unhooked_;
      if (!due && (is_for_hook || terminals[at] == dropped_token)) break;
      if (recovers_) origins_.push_back({first + at, state});
    }
    if (due) {
      const Terminal made = due.value_or(Terminal::invalid);
      const Span span = span_of_made(made, last_end, spans[at]);
      if (made == Terminal::invalid)
        faults_.push_back({span.begin, layout->fault(state, gaps[at])});
      layout->pass_due(state, made, gaps[at]);
      room.terminals[count] = made;
      room.spans[count] = span;
      last_end = span.end;
      continue;
    }
    if (layout != nullptr) layout->pass_scanned(state, terminals[at]);
    room.terminals[count] = terminals[at];
    if (room.spans != nullptr) {
      room.spans[count] = spans[at];
      last_end = spans[at].end;
    }
    ++at;
  }
  queue.commit(count);
  cursor_ = {first + at, state};
}

// A NEWLINE need not wait for the token after it, so that a stream's statement is complete at once.
void Steering::end_line_early(TokenQueue& queue) {
  if (!uses_layout() || !Layout::ends_line(cursor_.layout, gap_reader_.gap())) return;
  if (recovers_) origins_.push_back(cursor_);
  const Terminal newline = layout_->section().newline;
  layout_->pass_due(cursor_.layout, newline, gap_reader_.gap());
  queue.push_back(newline, span_of_made(newline, queue.offset_for_new(queue.size()), {}));
}

// What ends something stands right after the last token, so that no node takes in the comments that
// follow it. What begins a line stands before the next token.
Span Steering::span_of_made(Terminal terminal, std::uint64_t last_end, Span next) const {
  const bool begins_line =
      terminal == Terminal::invalid || terminal == table_->data.sections.layout.indent;
  return begins_line ? Span{next.begin, next.begin} : Span{last_end, last_end};
}

std::size_t Steering::first_waiting_from(std::uint64_t offset) const {
  const std::span<const Span> spans = waiting_.spans();
  return std::ranges::lower_bound(spans, offset, {}, &Span::begin) - spans.begin();
}

void Steering::apply_hook(std::optional<Terminal> result) {
  const TableData& table = table_->data;
  Terminal terminal = result.value_or(dropped_token);
  if (result && (terminal <= Terminal::invalid || !table.terminals.has(terminal) ||
                 (uses_layout() && table.sections.layout.makes(terminal)))) {
    terminal = Terminal::invalid;
  } else if (std::ranges::binary_search(table.sections.trivia.terminals, terminal)) {
    terminal = dropped_token;
  }
  const HookHabit habit{next_terminal(), terminal};
  if (recovers_ && habit.to != habit.from && std::ranges::count(hook_habits_, habit) == 0)
    hook_habits_.push_back(habit);
  waiting_.set_terminal(position(cursor_), terminal);
  first_unhooked_ = cursor_.token + 1;
}

void Steering::explain(llkrt::SyntaxError& error) const {
  if (!uses_layout() || error.span.begin != error.span.end) return;
  if (error.found == table_->data.sections.layout.dedent) {
    // It is the next line that ends the block.
    std::size_t next = first_waiting_from(error.span.begin);
    while (next + 1 < waiting_.size() && waiting_.terminals()[next] == dropped_token) ++next;
    error.span = {waiting_.span(next).begin, waiting_.span(next).begin};
  }
  for (const LayoutFault& fault : faults_.view()) {
    if (error.found == Terminal::invalid && fault.offset == error.span.begin)
      error.message = fault.message;
  }
}

}  // namespace llk
