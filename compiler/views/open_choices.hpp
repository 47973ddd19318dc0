// Which choices of a converted grammar are real conflicts. Conversion settles most choices that
// lookahead cannot, by postponing them or by precedence. The rest are left to yacc's defaults.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include "compiler/compilation.hpp"

namespace llk {

/// What becomes of rules that fit the same window.
enum class ClashOutcome : std::uint8_t {
  /// They fit it only in different contexts.
  context_decides,
  settled_by_conversion,
  conflict,
  /// The grammar has conflicts, and too many to trace them all to their choices.
  unknown,
};

/// `conflict`, `settled by conversion`
std::string_view outcome_text(ClashOutcome outcome);

struct OpenChoices {
  bool converted = false;
  /// Whether any conflict was left to yacc's defaults, and whether all of those were traced.
  bool any = false;
  bool complete = true;
  /// Rules of one nonterminal, the earlier first, between which a default decides. A rule is
  /// paired with itself if the default decides whether its left recursion goes on.
  std::set<std::pair<Rule, Rule>> pairs;
  /// For each rule that a conflict could reduce, the nonterminals that take part in the conflict.
  std::map<Rule, std::set<Nonterminal>> parties;

  /// For rules of one nonterminal that fit the same window in the same context.
  ClashOutcome outcome(std::span<const Rule> rules) const;
};

OpenChoices find_open_choices(const Compilation& compilation);

}  // namespace llk
