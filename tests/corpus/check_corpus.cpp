// Compiles each grammar that is named, and compares the table with Bison's parser. It fails
// if we refuse a grammar that Bison takes, or if fewer agree than `--at-least=N`, its first
// argument.
#include <fmt/core.h>

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "tests/support/against_bison.hpp"
#include "tests/support/shell.hpp"

int main(int argc, char** argv) try {
  using namespace llk;
  constexpr std::string_view option = "--at-least=";
  if (argc < 2 || !std::string_view(argv[1]).starts_with(option))
    throw std::invalid_argument("usage: check-corpus --at-least=N GRAMMAR...");
  const int fewest = std::stoi(argv[1] + option.size());
  int agreeing = 0;
  int refused_by_bison = 0;
  int failed = 0;
  for (const std::string path : std::span(argv + 2, argv + argc)) {
    const std::string text = test::contents(path);
    const auto bison = test::BisonParser::make(text);
    if (!bison) {
      fmt::print("{}: Bison refuses it\n", path);
      ++refused_by_bison;
      continue;
    }
    std::string fault;
    test::Agreement agreement;
    for (const Algorithm algorithm : {Algorithm::tokuda, Algorithm::wood}) {
      const test::Compiled compiled(text, {.algorithm = algorithm, .k = 1});
      if (compiled.ok()) agreement = test::compare_with_bison(compiled, *bison, 1000);
      fault += compiled.ok() ? agreement.difference : compiled.messages();
    }
    fmt::print("{}: {}\n", path,
               fault.empty() ? fmt::format("agrees ({} accepted, {} rejected)", agreement.accepted,
                                           agreement.rejected)
                             : "DIFFERS on " + fault);
    ++(fault.empty() ? agreeing : failed);
  }
  fmt::print("{} agree, {} differ, and Bison refuses {}\n", agreeing, failed, refused_by_bison);
  if (agreeing < fewest) fmt::print("at least {} must agree\n", fewest);
  return failed == 0 && agreeing >= fewest ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
