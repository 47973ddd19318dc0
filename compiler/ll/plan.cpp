#include "compiler/ll/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace llk {

bool k_is_auto(const Grammar& grammar, const CompileOptions& options) {
  return !options.k && !options.like_yacc && !grammar.expected_shift_reduce;
}

unsigned largest_k(const Grammar& grammar, const CompileOptions& options) {
  constexpr unsigned largest_auto_k = 3;
  return k_is_auto(grammar, options) ? largest_auto_k : options.k.value_or(1);
}

Budget table_budget(const Limits& limits) {
  const std::uint64_t megabytes = std::min(limits.memory, UINT64_MAX >> 20);
  return {.bytes = megabytes << 20, .rows = limits.rows};
}

Budget guess_budget(const Limits& limits) {
  Budget budget = table_budget(limits);
  budget.steps = limits.lookahead_search;
  return budget;
}

std::optional<Classified::Class> class_within(const PredictiveGrammar& grammar, unsigned k,
                                              const Budget& budget) {
  try {
    Lookahead lookahead(grammar, k, budget);
    return classify(lookahead).grammar_class;
  } catch (const OverBudget&) {
    return std::nullopt;
  }
}

bool suits(Classified::Class grammar_class, Algorithm algorithm) {
  return grammar_class == Classified::Class::strong ||
         (grammar_class == Classified::Class::general && algorithm != Algorithm::wood);
}

bool uses_error(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, &RuleDeclaration::has_error);
}

void report_lookahead_limit(const CompileOptions& options, Diagnostics& diagnostics) {
  const bool can_be_smaller = options.k.value_or(1) > 1;
  diagnostics.limit({},
                    fmt::format("working out the lookahead takes more than {} MB{}",
                                options.limits.memory, can_be_smaller ? "; try a smaller -k" : ""),
                    "memory");
}

}  // namespace llk
