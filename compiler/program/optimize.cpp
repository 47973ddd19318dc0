// Yoshimura's §2.3 rewrites a program step by step. Running the routines on unknown input reaches
// the same end at once. A label stands for a stack of calls, which is unfolded until a token is
// consumed, with a test wherever the unfolding depends on a token:
//
//   §2.3.1, §2.3.2  A routine's default is followed without a test, and so is the commonest outcome
//                   of a longer lookahead.
//   §2.3.3 (1)      Once a token is known, the calls that would compare it again are unfolded.
//   §2.3.3 (2)      Neighbouring calls that may be empty become one label, such as `F#T#E#`.
//   §2.3.4, §2.3.5  No σ statement arises, nor any label that START does not reach.
#include <map>
#include <set>

#include "compiler/program/program.hpp"

namespace llk {
namespace {

class FloydOptimizer {
 public:
  FloydOptimizer(const Routines& routines, const Limits& limits)
      : routines_(routines.all),
        starts_(routines.starts),
        builder_(limits),
        fusions_left_(16 + 2 * routines.all.size()) {
    for (const Routine& routine : routines_) {
      parts_.push_back({floyd_label(routine), routine.exits, routine.nullable});
    }
    for (const Routine& routine : routines_) {
      std::vector<Steps>& bodies = bodies_.emplace_back();
      for (const Alternative& each : routine.alternatives) {
        bodies.push_back(steps_of(routine, each, bodies.size()));
      }
    }
  }

  FloydProgram build() && {
    const std::vector<LabelId> starts = builder_.add_starts(starts_.size());
    for (std::size_t at = 0; at < starts.size(); ++at) {
      const FloydAction call = label_for({{Step::call, index(starts_[at])}});
      builder_.program.lists[starts[at]].otherwise = {call, {Kind::next}};
    }
    // The lists that this fills add more.
    for (std::size_t at = 0; at < due_.size(); ++at) {  // NOLINT(modernize-loop-convert)
      const auto [label, stack] = due_[at];
      std::vector<FloydList::Test> tests;
      FloydActions otherwise = unfold(*stack, {}, {}, tests);
      builder_.program.lists[label].tests = std::move(tests);
      builder_.program.lists[label].otherwise = std::move(otherwise);
    }
    return std::move(builder_.program);
  }

 private:
  using Kind = FloydAction::Kind;

  struct Step {
    enum Type : std::uint8_t { terminal, rule, call, exit, branch };
    Type type;
    std::uint32_t value;
    friend bool operator==(Step, Step) = default;
    bool operator<(Step other) const {
      return std::pair(type, value) < std::pair(other.type, other.value);
    }
  };
  /// A stack: the last step is taken first. A terminal can only be on top.
  using Steps = std::vector<Step>;

  /// What a call names: a routine, or after those the rest of an alternative from a terminal on.
  struct Part {
    std::string label;
    std::uint32_t exits;
    bool nullable;
    Steps rest;
  };

  static Step step_of(Element element) {
    constexpr Step::Type types[] = {Step::terminal, Step::rule, Step::call, Step::exit};
    return {types[index(element.kind)], element.value};
  }

  Steps steps_of(const Routine& routine, const Alternative& alternative, std::size_t number) {
    Steps steps;
    for (const Element element : alternative.continuations) steps.push_back(step_of(element));
    if (steps.size() > 1) {
      branches_.push_back(std::move(steps));
      steps = {{Step::branch, static_cast<std::uint32_t>(branches_.size() - 1)}};
    }
    const std::vector<Element>& body = alternative.body;
    const auto first = std::ranges::find_if(
        body, [](Element element) { return !element.is(Element::Kind::marker); });
    for (auto element = body.end(); element != body.begin();) {
      steps.push_back(step_of(*--element));
      if (!element->is(Element::Kind::terminal) || element == first) continue;
      parts_.push_back(
          {floyd_label(floyd_label(routine), number), routine.exits, false, std::move(steps)});
      steps = {{Step::call, static_cast<std::uint32_t>(parts_.size() - 1)}};
    }
    return steps;
  }

  /// In the order of execution, without the branches whose exit is known.
  Steps simplified(const Steps& stack) const {
    Steps out;
    for (std::size_t at = stack.size(); at-- > 0;) {
      Step step = stack[at];
      const Step last = out.empty() ? Step{Step::rule, 0} : out.back();
      const bool is_open =
          last.type == Step::branch || (last.type == Step::call && parts_[last.value].exits > 1);
      if (step.type == Step::branch && !is_open) {
        if (last.type == Step::exit) out.pop_back();
        step = branches_[step.value][last.type == Step::exit ? last.value : 0];
      }
      if (step != Step{Step::exit, 0}) out.push_back(step);
    }
    return out;
  }

  FloydAction label_for(const Steps& stack) {
    const auto [entry, is_new] = labels_.try_emplace(stack);
    if (is_new) {
      std::string label;
      for (std::size_t at = stack.size(); at-- > 0;) {
        if (stack[at].type != Step::call) continue;
        label += (label.empty() || label.ends_with('#') ? "" : "+") + parts_[stack[at].value].label;
      }
      entry->second = builder_.add(label);
      due_.emplace_back(entry->second, &entry->first);
    }
    return {Kind::call, index(entry->second)};
  }

  // A branch holds no branch.
  FloydAction action_for(Step step) {
    if (step.type == Step::call) return label_for({step});
    if (step.type != Step::branch) {
      return {step.type == Step::rule ? Kind::rule : Kind::exit, step.value};
    }
    FloydActions entries;
    for (const Step each : branches_[step.value]) entries.push_back(action_for(each));
    std::vector<FloydActions>& branches = builder_.program.branches;
    const auto [entry, is_new] = branch_numbers_.try_emplace(entries, branches.size());
    if (is_new) branches.push_back(std::move(entries));
    return {Kind::branch, entry->second};
  }

  /// The end of the calls from `at` on that may all be empty, with the rules between them.
  std::size_t run_end(const Steps& steps, std::size_t at) const {
    constexpr std::size_t longest_run = 6;
    std::size_t end = at;
    for (std::size_t next = at, calls = 0; next < steps.size() && calls < longest_run; ++next) {
      if (steps[next].type == Step::rule && next > at) continue;
      if (steps[next].type != Step::call || !parts_[steps[next].value].nullable) break;
      end = next + 1;
      ++calls;
    }
    return end;
  }

  void append_rest(const Steps& stack, FloydActions& actions) {
    const Steps steps = simplified(stack);
    builder_.spend(0, steps.size());
    for (std::size_t at = 0; at < steps.size();) {
      const std::size_t end = run_end(steps, at);
      const Steps run(steps.rend() - end, steps.rend() - at);
      const bool is_known = labels_.contains(run);
      if (run.size() > 1 && (is_known || fusions_left_ > 0)) {
        fusions_left_ -= is_known ? 0 : 1;
        actions.push_back(label_for(run));
        at = end;
      } else {
        actions.push_back(action_for(steps[at++]));
      }
    }
  }

  static const Way* way_on(const std::vector<Way>& ways, Terminal terminal) {
    const auto found = std::ranges::find_if(
        ways, [&](const Way& way) { return std::ranges::binary_search(way.terminals, terminal); });
    return found == ways.end() ? nullptr : &*found;
  }

  /// What the tokens that are `known` leave of a routine's choice.
  struct Outlook {
    /// Where the next token is none of `to_test`. Without an alternative, `stop` ends the parse.
    std::optional<std::uint32_t> alternative;
    Kind stop = Kind::error;
    std::vector<Terminal> to_test;
  };

  static Outlook outlook(const Routine& routine, const Window& known) {
    Outlook result{routine.otherwise};
    const std::vector<Way>* ways = &routine.ways;
    for (const Terminal terminal : known) {
      const Way* way = way_on(*ways, terminal);
      if (way == nullptr) {
        const bool is_refused =
            ways == &routine.ways && std::ranges::binary_search(routine.refused, terminal);
        return is_refused ? Outlook() : result;
      }
      if (way->alternatives.size() == 1) return {way->alternatives[0]};
      if (way->further.empty()) return {std::nullopt, Kind::conflict};
      ways = &way->further;
      result.alternative = routine.may_spin ? std::nullopt : commonest(*ways);
    }
    if (known.empty()) result.to_test = routine.refused;
    for (const Way& way : *ways) {
      if (way.alternatives.size() == 1 && way.alternatives[0] == result.alternative) continue;
      result.to_test.insert(result.to_test.end(), way.terminals.begin(), way.terminals.end());
    }
    std::ranges::sort(result.to_test, {}, [](Terminal each) { return index(each) - 1; });
    return result;
  }

  static std::optional<std::uint32_t> commonest(const std::vector<Way>& ways) {
    const Way& way = *std::ranges::max_element(ways, {}, [](const Way& each) {
      return each.alternatives.size() == 1 ? each.terminals.size() : 0;
    });
    return way.alternatives.size() == 1 ? std::optional(way.alternatives[0]) : std::nullopt;
  }

  /// Adds the tests that extend `known`, and gives the actions for when none of them holds. `done`
  /// are the rules completed so far. Recurses once for each token of a window.
  FloydActions unfold(Steps stack, const Window& known, FloydActions done,
                      std::vector<FloydList::Test>& tests) {
    const std::size_t first_test = tests.size();
    std::set<Terminal> tested;
    const auto test = [&](Terminal terminal) {
      if (!tested.insert(terminal).second) return;
      Window window = known;
      window.push_back(terminal);
      FloydActions actions = unfold(stack, window, done, tests);
      builder_.spend(1, done.size());
      tests.push_back({std::move(window), std::move(actions)});
    };
    const auto finish = [&](FloydActions actions) {
      const auto is_idle = [&](const FloydList::Test& each) {
        return each.window.size() == known.size() + 1 && each.actions == actions;
      };
      tests.erase(std::remove_if(tests.begin() + first_test, tests.end(), is_idle), tests.end());
      return actions;
    };
    for (; !stack.empty(); builder_.spend(0, 1)) {
      const Step top = stack.back();
      if (top.type == Step::terminal) {
        if (known.empty()) test(make_id<Terminal>(top.value));
        if (known.empty() || index(known[0]) != top.value) return finish({{Kind::error}});
        stack.pop_back();
        done.push_back({Kind::read});
        break;
      }
      if (top.type != Step::call) {
        take_without_token(stack, done);
        continue;
      }
      const Steps* body = &parts_[top.value].rest;
      if (top.value < routines_.size()) {
        const Outlook ahead = outlook(routines_.at(top.value), known);
        for (const Terminal terminal : ahead.to_test) test(terminal);
        if (!ahead.alternative) return finish({{ahead.stop}});
        body = &bodies_[top.value][*ahead.alternative];
      }
      stack.pop_back();
      stack.insert(stack.end(), body->begin(), body->end());
    }
    append_rest(stack, done);
    return finish(std::move(done));
  }

  void take_without_token(Steps& stack, FloydActions& done) {
    const Step top = stack.back();
    stack.pop_back();
    if (top.type == Step::branch) {
      stack.push_back(branches_[top.value][0]);
    } else if (top.type == Step::exit && !stack.empty() && stack.back().type == Step::branch) {
      stack.back() = branches_[stack.back().value][top.value];
    } else if (top != Step{Step::exit, 0}) {
      done.push_back(action_for(top));
    }
  }

  const IdVector<GoalId, Routine>& routines_;
  const std::vector<GoalId>& starts_;
  FloydBuilder builder_;
  /// Fused labels can breed without end, as in `A: a A B | %empty` with B nullable.
  std::size_t fusions_left_;
  std::vector<Part> parts_;
  /// For each routine and alternative.
  std::vector<std::vector<Steps>> bodies_;
  std::vector<Steps> branches_;
  std::map<Steps, LabelId> labels_;
  std::map<FloydActions, std::uint32_t> branch_numbers_;
  std::vector<std::pair<LabelId, const Steps*>> due_;
};

}  // namespace

FloydProgram optimized_floyd(const Routines& routines, const Limits& limits) {
  return FloydOptimizer(routines, limits).build();
}

}  // namespace llk
