#include "compiler/lower/write_out.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "compiler/base/graph.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

using Origin = NonterminalDeclaration::Origin;

/// The nonterminals from which an action with `$0` or the like can be reached.
std::set<Nonterminal> find_readers_under_rules(const Grammar& grammar) {
  IdVector<Nonterminal, std::vector<Nonterminal>> users(grammar.nonterminals.size());
  std::vector<Nonterminal> pending;
  for (const RuleDeclaration& rule : grammar.rules) {
    if (rule.action && refers_under_rule(rule.action->text)) pending.push_back(rule.lhs());
    for (const Use& use : rule.right) {
      if (!use.symbol.is_terminal()) users[use.symbol.nonterminal()].push_back(rule.lhs());
    }
  }
  std::set<Nonterminal> readers;
  while (!pending.empty()) {
    const Nonterminal reader = pending.back();
    pending.pop_back();
    if (readers.insert(reader).second)
      pending.insert(pending.end(), users[reader].begin(), users[reader].end());
  }
  return readers;
}

class OutWriter {
 public:
  OutWriter(Grammar& grammar, bool default_precedence, const Limits& limits,
            Diagnostics& diagnostics)
      : grammar_(grammar),
        default_precedence_(default_precedence),
        limits_(limits),
        diagnostics_(diagnostics),
        readers_(find_readers_under_rules(grammar)) {}

  // A symbol's own rules are dealt with before those that it is written out in.
  void run() {
    Graph written_out(grammar_.nonterminals.size());
    for (const RuleDeclaration& rule : grammar_.rules) {
      for (const Use& use : rule.right) {
        if (use.is_written_out)
          written_out[index(rule.lhs())].push_back(index(use.symbol.nonterminal()));
      }
    }
    for (const std::vector<std::uint32_t>& component : components(written_out)) {
      assert(component.size() == 1);
      if (!written_out[component[0]].empty()) write_out_in(make_id<Nonterminal>(component[0]));
    }
  }

 private:
  bool is_inlined(const Use& use) const {
    return !use.symbol.is_terminal() &&
           grammar_.nonterminals[use.symbol.nonterminal()].origin == Origin::inlined;
  }
  bool is_mid_rule_action(const Use& use) const {
    return !use.symbol.is_terminal() &&
           grammar_.nonterminals[use.symbol.nonterminal()].origin == Origin::mid_rule_action;
  }
  const std::vector<Rule>& rules_of(const Use& use) const {
    return grammar_.nonterminals[use.symbol.nonterminal()].rules;
  }

  void write_out_in(Nonterminal nonterminal) {
    const bool is_hidden = grammar_.nonterminals[nonterminal].is_hidden();
    std::vector<Rule> rules;
    for (const Rule rule : std::exchange(grammar_.nonterminals[nonterminal].rules, {})) {
      keep_what_cannot_be_written_out(grammar_.rules[rule]);
      if (std::ranges::none_of(grammar_.rules[rule].right, &Use::is_written_out)) {
        rules.push_back(rule);
      } else if (is_hidden) {
        const std::vector<Rule> copies = add_copies(rule);
        rules.insert(rules.end(), copies.begin(), copies.end());
      } else {
        const Rule original = move_to_hidden_rule(rule);
        std::vector<Rule> copies = add_copies(original);
        grammar_.nonterminals[grammar_.rules[original].lhs()].rules = std::move(copies);
        rules.push_back(rule);
      }
    }
    grammar_.nonterminals[nonterminal].rules = std::move(rules);
  }

  void keep_what_cannot_be_written_out(RuleDeclaration& rule) const {
    // A mid-rule action finds `$1` by counting symbols, so all copies must have the same before it.
    // So does an action with `$0` in a later symbol.
    bool action_follows = false;
    bool reader_follows = false;
    for (auto use = rule.right.rbegin(); use != rule.right.rend(); ++use) {
      if (action_follows && is_inlined(*use)) {
        diagnostics_.fatal(Problem::unsupported, use->location,
                           "an %inline rule cannot stand before a mid-rule action");
      }
      if (!use->symbol.is_terminal() && readers_.contains(use->symbol.nonterminal()))
        reader_follows = true;
      if (action_follows || (reader_follows && !is_inlined(*use))) use->is_written_out = false;
      action_follows = action_follows || is_mid_rule_action(*use);
    }
    if (action_follows && is_inlined(rule.left)) {
      diagnostics_.fatal(Problem::unsupported, rule.location,
                         "an %inline rule cannot have a mid-rule action");
    }

    std::uint64_t copies = 1;
    const auto try_to_multiply = [&](const Use& use) {
      const bool fits = rules_of(use).size() <= limits_.copies / copies;
      if (fits) copies *= rules_of(use).size();
      return fits;
    };
    for (const Use& use : rule.right) {
      if (!is_inlined(use) || try_to_multiply(use)) continue;
      diagnostics_.limit(
          use.location,
          fmt::format("writing out %inline rules makes more than {} copies of this rule",
                      limits_.copies),
          "copies");
    }
    for (Use& use : rule.right) {
      if (use.is_written_out && !is_inlined(use)) use.is_written_out = try_to_multiply(use);
    }
  }

  /// Turns `a: right {action}` into `a: copies` and `copies: right {action}`, and gives the second.
  Rule move_to_hidden_rule(Rule rule) {
    RuleDeclaration original = grammar_.rules[rule];
    std::string name;
    for (const Use& use : original.right)
      name += (name.empty() ? "" : " ") + grammar_.name(use.symbol);
    const Nonterminal copies = grammar_.nonterminals.add({.name = '(' + name + ')',
                                                          .location = original.location,
                                                          .tag = grammar_.tag(original.lhs()),
                                                          .origin = Origin::copies,
                                                          .owner = original.lhs()});

    grammar_.rules[rule] = {.left = original.left,
                            .right = {{copies, original.location}},
                            .location = original.location,
                            .dprec = std::exchange(original.dprec, 0),
                            .spelling = original.spelling};
    // The action may call its result by the name of the rule's left side.
    const Location left = original.left.location;
    if (original.left.reference.empty())
      original.left.reference = left.source->text().substr(left.begin, left.end - left.begin);
    original.left.symbol = copies;
    const Rule moved = add_rule(std::move(original));
    for (const Use& use : grammar_.rules[moved].right) {
      if (is_mid_rule_action(use)) grammar_.rules[rule_of_action(use)].host = moved;
    }
    return moved;
  }

  /// The empty rule of a mid-rule action.
  Rule rule_of_action(const Use& use) const { return rules_of(use).at(0); }

  Rule add_rule(RuleDeclaration rule) {
    if (std::max(grammar_.rules.size(), grammar_.nonterminals.size()) >= max_ids) {
      diagnostics_.fatal(
          Problem::limit, rule.location,
          fmt::format(
              "with the copies of this rule, there are more than the {} rules that a table holds",
              max_ids - 1));
    }
    return grammar_.rules.add(std::move(rule));
  }

  std::vector<Rule> add_copies(Rule id) {
    const RuleDeclaration& original = grammar_.rules[id];
    std::vector<RuleDeclaration> copies{
        {.left = original.left, .location = original.location, .spelling = original.spelling}};
    for (const Use& use : original.right) {
      if (!use.is_written_out) {
        for (RuleDeclaration& copy : copies) append_symbol(copy, use);
        continue;
      }
      for (const RuleDeclaration& front : std::exchange(copies, {})) {
        for (const Rule inner : rules_of(use)) append_rule(copies.emplace_back(front), use, inner);
      }
    }
    for (RuleDeclaration& copy : copies) {
      copy.original_steps.push_back(id);
      if (original.has_prec_directive) copy.precedence = original.precedence;
    }
    for (Use& use : grammar_.rules[id].right) use.is_written_out = false;

    std::vector<Rule> added;
    added.reserve(copies.size());
    for (RuleDeclaration& copy : copies) added.push_back(add_rule(std::move(copy)));
    return added;
  }

  void append_symbol(RuleDeclaration& copy, const Use& use) const {
    copy.right.push_back(use);
    copy.original_steps.push_back(Rule::none);
    if (use.symbol.is_terminal() && default_precedence_) copy.precedence = use.symbol.terminal();
  }

  /// Appends the right side of `id`, which is a rule of the symbol that `use` names.
  void append_rule(RuleDeclaration& copy, const Use& use, Rule id) const {
    const RuleDeclaration& inner = grammar_.rules[id];
    for (Use each : inner.right) {
      // Messages show the rule that the user wrote, in which an %inline rule is one word.
      if (is_inlined(use) || inner.spelling != copy.spelling) each.location = use.location;
      if (use.role == UseRole::separator) each.role = UseRole::separator;
      if (each.field.empty() && each.role != UseRole::separator) each.field = use.field;
      copy.right.push_back(each);
    }
    std::vector<Rule>& steps = copy.original_steps;
    if (inner.original_steps.empty()) {
      steps.insert(steps.end(), inner.right.size(), Rule::none);
      steps.push_back(id);
    } else {
      steps.insert(steps.end(), inner.original_steps.begin(), inner.original_steps.end());
    }
    // Whether an EBNF operator is written out is not the user's choice, so it must change nothing.
    if (is_inlined(use) && inner.precedence) copy.precedence = inner.precedence;
    constexpr std::size_t most_steps = 10'000;
    if (is_inlined(use) && inner.original_steps.size() > most_steps) {
      diagnostics_.fatal(
          Problem::limit, use.location,
          fmt::format("written out, this %inline rule has more than {} parts", most_steps));
    }
  }

  Grammar& grammar_;
  const bool default_precedence_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  const std::set<Nonterminal> readers_;
};

}  // namespace

void write_out(Grammar& grammar, bool default_precedence, const Limits& limits,
               Diagnostics& diagnostics) {
  OutWriter(grammar, default_precedence, limits, diagnostics).run();
}

}  // namespace llk
