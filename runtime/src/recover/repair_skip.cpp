// When no small repair is found, recovery skips as Röhrich does ("Methods for the Automatic
// Construction of Error Correcting Parsers"). It works out a route: a short sequence of tokens that
// would finish the input. Then it deletes tokens until one fits somewhere along the route, and
// inserts the route up to there. After `f(a[1 ? ? ;` it deletes `? ?` and inserts `])`.
#include "runtime/src/recover/repair.hpp"

namespace llk {
namespace {

using Trial = Walker::Trial;
using Attempt = Damage::Attempt;

std::vector<Terminal> route_from(Walker& walker, const Trial& trial, const Endings& endings,
                                 std::size_t most) {
  Overlay overlay;
  walker.unpack(trial, overlay, Endings::rows_per_token * most);
  return endings.route(walker.stack(), overlay, most);
}

// Whether the attempt consumes k tokens, so that the next error's leftmost position is after them.
bool goes_on(Damage& damage, Attempt attempt) {
  const std::size_t k = damage.walker().stack().table().k;
  const std::size_t from = attempt.passed;
  while (damage.tokens_left(attempt) > 0) {
    const Terminal terminal = damage.next(attempt).terminal;
    if (!damage.keep(attempt)) return false;
    const bool has_consumed_k = attempt.passed - from >= attempt.trial.held_count + k;
    if (has_consumed_k || terminal == Terminal::end) return true;
  }
  return damage.ends_with_pause();
}

// The last place from the leftmost error position to the offender where no token is undecided. If
// the damage starts before that position there may be none. The tokens that are undecided at the
// offender are then given back.
Attempt start_of_skipping(Damage& damage) {
  const std::size_t offender = damage.offender().passed;
  std::vector<Attempt> attempts{damage.start()};
  for (Attempt attempt = damage.start(); attempt.passed < offender && damage.keep(attempt);)
    attempts.push_back(attempt);
  const std::size_t k = damage.walker().stack().table().k;
  for (auto each = attempts.rbegin(); each != attempts.rend() && each->passed + k > offender;
       ++each) {
    if (each->trial.held_count == 0) return *each;
  }
  const Trial last = attempts.back().trial;
  if (last.held_count >= attempts.size()) return attempts[0];
  Attempt start = attempts[attempts.size() - 1 - last.held_count];
  start.trial = last;
  start.trial.held_count = 0;
  return start;
}

}  // namespace

// A route ignores resolved conflicts, so the parser may refuse part of it, and a new route is then
// planned from there. If the parser refused even the first token, any one token that fits is
// inserted first.
std::optional<std::vector<Terminal>> finish_input(Walker& walker, Trial trial,
                                                  const Endings& endings) {
  constexpr std::size_t most_setbacks = 200;
  const std::size_t terminals = walker.stack().table().terminals.size();
  std::vector<Terminal> inserted;
  // With open choices, each further token can cost more than the last.
  const std::uint64_t most_extra_work = 20'000 + 100 * std::uint64_t{trial.depth};
  std::uint64_t extra_work = 0;
  const auto add = [&](Terminal terminal) {
    extra_work += walker.take_extra_work();
    if (extra_work > most_extra_work) return false;
    Trial next = trial;
    if (!walker.feed(next, terminal) || !walker.is_viable(next)) return false;
    trial = next;
    inserted.push_back(terminal);
    return true;
  };
  std::size_t least_depth = trial.depth;
  for (std::size_t setbacks = 0; setbacks < most_setbacks; ++setbacks) {
    if (Trial ended = trial; walker.feed(ended, Terminal::end)) return inserted;
    const std::size_t before = inserted.size();
    const std::vector<Terminal> route = route_from(walker, trial, endings, 4 * trial.depth + 1000);
    const std::size_t held = trial.held_count;
    const bool follows =
        route.size() >= held && std::ranges::equal(trial.undecided(), std::span(route).first(held));
    for (std::size_t at = held; follows && at < route.size() && add(route[at]); ++at) continue;
    for (std::size_t tried = 0; inserted.size() == before; ++tried) {
      if (tried + reserved_terminals >= terminals) return std::nullopt;
      add(make_id<Terminal>(reserved_terminals +
                            (mix(1, setbacks) + tried) % (terminals - reserved_terminals)));
    }
    if (trial.depth < least_depth) setbacks = 0;
    least_depth = std::min(least_depth, trial.depth);
  }
  return std::nullopt;
}

void for_each_resumption(Damage& damage, const Endings& endings, const ResumptionVisitor& visit) {
  constexpr std::size_t longest_route = 24;
  Walker& walker = damage.walker();
  Attempt skipping = start_of_skipping(damage);
  // stops[n] is the trial after n tokens of the route.
  std::vector<Trial> stops{skipping.trial};
  const std::vector<Terminal> route = route_from(walker, stops[0], endings, longest_route);
  Trial trial = stops[0];
  for (std::size_t at = 0;
       at < std::min(route.size(), longest_route) && walker.feed(trial, route[at]); ++at) {
    stops.push_back(trial);
  }

  std::vector<Edit> edits;
  while (damage.tokens_left(skipping) > 0) {
    const bool is_at_end = damage.next(skipping).terminal == Terminal::end;
    const std::size_t removed = edits.size();
    Attempt resumed = skipping;
    for (std::size_t length = 0; length < stops.size(); ++length) {
      if (length > 0) {
        damage.note_inserted(resumed, route[length - 1]);
        edits.push_back({Edit::Op::insert, skipping.passed, route[length - 1]});
      }
      resumed.trial = stops[length];
      if (!visit(resumed, edits)) return;
    }
    if (is_at_end) return;
    edits.resize(removed);
    const std::size_t at = skipping.passed;
    edits.push_back({Edit::Op::remove, at, damage.remove(skipping)});
  }
}

std::optional<std::vector<Edit>> skip_to_fit(Damage& damage, const Endings& endings) {
  std::optional<std::vector<Edit>> found;
  bool has_reached_end = false;
  for_each_resumption(damage, endings, [&](Attempt attempt, std::span<const Edit> edits) {
    const bool inserts = !edits.empty() && edits.back().op == Edit::Op::insert;
    has_reached_end = !inserts && damage.next(attempt).terminal == Terminal::end;
    if (has_reached_end) {
      const auto ending = finish_input(damage.walker(), attempt.trial, endings);
      if (!ending) return false;
      found.emplace(edits.begin(), edits.end());
      for (const Terminal each : *ending)
        found->push_back({Edit::Op::insert, attempt.passed, each});
      return false;
    }
    // Taking k tokens is no progress if the offender is still ahead of them.
    if (!edits.empty() && goes_on(damage, attempt)) found.emplace(edits.begin(), edits.end());
    return !found;
  });
  if (found || has_reached_end) return found;

  // Nothing fits before the horizon. Deleting starts at the very first token, so that the repair of
  // the next error cannot edit a token before these edits.
  std::vector<Edit> edits;
  for (Attempt skipping = damage.start(); damage.tokens_left(skipping) > max_k * 2;) {
    const std::size_t at = skipping.passed;
    edits.push_back({Edit::Op::remove, at, damage.remove(skipping)});
  }
  return edits;
}

}  // namespace llk
