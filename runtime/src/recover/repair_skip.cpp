// Skipping as Röhrich does it ("Methods for the Automatic Construction of Error Correcting
// Parsers"): a short way to finish the input is worked out, and the first token that fits anywhere
// along it is where the parse goes on.
#include "runtime/src/recover/repair.hpp"

namespace llk {
namespace {

using Way = Walker::Way;

std::vector<Terminal> route_from(Walker& walker, const Way& way, const Endings& endings,
                                 std::size_t most) {
  Overlay overlay;
  walker.unpack(way, overlay);
  return endings.route(walker.stack(), overlay, most);
}

// Whether the way consumes k of the tokens, so that the next error's leftmost position is after
// them.
bool takes(Walker& walker, Way way, Ahead tokens) {
  std::size_t fed = 0;
  for (const Terminal terminal : tokens) {
    if (!walker.feed(way, terminal)) return false;
    if (terminal == Terminal::end ||
        ++fed >= std::size_t{way.held_count} + walker.stack().table().k)
      return true;
  }
  return false;
}

// A route ignores resolved conflicts, so the parser may leave it. It is then planned afresh, after
// any one token that fits if it led nowhere.
std::optional<std::vector<Terminal>> finish_input(Walker& walker, Way way, const Endings& endings) {
  constexpr std::size_t most_setbacks = 200;
  const std::size_t terminals = walker.stack().table().terminals.size();
  std::vector<Terminal> inserted;
  const auto add = [&](Terminal terminal) {
    Way next = way;
    if (!walker.feed(next, terminal) || !walker.is_viable(next)) return false;
    way = next;
    inserted.push_back(terminal);
    return true;
  };
  std::size_t least_depth = way.depth;
  for (std::size_t setbacks = 0; setbacks < most_setbacks; ++setbacks) {
    if (Way ended = way; walker.feed(ended, Terminal::end)) return inserted;
    const std::size_t before = inserted.size();
    const std::vector<Terminal> route = route_from(walker, way, endings, 4 * way.depth + 1000);
    const std::size_t held = way.held_count;
    const bool follows =
        route.size() >= held && std::ranges::equal(way.undecided(), std::span(route).first(held));
    for (std::size_t at = held; follows && at < route.size() && add(route[at]); ++at) continue;
    for (std::size_t tried = 0; inserted.size() == before; ++tried) {
      if (tried + reserved_terminals >= terminals) return std::nullopt;
      add(make_id<Terminal>(reserved_terminals +
                            (mix(1, setbacks) + tried) % (terminals - reserved_terminals)));
    }
    if (way.depth < least_depth) setbacks = 0;
    least_depth = std::min(least_depth, way.depth);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::vector<Edit>> skip_to_fit(const Damage& damage, const Endings& endings) {
  constexpr std::size_t longest_route = 24;
  Walker& walker = damage.walker;
  const Ahead tokens = damage.tokens;
  // Skipping starts at the last place before the offender where nothing is undecided.
  std::vector<Way> stops{walker.start()};
  std::size_t from = 0;
  Way way = stops[0];
  for (std::size_t at = 0; at < damage.offender && walker.feed(way, tokens[at]); ++at) {
    if (way.held_count != 0) continue;
    stops[0] = way;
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
  way = stops[0];
  for (std::size_t at = 0;
       at < std::min(route.size(), longest_route) && walker.feed(way, route[at]); ++at) {
    stops.push_back(way);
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
  // Nothing fits before the horizon. All goes, so that a further error cannot edit before this one.
  from = 0;
  return edits_for(tokens.size() - max_k * 2, {});
}

}  // namespace llk
