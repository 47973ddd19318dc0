// Bison, from tokens to reductions.
#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

struct Context {
  const llkrt::Terminal* token;
  std::uint16_t* out;
};

#define yylex(value, context) static_cast<int>(*(context).token++)
#define REDUCED(rule) *context.out++ = static_cast<std::uint16_t>(rule)
#include <bison.inc>

Answer reduce(Document& document) {
  std::uint16_t* const begin = output_for(document);
  Context context{document.terminals.data(), begin};
  const bool accepted = yyparse(context) == 0;
  return answer(accepted, begin, context.out);
}

#ifndef WORK
#define WORK "reductions"
#endif
const Entrant entrant({LANGUAGE, WORK, "bison", reduce});

}  // namespace
}  // namespace llk::bench
