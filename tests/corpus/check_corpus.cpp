// Compiles each grammar that is named, and compares the table with Bison's parser, and both forms
// of
// --format=yacc with Bison's C file. It fails if we refuse a grammar that Bison takes, or if fewer
// agree than `--at-least=N`, its first argument.
#include <fmt/core.h>

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "tests/support/against_bison.hpp"
#include "tests/support/logging_parser.hpp"
#include "tests/support/shell.hpp"

namespace {

/// The first difference, if there is one. The copies have none of the directives that the format
/// may refuse, so only a grammar that needs open choices is left out.
std::string compare_generated_parsers(const std::string& text, int& count) {
  const llk::test::Compiled compiled(text, {.k = 1, .like_yacc = true});
  if (!compiled.ok() || !compiled.grammar().settings.glr_parser.empty()) return "";
  ++count;
  std::string difference = llk::test::compare_yacc_forms(compiled.grammar(), "", 1000);
  if (!difference.empty()) return difference;
  return llk::test::compare_yacc_forms(
      compiled.grammar(), "%define parse.error verbose\n%destructor { printf (\" D%u\", $$); } <>",
      1000);
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace llk;
  constexpr std::string_view option = "--at-least=";
  if (argc < 2 || !std::string_view(argv[1]).starts_with(option))
    throw std::invalid_argument("usage: check-corpus --at-least=N GRAMMAR...");
  const int fewest = std::stoi(argv[1] + option.size());
  int agreeing = 0;
  int refused_by_bison = 0;
  int failed = 0;
  int generated = 0;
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
    if (fault.empty()) fault = compare_generated_parsers(text, generated);
    fmt::print("{}: {}\n", path,
               fault.empty() ? fmt::format("agrees ({} accepted, {} rejected)", agreement.accepted,
                                           agreement.rejected)
                             : "DIFFERS on " + fault);
    ++(fault.empty() ? agreeing : failed);
  }
  fmt::print("{} agree, {} differ, and Bison refuses {}\n", agreeing, failed, refused_by_bison);
  fmt::print("{} were also compared as C files\n", generated);
  if (agreeing < fewest) fmt::print("at least {} must agree\n", fewest);
  return failed == 0 && agreeing >= fewest ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
