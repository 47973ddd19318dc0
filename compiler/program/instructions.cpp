#include "compiler/program/instructions.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include "compiler/base/graph.hpp"

namespace llk {
namespace {

class ProgramMaker {
 public:
  ProgramMaker(const Grammar& grammar, const FloydProgram& floyd, const NoteNeeds& needs)
      : grammar_(grammar), floyd_(floyd), needs_(needs) {}

  ParserProgram make() && {
    program_.entries.emplace_back();
    // Decisions refer to each other in cycles, so each gets its instruction before any is filled
    // in.
    for (const FloydList& list : floyd_.lists)
      labels_.add(is_decision(list) ? program_.instructions.add({}) : InstructionId());
    fill_plain_labels();
    for (const LabelId label : floyd_.lists.ids()) {
      if (is_decision(floyd_.lists[label])) fill_decision(label);
    }
    program_.entries[0].instruction = labels_.at(0);
    return std::move(program_);
  }

 private:
  using Kind = ParserInstruction::Kind;
  using Case = ParserInstruction::Case;
  using Action = FloydAction::Kind;
  using Actions = std::span<const FloydAction>;

  static bool is_decision(const FloydList& list) {
    return !list.tests.empty() || list.looks_at_token;
  }

  /// For each label that tests nothing, the labels of that kind that it calls.
  Graph calls_among_plain_labels() const {
    Graph graph(floyd_.lists.size());
    for (const LabelId label : floyd_.lists.ids()) {
      if (is_decision(floyd_.lists[label])) continue;
      const auto note = [&](FloydAction action) {
        if (action.kind == Action::call && !is_decision(floyd_.lists.at(action.value)))
          graph[index(label)].push_back(action.value);
      };
      for (const FloydAction action : floyd_.lists[label].otherwise) {
        note(action);
        if (action.kind == Action::branch)
          std::ranges::for_each(floyd_.branches[action.value], note);
      }
    }
    return graph;
  }

  /// A label that tests nothing is just its actions, so its callees are made first. In a cycle of
  /// such labels, each is a `choose` without cases, which serves as a jump.
  void fill_plain_labels() {
    const Graph graph = calls_among_plain_labels();
    for (const std::vector<std::uint32_t>& group : components(graph)) {
      if (is_decision(floyd_.lists.at(group[0]))) continue;
      const bool is_cycle = group.size() > 1 || std::ranges::count(graph[group[0]], group[0]) > 0;
      for (const std::uint32_t member : group) {
        if (is_cycle) labels_.at(member) = program_.instructions.add({Kind::choose});
      }
      for (const std::uint32_t member : group) {
        const auto label = make_id<LabelId>(member);
        const InstructionId first = sequence(floyd_.lists[label].otherwise, label);
        (is_cycle ? program_.instructions[labels_[label]].next : labels_[label]) = first;
      }
    }
  }

  InstructionId add(Kind kind, std::uint32_t value = 0, InstructionId next = {}) {
    const auto [known, is_new] = known_.try_emplace({kind, value, next});
    if (is_new) known->second = program_.instructions.add({kind, value, next});
    return known->second;
  }

  /// The first of consecutive entries for the instructions.
  std::uint32_t entries_for(const std::vector<InstructionId>& targets, bool is_entered) {
    const auto count = static_cast<std::uint32_t>(program_.entries.size());
    const auto [known, is_new] = entries_.try_emplace(targets, count);
    for (std::size_t at = 0; at < targets.size(); ++at) {
      if (is_new) program_.entries.push_back({targets[at], false});
      if (is_entered) program_.entries[known->second + at].is_entered = true;
    }
    return known->second;
  }
  std::uint32_t entry_for(InstructionId target) { return entries_for({target}, true); }
  /// Only YYBACKUP goes on parsing from a note.
  std::uint32_t entry_for_note(InstructionId target) {
    return entries_for({target}, needs_.backing_up);
  }

  InstructionId reduction(Rule rule, InstructionId next) {
    const RuleDeclaration& declaration = grammar_.rules[rule];
    const std::vector<Rule>& steps = declaration.original_steps;
    InstructionId first{};
    if (steps.empty()) {
      first = add(Kind::reduce, index(rule), next);
    } else {
      first = add(Kind::end_copy, 0, next);
      for (auto step = steps.rbegin(); step != steps.rend(); ++step)
        first = add(*step == Rule::none ? Kind::put_back : Kind::reduce, index(*step), first);
      first = add(Kind::set_aside, static_cast<std::uint32_t>(declaration.right.size()), first);
    }
    // The symbol under an empty one may have had no decision, and so no note.
    const bool needs_note = needs_.backing_up && declaration.right.empty();
    return needs_note ? add(Kind::note, entry_for_note(first), first) : first;
  }

  /// Puts a shift or a reduction before `next`, but after the first few pushes there. Those do no
  /// harm earlier, and calls that differ only in what they push then share all the rest.
  InstructionId before(FloydAction action, InstructionId next, unsigned most_pushes = 8) {
    const ParserInstruction after = program_.instructions[next];
    if (after.kind == Kind::push && most_pushes > 0)
      return add(Kind::push, after.value, before(action, after.next, most_pushes - 1));
    return action.kind == Action::read ? add(Kind::shift, 0, next)
                                       : reduction(make_id<Rule>(action.value), next);
  }

  /// A list of actions, which is translated from its end.
  struct Sequence {
    Actions actions;
    /// Where it stands, since `#` goes to the label after that.
    LabelId label;
    /// For each place, the instruction that does all from there on. A branch has one for each exit.
    std::vector<std::vector<InstructionId>> from;
  };

  InstructionId sequence(Actions actions, LabelId label) {
    Sequence list{actions, label, std::vector<std::vector<InstructionId>>(actions.size() + 1)};
    list.from.back() = {add(Kind::leave)};
    for (std::size_t at = actions.size(); at-- > 0;) {
      const bool is_branch = actions[at].kind == Action::branch;
      for (const FloydAction each :
           is_branch ? Actions(floyd_.branches[actions[at].value]) : actions.subspan(at, 1))
        list.from[at].push_back(translate(each, list, at + 1));
    }
    return list.from[0][0];
  }

  /// The instruction for `action`, which the list's actions from `rest` on follow.
  InstructionId translate(FloydAction action, const Sequence& list, std::size_t rest) {
    const std::vector<InstructionId>& after = list.from[rest];
    const bool is_last = rest == list.actions.size();
    switch (action.kind) {
      case Action::read:
      case Action::rule: return before(action, after[0]);
      case Action::next: return labels_.at(index(list.label) + 1);
      case Action::exit:
        if (is_last) return add(Kind::leave, action.value);
        return after[list.actions[rest].kind == Action::branch ? action.value : 0];
      case Action::call:
        return is_last ? labels_.at(action.value)
                       : add(Kind::push, entries_for(after, true), labels_.at(action.value));
      case Action::accept: return add(Kind::accept);
      default: assert(action.kind == Action::error); return add(Kind::error);
    }
  }

  /// What to do once the next tokens are known to be `known`. Recurses once for each further token.
  InstructionId after_tokens(const Window& known, const FloydActions* actions, LabelId label) {
    std::set<Terminal> further;
    for (const FloydList::Test& test : floyd_.lists[label].tests) {
      if (test.window == known) actions = &test.actions;
      if (test.window.size() > known.size() &&
          std::equal(known.begin(), known.end(), test.window.begin()))
        further.insert(test.window[known.size()]);
    }
    // The scanner's YYerror is no token of a rule.
    further.erase(Terminal::error);
    ParserInstruction peek{Kind::peek, static_cast<std::uint32_t>(known.size()),
                           sequence(*actions, label)};
    for (const Terminal terminal : further) {
      Window longer = known;
      longer.push_back(terminal);
      peek.cases.push_back({terminal, after_tokens(longer, actions, label)});
    }
    return further.empty() ? peek.next : program_.instructions.add(std::move(peek));
  }

  std::vector<Case> cases_of(const FloydList& list, LabelId label) {
    std::map<Terminal, InstructionId> targets;
    for (const FloydList::Test& test : list.tests) {
      if (test.window.size() > 1 && !targets.contains(test.window[0]))
        targets[test.window[0]] = after_tokens({test.window[0]}, &list.otherwise, label);
    }
    for (const FloydList::Test& test : list.tests) {
      const Terminal terminal = test.window[0];
      const Actions actions = test.actions;
      if (targets.contains(terminal)) continue;
      const bool shifts_error =
          terminal == Terminal::error && !actions.empty() && actions[0].kind == Action::read;
      targets[terminal] =
          shifts_error ? add(Kind::shift_error, entry_for(sequence(actions.subspan(1), label)))
                       : sequence(actions, label);
    }
    share_cases(targets);
    std::vector<Case> cases;
    cases.reserve(targets.size());
    for (const auto& [terminal, target] : targets) cases.push_back({terminal, target});
    return cases;
  }

  /// At each level of precedence, the loop over operators has a case for each operator. They all
  /// push the loop, and go on in the operator's own way. Such cases become one push, and then a
  /// `choose` that all the levels share.
  void share_cases(std::map<Terminal, InstructionId>& targets) {
    constexpr std::size_t least_shared_cases = 4;
    std::map<std::uint32_t, std::vector<Case>> by_entry;
    for (const auto& [terminal, target] : targets) {
      const ParserInstruction& first = program_.instructions[target];
      if (first.kind == Kind::push && terminal != Terminal::error)
        by_entry[first.value].push_back({terminal, first.next});
    }
    for (const auto& [entry, cases] : by_entry) {
      std::set<InstructionId> distinct;
      for (const Case each : cases) distinct.insert(each.target);
      if (distinct.size() < least_shared_cases) continue;
      const InstructionId call = add(Kind::push, entry, choice_with(cases));
      for (const Case each : cases) targets[each.terminal] = call;
    }
  }

  /// A `choose` that has these cases, and perhaps others.
  InstructionId choice_with(const std::vector<Case>& cases) {
    for (const InstructionId id : choices_) {
      std::vector<Case>& known = program_.instructions[id].cases;
      std::vector<Case> all;
      std::set_union(known.begin(), known.end(), cases.begin(), cases.end(),
                     std::back_inserter(all));
      const bool overlap = all.size() < known.size() + cases.size();
      const bool clash = std::ranges::adjacent_find(all, {}, &Case::terminal) != all.end();
      if (!overlap || clash) continue;
      known = std::move(all);
      return id;
    }
    const InstructionId unreachable = add(Kind::error);
    return choices_.emplace_back(program_.instructions.add({Kind::choose, 0, unreachable, cases}));
  }

  // A decision that leaves without a shift or a reduction hands its symbol on to the caller's
  // decision, which must then not be the one that is noted.
  bool needs_note(const ParserInstruction& decision) const {
    const auto kind_of = [this](InstructionId id) { return program_.instructions[id].kind; };
    const auto leaves = [&](InstructionId id) {
      return kind_of(id) == Kind::leave || kind_of(id) == Kind::peek;
    };
    const auto for_error = std::ranges::find(decision.cases, Terminal::error, &Case::terminal);
    const InstructionId on_error =
        for_error == decision.cases.end() ? decision.next : for_error->target;
    if (needs_.error_rules && (leaves(on_error) || kind_of(on_error) == Kind::shift_error))
      return true;
    const bool may_leave =
        leaves(decision.next) || std::ranges::any_of(decision.cases, leaves, &Case::target);
    return needs_.backing_up || (needs_.expected_tokens && may_leave);
  }

  void fill_decision(LabelId label) {
    const FloydList& list = floyd_.lists[label];
    const InstructionId self = labels_[label];
    const InstructionId otherwise = sequence(list.otherwise, label);
    ParserInstruction decision{Kind::decide, 0, otherwise, cases_of(list, label)};
    const bool is_noted = needs_note(decision);
    if (!is_noted && needs_.expected_tokens) {
      // The message must know where the error was met.
      const InstructionId error = add(Kind::error);
      const InstructionId noted_error = add(Kind::note, entry_for_note(self), error);
      if (decision.next == error) decision.next = noted_error;
      for (Case& each : decision.cases)
        each.target = each.target == error ? noted_error : each.target;
    }
    if (needs_.lookahead_correction) decision.value = entry_for_note(self);
    if (is_noted) {
      const std::uint32_t entry = entry_for_note(self);
      decision = {Kind::note, entry, program_.instructions.add(std::move(decision))};
    }
    program_.instructions[self] = std::move(decision);
  }

  const Grammar& grammar_;
  const FloydProgram& floyd_;
  const NoteNeeds needs_;
  ParserProgram program_;
  IdVector<LabelId, InstructionId> labels_;
  std::map<std::tuple<Kind, std::uint32_t, InstructionId>, InstructionId> known_;
  std::map<std::vector<InstructionId>, std::uint32_t> entries_;
  std::vector<InstructionId> choices_;
};

}  // namespace

ParserProgram make_parser_program(const Grammar& grammar, const FloydProgram& floyd,
                                  const NoteNeeds& needs) {
  return ProgramMaker(grammar, floyd, needs).make();
}

std::vector<InstructionId> lay_out(const ParserProgram& program, Reach reach) {
  std::vector<InstructionId> due;
  for (auto entry = program.entries.rbegin(); entry != program.entries.rend(); ++entry) {
    if (entry->is_entered || reach == Reach::all) due.push_back(entry->instruction);
  }
  std::vector<InstructionId> order;
  IdVector<InstructionId, bool> is_placed(program.instructions.size());
  while (!due.empty()) {
    const InstructionId id = due.back();
    due.pop_back();
    if (is_placed[id]) continue;
    is_placed[id] = true;
    order.push_back(id);
    const ParserInstruction& instruction = program.instructions[id];
    if (instruction.goes_on()) due.push_back(instruction.next);
    for (auto each = instruction.cases.rbegin(); each != instruction.cases.rend(); ++each) {
      if (each->terminal != Terminal::error || reach == Reach::all) due.push_back(each->target);
    }
  }
  return order;
}

}  // namespace llk
