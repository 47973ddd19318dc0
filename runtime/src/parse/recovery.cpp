#include "runtime/src/parse/recovery.hpp"

#include <algorithm>
#include <cassert>

#include "runtime/src/recover/endings.hpp"
#include "runtime/src/recover/ranking.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

Recovery::Recovery(State& state, const LoadedTable& table, const llkrt::Options& options,
                   TokenQueue& queue, Checkpoint& checkpoint, EventSink& sink)
    : state_(state),
      table_(table),
      options_(options),
      queue_(queue),
      checkpoint_(checkpoint),
      sink_(sink) {
  if (options.recover && !options.always_repair && ErrorRules::are_in(table.data))
    state_.error_rules.emplace(table.data, checkpoint.open_table(), start_row(table.data, options));
}

void Recovery::note_passed(const Stretch& passed) {
  ErrorRules& rules = error_rules();
  const Ahead tokens = queue_.terminals();
  rules.note_passed(passed.events, tokens.first(passed.tokens),
                    queue_.offset_before(passed.tokens));
  if (rules.has_full_backlog()) rules.catch_up(tokens.subspan(passed.tokens));
}

void Recovery::catch_up() {
  if (uses_error_rules()) error_rules().catch_up(queue_.terminals());
}

void Recovery::enter_error_rules() {
  assert(uses_error_rules());
  // Beyond the checkpoint, the listener can have had only reductions that need no token.
  error_rules().skip_events(sink_.take_events_delivered());
  catch_up();
  error_rules().expect_error();
}

ErrorRules::Outcome Recovery::follow_error_rules(bool is_paused) {
  ErrorRules& rules = error_rules();
  queue_.cut_after_end();
  log_.clear();
  const ErrorRules::Run run = rules.run(queue_.terminals(), queue_.spans(), is_paused, log_);
  sink_.deliver(log_);
  queue_.drop_front(run.taken);
  if (run.outcome == ErrorRules::Outcome::back_on_track) {
    checkpoint_.jump_to(rules.items_after_shift());
  }
  return run.outcome;
}

bool Recovery::needs_more_tokens(std::size_t offender, Steering* steering) const {
  if (uses_error_rules()) return false;
  if (steering != nullptr) return steering->wait_for_horizon(offender, queue_);
  return !queue_.has_ended() && queue_.size() <= offender + repair_horizon;
}

// The work for all errors together must stay in proportion to the input. So a parse starts with
// credit for a few searches, earns more with each token, and spends a share of it on each error.
std::uint64_t Recovery::allowed_work(std::uint64_t tokens_read) const {
  constexpr std::uint64_t errors_in_credit = 16;
  constexpr std::uint64_t credit_per_token = 32;
  constexpr std::uint64_t least_work = 300;
  const std::uint64_t most_work = std::min<std::uint64_t>(options_.max_repair_work, UINT32_MAX);
  const std::uint64_t earned = errors_in_credit * most_work + credit_per_token * tokens_read;
  const std::uint64_t credit = earned - std::min(earned, state_.repair_work);
  return std::min(most_work, std::max(credit / 4, least_work));
}

// The queue's token at `first` is the first that may be edited.
Damage Recovery::damage(std::size_t first, std::size_t offender, Steering* steering,
                        Walker& walker) {
  Walker::Trial start = walker.start();
  for (const Terminal terminal :
       queue_.terminals().first(first).subspan(checkpoint_.ways().taken()))
    walker.feed(start, terminal);
  if (steering != nullptr) return steering->damage(first, offender, queue_, walker, start);
  const std::size_t in_sight = std::min(queue_.size(), offender + repair_horizon + 1);
  ComingTokens coming{queue_.terminals().first(in_sight).subspan(first)};
  if (queue_.has_spans()) coming.spans = queue_.spans().first(in_sight).subspan(first);
  return {walker, start, coming, {offender - first, offender - first}};
}

// `token` is the offender's index in the input.
std::optional<Repair> Recovery::search(Damage& damage, const Surroundings& surroundings,
                                       std::size_t first, std::uint64_t token) {
  const Vocabulary& vocabulary = table_.derived.get<Vocabulary>(table_.data);
  const TokenRun before[] = {
      {surroundings.history.terminals(), surroundings.history.spans()},
      {queue_.terminals().first(first), queue_.spans().first(queue_.has_spans() ? first : 0)}};
  std::optional<Ranking> ranking;
  if (options_.rank_repairs) {
    // Counting afresh at each of many errors would take too long.
    if (token > state_.counted_at + tokens_remembered) state_.token_counts.reset();
    if (!state_.token_counts) state_.counted_at = token;
    ranking.emplace(table_.data, table_.derived.get<TokenRoles>(table_), before, damage.tokens(),
                    damage.offender().at, surroundings.is_text ? &surroundings.text : nullptr,
                    state_.token_counts);
  }
  const std::uint64_t allowed = allowed_work(token);
  std::uint64_t left = allowed;
  std::optional<Repair> found =
      search_repair(damage, vocabulary.by_likelihood, table_.derived.get<Endings>(table_.data),
                    ranking ? &*ranking : nullptr, left);
  state_.repair_work += allowed - left;
  return found;
}

bool Recovery::repair(std::size_t offender, Steering* steering, const Surroundings& surroundings,
                      llkrt::SyntaxError& error) {
  assert(!uses_error_rules());
  // Some tokens are still in the queue, but are not edited: those that ways have taken, those that
  // were final before a hook was called, and those of the last repair.
  std::size_t first = std::max(checkpoint_.ways().taken(), queue_.first_after_repair());
  if (steering != nullptr) first = std::max(first, steering->first_editable(queue_));
  if (first > offender) return false;
  Walker walker = checkpoint_.walker();
  Damage found = damage(first, offender, steering, walker);
  if (surroundings.is_paused) found.end_with_pause();

  std::optional<Repair> chosen = search(found, surroundings, first, error.token);
  error.skipped = !chosen;
  if (!chosen) {
    const Endings& endings = table_.derived.get<Endings>(table_.data);
    chosen = Repair{skip_to_fit(found, endings).value_or(std::vector<Edit>())};
  }
  Repair& repair = *chosen;
  if (repair.edits.empty()) return false;
  // To close what is open is a good guess, however many brackets that takes.
  const std::vector<Terminal>& closers = table_.derived.get<Vocabulary>(table_.data).closers;
  const auto closes = [&](const Edit& edit) {
    return edit.op == Edit::Op::insert && std::ranges::binary_search(closers, edit.terminal);
  };
  error.is_convincing = repair.is_convincing || std::ranges::all_of(repair.edits, closes);

  if (steering != nullptr) steering->pass_edited(found, repair.edits, queue_);
  for (Edit& edit : repair.edits) edit.at += first;
  error.repair = repair.edits;
  for (Edit& edit : error.repair) edit.at = queue_.input_index(edit.at);
  edit_queue(repair, error);
  return true;
}

// Builds the edited part of the queue in `log_`, and tells the sink how it differs from the old
// one.
void Recovery::edit_queue(const Repair& repair, llkrt::SyntaxError& error) {
  log_.clear();
  const std::size_t first = repair.edits[0].at;
  const auto note = [&](Event event, Terminal terminal, Span span) {
    sink_.note_repair({queue_.parsed_index(first + log_.terminals.size()), event, terminal, span});
  };
  const Ahead terminals = queue_.terminals();
  std::size_t next = first;
  for (const Edit& edit : repair.edits) {
    for (; next < edit.at; ++next) log_.add(Event::token, terminals[next], queue_.span(next));
    if (queue_.has_spans()) {
      const std::uint64_t offset = repair.offset.value_or(queue_.offset_for_new(next));
      const Span span = edit.op == Edit::Op::insert ? Span{offset, offset} : queue_.span(next);
      error.text_edits.push_back({span, ""});
    }
    // A replacement is a removal and then an insertion.
    if (edit.op != Edit::Op::insert) {
      note(Event::skipped, terminals[next], queue_.span(next));
      ++next;
    }
    if (edit.op != Edit::Op::remove) {
      const std::uint64_t offset = queue_.offset_for_new(next);
      note(Event::missing, edit.terminal, {offset, offset});
      log_.add(Event::missing, edit.terminal, {offset, offset});
    }
  }
  queue_.replace(first, next, log_.terminals.view(), log_.spans.view());
}

}  // namespace llk
