// When no small repair is found, recovery skips as Röhrich does ("Methods for the Automatic
// Construction of Error Correcting Parsers"). It works out a route: a short sequence of tokens that
// would finish the input. Then it deletes tokens until one fits somewhere along the route, and
// inserts the route up to there. After `f(a[1 ? ? ;` it deletes `? ?` and inserts `])`.
#include "runtime/src/recover/repair.hpp"

namespace llk {
namespace {

using Trial = Walker::Trial;

std::vector<Terminal> route_from(Walker& walker, const Trial& trial, const Endings& endings,
                                 std::size_t most) {
  Overlay overlay;
  walker.unpack(trial, overlay);
  return endings.route(walker.stack(), overlay, most);
}

// Whether the trial consumes k of the tokens, so that the next error's leftmost position is after
// them.
bool takes(Walker& walker, Trial trial, Ahead tokens) {
  std::size_t fed = 0;
  for (const Terminal terminal : tokens) {
    if (!walker.feed(trial, terminal)) return false;
    ++fed;
    const bool has_consumed_k = fed >= std::size_t{trial.held_count} + walker.stack().table().k;
    if (has_consumed_k || terminal == Terminal::end) return true;
  }
  return false;
}

// The tokens that take the trial to acceptance. A route ignores resolved conflicts, so the parser
// may refuse part of it, and a new route is then planned from there. If the parser refused even the
// first token, any one token that fits is inserted first.
std::optional<std::vector<Terminal>> finish_input(Walker& walker, Trial trial,
                                                  const Endings& endings) {
  constexpr std::size_t most_setbacks = 200;
  const std::size_t terminals = walker.stack().table().terminals.size();
  std::vector<Terminal> inserted;
  const auto add = [&](Terminal terminal) {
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

}  // namespace

std::optional<std::vector<Edit>> skip_to_fit(const Damage& damage, const Endings& endings) {
  constexpr std::size_t longest_route = 24;
  Walker& walker = damage.walker;
  const Ahead tokens = damage.tokens;
  // Skipping starts at `from`, the last place before the offender where nothing is undecided.
  // stops[n] is the trial from there after n tokens of the route.
  std::vector<Trial> stops{walker.start()};
  std::size_t from = 0;
  Trial trial = stops[0];
  for (std::size_t at = 0; at < damage.offender && walker.feed(trial, tokens[at]); ++at) {
    if (trial.held_count != 0) continue;
    stops[0] = trial;
    from = at + 1;
  }
  const auto edits_for = [&](std::size_t resume, std::span<const Terminal> inserted) {
    std::vector<Edit> edits;
    for (std::size_t at = from; at < resume; ++at)
      edits.push_back({Edit::Op::remove, at, tokens[at]});
    for (const Terminal terminal : inserted) edits.push_back({Edit::Op::insert, resume, terminal});
    return edits;
  };

  const std::vector<Terminal> route = route_from(walker, stops[0], endings, longest_route);
  trial = stops[0];
  for (std::size_t at = 0;
       at < std::min(route.size(), longest_route) && walker.feed(trial, route[at]); ++at) {
    stops.push_back(trial);
  }
  for (std::size_t resume = from; resume < tokens.size(); ++resume) {
    if (tokens[resume] == Terminal::end) {
      const auto inserted = finish_input(walker, stops[0], endings);
      return inserted ? std::optional(edits_for(resume, *inserted)) : std::nullopt;
    }
    for (std::size_t length = 0; length < stops.size(); ++length) {
      // Taking k tokens is no progress if the offender is still ahead of them.
      if (length == 0 && resume == from) continue;
      if (takes(walker, stops[length], tokens.subspan(resume)))
        return edits_for(resume, std::span(route).first(length));
    }
  }
  // Nothing fits before the horizon. Deleting starts at the very first token, so that the repair of
  // the next error cannot edit a token before these edits.
  from = 0;
  return edits_for(tokens.size() - max_k * 2, {});
}

}  // namespace llk
