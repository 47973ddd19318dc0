// re2c and Bison, from text to a verdict. The scanner stops at a sentinel, and so checks no bounds.
#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

struct Context {
  const unsigned char* cursor;
};

#include <re2c.inc>

#define yylex(value, context) next_terminal((context).cursor)
#define REDUCED(rule)
#include <bison.inc>

Answer judge(Document& document) {
  Context context{first_byte(reinterpret_cast<const unsigned char*>(document.padded.data()))};
  return {yyparse(context) == 0};
}

const Entrant entrant({LANGUAGE, "verdict", "re2c+bison", judge});

}  // namespace
}  // namespace llk::bench
