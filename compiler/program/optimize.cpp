// The plain Floyd program compares one token many times. In the usual grammar of expressions, E
// tests for '(' and calls T, which tests for it again and calls F, which tests for it once more.
//
// Yoshimura's §2.3 removes such waste by rewriting the program in several passes. We reach the same
// result in one, by running the routines on unknown input. A label stands for a stack of
// instructions. The call on top is unfolded, which is to say replaced by a body, until a token is
// consumed. Wherever the choice of body depends on a token, the label gets a test. What is then
// left on the stack becomes that test's actions, and the calls among them need labels in turn.
//
// His optimisations come about as follows:
//
//   §2.3.1, §2.3.2  A routine's default is followed without a test, and so is the commonest outcome
//                   of a longer lookahead.
//   §2.3.3 (1)      Once a token is known, the calls that would compare it again are unfolded.
//   §2.3.3 (2)      Neighbouring calls that may be empty become one label, such as `F#T#E#`.
//   §2.3.4, §2.3.5  No σ statement arises, nor any label that START does not reach.
//
// A program that stands in for yacc's parser must read each token at the same moment as that does.
// So unfolding then also stops where a token would be needed after a rule has been completed, and
// it goes on after a token has been consumed, for as long as no other is needed.
#include <cassert>
#include <map>
#include <set>

#include "compiler/program/program.hpp"

namespace llk {
namespace {

class FloydOptimizer {
 public:
  /// `timing` is null unless the program is to imitate yacc.
  FloydOptimizer(const Routines& routines, const YaccTiming* timing, const Limits& limits)
      : routines_(routines.all),
        timing_(timing),
        starts_(routines.starts),
        builder_(limits),
        joins_left_(16 + 2 * routines.all.size()) {
    for (const Routine& routine : routines_) {
      parts_.push_back({floyd_label(routine), routine.exits, routine.nullable});
    }
    for (const Routine& routine : routines_) {
      std::vector<Instructions>& bodies = bodies_.emplace_back();
      for (const Alternative& each : routine.alternatives) {
        bodies.push_back(instructions_of(routine, each, bodies.size()));
      }
    }
  }

  FloydProgram build() && {
    const std::vector<LabelId> starts = builder_.add_starts(starts_.size());
    for (std::size_t at = 0; at < starts.size(); ++at) {
      const FloydAction call = label_for({{Instruction::call, index(starts_[at])}});
      builder_.program.lists[starts[at]].otherwise = {call, {Kind::next}};
    }
    // Filling one list may ask for new labels, so `due_` grows during this loop.
    for (std::size_t at = 0; at < due_.size(); ++at) {  // NOLINT(modernize-loop-convert)
      const auto [label, stack] = due_[at];
      std::vector<FloydList::Test> tests;
      own_ = stack->back();
      has_delegated_ = false;
      FloydActions otherwise = timing_ == nullptr || needs_token(stack->back())
                                   ? unfold(*stack, {}, {}, tests)
                                   : go_on_without_token(*stack, {});
      // If it only calls another label, that one does the looking.
      const bool only_calls =
          tests.empty() && !otherwise.empty() && otherwise[0].kind == Kind::call;
      builder_.program.lists[label].looks_at_token =
          timing_ != nullptr && needs_token(stack->back()) && !(only_calls && has_delegated_);
      builder_.program.lists[label].tests = std::move(tests);
      builder_.program.lists[label].otherwise = std::move(otherwise);
    }
    return std::move(builder_.program);
  }

 private:
  using Kind = FloydAction::Kind;

  struct Instruction {
    enum Type : std::uint8_t { terminal, rule, call, exit, branch };
    Type type;
    std::uint32_t value;
    friend bool operator==(Instruction, Instruction) = default;
    bool operator<(Instruction other) const {
      return std::pair(type, value) < std::pair(other.type, other.value);
    }
  };
  /// A stack, so the last instruction runs first. A terminal can only be on top.
  using Instructions = std::vector<Instruction>;

  /// What can be called. The first parts are the routines. Each later one is the `rest` of an
  /// alternative from a terminal in its middle on, since only the start of a label can test a
  /// token.
  struct Part {
    std::string label;
    std::uint32_t exits;
    bool nullable;
    Instructions rest;
  };

  static Instruction instruction_of(Element element) {
    constexpr Instruction::Type types[] = {Instruction::terminal, Instruction::rule,
                                           Instruction::call, Instruction::exit};
    return {types[index(element.kind)], element.value};
  }

  Instructions instructions_of(const Routine& routine, const Alternative& alternative,
                               std::size_t number) {
    Instructions code;
    for (const Element element : alternative.continuations) code.push_back(instruction_of(element));
    if (code.size() > 1) {
      branches_.push_back(std::move(code));
      code = {{Instruction::branch, static_cast<std::uint32_t>(branches_.size() - 1)}};
    }
    const std::vector<Element>& body = alternative.body;
    const auto first = std::ranges::find_if(body, [this](Element element) {
      return timing_ != nullptr || !element.is(Element::Kind::marker);
    });
    for (auto element = body.end(); element != body.begin();) {
      code.push_back(instruction_of(*--element));
      if (!element->is(Element::Kind::terminal) || element == first) continue;
      parts_.push_back(
          {floyd_label(floyd_label(routine), number), routine.exits, false, std::move(code)});
      code = {{Instruction::call, static_cast<std::uint32_t>(parts_.size() - 1)}};
    }
    return code;
  }

  /// The instructions in the order in which they run. A branch whose exit is known is replaced by
  /// the instruction for that exit.
  Instructions simplified(const Instructions& stack) const {
    Instructions out;
    for (std::size_t at = stack.size(); at-- > 0;) {
      Instruction instruction = stack[at];
      const Instruction last = out.empty() ? Instruction{Instruction::rule, 0} : out.back();
      const bool exit_is_unknown = last.type == Instruction::branch ||
                                   (last.type == Instruction::call && parts_[last.value].exits > 1);
      if (instruction.type == Instruction::branch && !exit_is_unknown) {
        if (last.type == Instruction::exit) out.pop_back();
        instruction = branches_[instruction.value][last.type == Instruction::exit ? last.value : 0];
      }
      if (instruction != Instruction{Instruction::exit, 0}) out.push_back(instruction);
    }
    return out;
  }

  FloydAction label_for(const Instructions& stack) {
    const auto [entry, is_new] = labels_.try_emplace(stack);
    if (is_new) {
      std::string label;
      for (std::size_t at = stack.size(); at-- > 0;) {
        if (stack[at].type != Instruction::call) continue;
        label += (label.empty() || label.ends_with('#') ? "" : "+") + parts_[stack[at].value].label;
      }
      entry->second = builder_.add(label);
      due_.emplace_back(entry->second, &entry->first);
    }
    return {Kind::call, index(entry->second)};
  }

  // This recurses only once, since a branch holds no branch.
  FloydAction action_for(Instruction instruction) {
    assert(instruction.type != Instruction::terminal);
    if (instruction.type == Instruction::call) return label_for({instruction});
    if (instruction.type != Instruction::branch) {
      return {instruction.type == Instruction::rule ? Kind::rule : Kind::exit, instruction.value};
    }
    FloydActions entries;
    for (const Instruction each : branches_[instruction.value]) entries.push_back(action_for(each));
    std::vector<FloydActions>& branches = builder_.program.branches;
    const auto [entry, is_new] = branch_numbers_.try_emplace(entries, branches.size());
    if (is_new) branches.push_back(std::move(entries));
    return {Kind::branch, entry->second};
  }

  /// The end of the calls from `at` on that may all be empty, with the rules between them.
  std::size_t run_end(const Instructions& code, std::size_t at) const {
    constexpr std::size_t longest_run = 6;
    std::size_t end = at;
    for (std::size_t next = at, calls = 0; next < code.size() && calls < longest_run; ++next) {
      if (code[next].type == Instruction::rule && next > at) continue;
      if (code[next].type != Instruction::call || !parts_[code[next].value].nullable) break;
      end = next + 1;
      ++calls;
    }
    return end;
  }

  /// Turns what is left on the stack into actions. A run of calls that may all be empty is joined
  /// into one label, so that one test of the token serves them all.
  void append_rest(const Instructions& stack, FloydActions& actions) {
    const Instructions code = simplified(stack);
    builder_.spend(0, code.size());
    for (std::size_t at = 0; at < code.size();) {
      const std::size_t end = run_end(code, at);
      const Instructions run(code.rend() - end, code.rend() - at);
      const bool is_known = labels_.contains(run);
      if (run.size() > 1 && (is_known || joins_left_ > 0)) {
        joins_left_ -= is_known ? 0 : 1;
        actions.push_back(label_for(run));
        at = end;
      } else {
        actions.push_back(action_for(code[at++]));
      }
    }
  }

  /// What the tokens that are `known` leave of a routine's choice.
  struct Outlook {
    /// What to take if the next token is none of `to_test`. If this is empty, `stop` ends the
    /// parse.
    std::optional<std::uint32_t> alternative;
    Kind stop = Kind::error;
    std::vector<Terminal> to_test;
  };

  static Outlook outlook(const Routine& routine, const Window& known) {
    Outlook result{routine.otherwise};
    const std::vector<Arm>* arms = &routine.arms;
    for (const Terminal terminal : known) {
      const Arm* arm = arm_with(*arms, terminal);
      if (arm == nullptr) {
        const bool is_refused =
            arms == &routine.arms && std::ranges::binary_search(routine.refused, terminal);
        return is_refused ? Outlook() : result;
      }
      if (arm->alternatives.size() == 1) return {arm->alternatives[0]};
      if (arm->further.empty()) return {std::nullopt, Kind::conflict};
      arms = &arm->further;
      result.alternative = routine.may_spin ? std::nullopt : commonest(*arms);
    }
    if (known.empty()) result.to_test = routine.refused;
    for (const Arm& arm : *arms) {
      if (arm.alternatives.size() == 1 && arm.alternatives[0] == result.alternative) continue;
      result.to_test.insert(result.to_test.end(), arm.terminals.begin(), arm.terminals.end());
    }
    // The subtraction wraps round, and so puts the end of input last.
    std::ranges::sort(result.to_test, {}, [](Terminal each) { return index(each) - 1; });
    return result;
  }

  /// The alternative of the widest arm that settles the choice, if any arm does.
  static std::optional<std::uint32_t> commonest(const std::vector<Arm>& arms) {
    assert(!arms.empty());
    const Arm& arm = *std::ranges::max_element(arms, {}, [](const Arm& each) {
      return each.alternatives.size() == 1 ? each.terminals.size() : 0;
    });
    return arm.alternatives.size() == 1 ? std::optional(arm.alternatives[0]) : std::nullopt;
  }

  /// Adds the tests that extend `known`, and gives the actions for when none of them holds. `done`
  /// are the rules completed so far. Recurses once for each token of a window.
  FloydActions unfold(Instructions stack, const Window& known, FloydActions done,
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
    // A test that does the same as its failure is dropped.
    const auto finish = [&](FloydActions actions) {
      const auto is_idle = [&](const FloydList::Test& each) {
        return each.window.size() == known.size() + 1 && each.actions == actions;
      };
      tests.erase(std::remove_if(tests.begin() + first_test, tests.end(), is_idle), tests.end());
      return actions;
    };
    for (; !stack.empty(); builder_.spend(0, 1)) {
      const Instruction top = stack.back();
      if (top.type == Instruction::terminal) {
        if (known.empty()) test(make_id<Terminal>(top.value));
        if (known.empty() || index(known[0]) != top.value)
          return finish(failure(Kind::error, done));
        stack.pop_back();
        done.push_back({Kind::read});
        break;
      }
      if (top.type != Instruction::call) {
        take_without_token(stack, done);
        if (timing_ != nullptr && top.type == Instruction::rule && !keeps_token(top, done)) break;
        continue;
      }
      const Instructions* body = &parts_[top.value].rest;
      if (stays_call(top, known, tested.empty() && done.empty())) {
        has_delegated_ = known.empty();
        break;
      }
      if (top.value < routines_.size()) {
        const Outlook ahead = outlook(routines_.at(top.value), known);
        for (const Terminal terminal : ahead.to_test) test(terminal);
        if (!ahead.alternative) return finish(failure(ahead.stop, done));
        body = &bodies_[top.value][*ahead.alternative];
      }
      stack.pop_back();
      stack.insert(stack.end(), body->begin(), body->end());
    }
    if (timing_ != nullptr) return finish(go_on_without_token(std::move(stack), std::move(done)));
    append_rest(stack, done);
    return finish(std::move(done));
  }

  /// yacc makes its default reductions before it reports an error.
  FloydActions failure(Kind stop, const FloydActions& done) const {
    FloydActions actions = timing_ != nullptr ? done : FloydActions();
    actions.push_back({stop});
    return actions;
  }

  /// Unfolding stops after so many actions. That bounds it if rules form a cycle.
  static constexpr std::size_t most_unfolded = 8;

  bool keeps_token(Instruction rule, const FloydActions& done) const {
    return timing_->keeps_token.at(rule.value) && done.size() < most_unfolded;
  }

  /// An error must be met in the label that knows all the tokens that could come. So the call must
  /// either be sure to take the token, or be all that the label does.
  bool stays_call(Instruction call, const Window& known, bool is_first_step) const {
    if (timing_ == nullptr || call == own_ || call.value >= routines_.size() ||
        !timing_->stays_call.at(call.value))
      return false;
    if (known.empty()) return is_first_step;
    return known[0] != Terminal::error &&
           arm_with(routines_.at(call.value).arms, known[0]) != nullptr;
  }

  bool needs_token(Instruction top) const {
    if (top.type != Instruction::call) return top.type == Instruction::terminal;
    return top.value >= routines_.size() || routines_.at(top.value).looks_at_token;
  }

  /// Adds to `done` what happens whatever the next token is, and then the calls of all the rest.
  FloydActions go_on_without_token(Instructions stack, FloydActions done) {
    while (!stack.empty() && !needs_token(stack.back()) && done.size() < most_unfolded) {
      builder_.spend(0, 1);
      if (stack.back().type != Instruction::call) {
        take_without_token(stack, done);
        continue;
      }
      const std::uint32_t routine = stack.back().value;
      const std::optional<std::uint32_t> alternative = routines_.at(routine).otherwise;
      if (!alternative) return failure(Kind::error, done);
      const Instructions& body = bodies_[routine][*alternative];
      assert(body.back().type != Instruction::terminal);
      stack.pop_back();
      stack.insert(stack.end(), body.begin(), body.end());
    }
    append_rest(stack, done);
    return done;
  }

  void take_without_token(Instructions& stack, FloydActions& done) {
    const Instruction top = stack.back();
    stack.pop_back();
    if (top.type == Instruction::branch) {
      stack.push_back(branches_[top.value][0]);
    } else if (top.type == Instruction::exit && !stack.empty() &&
               stack.back().type == Instruction::branch) {
      stack.back() = branches_[stack.back().value][top.value];
    } else if (top != Instruction{Instruction::exit, 0}) {
      done.push_back(action_for(top));
    }
  }

  const IdVector<GoalId, Routine>& routines_;
  const YaccTiming* timing_;
  const std::vector<GoalId>& starts_;
  FloydBuilder builder_;
  /// The call that the label being filled stands for, and whether it has left its choice to
  /// another.
  Instruction own_{};
  bool has_delegated_ = false;
  /// How many more labels may be made by joining calls. Without a limit there could be no end to
  /// them, as in `A: a A B | %empty` where B may be empty.
  std::size_t joins_left_;
  std::vector<Part> parts_;
  /// For each routine and alternative.
  std::vector<std::vector<Instructions>> bodies_;
  std::vector<Instructions> branches_;
  std::map<Instructions, LabelId> labels_;
  std::map<FloydActions, std::uint32_t> branch_numbers_;
  /// Each label and its stack, in the order in which their lists are filled.
  std::vector<std::pair<LabelId, const Instructions*>> due_;
};

}  // namespace

FloydProgram optimized_floyd(const Routines& routines, const Limits& limits) {
  return FloydOptimizer(routines, nullptr, limits).build();
}

FloydProgram yacc_floyd(const Routines& routines, const YaccTiming& timing, const Limits& limits) {
  return FloydOptimizer(routines, &timing, limits).build();
}

}  // namespace llk
