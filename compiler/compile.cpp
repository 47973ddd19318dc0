#include "compiler/compile.hpp"

#include <fmt/core.h>

#include "compiler/grammar/shape.hpp"
#include "compiler/lr/repetition.hpp"
#include "compiler/read/yacc/read_grammar.hpp"
#include "compiler/scan/check_lexer.hpp"
#include "compiler/scan/compile_lexer.hpp"

namespace llk {
namespace {

void check_file(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  if (looks_like_utf16(source.text())) {
    diagnostics.fatal(Problem::encoding, source.at(0, 0),
                      "this file is in UTF-16; save it as UTF-8");
  }
  if (source.file_size() > limits.file_size) {
    diagnostics.limit(source.at(0, 0),
                      fmt::format("this file is larger than {} bytes", limits.file_size),
                      "file-size");
  }
}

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

void report_memory_limit(const Limits& limits, Diagnostics& diagnostics) {
  diagnostics.add_limit({}, fmt::format("this grammar takes more than {} MB", limits.memory),
                        "memory");
}

Compilation compile(const Source& grammar_file, const Source* lexer_file,
                    const CompileOptions& options, Diagnostics& diagnostics) {
  Compilation result;
  try {
    check_file(grammar_file, options.limits, diagnostics);
    Grammar read = read_grammar(grammar_file, options.limits, diagnostics);
    remove_useless_rules(read, diagnostics);
    check_empty_trees(read, options.limits, diagnostics);
    if (!options.as_written) choose_repetition(read, options.limits, diagnostics);
    const Grammar& grammar = result.grammar.emplace(std::move(read));
    options.log("read", fmt::format("{} rules", grammar.rules.size() - 1));

    const Plan& plan = result.plan.emplace(make_plan(grammar, options, diagnostics));
    LexerData lexer = make_lexer(grammar, lexer_file, options, diagnostics);
    options.log("lexer", lexer_file == nullptr ? "the default one" : lexer_file->path());
    diagnostics.apply(options.warnings);
    diagnostics.stop_on_error();

    result.built = build_table(grammar, plan, options, diagnostics);
    result.built->table.lexer = std::move(lexer);
  } catch (const Stopped&) {
    result.built.reset();
  } catch (const OverBudget&) {
    result = {};
    report_memory_limit(options.limits, diagnostics);
  }
  diagnostics.apply(options.warnings);
  return result;
}

}  // namespace llk
