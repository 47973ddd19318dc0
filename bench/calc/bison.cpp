// The calculator as Bison compiles it, from tokens. Like a generated header, it converts each
// number from its text.
#include <charconv>

#include "bench/calc/sums.hpp"
#include "bench/peers/prelude.hpp"

namespace llk::bench {
namespace {

const llkrt::Terminal* next_terminal;
const llkrt::Span* next_span;
const char* source;

int yylex(std::uint64_t* value);
#include <bison.inc>

int yylex(std::uint64_t* value) {
  const int terminal = static_cast<int>(*next_terminal++);
  const llkrt::Span span = *next_span++;
  if (terminal == NUMBER) std::from_chars(source + span.begin, source + span.end, *value);
  return terminal;
}

Answer calculate(Document& document) {
  next_terminal = document.terminals.data();
  next_span = document.spans.data();
  source = document.padded.data();
  std::uint64_t* results = results_for(document);
  const std::uint64_t* const begin = results;
  const bool accepted = yyparse(results) == 0;
  return {accepted, {bytes_of(begin, results - begin)}};
}

const Entrant entrant({"calc", "tokens", "bison", calculate});

}  // namespace
}  // namespace llk::bench
