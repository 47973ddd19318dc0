#include "compiler/ll/convert/exits.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>

namespace llk {

std::vector<Exit> exits_of(const Items& items, const ItemList& some) {
  std::vector<Exit> exits;
  for (const ItemId item : some) exits.push_back({items[item].head, items[item].dot});
  std::sort(exits.begin(), exits.end());
  exits.erase(std::unique(exits.begin(), exits.end()), exits.end());
  return exits;
}

Element leave_by(const std::vector<Exit>& exits, Exit exit) {
  const auto found = std::lower_bound(exits.begin(), exits.end(), exit);
  assert(found != exits.end() && *found == exit);
  return Element::make_exit(found - exits.begin());
}

std::vector<Element> continuations_of(std::span<const Exit> exits, const Continue& then) {
  std::vector<Element> all;
  for (const Exit exit : exits) all.push_back(then(exit));
  return all;
}

bool passes_exits_on(const std::vector<Element>& continuations) {
  for (std::size_t exit = 0; exit < continuations.size(); ++exit) {
    if (continuations[exit] != Element::make_exit(exit)) return false;
  }
  return true;
}

void end_with_call(Alternative& alternative, GoalId callee, std::vector<Element> continuations) {
  if (passes_exits_on(continuations)) {
    alternative.continuations = {callee};
  } else {
    alternative.body.emplace_back(callee);
    alternative.continuations = std::move(continuations);
  }
}

}  // namespace llk
