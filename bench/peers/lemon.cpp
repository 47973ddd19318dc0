// Lemon, from tokens to reductions, set up as SQLite sets it up: on the stack, without recovery.
#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

struct Context {
  std::uint16_t* out;
  bool rejected = false;
};

#define Parse_ENGINEALWAYSONSTACK
#define YYNOERRORRECOVERY
#define REDUCED(rule) *context->out++ = static_cast<std::uint16_t>(rule)
#include <lemon.inc>

Answer reduce(Document& document) {
  std::uint16_t* const begin = output_for(document);
  Context context{begin};
  yyParser parser;
  ParseInit(&parser, &context);
  for (const llkrt::Terminal terminal : document.terminals) {
    Parse(&parser, static_cast<int>(terminal), 0);
    if (context.rejected) break;
  }
  ParseFinalize(&parser);
  return answer(!context.rejected, begin, context.out);
}

const Entrant entrant({LANGUAGE, "reductions", "lemon", reduce});

}  // namespace
}  // namespace llk::bench
