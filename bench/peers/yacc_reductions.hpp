// A `yyparse`, from tokens to reductions. The including file names the parser as PARSER_FILE and
// PARSER_NAME, and defines REDUCED.
#pragma once

#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

struct Context {
  const llkrt::Terminal* token;
  std::uint16_t* out;
};

#define yylex(value, context) static_cast<int>(*(context).token++)
#include PARSER_FILE

Answer reduce(Document& document) {
  std::uint16_t* const begin = output_for(document);
  Context context{document.terminals.data(), begin};
  const bool accepted = yyparse(context) == 0;
  return answer(accepted, begin, context.out);
}

const Entrant entrant({LANGUAGE, "reductions", PARSER_NAME, reduce});

}  // namespace
}  // namespace llk::bench
