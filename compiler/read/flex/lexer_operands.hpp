// The few C expressions that an action may hand to `return`, `BEGIN`, `yyless` and `LLK_UNTIL`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/read/flex/lexer_names.hpp"
#include "lib/format/lexer_data.hpp"

namespace llk {

/// Reports that what a rule does cannot be known without running C, and throws Stopped.
/// `advice` says what a table can do instead, if anything.
[[noreturn]] void refuse_code(const LexerContext& context, Problem problem, std::string_view place,
                              std::string text, std::string_view advice = {});

inline constexpr std::string_view token_advice =
    "give each token a rule of its own, with keywords before names, and keep any state in a start "
    "condition";
inline constexpr std::string_view stack_advice =
    "to count nesting or to go back to an earlier start condition, use yy_push_state and "
    "yy_pop_state";

/// Each function throws Stopped for an expression that it does not understand. `user` is the word
/// that the expression belongs to.
class OperandReader {
 public:
  OperandReader(const LexerNames& names, const LexerContext& context)
      : names_(names), context_(context) {}

  /// The terminal that is returned, or nothing for `yytext[0]`.
  std::optional<Terminal> token(Code code, const CodeToken& user) const;
  std::uint16_t condition(Code code, const CodeToken& user) const;
  /// Reads the argument of `yyless`, and sets the action's `cut` and `length`.
  void kept_part(Code code, const CodeToken& user, LexerAction& action) const;
  Delimiter delimiter(Code arguments, const CodeToken& user) const;
  /// `code` without the macros that may stand for a token or a start condition.
  std::vector<CodeToken> expand(Code code) const;

 private:
  Terminal named_token(const std::string& name, std::string_view place) const;
  Terminal numbered_token(std::uint32_t number, const CodeToken& token) const;

  const LexerNames& names_;
  const LexerContext& context_;
};

}  // namespace llk
