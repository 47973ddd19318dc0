// A process that reads one file, and prints its value and the nanoseconds that its first parse
// took. That includes loading any table. The build names the parser as EVALUATE.
#include <chrono>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>

#include "bench/typed/evaluate.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  std::string text(std::istreambuf_iterator<char>(file), {});
  const std::size_t size = text.size();
  text.append(2, '\0');

  // The clock's own first use is not to count.
  static_cast<void>(std::chrono::steady_clock::now());
  const auto start = std::chrono::steady_clock::now();
  const std::optional<std::uint64_t> value = llk::bench::EVALUATE(text.data(), size);
  const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
  if (!value) return 1;
  std::cout << *value << ' ' << time.count() << '\n';
  return 0;
}
