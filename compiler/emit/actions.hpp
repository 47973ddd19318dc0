// The C code in a grammar, and what each `$` and `@` in it stands for.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// `$$`, `$1`, `$-1`, `$name`, `$[name]`, any of them with a `<tag>`, or the same with `@`.
struct Reference {
  /// Its text in the grammar.
  Location place;
  /// `@`, not `$`.
  bool is_location = false;
  /// The result: the left side, or in a mid-rule action that action's own value.
  bool is_result = false;
  /// The N of `$N`, unless it is the result. `$0`, `$-1` and so on are the values that lie on the
  /// stack under those of the rule.
  int position = 0;
  /// The same counted from the top of the stack as the action runs: 0 is the top, -1 under it.
  int offset = 0;
  /// It is unknown for a value under the rule, and in code outside rules.
  std::optional<Symbol> symbol;
  /// The one written in the reference, else the symbol's, else empty.
  std::string_view tag;
  bool has_own_tag = false;
};

struct Action {
  Word code;
  /// How many symbols of the rule come before it.
  std::size_t depth = 0;
  /// In text order. Those that were reported as wrong are left out.
  std::vector<Reference> references;
};

/// Whether there is a `%union` or a symbol with a tag. Each value that is used then needs a tag.
bool has_value_types(const Grammar& grammar);

/// `rule` must have an action; for a mid-rule action it is the action's own empty rule. If `typed`,
/// a value without a tag is an error.
Action resolve_action(const Grammar& grammar, Rule rule, bool typed, Diagnostics& diagnostics);

/// The code of `%destructor`, `%printer` or `%initial-action`, which has only `$$` and `@$`. Their
/// symbol is left unknown, since one piece of code serves many.
Action resolve_symbol_code(const Word& code, Diagnostics& diagnostics);

/// The code without its braces, and with each reference replaced by its spelling.
std::string translate(const Action& action,
                      const std::function<std::string(const Reference&)>& spell);

}  // namespace llk
