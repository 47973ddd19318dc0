// The calculator as `llk-tables --format=cpp` compiles it.
#include <calc.hpp>

#include "bench/calc/sums.hpp"

namespace llk::bench {
namespace {

template <bool from_text>
Answer calculate(Document& document) {
  static std::uint64_t* results = nullptr;
  static calc::Parser parser(results);
  const std::uint64_t* const begin = results = results_for(document);
  const llkrt::Result& result =
      from_text ? parser.parse(document.text())
                : parser.parse(document.terminals, document.spans, document.text());
  return {result.accepted(), {bytes_of(begin, results - begin)}};
}

const Entrant from_tokens({"calc", "tokens", "llkrt", calculate<false>});
const Entrant from_text({"calc", "text", "llkrt", calculate<true>});

}  // namespace
}  // namespace llk::bench
