#include "compiler/scan/make_lexer.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "compiler/base/check_file.hpp"
#include "compiler/scan/check_lexer.hpp"
#include "compiler/scan/compile_lexer.hpp"
#include "compiler/scan/pattern_lexer.hpp"

namespace llk {
namespace {

/// The C code of the grammar, in which the flex reader looks for names that the lexer also uses.
ParserCode parser_code(const Grammar& grammar) {
  ParserCode code;
  const auto add = [&](const Word& word, std::vector<std::string_view>& texts) {
    // The reader can point into only one file.
    if (code.source == nullptr) code.source = word.location.source;
    if (code.source == word.location.source) texts.push_back(word.text);
  };
  for (const RuleDeclaration& rule : grammar.rules) {
    if (rule.action) add(*rule.action, code.actions);
  }
  for (const Word& word : grammar.settings.all_code) add(word, code.outer_code);
  if (grammar.epilogue) add(*grammar.epilogue, code.outer_code);
  return code;
}

/// What the grammar puts in place of `yy`, or nothing.
std::string_view name_prefix(const Grammar& grammar) {
  const Settings& settings = grammar.settings;
  return settings.name_prefix ? *settings.name_prefix : settings.api_prefix;
}

void warn_of_unused_patterns(const Grammar& grammar, const std::string& why,
                             Diagnostics& diagnostics) {
  diagnostics.warning(Problem::lexer_patterns_unused, grammar.patterns[0].pattern.location,
                      "the grammar's patterns are not used, since " + why);
}

}  // namespace

BuiltLexer make_lexer(const Grammar& grammar, const Source* source, const CompileOptions& options,
                      Diagnostics& diagnostics) {
  const bool has_patterns = !grammar.patterns.empty();
  if (options.like_yacc && source == nullptr) {
    if (has_patterns)
      warn_of_unused_patterns(grammar, "a yacc parser gets its tokens from yylex", diagnostics);
    return empty_lexer();
  }
  // Patterns that only describe mistakes make no lexer.
  const bool has_lexer = std::ranges::any_of(
      grammar.patterns, [](const TokenPattern& each) { return each.message.empty(); });
  if (has_patterns && !has_lexer) {
    warn_of_unused_patterns(grammar, "it has none after %token or %skip", diagnostics);
  }
  if (has_lexer && (source == nullptr || options.lexer_is_implied)) {
    BuiltLexer lexer = pattern_lexer(grammar, options, diagnostics);
    check_returned_tokens(grammar, lexer.data, diagnostics);
    return lexer;
  }
  if (has_lexer) warn_of_unused_patterns(grammar, "--lexer names another lexer", diagnostics);
  const std::vector<TerminalInfo> terminals = grammar.terminal_infos();
  if (source == nullptr)
    return default_lexer(terminals, grammar.steering, options.limits, diagnostics);
  check_file(*source, options.limits, diagnostics);
  const LexerSetup setup{.terminals = terminals,
                         .token_prefix = grammar.settings.token_prefix,
                         .name_prefix = name_prefix(grammar),
                         .ignore_case = options.case_insensitive,
                         .parser = parser_code(grammar),
                         .contextual = grammar.steering.contextual};
  BuiltLexer lexer = compile_lexer(*source, setup, options.limits, diagnostics);
  check_returned_tokens(grammar, lexer.data, diagnostics);
  return lexer;
}

}  // namespace llk
