#include "compiler/compile.hpp"

#include <fmt/core.h>

#include "compiler/analyze/shape.hpp"
#include "compiler/convert/repetition.hpp"
#include "compiler/read/read_grammar.hpp"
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

}  // namespace

LexerData make_lexer(const Grammar& grammar, const Source* source, const Limits& limits,
                     Diagnostics& diagnostics) {
  if (source == nullptr) return default_lexer(grammar.terminal_infos(), limits, diagnostics);
  check_file(*source, limits, diagnostics);
  return compile_lexer(*source, grammar.terminal_infos(),
                       grammar.definition("api.token.prefix").value_or(""), limits, diagnostics);
}

Compilation compile(const Source& grammar_file, const Source* lexer_file,
                    const CompileOptions& options, Diagnostics& diagnostics) {
  Compilation result;
  try {
    check_file(grammar_file, options.limits, diagnostics);
    Grammar read = read_grammar(grammar_file, options.limits, diagnostics);
    remove_useless_rules(read, diagnostics);
    if (!options.as_written) choose_repetition(read, options.limits, diagnostics);
    const Grammar& grammar = result.grammar.emplace(std::move(read));
    options.log("read", fmt::format("{} rules", grammar.rules.size() - 1));

    const Plan& plan = result.plan.emplace(make_plan(grammar, options, diagnostics));
    LexerData lexer = make_lexer(grammar, lexer_file, options.limits, diagnostics);
    options.log("lexer", lexer_file == nullptr ? "the default one" : lexer_file->path());
    if (options.warnings_are_errors) diagnostics.make_warnings_errors();
    diagnostics.stop_on_error();

    result.built = build_table(grammar, plan, options, diagnostics);
    result.built->table.lexer = std::move(lexer);
  } catch (const Stopped&) {
    result.built.reset();
  }
  return result;
}

}  // namespace llk
