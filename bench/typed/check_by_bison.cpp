// What `llk-parse lua.llk FILE` does, by flex -Cf and Bison: it exits with 0 if the file is valid.
#include "bench/peers/flex_scanner.hpp"

namespace llk::bench {
namespace {

struct Context {};

#define yylex(value, context) terminal_of[next_token()]
#define REDUCED(rule)
#include <bison.inc>

int check_file(const char* path) {
  yyin = std::fopen(path, "rb");
  if (yyin == nullptr) return 2;
  Context context;
  return yyparse(context);
}

}  // namespace
}  // namespace llk::bench

int main(int argc, char** argv) { return argc == 2 ? llk::bench::check_file(argv[1]) : 2; }
