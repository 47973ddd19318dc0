#include "compiler/scan/pattern_lexer.hpp"

#include <algorithm>
#include <utility>

#include "compiler/read/flex/regex_parser.hpp"
#include "compiler/read/flex/unicode_data.hpp"
#include "compiler/scan/build_lexer.hpp"
#include "lib/base/unicode.hpp"

namespace llk {
namespace {

Regex add_caseless_literal(std::string_view text, Regexes& regexes) {
  std::vector<Regex> parts;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) {
      parts.push_back(regexes.literal(text.substr(0, 1)));
    } else {
      const char32_t code = code_point(text.substr(0, length));
      parts.push_back(add_utf8_regex(with_all_cases({code, code}), regexes));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return regexes.sequence(std::move(parts));
}

/// In the message of a pattern, `%s` stands for the match and `%%` for a percent sign.
MessageText quoting_match(std::string_view text) {
  MessageText message;
  while (!text.empty()) {
    const bool is_quote = text.starts_with("%s");
    if (is_quote) {
      message.add({});
    } else {
      message.text += text[0];
    }
    text.remove_prefix(is_quote || text.starts_with("%%") ? 2 : 1);
  }
  return message;
}

void add_literal_rules(const Grammar& grammar, bool ignore_case, LexerRules& lexer) {
  // The alias of a token that has a pattern only describes it, as in `%token ID "name" /[a-z]+/`.
  IdVector<Terminal, bool> has_pattern(grammar.terminals.size());
  for (const TokenPattern& each : grammar.patterns) {
    if (each.terminal && each.message.empty()) has_pattern[*each.terminal] = true;
  }
  for (const Terminal terminal : grammar.terminals.ids()) {
    const TerminalDeclaration& declaration = grammar.terminals[terminal];
    const std::string& literal = declaration.info.literal;
    if (index(terminal) < reserved_terminals || literal.empty() || has_pattern[terminal]) continue;
    if (grammar.steering.layout.makes(terminal)) continue;
    const Regex regex =
        ignore_case ? add_caseless_literal(literal, lexer.regexes) : lexer.regexes.literal(literal);
    lexer.rules.push_back(
        {declaration.location, Pattern{regex}, {0}, {MatchResult::token, terminal}});
  }
}

}  // namespace

BuiltLexer pattern_lexer(const Grammar& grammar, const CompileOptions& options,
                         Diagnostics& diagnostics) {
  LexerRules lexer{.contextual = grammar.steering.contextual};
  add_literal_rules(grammar, options.case_insensitive, lexer);
  const PatternSettings settings{
      .ignore_case = options.case_insensitive, .unicode = true, .is_delimited = true};
  for (const auto& [terminal, word, message] : grammar.patterns) {
    const LexerContext context{*word.location.source, options.limits, diagnostics};
    std::string_view text = word.text;
    const Pattern pattern = take_pattern(text, settings, context, lexer.regexes);
    LexerAction action;
    if (!message.empty() && terminal.value_or(Terminal::end) == Terminal::end) {
      action.result = MatchResult::token;
    } else if (terminal == Terminal::end) {
      action.result = MatchResult::stop;
    } else if (terminal) {
      action = {MatchResult::token, terminal == Terminal::error ? Terminal::invalid : *terminal};
    }
    lexer.rules.push_back(
        {word.location, pattern, {0}, action, false, {quoting_match(message), {}}});
  }
  return build_lexer(lexer, options.limits, diagnostics);
}

}  // namespace llk
