// A `yyparse`, from tokens to a value, with an action of its own on each rule that is not a chain.
// The including file names the parser as PARSER_FILE and PARSER_NAME.
#pragma once

#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

struct Context {
  const llkrt::Terminal* token;
  std::uint64_t* result;
};

/// A token's value is its terminal.
int yylex(std::uint64_t* value, Context& context) {
  const llkrt::Terminal terminal = *context.token++;
  *value = static_cast<std::uint64_t>(terminal);
  return static_cast<int>(terminal);
}

#include PARSER_FILE

Answer evaluate(Document& document) {
  static std::uint64_t result = 0;
  Context context{document.terminals.data(), &result};
  const bool accepted = yyparse(context) == 0;
  return {accepted, {bytes_of(&result, 1)}};
}

const Entrant entrant({LANGUAGE, "values", PARSER_NAME, evaluate});

}  // namespace
}  // namespace llk::bench
