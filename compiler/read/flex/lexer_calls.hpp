// Warns about the C that an action runs and a table skips, if it may change whether an input is
// valid.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/read/flex/lexer_names.hpp"

namespace llk {

/// What the condition of an `if` says about memory. A table takes every allocation to succeed.
enum class Allocation : std::uint8_t { not_tested, failed, succeeded };

/// Recognises `!strdup(s)`, `p == NULL` and the like, where `p` was last assigned an allocation in
/// `before`, the code that precedes the condition.
Allocation allocation_test(Code condition, Code before);

/// Whether a name is in capitals.
bool looks_like_macro(std::string_view name);

class CallChecker {
 public:
  CallChecker(const LexerNames& names, const LexerContext& context)
      : names_(names), context_(context) {}

  /// Checks code that the table takes to be no error, and the functions and macros that it uses.
  /// `drops_text` says that it returns no token.
  void check(Code code, bool drops_text);

 private:
  void check_body(Code code, bool drops_text, std::vector<Code>& pending);
  void check_name(Code code, std::size_t at, bool drops_text) const;
  void check_unknown_call(Code code, std::size_t at, bool drops_text) const;

  const LexerNames& names_;
  const LexerContext& context_;
  /// The definitions that have been checked, each with its `drops_text`.
  std::set<std::pair<std::string_view, bool>> checked_;
};

}  // namespace llk
