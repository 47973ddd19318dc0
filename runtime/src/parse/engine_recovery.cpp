// The engine after an error. A repair edits the queue itself, so the fused loop runs on as if the
// input had been right; marks remember which tokens were made up or thrown away, and are worked
// into the events on their way to the listener.
#include "runtime/src/parse/engine.hpp"
#include "runtime/src/recover/repair.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

// Whether the parse goes on.
bool Engine::recover(std::size_t offender, std::size_t detected) {
  if (!now_.error_rules && !has_ended() && now_.terminals.size() <= offender + repair_horizon)
    return false;
  llkrt::SyntaxError& error = now_.result.errors.emplace_back(make_error(offender, detected));
  const bool at_limit = now_.result.errors.size() >= options_.max_errors;
  if (now_.error_rules) {
    now_.error_rules->expect_error();
  } else {
    // Nothing from the leftmost error position on has been delivered, so all of it may be edited.
    const Replayed kept = replay_queue(offender - std::min<std::size_t>(offender, data_.k - 1));
    deliver(replayed_.view(), kept.consumed);
    now_.stack.replace(overlay_.depth, overlay_.items.items());
    move_checkpoint(replayed_.size(), kept.consumed);
    if (!at_limit && !repair(offender - kept.consumed, error)) end_parse(false);
  }
  if (at_limit && is_parsing()) {
    now_.result.message = "stopping after " + std::to_string(options_.max_errors) + " errors";
    end_parse(false);
  }
  return is_parsing();
}

bool Engine::repair(std::size_t offender, llkrt::SyntaxError& error) {
  // The work for all errors together is in proportion to the input.
  constexpr std::uint64_t errors_in_credit = 16;
  constexpr std::uint64_t credit_per_token = 32;
  constexpr std::uint64_t least_work = 300;
  const std::uint64_t most_work = std::min<std::uint64_t>(options_.max_repair_work, UINT32_MAX);
  const std::uint64_t earned = errors_in_credit * most_work + credit_per_token * error.token;
  const std::uint64_t credit = earned - std::min(earned, now_.repair_work);
  const std::uint64_t allowed = std::min(most_work, std::max(credit / 4, least_work));

  Walker walker(now_.stack, probe_);
  const Ahead queue = now_.terminals.view();
  const Damage damage{walker, queue.first(std::min(queue.size(), offender + repair_horizon + 1)),
                      offender, table_.loaded().derived.get<Vocabulary>(data_).by_likelihood};
  std::uint64_t work = allowed;
  std::optional<std::vector<Edit>> edits = search_repair(damage, work);
  now_.repair_work += allowed - work;
  error.skipped = !edits;
  if (!edits) edits = skip_to_fit(damage, table_.loaded().derived.get<Endings>(data_));
  if (!edits || edits->empty()) return false;

  error.repair = *edits;
  for (Edit& edit : error.repair) edit.at += now_.first_token + now_.index_shift;
  edit_queue(*edits);
  return true;
}

void Engine::edit_queue(const std::vector<Edit>& edits) {
  log_.clear();
  std::size_t next = 0;
  const auto span_at = [&](std::size_t at) { return has_spans() ? now_.spans[at] : Span{}; };
  const auto add_mark = [&](Event event, Terminal terminal, Span span) {
    if (listener_)
      now_.marks.push_back({now_.first_token + log_.terminals.size(), event, terminal, span});
  };
  for (const Edit& edit : edits) {
    for (; next < edit.at; ++next) log_.add(Event::token, now_.terminals[next], span_at(next));
    if (edit.op != Edit::Op::insert) {
      add_mark(Event::skipped, now_.terminals[next], span_at(next));
      ++next;
    }
    if (edit.op == Edit::Op::remove) continue;
    const std::uint64_t offset = next == 0 ? now_.last_offset : span_at(next - 1).end;
    add_mark(Event::missing, edit.terminal, {offset, offset});
    log_.add(Event::missing, edit.terminal, {offset, offset});
  }
  now_.index_shift += next - log_.terminals.size();
  now_.terminals.replace_front(next, log_.terminals.view());
  if (has_spans()) now_.spans.replace_front(next, log_.spans.view());
}

// `first` is the index of the batch's first token.
void Engine::log_with_marks(const llkrt::Batch& batch, std::uint64_t first) {
  log_.clear();
  std::size_t token = 0;
  for (Event event : batch.events) {
    if (event != Event::token) {
      log_.events.push_back(event);
      continue;
    }
    for (; now_.has_mark() && now_.marks[now_.next_mark].at == first + token; ++now_.next_mark) {
      const Mark& mark = now_.marks[now_.next_mark];
      if (mark.event == Event::skipped) log_.add(mark.event, mark.terminal, mark.span);
      if (mark.event == Event::missing) event = mark.event;
    }
    log_.add(event, batch.terminals[token], batch.span(token));
    ++token;
  }
  if (now_.has_mark()) return;
  now_.marks.clear();
  now_.next_mark = 0;
}

void Engine::deliver_log() {
  if (!listener_ || !is_parsing() || log_.events.empty()) return;
  const InputText::Piece tail = now_.text.tail();
  const llkrt::Batch batch{log_.events.view(), log_.terminals.view(),
                           has_spans() ? log_.spans.view() : std::span<const Span>(), tail.text,
                           tail.offset};
  if (!listener_(batch)) now_.result.status = Status::stopped;
}

void Engine::end_parse(bool reached_end) {
  if (reached_end && now_.has_mark()) {
    log_.clear();
    for (const Mark& mark : std::span(now_.marks).subspan(now_.next_mark))
      log_.add(mark.event, mark.terminal, mark.span);
    deliver_log();
  }
  if (!is_parsing()) return;
  now_.result.status = now_.result.errors.empty() ? Status::accepted : Status::rejected;
  now_.result.recovered = reached_end && !now_.result.errors.empty();
}

// Whether the fused loop can take over again.
bool Engine::follow_error_rules(std::size_t most) {
  using Outcome = ErrorRules::Outcome;
  const bool alone = now_.error_rules->is_recovering();
  if (alone) cut_queue_at_end();
  log_.clear();
  const ErrorRules::Progress progress =
      now_.error_rules->run(now_.terminals.view(), now_.spans.view(), most, log_);
  deliver_log();
  if (alone) move_checkpoint(0, progress.taken);
  if (progress.outcome == Outcome::accepted || progress.outcome == Outcome::failed) {
    end_parse(progress.outcome == Outcome::accepted);
  }
  if (progress.outcome != Outcome::back_on_track) return false;
  now_.stack.replace(0, now_.error_rules->items_after_shift());
  return true;
}

}  // namespace llk
