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

ErrorRules::Run ErrorRules::run(Ahead tokens, std::span<const Span> spans, std::size_t most,
                                EventLog& log) {
  using llkrt::Event;
  assert(spans.empty() || spans.size() == tokens.size());
  const bool was_recovering = is_recovering();
  std::size_t taken = 0;
  const auto take = [&](Event event) {
    const Span span = spans.empty() ? Span{} : spans[taken];
    log.add(event, tokens[taken], span);
    last_offset_ = span.end;
    taken += tokens[taken] == Terminal::end ? 0 : 1;
  };
  for (;;) {
    // After `most` tokens it makes only the reductions that need no token.
    const Unbuffered::Action action = machine_.step(taken < most ? tokens.subspan(taken) : Ahead());
    switch (action.kind) {
      case Unbuffered::ActionKind::need_token: return {Outcome::waiting, taken};
      case Unbuffered::ActionKind::accept: return {Outcome::accepted, taken};
      case Unbuffered::ActionKind::reduce:
        log.events.push_back(static_cast<Event>(action.rule));
        break;
      case Unbuffered::ActionKind::shift:
        take(Event::token);
        quiet_tokens_ -= std::min(quiet_tokens_, 1U);
        if (was_recovering && !is_recovering()) return {Outcome::back_on_track, taken};
        break;
      case Unbuffered::ActionKind::error:
        // As in yacc, a token that is wrong right after `error` is thrown away.
        if (quiet_tokens_ == tokens_to_resynchronise) {
          if (taken == tokens.size() || tokens[taken] == Terminal::end)
            return {Outcome::failed, taken};
          take(Event::skipped);
        }
        if (!recover(tokens.subspan(taken), log)) return {Outcome::failed, taken};
    }
  }
}

// Pops symbols until `error` can be shifted, and shifts it. False if the stack runs out.
bool ErrorRules::recover(Ahead ahead, EventLog& log) {
  error_ahead_ = false;
  quiet_tokens_ = tokens_to_resynchronise;
  while (!machine_.shift_error(ahead)) {
    if (machine_.depth() == 0) return false;
    machine_.pop();
    log.events.push_back(llkrt::Event::discard);
  }
  log.add(llkrt::Event::token, Terminal::error, {last_offset_, last_offset_});
  return true;
}

}  // namespace llk
