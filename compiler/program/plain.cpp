// Translates routines to Floyd productions, with no optimisation. A routine becomes a list of tests
// that picks an alternative, and an alternative becomes a statement for each of its symbols.
#include "compiler/program/program.hpp"

#include <algorithm>
#include <cassert>

namespace llk {
namespace {

class PlainFloyd {
 public:
  PlainFloyd(const Routines& routines, const Limits& limits)
      : routines_(routines), builder_(limits) {}

  FloydProgram build() && {
    const std::vector<LabelId> starts = builder_.add_starts(routines_.starts.size());
    for (const Routine& routine : routines_.all) add_routine(routine);
    for (std::size_t at = 0; at < starts.size(); ++at) {
      lists()[starts[at]].otherwise = {action(routines_.starts[at]), {Kind::next}};
    }
    link();
    return std::move(builder_.program);
  }

 private:
  using Kind = FloydAction::Kind;

  IdVector<LabelId, FloydList>& lists() { return builder_.program.lists; }

  /// A call holds the index of a routine for now, since its label may not exist yet. See `link`.
  static FloydAction action(Element element) {
    assert(!element.is(Element::Kind::terminal));
    if (element.is(Element::Kind::call)) return {Kind::call, element.value};
    if (element.is(Element::Kind::marker)) return {Kind::rule, element.value};
    return {Kind::exit, element.value};
  }

  /// Replaces the index of a routine in each call with its label. The entry list of a routine calls
  /// only alternatives, and has their labels already.
  void link() {
    assert(std::ranges::is_sorted(entries_));
    const auto relabel = [&](FloydActions& actions) {
      for (FloydAction& each : actions) {
        if (each.kind == Kind::call) each.value = index(entries_.at(each.value));
      }
    };
    for (FloydActions& branch : builder_.program.branches) relabel(branch);
    for (const LabelId id : lists().ids()) {
      if (std::ranges::binary_search(entries_, id)) continue;
      for (FloydList::Test& test : lists()[id].tests) relabel(test.actions);
      relabel(lists()[id].otherwise);
    }
  }

  void add_routine(const Routine& routine) {
    const LabelId entry = builder_.add(floyd_label(routine));
    entries_.push_back(entry);
    const std::string label = lists()[entry].label;
    std::vector<FloydList::Test> tests;
    const auto add_tests = [&](const std::function<bool(const Arm&)>& wanted,
                               const FloydActions& actions) {
      // Ask for one more than the limit allows, unless that overflows, so that `spend` throws.
      const std::size_t most = std::max(builder_.statements_left(), builder_.statements_left() + 1);
      for (Window& window : lookaheads(routine.arms, wanted, most)) {
        builder_.spend(1, 1 + window.size());
        tests.push_back({std::move(window), actions});
      }
    };
    for (std::uint32_t at = 0; at < routine.alternatives.size(); ++at) {
      add_tests([&](const Arm& arm) { return arm.alternatives.size() == 1 && arm.fits(at); },
                add_alternative(routine.alternatives[at], floyd_label(label, at)));
    }
    add_tests([](const Arm& arm) { return arm.alternatives.size() > 1; }, {{Kind::conflict}});
    std::ranges::sort(tests, reads_before, &FloydList::Test::window);
    lists()[entry].tests = std::move(tests);
    lists()[entry].otherwise = {{Kind::error}};
  }

  /// Returns the actions with which a test starts the alternative.
  FloydActions add_alternative(const Alternative& alternative, const std::string& label) {
    const bool just_returns = alternative.continuations == std::vector{Element::make_exit(0)};
    if (alternative.body.empty() && just_returns) return {};
    const LabelId first = builder_.add(label);
    const auto current = [&]() -> FloydActions& {
      FloydList& list = lists().back();
      return list.tests.empty() ? list.otherwise : list.tests[0].actions;
    };
    for (const Element element : alternative.body) {
      if (!element.is(Element::Kind::marker) && !current().empty()) {
        current().push_back({Kind::next});
        builder_.add("");
      }
      if (element.is(Element::Kind::terminal)) {
        lists().back().tests = {{{element.terminal()}, {{Kind::read}}}};
        lists().back().otherwise = {{Kind::error}};
      } else {
        current().push_back(action(element));
      }
    }
    FloydActions ends;
    for (const Element element : alternative.continuations) ends.push_back(action(element));
    if (ends.size() > 1) {
      std::vector<FloydActions>& branches = builder_.program.branches;
      current().push_back({Kind::branch, static_cast<std::uint32_t>(branches.size())});
      branches.push_back(std::move(ends));
    } else if (!just_returns) {
      current().push_back(ends[0]);
    }
    return {{Kind::call, index(first)}};
  }

  const Routines& routines_;
  FloydBuilder builder_;
  /// The label of each routine. They are in ascending order.
  std::vector<LabelId> entries_;
};

}  // namespace

FloydProgram plain_floyd(const Routines& routines, const Limits& limits) {
  return PlainFloyd(routines, limits).build();
}

}  // namespace llk
