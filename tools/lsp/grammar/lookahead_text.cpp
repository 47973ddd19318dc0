#include "tools/lsp/grammar/lookahead_text.hpp"

#include <fmt/core.h>

#include "compiler/ll/analyze/lookahead.hpp"
#include "compiler/ll/analyze/view_text.hpp"
#include "compiler/ll/plan.hpp"

namespace llk::lsp {

std::string lookahead_text(const Grammar& grammar, std::string_view name, const Limits& limits) {
  constexpr std::size_t most_tokens = 100;
  constexpr std::size_t most_instances = 4;
  const PredictiveGrammar written = as_written(grammar);
  Lookahead lookahead(written, 1, table_budget(limits));
  WindowSets& sets = lookahead.sets();
  const auto listed = [&](Windows windows) {
    return shown(grammar, WindowList::of(sets.list(windows, most_tokens + 1), most_tokens));
  };

  std::string text;
  std::size_t count = 0;
  for (const GoalId goal : written.goals.ids()) {
    const NonterminalDeclaration& nonterminal = grammar.nonterminals[written.goals[goal].origin];
    const std::string_view own_name = nonterminal.name;
    if (nonterminal.is_hidden() || own_name.substr(0, own_name.find('(')) != name) continue;
    if (++count > most_instances) break;
    const Context follow = lookahead.follow(goal);
    text += fmt::format("{}{}\nFIRST:  {}\nFOLLOW: {}", text.empty() ? "" : "\n\n", own_name,
                        listed(lookahead.first(goal)), listed(sets[follow][0]));
  }
  return text;
}

}  // namespace llk::lsp
