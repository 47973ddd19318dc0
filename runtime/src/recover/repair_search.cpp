// Searches for a repair breadth first: all single edits, then all pairs, and so on.
//
// A place is a trial that stands before some token, where the next edit may be made. Each edit at a
// place gives a new trial, which is run on through the unedited tokens to see how far it reaches.
// Of the repairs with the fewest edits, the one that reaches furthest wins.
// With a Ranking, ranked_search.cpp has the first try at the single edits.
//
// An unclosed bracket makes layout ignore all later line ends. A small edit may then get through a
// line or two, only for the next to fail again. So a single edit that fails before the brackets
// have closed is not taken at once. Finishing the brackets is tried first, and then one more edit.
#include <algorithm>
#include <cassert>
#include <unordered_set>

#include "runtime/src/recover/ranked_search.hpp"
#include "runtime/src/recover/repair.hpp"

namespace llk {
namespace {

class RepairSearch {
 public:
  RepairSearch(Damage& damage, std::span<const Terminal> insertable, const Endings& endings,
               std::uint64_t work)
      : damage_(damage),
        insertable_(insertable),
        endings_(endings),
        reaches_(damage),
        work_(work) {}

  std::optional<Repair> run(Ranking* ranking) {
    std::optional<RankedRepair> ranked;
    if (ranking != nullptr) ranked = search_ranked(damage_, insertable_, *ranking, reaches_, work_);
    if (ranked && ranked->reach.leaves_brackets) return std::move(ranked->repair);
    if (ranked) set_best(ranked->repair.edits, ranked->reach);
    const std::size_t ranked_best = best_;
    search(ranking != nullptr ? leftmost_attempt() : damage_.start());
    if (best_ == none) return std::nullopt;
    if (ranked && best_ == ranked_best) return std::move(ranked->repair);

    Repair repair;
    for (std::size_t at = best_; at != none; at = edits_[at].before)
      repair.edits.push_back(edits_[at].edit);
    std::ranges::reverse(repair.edits);
    // Of equally good single edits, only a ranking can tell which one is meant.
    const bool is_single = repair.edits.size() == 1;
    repair.is_convincing =
        is_single && (ranking == nullptr || repair.edits[0].op != Edit::Op::replace);
    return repair;
  }

 private:
  using Attempt = Damage::Attempt;
  static constexpr std::size_t none = SIZE_MAX;

  /// An attempt, and the last of the edits that led to it.
  struct Place {
    Attempt attempt;
    std::size_t edit;
  };
  /// An edit, and the index in `edits_` of the one before it in its repair.
  struct EditLink {
    Edit edit;
    std::size_t before;
  };

  /// Only a ranked edit may lie before the leftmost error position.
  Attempt leftmost_attempt() {
    const std::size_t k = damage_.walker().stack().table().k;
    Attempt attempt = damage_.start();
    for (Attempt next = attempt;
         damage_.keep(next) && next.passed + k <= damage_.offender().passed + 1;)
      attempt = next;
    return attempt;
  }

  void set_best(std::span<const Edit> edits, Reach reach) {
    best_ = none;
    for (const Edit& edit : edits) {
      edits_.push_back({edit, best_});
      best_ = edits_.size() - 1;
    }
    best_reach_ = reach;
  }

  void search(const Attempt& leftmost) {
    add_places(leftmost, none, damage_.offender().passed);
    // Nearest the offender first, since that is where the message points.
    std::reverse(next_.begin(), next_.end());

    try_one_more_edit();
    const bool is_in_brackets = best_ != none || leftmost.layout.brackets > 0;
    if (is_in_brackets && !best_reach_.leaves_brackets) {
      try_finishing_brackets();
      must_leave_brackets_ = best_ != none;
      try_one_more_edit();
    }
    while (!next_.empty() && !is_over() && best_ == none) try_one_more_edit();
  }

  bool is_over() const {
    return damage_.work() >= work_ || best_reach_.token == Reach::all_the_way;
  }

  void try_one_more_edit() {
    std::vector<Place> places = std::exchange(next_, {});
    for (const Edit::Op op : {Edit::Op::insert, Edit::Op::remove, Edit::Op::replace}) {
      for (auto place = places.begin(); place != places.end() && !is_over(); ++place)
        try_edits(*place, op);
    }
  }

  void try_finishing_brackets() {
    constexpr std::size_t most_removed = 8;
    for_each_resumption(damage_, endings_,
                        [&](const Attempt& attempt, std::span<const Edit> edits) {
                          if (is_over() || attempt.at > damage_.offender().at + most_removed)
                            return false;
                          if (edits.empty() || attempt.layout.brackets > 0) return true;
                          const Reach reached = reaches_.of(attempt);
                          if (is_best(attempt, reached)) set_best(edits, reached);
                          return true;
                        });
  }

  bool is_best(const Attempt& attempt, Reach reached) const {
    return reaches_.goes_on(attempt, reached) && reached.token > best_reach_.token &&
           (reached.leaves_brackets || !must_leave_brackets_);
  }

  // The next edit can come here, or after keeping a few tokens.
  void add_places(Attempt attempt, std::size_t edit, std::size_t last) {
    do {
      next_.push_back({attempt, edit});
    } while (attempt.passed < last && damage_.can_pass(attempt) && damage_.keep(attempt) &&
             damage_.tokens_left(attempt) > 0);
  }

  void try_edits(const Place& place, Edit::Op op) {
    Attempt before = place.attempt;
    const std::size_t at = before.passed;
    if (op != Edit::Op::insert) {
      if (!damage_.can_pass(before)) return;
      const Terminal removed = damage_.remove(before);
      if (op == Edit::Op::remove) return judge(place, before, {op, at, removed});
    }
    for (const Terminal terminal : insertable_) {
      if (is_over()) return;
      Attempt attempt = before;
      // Where a name is missing, it is a name that is inserted, and not a soft keyword.
      if (damage_.insert(attempt, terminal, WayGraph::Keywords::as_themselves))
        judge(place, attempt, {op, at, terminal});
    }
  }

  // `attempt` has had `edit` made at `place`. It is the best repair so far, or leads to new places.
  void judge(const Place& place, const Attempt& attempt, const Edit& edit) {
    if (!seen_.insert(damage_.key(attempt)).second) return;
    edits_.push_back({edit, place.edit});
    if (const Reach reached = reaches_.of(attempt); is_best(attempt, reached)) {
      best_ = edits_.size() - 1;
      best_reach_ = reached;
    }
    if (!best_reach_.leaves_brackets && !must_leave_brackets_) {
      add_places(attempt, edits_.size() - 1,
                 std::max(attempt.passed + tokens_to_go_on - 1, damage_.offender().passed));
    }
  }

  Damage& damage_;
  const std::span<const Terminal> insertable_;
  const Endings& endings_;
  Reaches reaches_;
  const std::uint64_t work_;

  std::vector<Place> next_;
  std::vector<EditLink> edits_;
  std::unordered_set<std::uint64_t> seen_;
  std::size_t best_ = none;
  Reach best_reach_;
  bool must_leave_brackets_ = false;
};

}  // namespace

std::optional<Repair> search_repair(Damage& damage, std::span<const Terminal> insertable,
                                    const Endings& endings, Ranking* ranking, std::uint64_t& work) {
  assert(damage.offender().at < damage.tokens_left(damage.start()));
  std::optional<Repair> repair = RepairSearch(damage, insertable, endings, work).run(ranking);
  work -= std::min(work, damage.work());
  return repair;
}

}  // namespace llk
