// The part of the engine that parses the queue if the table has open choices. The fused loop runs
// as far as it can. Where it stops, for a choice, an error or the end, the ways take over, and hand
// back as soon as one of them is left. So all events are final when they are delivered.
#include <algorithm>
#include <string>

#include "runtime/src/parse/engine.hpp"

namespace llk {
namespace {

// It looks at every event, in a form that the compiler turns into vector instructions.
bool has_keyword_as_name(std::span<const Event> events) {
  std::uint16_t found = 0;
  for (const Event event : events) found |= static_cast<std::uint16_t>(event == keyword_as_name);
  return found != 0;
}

}  // namespace

Engine::Pass Engine::run_open_table(Then then) {
  if (now_.checkpoint.ways().are_open()) return follow_ways();
  const auto [passed, run] = now_.checkpoint.advance(now_.queue.terminals());
  // The queue loses its front here, so the place of a limit is looked up first.
  const std::uint64_t last_offset =
      passed.tokens > 0 ? now_.queue.span(passed.tokens - 1).begin : 0;
  pass_on(passed);
  if (run.too_deep) reach_depth_limit(last_offset);
  if (run.stopped && insert_before(0)) return Pass::again;
  if (run.stopped || (then == Then::pause && sink_.has_listener() && !holds_back()))
    pass_on(now_.checkpoint.advance_to_next_row());
  return run.stopped && is_parsing() ? follow_ways() : Pass::done;
}

Engine::Pass Engine::follow_ways() {
  now_.queue.cut_after_end();
  const Ways::Outcome outcome = now_.checkpoint.follow_ways(now_.queue.terminals(), options_);
  const std::size_t taken = now_.checkpoint.ways().taken();
  switch (outcome) {
    case Ways::Outcome::waiting: break;
    case Ways::Outcome::decided: pass_on(take_first_way()); return Pass::again;
    case Ways::Outcome::rejected: return reject_in_all_ways();
    case Ways::Outcome::accepted: {
      // The listener gets a token for each match of the end, and the queue has only one.
      Stretch last = take_first_way();
      last.tokens = std::ranges::count_if(last.events, takes_token);
      while (now_.queue.size() < last.tokens) now_.source.add_end(now_.queue);
      deliver_last(last);
      end_parse(Reached::end_of_input);
      break;
    }
    case Ways::Outcome::too_many:
      reach_limit("there are more than " + std::to_string(options_.max_ways) +
                      " ways to read the input up to here",
                  now_.queue.span(taken).begin);
      break;
    case Ways::Outcome::too_much_held:
      reach_limit("a choice is still open here, and what waits for it takes more than " +
                      std::to_string(options_.max_held_bytes) + " bytes",
                  now_.queue.span(taken).begin);
      break;
  }
  return Pass::done;
}

Engine::Pass Engine::reject_in_all_ways() {
  const std::size_t offender = now_.checkpoint.ways().taken();
  if (insert_before(offender)) return Pass::again;
  if (options_.recover && !is_paused_ && recovery_.needs_more_tokens(offender, steering()))
    return Pass::done;
  ++recoveries_;
  const bool uses_error_rules = recovery_.uses_error_rules();
  const bool is_reported = !uses_error_rules || !recovery_.error_rules().is_quiet_at(offender);
  if (is_reported) {
    llkrt::SyntaxError& error = add_error({Replayed::End::rejected, {{}, offender}, 0, offender});
    // Tokuda's own rows would have stopped as soon as their window held the offender.
    const TableData& table = table_.loaded().data;
    const bool is_whole = table.minimize == Minimize::none || table.minimize == Minimize::guarded;
    if (table.algorithm == Algorithm::tokuda && is_whole) error.detected = error.leftmost;
  }
  if (options_.recover && is_reported && take_reported_token(offender)) {
    // Nothing needs a repair.
  } else if (uses_error_rules) {
    // Error rules pop symbols off one stack, so one way must be chosen.
    pass_on(take_first_way());
    enter_error_rules(0);
  } else if (options_.recover) {
    repair(offender);
  } else {
    end_parse(Reached::fatal_error);
  }
  if (is_reported) stop_at_last_error();
  if (is_reported) merge_sequel();
  return Pass::again;
}

Stretch Engine::take_first_way() {
  std::vector<llkrt::Ambiguity>& all = now_.result.ambiguities;
  const std::size_t known = all.size();
  const Histories::Report report{all, options_.other_reading};
  const Stretch stretch =
      now_.checkpoint.take_first_way(options_.report_ambiguities ? &report : nullptr);
  for (llkrt::Ambiguity& each : std::span(all).subspan(known)) {
    const std::size_t end = std::min<std::size_t>(each.end_token, stretch.tokens);
    const std::size_t first = std::min<std::size_t>(each.token, end);
    const std::uint64_t end_offset = now_.queue.offset_before(end);
    each = {now_.queue.parsed_index(first),
            now_.queue.parsed_index(end),
            {first < end ? now_.queue.span(first).begin : end_offset, end_offset},
            each.reason};
  }
  return stretch;
}

// Makes each keyword that was read as a name that name's terminal, and its event an ordinary one.
Stretch Engine::with_names_for_keywords(const Stretch& stretch, TokenQueue& tokens) {
  const bool has_soft_keywords = !table_.loaded().data.sections.fallback.keywords.empty();
  if (!has_soft_keywords || !has_keyword_as_name(stretch.events)) return stretch;
  renamed_events_.clear();
  renamed_events_.append(stretch.events);
  std::size_t token = 0;
  for (Event& event : renamed_events_) {
    if (event == keyword_as_name) {
      const Terminal keyword = tokens.terminals()[token];
      const Terminal name = now_.checkpoint.open_table()->soft_keyword(keyword)->name;
      if (!keeps_soft_keywords_) tokens.set_terminal(token, name);
      event = Event::token;
    }
    token += event == Event::token ? 1 : 0;
  }
  return {renamed_events_.view(), stretch.tokens};
}

void Engine::pass_on(const Stretch& passed) {
  if (holds_back()) return hold(passed);
  const Stretch renamed = with_names_for_keywords(passed, now_.queue);
  if (recovery_.uses_error_rules()) recovery_.note_passed(renamed);
  sink_.deliver(renamed);
  drop_passed(renamed);
}

}  // namespace llk
