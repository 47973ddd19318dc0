// The part of the engine that drives a Steering. It lets the scanner, the steering and the parser
// take turns, in batches that are as long as the questions and the hook allow.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "runtime/src/parse/engine.hpp"

namespace llk {

void Engine::hook(std::span<const Terminal> terminals, llkrt::TokenHook hook) {
  const TableData& table = table_.loaded().data;
  std::vector<Terminal> sorted(terminals.begin(), terminals.end());
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  for (const Terminal terminal : sorted) {
    if (!table.terminals.has(terminal)) throw std::invalid_argument("that is not a terminal");
    if (terminal < Terminal::invalid || table_.is_trivia(terminal) ||
        table.sections.layout.makes(terminal)) {
      throw std::invalid_argument(table.name(terminal) +
                                  " cannot be hooked: it does not go from a scanner to the parser");
    }
  }
  if (!hook) sorted.clear();
  hook_ = sorted.empty() ? nullptr : std::move(hook);
  hooked_ = std::move(sorted);
  make_steering();
  reset();
}

void Engine::make_steering() {
  now_.steering.reset();
  if (hook_ || table_.loaded().data.sections.has_steering())
    now_.steering.emplace(table_.loaded(), options_, hooked_);
  takes_single_tokens_ = table_.k() == 1 && !table_.has_open_choices() && !hook_ && !holds_back() &&
                         !recovery_.uses_error_rules();
}

// Parses all that the input in hand decides, and gives the scanner's last stop.
ScanStop Engine::steer(Then then) {
  using Stop = Steering::Stop;
  Steering& steered = *steering();
  ScanStop scan = now_.source.is_text() ? ScanStop::full : ScanStop::needs_input;
  while (is_parsing()) {
    const bool can_scan = scan == ScanStop::full || scan == ScanStop::asks;
    if (steered.is_held_up()) {
      if (steered.has_awaited()) {
        parse_queue(Then::pause);
      } else if (can_scan) {
        scan = steered.scan(now_.source, now_.queue, Steering::Guess::if_needed);
      } else {
        break;
      }
      continue;
    }

    // An `error` rule throws tokens away. So while it runs, layout goes by those that are left.
    const bool is_in_error_rule = recovery_.is_in_error_rule();
    if (is_in_error_rule && now_.queue.size() == 0) {
      const ErrorRules& rules = recovery_.error_rules();
      steered.keep_open(rules.open_brackets(), rules.open_blocks());
    }
    const Stop stop = steered.pass_on(now_.queue, is_in_error_rule ? 1 : 2 * batch_tokens);
    if (steered.layout_levels() > options_.max_depth) {
      reach_limit("there are more than " + std::to_string(options_.max_depth) +
                      " different nestings of indentation",
                  now_.queue.offset_before(now_.queue.size()));
    } else if (stop == Stop::enough) {
      parse_queue(Then::more_input);
    } else if (stop == Stop::at_hook) {
      if (catch_up()) call_hook();
    } else if (stop == Stop::at_doubt) {
      if (catch_up() && steered.check_doubt(now_.source, now_.queue, parser_to_ask()))
        scan = ScanStop::full;
    } else if (scan == ScanStop::asks) {
      if (!catch_up()) continue;
      steered.answer(now_.source, now_.queue, parser_to_ask());
      scan = ScanStop::full;
    } else if (scan == ScanStop::full) {
      if (parse_without_repair(Then::more_input))
        scan = steered.scan(now_.source, now_.queue, Steering::Guess::never);
    } else if (parse_without_repair(scan == ScanStop::needs_input ? then : Then::pause)) {
      break;
    }
  }
  return scan;
}

// Parses the queue. False if that has ended the parse, or has met an error: recovery then changes
// what the steering is to do next.
bool Engine::parse_without_repair(Then then) {
  const std::uint64_t recoveries = recoveries_;
  parse_queue(then);
  return is_parsing() && recoveries_ == recoveries && !steering()->is_held_up();
}

// The same, and makes sure that no error is left unnoticed in the queue.
bool Engine::catch_up() {
  if (!parse_without_repair(Then::more_input)) return false;
  return now_.queue.size() == now_.checkpoint.ways().taken() || parse_without_repair(Then::pause);
}

Checkpoint* Engine::parser_to_ask() {
  return has_stopped_parsing_ || recovery_.is_in_error_rule() ? nullptr : &now_.checkpoint;
}

void Engine::call_hook() {
  // With `error` rules, only what yacc would do without this token has been delivered.
  const Ahead queued = now_.queue.terminals();
  Steering& steered = *steering();
  // Repairs must not depend on whether anyone listens.
  if ((sink_.has_listener() || options_.recover) && !recovery_.uses_error_rules() &&
      !now_.checkpoint.ways().are_open() && now_.checkpoint.can_take(queued)) {
    const Stretch certain = now_.checkpoint.foresee(queued);
    steered.protect_from_repair(certain.tokens, now_.queue);
    sink_.deliver(certain);
    if (!is_parsing()) return;
  }
  llkrt::Token token{.terminal = steered.next_terminal(),
                     .span = steered.next_span(),
                     .index = now_.queue.input_index(now_.queue.size())};
  if (now_.source.is_text())
    token.text = now_.source.chunk().slice(token.span.begin, token.span.end);
  steered.apply_hook(hook_(token));
  if (token.stop) now_.result.status = Status::stopped;
}

bool Engine::insert_before(std::size_t at) {
  Steering* const steered = steering();
  return steered != nullptr && is_parsing() && at < now_.queue.size() &&
         steered->insert_before(at, now_.queue, now_.checkpoint);
}

void Engine::enter_error_rules(std::size_t offender) {
  if (Steering* const steered = steering()) steered->take_back(offender + 1, now_.queue);
  recovery_.enter_error_rules();
}

// The last token may not have been scanned yet, and steering it takes a parser. A copy does that,
// without the listener and the hook.
std::vector<Terminal> Engine::expected_if_steered(Steering::LastBlanks blanks) {
  if (steering()->is_held_up()) return {};
  Engine copy(table_, options_);
  copy.now_ = Progress(now_);
  copy.options_.recover = false;
  copy.hook_ = [](const llkrt::Token& token) { return token.terminal; };
  std::vector<Terminal> terminals;
  copy.guard([&] {
    Progress& then = copy.now_;
    if (then.source.is_text()) {
      then.source.close_text();
      copy.steering()->reopen_text(then.source.text().size(), blanks);
      copy.steer(Then::pause);
    }
    if (copy.is_parsing() && !copy.recovery_.is_in_error_rule())
      terminals = copy.steering()->expected_at(then.queue.size(), then.queue, then.checkpoint);
  });
  return terminals;
}

void Engine::stop_parsing() {
  has_stopped_parsing_ = true;
  now_.result = {};
  now_.checkpoint.reset();
  now_.queue.drop_front(std::min(sink_.tokens_delivered(), now_.queue.size()));
  sink_.reset();
}

void Engine::deliver_unparsed() {
  const std::size_t count = now_.queue.size();
  renamed_events_.clear();
  std::fill_n(renamed_events_.room(count), count, Event::token);
  renamed_events_.set_size(count);
  const Stretch all{renamed_events_.view(), count};
  const bool has_ended = now_.queue.has_ended();
  sink_.deliver(all);
  drop_passed(all);
  if (has_ended) end_parse(Reached::end_of_input);
}

}  // namespace llk
