#include "runtime/src/recover/ranked_search.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace llk {
namespace {

class RankedSearch {
 public:
  RankedSearch(Damage& damage, Ranking& ranking, Reaches& reaches, std::uint64_t work)
      : damage_(damage), ranking_(ranking), reaches_(reaches), work_(work) {}

  std::optional<RankedRepair> run(std::span<const Terminal> insertable) {
    const std::vector<Place> places = find_places();
    // Nearest the offender first, in case the work runs out.
    for (auto place = places.rbegin(); place != places.rend(); ++place)
      try_place(*place, insertable);
    std::ranges::stable_sort(candidates_, {},
                             [](const Candidate& each) { return each.rating.cost; });

    const Candidate* best = nullptr;
    Reach best_reach;
    for (const Candidate& each : candidates_) {
      if (best_reach.token == Reach::all_the_way || (best != nullptr && is_over())) break;
      const Reach reach = reaches_.of(each.after);
      if (!reaches_.goes_on(each.after, reach) || reach.token <= best_reach.token) continue;
      best = &each;
      best_reach = reach;
    }
    if (best == nullptr) return std::nullopt;
    return RankedRepair{{best->edits, is_convincing(*best, best_reach), best->rating.offset},
                        best_reach};
  }

 private:
  using Attempt = Damage::Attempt;

  /// Where an edit can be made.
  struct Place {
    Attempt attempt;
    PassedToken next;
    bool follows_made;
  };
  struct Candidate {
    std::vector<Edit> edits;
    /// Right after the edits.
    Attempt after;
    Ranking::Rating rating;
    bool is_lookalike;
  };

  bool is_over() const { return damage_.work() >= work_; }

  std::vector<Place> find_places() {
    std::vector<Place> places;
    Attempt attempt = damage_.start();
    do {
      const PassedToken next = damage_.next(attempt);
      places.push_back({attempt, next, !places.empty() && places.back().next.is_made});
    } while (attempt.passed < damage_.offender().passed && damage_.can_pass(attempt) &&
             damage_.keep(attempt));
    return places;
  }

  void try_place(const Place& place, std::span<const Terminal> insertable) {
    const auto change = [&](std::size_t removed, std::span<const Terminal> inserted) {
      return Change{place.next, place.follows_made, removed, inserted};
    };
    try_change(place, change(1, {}));
    for (const std::size_t count : {1, 2}) {
      if (place.next.is_made) break;
      for (const Lookalike& each : ranking_.lookalikes(place.next.at, count)) {
        Change alike = change(count, each.terminals);
        alike.likeness = each.kind;
        try_change(place, alike);
      }
    }
    if (!ranking_.empty_brackets().empty()) try_change(place, change(0, ranking_.empty_brackets()));
    for (const Terminal& terminal : insertable) {
      // Whether the parser takes it here is the same for an insertion and a replacement.
      if (try_change(place, change(0, {&terminal, 1})) && terminal != place.next.terminal)
        try_change(place, change(1, {&terminal, 1}));
    }
  }

  /// Adds a candidate if the change gets past the offender. False if it cannot even be made.
  bool try_change(const Place& place, const Change& change) {
    if (is_over()) return false;
    Attempt attempt = place.attempt;
    const std::size_t at = attempt.passed;
    edits_.clear();
    for (std::size_t count = 0; count < change.removed; ++count) {
      if (!damage_.can_pass(attempt)) return false;
      edits_.push_back({Edit::Op::remove, at + count, damage_.remove(attempt)});
    }
    for (std::size_t count = 0; count < change.inserted.size(); ++count) {
      const Terminal terminal = change.inserted[count];
      // Where a name is missing, it is a name that is inserted, and not a soft keyword.
      if (!damage_.insert(attempt, terminal, WayGraph::Keywords::as_themselves)) return false;
      if (count < change.removed) {
        edits_[count] = {Edit::Op::replace, at + count, terminal};
      } else {
        edits_.push_back({Edit::Op::insert, at + change.removed, terminal});
      }
    }
    for (Attempt further = attempt;
         further.at <= damage_.offender().at + 1 && damage_.tokens_left(further) > 0;) {
      if (!damage_.keep(further)) return true;
    }
    candidates_.push_back({edits_, attempt, ranking_.rate(change), change.likeness.has_value()});
    return true;
  }

  /// Whether it is likely enough among the candidates that get as far. Those that make the same
  /// edit at another place, as by deleting either of two commas, count for it.
  bool is_convincing(const Candidate& best, Reach reach) {
    constexpr double negligible = 3;
    const Edit& edit = best.edits[0];
    double rivals = 0;
    for (const Candidate& each : std::span(candidates_).subspan(&best - candidates_.data() + 1)) {
      const double excess = each.rating.cost - best.rating.cost;
      if (excess > negligible || is_over()) break;
      const bool is_same = each.edits[0].op == edit.op && each.edits[0].terminal == edit.terminal;
      if (!is_same && reaches_.of(each.after).token >= reach.token) rivals += std::exp(-excess);
    }
    // A wholly different token is a bold guess, and so needs to be clearly the best.
    const bool is_bold = edit.op == Edit::Op::replace && !best.is_lookalike;
    return rivals < (is_bold ? 0.5 : 2);
  }

  Damage& damage_;
  Ranking& ranking_;
  Reaches& reaches_;
  const std::uint64_t work_;
  std::vector<Edit> edits_;
  std::vector<Candidate> candidates_;
};

}  // namespace

std::optional<RankedRepair> search_ranked(Damage& damage, std::span<const Terminal> insertable,
                                          Ranking& ranking, Reaches& reaches, std::uint64_t work) {
  return RankedSearch(damage, ranking, reaches, work).run(insertable);
}

}  // namespace llk
