// Searches for a repair breadth first: all single edits, then all pairs, and so on.
//
// A place is a trial that stands before some token, where the next edit may be made. Each edit at a
// place gives a new trial, which is run on through the unedited tokens to see how far it reaches.
// Of the repairs with the fewest edits, the one that reaches furthest wins. Most trials soon fall
// into the same stack at the same token as an earlier one, and then share its answer.
//
// An unclosed bracket makes layout ignore all later line ends. A small edit may then get through a
// line or two, only for the next to fail again. So a single edit that fails before the brackets
// have closed is not taken at once. Finishing the brackets is tried first, and then one more edit.
#include <algorithm>
#include <cassert>
#include <unordered_map>
#include <unordered_set>

#include "runtime/src/recover/repair.hpp"

namespace llk {
namespace {

/// Tokens that must be consumed after the last edit. With fewer between two edits they are one
/// repair.
constexpr std::size_t tokens_to_go_on = 3;

class RepairSearch {
 public:
  RepairSearch(Damage& damage, std::span<const Terminal> insertable, const Endings& endings,
               std::uint64_t work)
      : damage_(damage),
        insertable_(insertable),
        endings_(endings),
        // With at least k tokens, the next error's leftmost position is past this repair.
        go_on_(std::max<std::size_t>(tokens_to_go_on, damage.walker().stack().table().k)),
        work_(work) {}

  std::optional<std::vector<Edit>> run() {
    add_places(damage_.start(), none, damage_.offender().passed);
    // Nearest the offender first, since that is where the message points.
    std::reverse(next_.begin(), next_.end());

    try_one_more_edit();
    const bool is_in_brackets = best_ != none || damage_.start().layout.brackets > 0;
    if (is_in_brackets && !best_reach_.leaves_brackets) {
      try_finishing_brackets();
      must_leave_brackets_ = best_ != none;
      try_one_more_edit();
    }
    while (!next_.empty() && !is_over() && best_ == none) try_one_more_edit();
    if (best_ == none) return std::nullopt;
    std::vector<Edit> edits;
    for (std::size_t at = best_; at != none; at = edits_[at].before)
      edits.push_back(edits_[at].edit);
    std::reverse(edits.begin(), edits.end());
    return edits;
  }

 private:
  using Attempt = Damage::Attempt;
  static constexpr std::size_t none = SIZE_MAX;
  static constexpr std::size_t all_the_way = SIZE_MAX;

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
  struct Reach {
    /// The index of the first of the scanner's tokens that is not consumed.
    std::size_t token = 0;
    /// Whether at some point before that, no bracket of the layout is open.
    bool leaves_brackets = false;
  };

  bool is_over() const { return damage_.work() >= work_ || best_reach_.token == all_the_way; }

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
                          const Reach reached = reach(attempt);
                          if (!is_best(attempt, reached)) return true;
                          best_ = none;
                          for (const Edit& edit : edits) {
                            edits_.push_back({edit, best_});
                            best_ = edits_.size() - 1;
                          }
                          best_reach_ = reached;
                          return true;
                        });
  }

  bool is_best(const Attempt& attempt, Reach reached) const {
    const bool goes_on = reached.token >= std::max(attempt.at, damage_.offender().at) + go_on_;
    return goes_on && reached.token > best_reach_.token &&
           (reached.leaves_brackets || !must_leave_brackets_);
  }

  // The next edit can come here, or after keeping a few tokens.
  void add_places(Attempt attempt, std::size_t edit, std::size_t last) {
    do {
      next_.push_back({attempt, edit});
    } while (attempt.passed < last && damage_.can_pass(attempt) && damage_.keep(attempt) &&
             damage_.tokens_left(attempt) > 0);
  }

  Reach reach(Attempt attempt) {
    const std::size_t from = attempt.at;
    passed_.clear();
    Reach result{all_the_way, true};
    // So many of `passed_` lie before the last point at which no bracket was open.
    std::optional<std::size_t> passed_when_left;
    while (damage_.tokens_left(attempt) > 0) {
      const std::size_t at = attempt.at;
      // Trials mostly meet within a few tokens, so later ones are looked up only now and then.
      const bool is_looked_up = at > from && (at < from + 4 || at % 16 == 0);
      if (is_looked_up) passed_.push_back(damage_.key(attempt));
      if (attempt.layout.brackets == 0) passed_when_left = passed_.size();
      if (const auto known = is_looked_up ? reaches_.find(passed_.back()) : reaches_.end();
          known != reaches_.end()) {
        result = known->second;
        break;
      }
      const std::size_t undecided = attempt.trial.held_count;
      if (damage_.keep(attempt)) continue;
      result = {at - std::min(at, undecided), false};
      break;
    }
    for (std::size_t number = 0; number < passed_.size(); ++number) {
      const bool leaves = result.leaves_brackets || number < passed_when_left.value_or(0);
      reaches_.emplace(passed_[number], Reach{result.token, leaves});
    }
    return {result.token, result.leaves_brackets || passed_when_left.has_value()};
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
    if (const Reach reached = reach(attempt); is_best(attempt, reached)) {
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
  const std::size_t go_on_;
  const std::uint64_t work_;

  std::vector<Place> next_;
  std::vector<EditLink> edits_;
  std::unordered_set<std::uint64_t> seen_;
  std::unordered_map<std::uint64_t, Reach> reaches_;
  std::vector<std::uint64_t> passed_;
  std::size_t best_ = none;
  Reach best_reach_;
  bool must_leave_brackets_ = false;
};

}  // namespace

std::optional<std::vector<Edit>> search_repair(Damage& damage, std::span<const Terminal> insertable,
                                               const Endings& endings, std::uint64_t& work) {
  assert(damage.offender().at < damage.tokens_left(damage.start()));
  std::optional<std::vector<Edit>> edits = RepairSearch(damage, insertable, endings, work).run();
  work -= std::min(work, damage.work());
  return edits;
}

}  // namespace llk
