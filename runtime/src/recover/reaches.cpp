#include "runtime/src/recover/reaches.hpp"

#include <optional>

namespace llk {

// Under layout, a block or a bracket that is wrongly left open soon shows. So a later error is no
// fault of the repair's, and there is no need to go on to the horizon.
bool Reaches::is_beyond_doubt(const Damage::Attempt& attempt) const {
  constexpr std::size_t enough_tokens = 1000;
  return damage_.tokens().layout != nullptr && attempt.layout.brackets == 0 &&
         attempt.at > damage_.offender().at + enough_tokens;
}

Reach Reaches::of(Damage::Attempt attempt) {
  const std::size_t from = attempt.at;
  passed_.clear();
  Reach result{Reach::all_the_way, true};
  // So many of `passed_` lie before the last point at which no bracket was open.
  std::optional<std::size_t> passed_when_left;
  while (damage_.tokens_left(attempt) > 0) {
    const std::size_t at = attempt.at;
    // Trials mostly meet within a few tokens, so later ones are looked up only now and then.
    const bool is_looked_up = at > from && (at < from + 4 || at % 16 == 0);
    if (is_looked_up) passed_.push_back(damage_.key(attempt));
    if (attempt.layout.brackets == 0) passed_when_left = passed_.size();
    if (is_beyond_doubt(attempt)) break;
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

}  // namespace llk
