// The part of the engine that deals with the errors for which the grammar's author has a message.
//
// A match whose action calls `yyerror` comes from the scanner as Terminal::invalid, even if the
// action returns a token. So it is found like any other error, and valid input pays nothing. Only
// recovery gives the match its real terminal.
#include <algorithm>

#include "runtime/src/parse/engine.hpp"

namespace llk {

// The last error is at the queue's token `offender`.
void Engine::add_own_message(std::size_t offender) {
  // A lexer has no use for it, and must not be kept waiting.
  if (keeps_soft_keywords_) return;
  const OwnMessages::Previous previous{now_.queue.terminal_before(offender),
                                       now_.queue.offset_before(offender)};
  now_.own_messages.explain(now_.result.errors, previous, table_.loaded().data, now_.source);
}

// Gives the offender the terminal that its action returned, if the parser can take that.
bool Engine::take_reported_token(std::size_t offender) {
  const llkrt::SyntaxError& error = now_.result.errors.back();
  if (error.found != Terminal::invalid || !now_.source.is_text()) return false;
  const ReportedMatch* const match = now_.source.scanner().reported_at(error.span);
  if (match == nullptr || std::ranges::count(error.expected, match->terminal) == 0) return false;
  if (Steering* const steered = steering()) {
    steered->take_back(offender, now_.queue);
    steered->rename_next(match->terminal);
  } else {
    now_.queue.set_terminal(offender, match->terminal);
  }
  now_.after_reported_token = error.token + 1;
  return true;
}

// A faulty token often takes in what should have followed it, as the string in `f("a)` does. So an
// error at the very next token is part of the same one, unless the lexer has found it too.
void Engine::merge_sequel() {
  std::vector<llkrt::SyntaxError>& errors = now_.result.errors;
  const llkrt::SyntaxError& last = errors.back();
  if (!is_parsing() || now_.after_reported_token != last.token || last.found == Terminal::invalid)
    return;
  now_.after_reported_token.reset();
  llkrt::SyntaxError& cause = errors[errors.size() - 2];
  cause.repair = last.repair;
  cause.text_edits = last.text_edits;
  cause.skipped = last.skipped;
  errors.pop_back();
}

// A parse that has failed goes on for as long as its message depends on text that is yet to come.
void Engine::wait_for_message(std::string_view unread) {
  now_.only_awaits_text = now_.result.status == Status::rejected && now_.own_messages.awaits_text();
  if (!now_.only_awaits_text) return;
  now_.source.append_text(unread);
  now_.result.status = Status::parsing;
}

// `text` comes after all that the source has. Gives whether it is of no other use, because the
// parse has failed already.
bool Engine::give_text_to_messages(std::string_view text, bool is_last) {
  if (!now_.own_messages.awaits_text()) return false;
  now_.own_messages.add_text({text, now_.source.text().size()}, is_last, now_.result.errors);
  if (!now_.only_awaits_text) return false;
  now_.source.append_text(text.substr(0, Mistake::max_text + 1));
  if (!now_.own_messages.awaits_text()) now_.result.status = Status::rejected;
  return true;
}

}  // namespace llk
