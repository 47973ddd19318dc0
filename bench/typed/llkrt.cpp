#include <typed.hpp>

#include "bench/typed/evaluate.hpp"

namespace llk::bench {

std::optional<std::uint64_t> evaluate_by_llkrt(char* text, std::size_t size) {
  static std::uint64_t result = 0;
  static typed::Parser parser({&result});
  if (!parser.parse({text, size}).accepted()) return std::nullopt;
  return result;
}

}  // namespace llk::bench
