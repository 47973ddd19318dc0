// No package ships a large file of arithmetic, so the sums are drawn at random. That is the worst
// case for branch prediction, in every entry alike.
#include "bench/calc/sums.hpp"

#include <random>

namespace llk::bench {
namespace {

void append_sum(std::string& text, std::mt19937& random, int depth) {
  for (auto terms = 2 + random() % 4; terms > 0; --terms) {
    if (random() % 12 == 0) text += '-';
    if (depth < 4 && random() % 5 == 0) {
      append_sum(text += '(', random, depth + 1);
      text += ')';
    } else {
      text += std::to_string(random() % 1000);
    }
    if (terms > 1) text += {' ', "+++--**/"[random() % 8], ' '};
  }
}

}  // namespace

std::string random_sums(unsigned seed, std::size_t bytes) {
  std::mt19937 random(seed);
  std::string text;
  for (; text.size() < bytes; text += '\n') append_sum(text, random, 0);
  return text;
}

std::uint64_t* results_for(const Document& document) {
  static std::vector<std::uint64_t> results;
  if (results.size() < document.terminals.size()) results.resize(document.terminals.size());
  return results.data();
}

}  // namespace llk::bench
