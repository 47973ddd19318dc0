#include "runtime/src/parse/engine.hpp"

#include <algorithm>
#include <cassert>
#include <new>
#include <stdexcept>
#include <tuple>

namespace llk {

Engine::Engine(llkrt::Table table, const llkrt::Options& options)
    : table_(std::move(table)),
      options_(options),
      now_{.source = TokenSource(table_.loaded(), options),
           .checkpoint = make_checkpoint(Events::dropped)},
      sink_(now_.sink, now_.queue, now_.source, now_.result.status),
      recovery_(now_.recovery, table_.loaded(), options_, now_.queue, now_.checkpoint, sink_) {
  make_steering();
  reset_holdback();
}

Checkpoint Engine::make_checkpoint(Events events) const {
  // Repairs must not depend on whether anyone listens, so they always see the same fused states.
  // Ambiguities show only in the events.
  if (options_.recover || options_.report_ambiguities || options_.track_open_rules)
    events = Events::kept;
  const LoadedTable& table = table_.loaded();
  return {shared_fuser(table, events), start_row(table.data, options_), options_.max_depth};
}

void Engine::listen(llkrt::Listener listener) {
  sink_.set_listener(std::move(listener));
  now_.checkpoint = make_checkpoint(sink_.has_listener() ? Events::kept : Events::dropped);
  reset();
}

void Engine::reset() {
  now_.source.reset();
  if (now_.steering) now_.steering->reset();
  has_stopped_parsing_ = false;
  now_.queue.reset();
  now_.checkpoint.reset();
  now_.result = {};
  now_.own_messages.reset();
  now_.only_awaits_text = false;
  now_.after_reported_token.reset();
  sink_.reset();
  recovery_.reset();
  reset_holdback();
}

Progress Engine::save() const {
  Progress copy = now_;
  copy.origin =
      std::make_shared<Origin>(Origin{table_, options_, sink_.has_listener(), hooked_, busy_});
  return copy;
}

void Engine::check_origin(const Origin& origin) const {
  const auto require = [](bool holds, const char* fault) {
    if (!holds) throw std::invalid_argument(std::string("the snapshot ") + fault);
  };
  const auto all_but_start = [](const llkrt::Options& options) {
    // A new option does not compile until it is named here.
    const auto& [start, skip_bom, depth, token_bytes, recover, errors, repair_work, ways,
                 held_bytes, ambiguities, other_reading, ranks, tracks, repairs] = options;
    return std::tuple(skip_bom, depth, token_bytes, recover, errors, repair_work, ways, held_bytes,
                      ambiguities, other_reading, ranks, tracks, repairs);
  };
  const Nonterminal first_start = table_.loaded().data.starts[0].symbol;
  require(&origin.table.loaded() == &table_.loaded(), "is of a parser with another table");
  require(origin.options.start.value_or(first_start) == options_.start.value_or(first_start),
          "is of a parser with another start symbol");
  require(all_but_start(origin.options) == all_but_start(options_),
          "is of a parser with other options");
  require(origin.has_listener == sink_.has_listener(), origin.has_listener
                                                           ? "is of a parser with a listener"
                                                           : "is of a parser with no listener");
  require(origin.hooked == hooked_, "is of a parser that hooks other terminals");
  require(!origin.was_busy, "was taken by a listener, in the middle of a step");
  require(!busy_, "cannot be restored by the parser's own listener");
}

void Engine::restore(const Progress& progress) {
  check_origin(*progress.origin);
  // Should the copy run out of memory half way, the parse is over.
  now_.result.status = Status::out_of_memory;
  Progress copy = progress;
  copy.origin.reset();
  now_ = std::move(copy);
}

void Engine::on_exception() {
  now_.result.status = Status::stopped;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    now_.result.status = Status::out_of_memory;
  } catch (const InconsistentTable& fault) {
    now_.result.status = Status::invalid_table;
    now_.result.message = fault.what();
  } catch (const TooManyExpansions& limit) {
    now_.result.status = Status::limit;
    now_.result.message = limit.what();
  }
}

void Engine::parse_text(std::string_view text) {
  now_.source.expect(InputKind::text, now_.queue);
  now_.source.borrow_text(text);
  finish();
}

void Engine::parse_tokens(Ahead terminals, std::span<const Span> spans) {
  // A whole input of no tokens is not to be taken for an empty text.
  if (terminals.empty()) now_.source.expect(InputKind::tokens_with_spans, now_.queue);
  take_tokens(terminals, spans, Then::more_input);
  if (is_parsing()) finish();
}

void Engine::push_text(std::string_view text) {
  now_.source.expect(InputKind::text, now_.queue);
  if (give_text_to_messages(text, false)) return;
  while (!text.empty() && is_parsing()) {
    release_text();
    const std::string_view piece = text.substr(0, piece_bytes);
    text.remove_prefix(piece.size());
    now_.source.append_text(piece);
    take_text(text.empty() ? Then::pause : Then::more_input);
    give_text_to_messages(text, false);
  }
  wait_for_message(text);
}

// A scanner that is steered by the parser's actions pushes its tokens one at a time. For those, the
// queue, the trail and the replay would cost ten times what the steps do.
bool Engine::try_one_token(Ahead terminal, std::span<const Span> span) {
  const InputKind kind = span.empty() ? InputKind::tokens : InputKind::tokens_with_spans;
  FusedStack& stack = now_.checkpoint.stack();
  const bool is_ordinary = takes_single_tokens_ && span.size() <= 1 && now_.source.kind() == kind &&
                           now_.queue.size() == 0 && terminal[0] > Terminal::invalid &&
                           stack.table().terminals.has(terminal[0]) && sink_.can_deliver_one() &&
                           now_.source.trivia().can_be_bypassed(terminal[0]);
  if (!is_ordinary || !stack.try_one(terminal[0])) return false;
  now_.queue.bypass(terminal[0], span.empty() ? Span() : span[0]);
  sink_.deliver_one(stack.events(), terminal, span);
  if (sink_.has_listener() && stack.may_have_marker_on_top())
    sink_.deliver(now_.checkpoint.examine({}, 0).replayed);
  return true;
}

void Engine::push_tokens(Ahead terminals, std::span<const Span> spans) {
  if (terminals.size() != 1 || !try_one_token(terminals, spans))
    take_tokens(terminals, spans, Then::pause);
}

void Engine::finish() {
  if (give_text_to_messages({}, true)) return;
  if (now_.source.is_text()) {
    now_.source.close_text();
    take_text(Then::pause);
  } else if (Steering* const steered = steering()) {
    steered->add_end(now_.source, now_.queue);
    steer(Then::pause);
  } else {
    now_.source.add_end(now_.queue);
    parse_queue(Then::pause);
  }
}

std::vector<Terminal> Engine::expected() {
  if (recovery_.is_in_error_rule()) return {};
  if (steering() != nullptr) {
    // If no token fits the last line's indentation, the user has yet to get that right.
    std::vector<Terminal> terminals = expected_if_steered(Steering::LastBlanks::indent_a_token);
    return terminals.empty() ? expected_if_steered(Steering::LastBlanks::ignored) : terminals;
  }
  const Ahead queued = now_.queue.terminals();
  std::vector<Terminal> tokens = now_.source.unscanned_tokens();
  tokens.insert(tokens.begin(), queued.begin(), queued.end());
  return now_.checkpoint.expected_after(tokens);
}

void Engine::release_text() {
  const std::span<const Span> queued = now_.queue.spans();
  std::uint64_t offset = now_.source.scanned_up_to();
  if (const Steering* const steered = steering())
    offset = steered->needed_from(now_.source, now_.queue);
  if (!options_.recover) return now_.source.release_text(offset, queued);
  // Recovery delivers tokens from several places in one batch, so their text stays in one piece.
  if (!queued.empty()) offset = std::min(offset, queued[0].begin);
  if (holds_back()) {
    // Ranking reads the line breaks between the tokens that it learns from.
    offset = std::min(offset, now_.holdback.history().offset_before(0));
  }
  offset = std::min(offset, sink_.first_repaired_offset().value_or(offset));
  now_.source.release_text(offset, {});
}

// Scans and parses the text in hand, a batch at a time.
void Engine::take_text(Then then) {
  if (steering() != nullptr) return reach_scan_limit(steer(then));
  ScanStop stop = ScanStop::full;
  while (stop == ScanStop::full && is_parsing()) {
    stop = now_.source.scan_batch(now_.queue);
    const bool more_tokens_follow =
        stop == ScanStop::full || (stop == ScanStop::needs_input && then == Then::more_input);
    parse_queue(more_tokens_follow ? Then::more_input : Then::pause);
  }
  reach_scan_limit(stop);
}

// Does nothing unless `stop` is at a limit.
void Engine::reach_scan_limit(ScanStop stop) {
  if (stop == ScanStop::token_too_long) {
    reach_limit("this token is longer than " + std::to_string(options_.max_token_bytes) + " bytes",
                now_.source.scanned_up_to());
  } else if (stop == ScanStop::conditions_too_deep) {
    reach_limit("the lexer's stack is deeper than " + std::to_string(options_.max_depth),
                now_.source.scanned_up_to());
  }
}

// Parses the caller's tokens, a batch at a time.
void Engine::take_tokens(Ahead terminals, std::span<const Span> spans, Then then) {
  if (terminals.empty()) return;
  if (!spans.empty() && spans.size() != terminals.size()) {
    throw std::invalid_argument("terminals and spans differ in number");
  }
  now_.source.expect(spans.empty() ? InputKind::tokens : InputKind::tokens_with_spans, now_.queue);
  for (std::size_t at = 0; at < terminals.size() && is_parsing(); at += batch_tokens) {
    const std::size_t count = std::min(batch_tokens, terminals.size() - at);
    const auto batch_spans = spans.empty() ? spans : spans.subspan(at, count);
    const Then after_batch = at + count == terminals.size() ? then : Then::more_input;
    if (Steering* const steered = steering()) {
      steered->add_tokens(terminals.subspan(at, count), batch_spans, now_.source, now_.queue);
      steer(after_batch);
    } else {
      now_.source.add_tokens(terminals.subspan(at, count), batch_spans, now_.queue);
      parse_queue(after_batch);
    }
  }
}

void Engine::parse_queue(Then then) {
  assert(busy_);
  if (has_stopped_parsing_) return deliver_unparsed();
  for (Pass pass = Pass::again; pass == Pass::again && is_parsing();) {
    if (recovery_.is_in_error_rule()) {
      pass = follow_error_rules();
    } else {
      pass = now_.checkpoint.open_table() != nullptr ? run_open_table(then) : run_fused_loop(then);
    }
  }
}

Engine::Pass Engine::run_fused_loop(Then then) {
  const auto [passed, run] = now_.checkpoint.advance(now_.queue.terminals());
  if (run.stopped) now_.queue.cut_after_end();
  // The queue loses its front here, so the place of a limit is looked up first.
  const std::uint64_t last_offset =
      run.too_deep && run.consumed > 0 ? now_.queue.span(run.consumed - 1).begin : 0;
  if (holds_back()) {
    hold(passed);
  } else {
    if (recovery_.uses_error_rules()) recovery_.note_passed(passed);
    sink_.deliver(passed);
    drop_passed(passed);
  }
  // Yacc makes a default reduction without waiting for a token, and a hook may rely on that.
  if (recovery_.uses_error_rules() && sink_.has_listener() && (then == Then::pause || hook_))
    sink_.deliver(now_.checkpoint.foresee_defaults());
  if (run.too_deep) reach_depth_limit(last_offset);

  // What the loop consumed is viable. At a pause, the other tokens may hide an error, and a
  // listener is owed the events from beyond the checkpoint.
  const std::size_t known_viable = run.consumed - passed.tokens;
  if (run.stopped && insert_before(known_viable)) return Pass::again;
  const bool may_have_news = known_viable < now_.queue.size() || sink_.has_listener();
  const bool must_examine = run.stopped || (then == Then::pause && may_have_news);
  return must_examine && is_parsing() ? examine_queue(known_viable) : Pass::done;
}

Engine::Pass Engine::examine_queue(std::size_t known_viable) {
  const Checkpoint::Finding finding = now_.checkpoint.examine(now_.queue.terminals(), known_viable);
  if (finding.offender && insert_before(*finding.offender)) return Pass::again;
  const bool is_accepted = finding.end == Replayed::End::accepted;
  const bool is_rejected = finding.end == Replayed::End::rejected;
  // Nothing more is delivered once an error is in sight, since recovery may change those tokens.
  if (finding.offender && options_.recover)
    return is_rejected || is_paused_ ? recover(finding) : Pass::done;
  // The replay may have gone further than yacc would before an error.
  if (recovery_.uses_error_rules() && !is_accepted) return Pass::done;

  if (is_rejected) add_error(finding);
  // The listener gets a token for each match of the end, and the queue has only one.
  for (std::size_t ends = 1; ends < finding.ends_matched; ++ends) now_.source.add_end(now_.queue);
  if (is_accepted || !holds_back()) deliver_last(finding.replayed);
  if (is_accepted) end_parse(Reached::end_of_input);
  if (is_rejected) end_parse(Reached::fatal_error);
  return Pass::done;
}

Engine::Pass Engine::recover(const Checkpoint::Finding& finding) {
  const std::size_t offender = *finding.offender;
  if (!is_paused_ && recovery_.needs_more_tokens(offender, steering())) return Pass::done;
  ++recoveries_;
  add_error(finding);
  if (take_reported_token(offender)) {
    // Nothing needs a repair.
  } else if (recovery_.uses_error_rules()) {
    enter_error_rules(offender);
  } else if (holds_back()) {
    repair(offender);
  } else {
    // Nothing from the leftmost error position on has been delivered, so all of it may be edited.
    const Stretch passed = now_.checkpoint.advance_exactly(
        now_.queue.terminals(), leftmost_position(offender, table_.loaded().data));
    pass_on(passed);
    repair(offender - passed.tokens);
  }
  stop_at_last_error();
  merge_sequel();
  return Pass::again;
}

// Repairs the last error, which is at the queue's token `offender`, unless no more are allowed.
void Engine::repair(std::size_t offender) {
  if (holds_back()) offender = go_back_for_repair(offender);
  if (now_.result.errors.size() >= options_.max_errors) return;
  llkrt::SyntaxError& error = now_.result.errors.back();
  const Recovery::Surroundings surroundings{now_.holdback.history(), now_.source.chunk(),
                                            now_.source.is_text(), is_paused_};
  if (is_paused_) add_pause();
  const bool is_repaired = recovery_.repair(offender, steering(), surroundings, error);
  if (is_paused_) remove_pause();
  if (!is_repaired) return end_parse(Reached::fatal_error);
  now_.source.spell_repair(error);
}

// Only a repair sees the pause, and it does not go by its terminal.
void Engine::add_pause() {
  if (Steering* const steered = steering()) return steered->add_pause();
  const std::uint64_t offset = now_.queue.offset_before(now_.queue.size());
  now_.queue.push_back(Terminal::invalid, {offset, offset});
}

void Engine::remove_pause() {
  if (Steering* const steered = steering()) return steered->remove_pause();
  now_.queue.cut_to(now_.queue.size() - 1);
}

// Delivers a stretch that reaches beyond the checkpoint, or ends the parse.
void Engine::deliver_last(const Stretch& last) {
  if (holds_back()) return hold(last);
  sink_.deliver(with_names_for_keywords(last, now_.queue));
}

Engine::Pass Engine::follow_error_rules() {
  switch (recovery_.follow_error_rules(is_paused_)) {
    case ErrorRules::Outcome::back_on_track: return Pass::again;
    case ErrorRules::Outcome::accepted: end_parse(Reached::end_of_input); break;
    case ErrorRules::Outcome::failed: end_parse(Reached::fatal_error); break;
    case ErrorRules::Outcome::waiting: break;
  }
  return Pass::done;
}

// The queue and the sink count from the checkpoint, so they must follow it when it moves.
void Engine::drop_passed(const Stretch& passed) {
  sink_.on_checkpoint_moved(passed);
  now_.queue.drop_front(passed.tokens);
}

void Engine::reach_depth_limit(std::uint64_t offset) {
  reach_limit("the stack is deeper than " + std::to_string(options_.max_depth) + " cells", offset);
}

void Engine::stop_at_last_error() {
  if (now_.result.errors.size() < options_.max_errors || !is_parsing()) return;
  now_.result.message = "stopping after " + std::to_string(options_.max_errors) + " errors";
  end_parse(Reached::fatal_error);
}

llkrt::SyntaxError& Engine::add_error(const Checkpoint::Finding& finding) {
  assert(finding.offender);
  const std::size_t offender = *finding.offender;
  const Ahead terminals = now_.queue.terminals();
  llkrt::SyntaxError error;
  error.token = now_.queue.input_index(offender);
  error.leftmost = leftmost_position(error.token, table_.loaded().data);
  error.detected = std::max(now_.queue.input_index(finding.consumed()), error.leftmost);
  error.found = terminals[offender];
  error.span = now_.queue.span(offender);
  if (Steering* const steered = steering()) {
    error.expected = steered->expected_at(offender, now_.queue, now_.checkpoint);
    steered->explain(error);
  } else {
    error.expected = now_.checkpoint.expected_after(terminals.first(offender));
  }
  now_.source.locate(error);
  now_.result.errors.push_back(std::move(error));
  add_own_message(offender);
  return now_.result.errors.back();
}

void Engine::reach_limit(std::string message, std::uint64_t offset) {
  if (holds_back()) settle_held(0);
  if (!is_parsing()) return;
  now_.result.status = Status::limit;
  now_.result.message = std::move(message);
  now_.result.position = now_.source.position(offset);
}

void Engine::end_parse(Reached reached) {
  if (holds_back()) settle_held(0);
  if (reached == Reached::end_of_input) sink_.deliver_leftovers();
  // The listener may have stopped the parse.
  if (!is_parsing()) return;
  const bool has_errors = !now_.result.errors.empty();
  now_.result.status = has_errors ? Status::rejected : Status::accepted;
  now_.result.recovered = has_errors && reached == Reached::end_of_input;
}

}  // namespace llk
