// An ordinary table selects a case only on tokens that can really come next, so it stops at a wrong
// token sooner than an LALR parser, which may first make some default reductions. Those reductions
// can be seen: they run actions, and they decide which `error` rule recovers. To behave as Bison's
// parser does, the rows made here select each case on the very tokens that Bison would.
#include "compiler/emit/yacc/rows.hpp"

#include <cassert>

#include "compiler/ll/convert/convert.hpp"
#include "compiler/ll/pack.hpp"
#include "lib/format/table_builder.hpp"

namespace llk {
namespace {

// The rows of the goals come first, and then those of the terminals. That of the invalid terminal
// has no case, and so makes an error whatever the token is.
RowId yacc_row(Element element, std::size_t goal_count) {
  return make_id<RowId>(element.value + (element.is(Element::Kind::call) ? 0 : goal_count));
}

SetId add_token_set(TableBuilder& builder, const std::vector<Terminal>& terminals) {
  std::vector<std::pair<Terminal, SetId>> steps;
  steps.reserve(terminals.size());
  for (const Terminal terminal : terminals) steps.emplace_back(terminal, SetId::leaf);
  return builder.add_set(steps);
}

/// The tokens that select no alternative and are not errors. The default alternative takes them.
std::vector<Terminal> left_to_fallback(const Selection& selection, std::size_t terminal_count) {
  TerminalSet rest(terminal_count);
  for (const Terminal terminal : IdRange<Terminal>(terminal_count)) rest.insert(terminal);
  rest.erase(Terminal::invalid);
  for (const Terminal terminal : selection.errors) rest.erase(terminal);
  for (const std::vector<Terminal>& taken : selection.by_alternative) {
    for (const Terminal terminal : taken) rest.erase(terminal);
  }
  return rest.members();
}

}  // namespace

TableData make_yacc_table(const Compilation& compilation) {
  const Grammar& grammar = *compilation.grammar;
  const Plan& plan = compilation.plan.value();
  const IdVector<GoalId, Goal>& goals = plan.grammar.goals;
  assert(plan.selections.size() == goals.size() && "the plan was made with like_yacc");

  TableData header = pack_grammar(grammar);
  header.algorithm = Algorithm::wood;
  header.converted = true;
  header.starts.push_back(
      {grammar.starts[0].symbol.nonterminal(), make_id<RowId>(index(plan.grammar.starts[0]))});
  TableBuilder builder(std::move(header));
  const auto row_for = [&](Element element) { return yacc_row(element, goals.size()); };
  for (const GoalId id : goals.ids()) {
    const Goal& goal = goals[id];
    const Selection& selection = plan.selections[id];
    std::vector<Case> cases;
    if (!selection.errors.empty()) {
      cases.push_back({add_token_set(builder, selection.errors),
                       add_expansion(builder, {{Terminal::invalid}}, row_for)});
    }
    for (std::size_t at = 0; at < goal.alternatives.size(); ++at) {
      const bool is_fallback =
          goal.fallback != Fallback::never && at + 1 == goal.alternatives.size();
      const std::vector<Terminal> tokens =
          is_fallback ? left_to_fallback(selection, grammar.terminals.size())
                      : selection.by_alternative[at];
      if (tokens.empty() && !is_fallback) continue;
      cases.push_back(
          {add_token_set(builder, tokens), add_expansion(builder, goal.alternatives[at], row_for)});
    }
    builder.add_row({.fallback = goal.fallback, .exits = goal.exits}, goal.name, "*", cases);
  }
  for (const Terminal terminal : grammar.terminals.ids()) {
    if (terminal == Terminal::invalid) {
      builder.add_row({}, "$refuse", "*", {});
    } else {
      builder.add_row({RowKind::terminal, Fallback::never, index(terminal)}, {}, "*", {});
    }
  }
  builder.add_row({RowKind::bottom}, {}, "ε", {});
  TableData table = std::move(builder).finish();
  table.lexer = compilation.built.value().table.lexer;
  return table;
}

}  // namespace llk
