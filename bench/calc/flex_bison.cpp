// The calculator as flex -Cf and Bison compile it, from text.
#include <charconv>

#include "bench/calc/sums.hpp"
#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

int yylex(std::uint64_t* value);
#include <bison.inc>

#define YY_DECL int next_token()
#include <flex.inc>

int yylex(std::uint64_t* value) {
  const int terminal = next_token();
  if (terminal == NUMBER) std::from_chars(yytext, yytext + yyleng, *value);
  return terminal;
}

Answer calculate(Document& document) {
  YY_BUFFER_STATE buffer = yy_scan_buffer(document.scratch.data(), document.text().size() + 2);
  std::uint64_t* results = results_for(document);
  const std::uint64_t* const begin = results;
  const bool accepted = yyparse(results) == 0;
  yy_delete_buffer(buffer);
  return {accepted, {bytes_of(begin, results - begin)}};
}

const Entrant entrant({"calc", "text", "flex+bison", calculate, true});

}  // namespace
}  // namespace llk::bench
