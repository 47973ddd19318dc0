#include "runtime/src/recover/error_rules.hpp"

#include <algorithm>
#include <cassert>

namespace llk {
namespace {

constexpr unsigned tokens_to_resynchronise = 3;

}  // namespace

bool ErrorRules::are_in(const TableData& table) {
  return std::ranges::any_of(table.rows, [](const Row& row) {
    return row.kind == RowKind::terminal && row.terminal() == Terminal::error;
  });
}

bool ErrorRules::is_recovering() const {
  return error_ahead_ || quiet_tokens_ >= (open_ != nullptr ? tokens_to_resynchronise : 1);
}

void ErrorRules::Backlog::clear() {
  tokens.clear();
  events.clear();
  event_count = 0;
}

void ErrorRules::reset() {
  Backlog backlog = std::move(backlog_);
  *this = ErrorRules(*table_, open_, start_);
  backlog_ = std::move(backlog);
  backlog_.clear();
}

void ErrorRules::note_passed(std::span<const llkrt::Event> events, Ahead tokens,
                             std::uint64_t end_offset) {
  backlog_.tokens.append(tokens);
  backlog_.event_count += events.size();
  if (open_ != nullptr) backlog_.events.append(events);
  if (tokens.empty()) return;
  quiet_tokens_ -= static_cast<unsigned>(std::min<std::size_t>(quiet_tokens_, tokens.size()));
  last_offset_ = end_offset;
}

bool ErrorRules::has_full_backlog() const {
  constexpr std::size_t most_entries = 16 << 20;
  return backlog_.tokens.size() + backlog_.events.size() >= most_entries;
}

void ErrorRules::catch_up(Ahead after) {
  using Kind = Unbuffered::ActionKind;
  backlog_.tokens.append(after.first(std::min<std::size_t>(after.size(), table_->k)));
  Ahead tokens = backlog_.tokens.view();
  for (std::size_t at = 0; at < backlog_.event_count; ++at) {
    const Unbuffered::Action action =
        open_ != nullptr ? machine_.step_to(backlog_.events[at], tokens) : machine_.step(tokens);
    if (action.kind == Kind::reduce) {
      note_reduction(action.rule);
    } else if (action.kind == Kind::shift) {
      note_shift(tokens[0]);
      tokens = tokens.subspan(1);
    } else {
      throw InconsistentTable("the table has rows that its error rules cannot follow");
    }
  }
  backlog_.clear();
}

void ErrorRules::note_shift(Terminal terminal) {
  const LayoutSection& layout = table_->sections.layout;
  if (!layout.is_present()) return;
  if (std::ranges::binary_search(layout.openers, terminal)) brackets_.open(machine_.depth());
  if (std::ranges::binary_search(layout.closers, terminal)) brackets_.close();
  if (terminal == layout.indent) blocks_.open(machine_.depth());
  if (terminal == layout.dedent) blocks_.close();
}

void ErrorRules::note_reduction(Rule rule) {
  if (!table_->sections.layout.is_present()) return;
  const bool is_error_rule = std::ranges::count(table_->rules[rule], Symbol(Terminal::error)) > 0;
  for (OpenPairs* pairs : {&brackets_, &blocks_}) {
    if (is_error_rule) pairs->abandon_from(machine_.depth());
    pairs->reduce_to(machine_.depth());
  }
}

// Resolved conflicts can make yacc reduce for ever before a token. The table rejects that token,
// and so must this.
Unbuffered::Action ErrorRules::step(Ahead ahead) {
  try {
    return machine_.step(ahead);
  } catch (const EndlessExpansion&) {
    return {Unbuffered::ActionKind::error};
  }
}

// A soft keyword is a name only if that is the one way to shift it.
Terminal ErrorRules::reading_of(Terminal terminal) {
  const auto can_shift = [this](Terminal each) {
    return machine_.foresee({&each, 1}) == Unbuffered::ActionKind::shift;
  };
  const SoftKeyword* const soft = open_->soft_keyword(terminal);
  return soft != nullptr && !can_shift(terminal) && can_shift(soft->name) ? soft->name : terminal;
}

ErrorRules::Run ErrorRules::run(Ahead tokens, std::span<const Span> spans, bool is_paused,
                                EventLog& log) {
  using llkrt::Event;
  assert(spans.empty() || spans.size() == tokens.size());
  assert(is_recovering() && backlog_.event_count == 0);
  std::size_t taken = 0;
  const auto take = [&](Event event, Terminal terminal) {
    const Span span = spans.empty() ? Span{} : spans[taken];
    log.add(event, terminal, span);
    last_offset_ = span.end;
    taken += tokens[taken] == Terminal::end ? 0 : 1;
  };
  for (;;) {
    Ahead ahead = tokens.subspan(taken);
    Terminal reading{};
    if (open_ != nullptr && !ahead.empty()) {
      reading = reading_of(ahead[0]);
      ahead = {&reading, 1};
    }
    const Unbuffered::Action action = step(ahead);
    switch (action.kind) {
      case Unbuffered::ActionKind::need_token: return {Outcome::waiting, taken};
      case Unbuffered::ActionKind::accept: return {Outcome::accepted, taken};
      case Unbuffered::ActionKind::reduce:
        log.events.push_back(static_cast<Event>(action.rule));
        note_reduction(action.rule);
        break;
      case Unbuffered::ActionKind::shift:
        note_shift(ahead[0]);
        take(Event::token, ahead[0]);
        quiet_tokens_ -= std::min(quiet_tokens_, 1U);
        if (!is_recovering()) return {Outcome::back_on_track, taken};
        break;
      case Unbuffered::ActionKind::error:
        if (!is_paused && !sees_beyond_error(tokens.subspan(taken)))
          return {Outcome::waiting, taken};
        // As in yacc, a token that is wrong right after `error` is thrown away.
        if (quiet_tokens_ == tokens_to_resynchronise) {
          if (taken == tokens.size() || tokens[taken] == Terminal::end)
            return {Outcome::failed, taken};
          take(Event::skipped, tokens[taken]);
        }
        if (!recover(tokens.subspan(taken), log)) return {Outcome::failed, taken};
    }
  }
}

// At k > 1 the tokens after `error` choose its rule. Without waiting for them, the choice would
// depend on how the input is cut into pieces.
bool ErrorRules::sees_beyond_error(Ahead ahead) const {
  const std::size_t thrown_away = quiet_tokens_ == tokens_to_resynchronise ? 1 : 0;
  const bool sees_end = !ahead.empty() && ahead.back() == Terminal::end;
  return table_->k == 1 || sees_end || ahead.size() >= thrown_away + table_->k - 1;
}

// Pops symbols until `error` can be shifted, and shifts it. False if the stack runs out.
bool ErrorRules::recover(Ahead ahead, EventLog& log) {
  error_ahead_ = false;
  quiet_tokens_ = tokens_to_resynchronise;
  while (!machine_.shift_error(ahead)) {
    if (machine_.depth() == 0) return false;
    machine_.pop();
    log.events.push_back(llkrt::Event::discard);
    for (OpenPairs* pairs : {&brackets_, &blocks_}) pairs->abandon_from(machine_.depth() + 1);
  }
  log.add(llkrt::Event::token, Terminal::error, {last_offset_, last_offset_});
  return true;
}

}  // namespace llk
