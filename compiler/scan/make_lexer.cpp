#include "compiler/scan/make_lexer.hpp"

#include <string_view>
#include <vector>

#include "compiler/base/check_file.hpp"
#include "compiler/scan/check_lexer.hpp"
#include "compiler/scan/compile_lexer.hpp"

namespace llk {
namespace {

/// The C code of the grammar, in which the flex reader looks for names that the lexer also uses.
ParserCode parser_code(const Grammar& grammar) {
  ParserCode code;
  const auto add = [&](const Word& word, std::vector<std::string_view>& texts) {
    code.source = word.location.source;
    texts.push_back(word.text);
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

}  // namespace

LexerData make_lexer(const Grammar& grammar, const Source* source, const CompileOptions& options,
                     Diagnostics& diagnostics) {
  // A yacc parser gets its tokens from yylex.
  if (options.like_yacc && source == nullptr) return empty_lexer();
  const std::vector<TerminalInfo> terminals = grammar.terminal_infos();
  if (source == nullptr) return default_lexer(terminals, options.limits, diagnostics);
  check_file(*source, options.limits, diagnostics);
  const LexerSetup setup{.terminals = terminals,
                         .token_prefix = grammar.settings.token_prefix,
                         .name_prefix = name_prefix(grammar),
                         .ignore_case = options.case_insensitive,
                         .parser = parser_code(grammar)};
  LexerData lexer = compile_lexer(*source, setup, options.limits, diagnostics);
  check_tokens_are_returned(grammar, lexer, diagnostics);
  return lexer;
}

}  // namespace llk
