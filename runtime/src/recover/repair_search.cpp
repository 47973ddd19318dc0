// Searches for a repair breadth first: all single edits, then all pairs, and so on.
//
// A place is a trial that stands before some token, where the next edit may be made. Each edit at a
// place gives a new trial, which is run on through the unedited tokens to see how far it reaches.
// Of the repairs with the fewest edits, the one that reaches furthest wins. Most trials soon fall
// into the same stack at the same token as an earlier one, and then share its answer.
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
  RepairSearch(const Damage& damage, std::uint64_t work)
      : walker_(damage.walker),
        tokens_(damage.tokens),
        offender_(damage.offender),
        insertable_(damage.insertable),
        // With at least k tokens, the next error's leftmost position is past this repair.
        go_on_(std::max<std::size_t>(tokens_to_go_on, walker_.stack().table().k)),
        work_(work) {}

  std::optional<std::vector<Edit>> run() {
    add_places(walker_.start(), 0, none, offender_);
    // Nearest the offender first, since that is where the message points.
    std::reverse(next_.begin(), next_.end());

    while (!next_.empty() && !is_over() && best_ == none) {
      const std::vector<Place> places = std::exchange(next_, {});
      for (const Edit::Op op : {Edit::Op::insert, Edit::Op::remove, Edit::Op::replace}) {
        for (auto place = places.begin(); place != places.end() && !is_over(); ++place)
          try_edits(*place, op);
      }
    }
    if (best_ == none) return std::nullopt;
    std::vector<Edit> edits;
    for (std::size_t at = best_; at != none; at = edits_[at].before)
      edits.push_back(edits_[at].edit);
    std::reverse(edits.begin(), edits.end());
    return edits;
  }

  std::uint64_t spent() const { return spent_; }

 private:
  static constexpr std::size_t none = SIZE_MAX;
  static constexpr std::size_t all_the_way = SIZE_MAX;

  /// A trial that is before tokens_[at], and the last of the edits that led to it.
  struct Place {
    Walker::Trial trial;
    std::size_t at;
    std::size_t edit;
  };
  /// An edit, and the index in `edits_` of the one before it in its repair.
  struct EditLink {
    Edit edit;
    std::size_t before;
  };

  bool is_over() const { return spent_ >= work_ || best_reach_ == all_the_way; }

  bool feed(Walker::Trial& trial, Terminal terminal,
            WayGraph::Keywords keywords = WayGraph::Keywords::also_as_names) {
    const bool is_taken = walker_.feed(trial, terminal, keywords);
    spent_ += 1 + walker_.take_extra_work();
    return is_taken;
  }

  std::uint64_t key(const Walker::Trial& trial, std::size_t at) const {
    return mix(walker_.hash(trial), at);
  }

  // The next edit can come here, or after keeping a few tokens.
  void add_places(Walker::Trial trial, std::size_t at, std::size_t edit, std::size_t last) {
    for (;; ++at) {
      next_.push_back({trial, at, edit});
      if (at >= last || at + 1 >= tokens_.size() || !feed(trial, tokens_[at])) return;
    }
  }

  // The index of the first token that the trial does not consume.
  std::size_t reach(Walker::Trial trial, std::size_t from) {
    passed_.clear();
    std::size_t result = all_the_way;
    for (std::size_t at = from; at < tokens_.size(); ++at) {
      // Trials mostly meet within a few tokens, so later ones are looked up only now and then.
      const bool is_looked_up = at > from && (at < from + 4 || at % 16 == 0);
      if (is_looked_up) {
        const std::uint64_t here = key(trial, at);
        if (const auto known = reaches_.find(here); known != reaches_.end()) {
          result = known->second;
          break;
        }
        passed_.push_back(here);
      }
      const std::size_t undecided = trial.held_count;
      if (feed(trial, tokens_[at])) continue;
      result = at - std::min(at, undecided);
      break;
    }
    for (const std::uint64_t each : passed_) reaches_.emplace(each, result);
    return result;
  }

  void try_edits(const Place& place, Edit::Op op) {
    const bool passes_token = op != Edit::Op::insert;
    if (passes_token && (tokens_[place.at] == Terminal::end || place.at + 1 == tokens_.size()))
      return;
    if (op == Edit::Op::remove) return judge(place, place.trial, {op, place.at, tokens_[place.at]});
    for (const Terminal terminal : insertable_) {
      if (is_over()) return;
      Walker::Trial trial = place.trial;
      // Where a name is missing, it is a name that is inserted, and not a soft keyword.
      if (feed(trial, terminal, WayGraph::Keywords::as_themselves))
        judge(place, trial, {op, place.at, terminal});
    }
  }

  // `trial` has had `edit` made at `place`. It is the best repair so far, or leads to new places.
  void judge(const Place& place, const Walker::Trial& trial, const Edit& edit) {
    const std::size_t at = place.at + (edit.op == Edit::Op::insert ? 0 : 1);
    if (!seen_.insert(key(trial, at)).second) return;
    edits_.push_back({edit, place.edit});
    const std::size_t reached = reach(trial, at);
    const bool goes_on = reached >= std::max(at, offender_) + go_on_;
    if (goes_on && reached > best_reach_) {
      best_ = edits_.size() - 1;
      best_reach_ = reached;
    }
    if (best_ == none)
      add_places(trial, at, edits_.size() - 1, std::max(at + tokens_to_go_on - 1, offender_));
  }

  Walker& walker_;
  const Ahead tokens_;
  const std::size_t offender_;
  const std::span<const Terminal> insertable_;
  const std::size_t go_on_;
  const std::uint64_t work_;
  std::uint64_t spent_ = 0;

  std::vector<Place> next_;
  std::vector<EditLink> edits_;
  std::unordered_set<std::uint64_t> seen_;
  std::unordered_map<std::uint64_t, std::size_t> reaches_;
  std::vector<std::uint64_t> passed_;
  std::size_t best_ = none;
  std::size_t best_reach_ = 0;
};

}  // namespace

std::optional<std::vector<Edit>> search_repair(const Damage& damage, std::uint64_t& work) {
  assert(damage.offender < damage.tokens.size());
  RepairSearch search(damage, work);
  std::optional<std::vector<Edit>> edits = search.run();
  work -= std::min(work, search.spent());
  return edits;
}

}  // namespace llk
