// flex -Cf and Bison, from text to a verdict.
#include "bench/peers/flex_scanner.hpp"

namespace llk::bench {
namespace {

struct Context {};

#define yylex(value, context) terminal_of[next_token()]
#define REDUCED(rule)
#include <bison.inc>

Answer judge(Document& document) {
  const FlexInput input(document);
  Context context;
  return {yyparse(context) == 0};
}

const Entrant entrant({LANGUAGE, "verdict", "flex+bison", judge, true});

}  // namespace
}  // namespace llk::bench
