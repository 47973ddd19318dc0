// The slow path, for one match: find the longest match, cut it, read on to a delimiter, change the
// start condition and give the result. The text may run out at any point. So the work is divided
// into phases, each of which can pause at the end of a chunk and go on in the next. Text that
// arrives in pieces is then read no more often than text that arrives whole.
#include "runtime/src/scan/scanner.hpp"

#include <algorithm>
#include <cassert>

#include "lib/base/text.hpp"

namespace llk {
namespace {

// Stands for "no bound". It is small enough to be added to an offset without overflow.
constexpr std::uint64_t unbounded = std::uint64_t{1} << 62;
// How often rules may match without consuming anything, beyond once in each start condition.
constexpr std::size_t spare_stalls = 16;

/// Whether more bytes could make `text` a whole UTF-8 character.
bool is_partial_character(std::string_view text) {
  if (text.size() >= 4 || utf8_length(text) != 0) return false;
  // Pad the text with continuation bytes and see if that makes a character. Some lead bytes allow
  // only part of the range for the second byte, but each allows one of these two.
  for (const char filler : {'\x80', '\xA0'}) {
    char bytes[] = {filler, filler, filler, filler};
    std::copy(text.begin(), text.end(), bytes);
    if (utf8_length({bytes, sizeof bytes}) != 0) return true;
  }
  return false;
}

}  // namespace

Scanner::Scanner(const ScanTable& table, const ScanOptions& options)
    : table_(&table),
      options_(options),
      search_(table, options.vectors ? best_run_length() : portable_run_length) {
  for (std::uint64_t* bound : {&options_.max_token_bytes, &options_.max_condition_depth}) {
    if (*bound == 0 || *bound > unbounded) *bound = unbounded;
  }
  if (table.contextual() == nullptr) options_.asks = false;
}

void Scanner::reset() {
  phase_ = Phase::bom;
  place_ = {};
  token_begin_ = 0;
  stalls_ = 0;
  condition_stack_.clear();
  reports_.clear();
  forget_marks_before(nullptr);
  bulk_.forget();
  search_.forget();
  split_.forget();
}

Scanner::Mark Scanner::mark() {
  assert(phase_ == Phase::matching);
  has_marks_ = true;
  return {place_, token_begin_, stalls_, forgotten_changes_ + stack_changes_.size()};
}

void Scanner::rewind(const Mark& mark) {
  assert(has_marks_ && mark.stack_changes >= forgotten_changes_);
  while (forgotten_changes_ + stack_changes_.size() > mark.stack_changes) {
    if (const std::optional<std::uint16_t> popped = stack_changes_.back()) {
      condition_stack_.push_back(*popped);
    } else {
      condition_stack_.pop_back();
    }
    stack_changes_.set_size(stack_changes_.size() - 1);
  }
  while (!reports_.empty() && reports_.back().span.end > mark.token_begin)
    reports_.set_size(reports_.size() - 1);
  phase_ = Phase::between;
  place_ = mark.place;
  token_begin_ = mark.token_begin;
  stalls_ = mark.stalls;
  bulk_.forget();
  search_.forget();
  split_.forget();
}

void Scanner::forget_marks_before(const Mark* oldest) {
  has_marks_ = oldest != nullptr;
  const std::size_t count =
      has_marks_ ? oldest->stack_changes - forgotten_changes_ : stack_changes_.size();
  stack_changes_.drop_front(count);
  forgotten_changes_ += count;
}

void Scanner::note_stack_change(std::optional<std::uint16_t> popped) {
  if (has_marks_) stack_changes_.push_back(popped);
}

Scanned Scanner::scan(const TextChunk& chunk, Terminal* terminals, Span* spans,
                      std::size_t capacity) {
  assert(phase_ == Phase::stopped || chunk.base <= keep_from());
  TokenSink sink{terminals, spans, capacity};
  while (!sink.full()) {
    if (const Pause pause = run_phase(chunk, sink)) return {sink.count, *pause};
  }
  return {sink.count, ScanStop::full};
}

Scanner::Pause Scanner::run_phase(const TextChunk& chunk, TokenSink& sink) {
  switch (phase_) {
    case Phase::bom: return skip_bom(chunk);
    case Phase::between: return begin_match(chunk, sink);
    case Phase::matching: return extend_match(chunk);
    case Phase::matched: return take_match(chunk, sink);
    case Phase::delimiter: return find_delimiter(chunk, sink);
    case Phase::at_end: return take_end(sink);
    case Phase::stopped: break;
  }
  return final_stop_;
}

Scanner::Pause Scanner::skip_bom(const TextChunk& chunk) {
  if (options_.skip_bom) {
    if (chunk.text.starts_with(utf8_bom)) {
      token_begin_ = place_.offset = utf8_bom.size();
    } else if (!chunk.last && utf8_bom.starts_with(chunk.text)) {
      return ScanStop::needs_input;
    }
  }
  phase_ = Phase::between;
  return {};
}

Scanner::Pause Scanner::begin_match(const TextChunk& chunk, TokenSink& sink) {
  const bool starts_afresh = token_begin_ == place_.offset && stalls_ == 0;
  // The fast path keeps no notes, so it would read the text of an overrun again and again.
  if (starts_afresh && table_->looped().usable() && !search_.has_overrun(place_.offset)) {
    bulk_.scan(table_->looped(), table_->byte_rows(), chunk, options_.max_token_bytes,
               options_.vectors, place_, sink);
    token_begin_ = place_.offset;
    if (sink.full()) return {};
  }
  if (place_.offset == chunk.end()) {
    if (!chunk.last) return ScanStop::needs_input;
    phase_ = Phase::at_end;
    return {};
  }
  search_.start(place_, options_.asks);
  phase_ = Phase::matching;
  return {};
}

/// Where to stop reading: at the end of the chunk, or one byte past the longest allowed token.
std::uint64_t Scanner::reading_limit(const TextChunk& chunk) const {
  return std::min(chunk.end(), token_begin_ + options_.max_token_bytes + 1);
}

Scanner::Pause Scanner::extend_match(const TextChunk& chunk) {
  if (search_.question()) return ScanStop::asks;
  const bool decided = search_.advance(chunk, reading_limit(chunk));
  if (std::max(search_.reached(), search_.match().end) - token_begin_ > options_.max_token_bytes) {
    return stop_for_good(ScanStop::token_too_long);
  }
  if (search_.question()) return ScanStop::asks;
  if (!decided && !chunk.last) return ScanStop::needs_input;
  if (search_.reconsider()) return {};
  phase_ = Phase::matched;
  return {};
}

bool Scanner::is_stuck() const {
  return stalls_ > table_->lexer().conditions.size() + spare_stalls;
}

Scanner::Pause Scanner::take_match(const TextChunk& chunk, TokenSink& sink) {
  const LongestMatch::Match match = search_.match();
  const LexerAction* action =
      match.action == no_action || is_stuck() ? nullptr : &table_->lexer().action(match.action);
  const std::string_view text = chunk.slice(place_.offset, match.end);
  std::size_t length = action != nullptr ? kept_length(*action, text) : 1;

  // An error in one byte covers its whole character, also when a rule such as `.` reports it.
  const std::string_view rest = chunk.slice(place_.offset, chunk.end());
  if (length == 1 && (action == nullptr || action->is_error() || has_message(match.action))) {
    if (!chunk.last && is_partial_character(rest)) return ScanStop::needs_input;
    length = std::max<std::size_t>(utf8_length(rest), 1);
  }

  // As in flex, `^` holds next if the kept text ends a line; but after `yyless`, if the match did.
  const bool by_yyless = action != nullptr && action->cut >= MatchCut::keep;
  const std::string_view seen = by_yyless ? text : rest.substr(0, length);
  if (!seen.empty()) place_.line_start = seen.back() == '\n';
  place_.offset += length;
  if (length != 0) stalls_ = 0;
  search_.resume_at(chunk, place_.offset);

  phase_ = Phase::between;
  if (action == nullptr) return reject(sink);
  const std::size_t depth = condition_stack_.size();
  if (action->until.used) {
    delimiter_.start(action->until, rest.substr(0, length));
    phase_ = Phase::delimiter;
  }
  const Pause pause = action->until.used ? Pause() : apply(match.action, sink);
  if (length == 0 && condition_stack_.size() >= depth) ++stalls_;
  return pause;
}

std::size_t Scanner::kept_length(const LexerAction& action, std::string_view text) {
  const std::size_t length = std::min<std::size_t>(action.length, text.size());
  switch (action.cut) {
    case MatchCut::head:
    case MatchCut::keep: return length;
    case MatchCut::tail:
    case MatchCut::give_back: return text.size() - length;
    case MatchCut::split:
      return split_.head_length(table_->lexer(), action, text, search_.match().end);
    case MatchCut::none: break;
  }
  return text.size();
}

Scanner::Pause Scanner::find_delimiter(const TextChunk& chunk, TokenSink& sink) {
  const std::uint64_t limit = std::max(reading_limit(chunk), place_.offset);
  if (const std::size_t read = delimiter_.advance(chunk.slice(place_.offset, limit)); read != 0) {
    place_.offset += read;
    place_.line_start = *chunk.at(place_.offset - 1) == '\n';
    stalls_ = 0;
  }
  if (place_.offset - token_begin_ > options_.max_token_bytes) {
    return stop_for_good(ScanStop::token_too_long);
  }
  if (!delimiter_.found() && !chunk.last) return ScanStop::needs_input;
  phase_ = Phase::between;
  const std::uint16_t action = search_.match().action;
  if (delimiter_.found()) return apply(action, sink);
  const ActionMessages* const messages = table_->messages_of(action);
  if (messages != nullptr && !messages->on_unclosed.empty())
    report(messages->on_unclosed, table_->lexer().action(action).terminal);
  return reject(sink);
}

Scanner::Pause Scanner::take_end(TokenSink& sink) {
  const std::uint16_t condition = place_.condition;
  const std::size_t depth = condition_stack_.size();
  const std::uint16_t action = table_->lexer().conditions[condition].at_end;
  if (action == no_action || is_stuck()) return stop_for_good(ScanStop::end);
  if (const Pause pause = apply(action, sink)) return pause;
  if (condition_stack_.size() < depth) return {};
  ++stalls_;
  // If the start condition has not changed, flex would run the same action for ever.
  return place_.condition == condition ? stop_for_good(ScanStop::end) : Pause();
}

Scanner::Pause Scanner::apply(std::uint16_t number, TokenSink& sink) {
  const LexerAction& action = table_->lexer().action(number);
  for (const ConditionChange& change : action.condition_changes) {
    if (change.op == ConditionOp::pop) {
      if (condition_stack_.empty()) return reject(sink);
      place_.condition = condition_stack_.back();
      condition_stack_.pop_back();
      note_stack_change(place_.condition);
      continue;
    }
    if (change.op == ConditionOp::push) {
      if (condition_stack_.size() >= options_.max_condition_depth) {
        return stop_for_good(ScanStop::conditions_too_deep);
      }
      condition_stack_.push_back(place_.condition);
      note_stack_change(std::nullopt);
    }
    place_.condition = change.condition;
  }
  if (action.result == MatchResult::stop) return stop_for_good(ScanStop::end);
  if (has_message(number)) {
    report(table_->messages_of(number)->on_match, action.terminal);
    return reject(sink);
  }
  if (action.result == MatchResult::token) sink.add(action.terminal, {token_begin_, place_.offset});
  if (action.result != MatchResult::more) token_begin_ = place_.offset;
  return {};
}

bool Scanner::has_message(std::uint16_t action) const {
  const ActionMessages* const messages = table_->messages_of(action);
  return messages != nullptr && !messages->on_match.empty();
}

void Scanner::report(const MessageText& message, Terminal terminal) {
  if (reports_.size() == reports_kept) reports_.drop_front(1);
  reports_.push_back({{token_begin_, place_.offset}, &message, terminal});
}

const ReportedMatch* Scanner::reported_at(Span span) const {
  const auto bounds = [](Span each) { return std::pair(each.begin, each.end); };
  const std::span<const ReportedMatch> reports = reports_.view();
  const auto found = std::ranges::lower_bound(
      reports, bounds(span), {}, [&](const ReportedMatch& each) { return bounds(each.span); });
  return found != reports.end() && bounds(found->span) == bounds(span) ? &*found : nullptr;
}

Scanner::Pause Scanner::reject(TokenSink& sink) {
  sink.add(Terminal::invalid, {token_begin_, place_.offset});
  token_begin_ = place_.offset;
  return {};
}

Scanner::Pause Scanner::stop_for_good(ScanStop stop) {
  phase_ = Phase::stopped;
  return final_stop_ = stop;
}

}  // namespace llk
