// The shipped Python and JavaScript tables on real files that are damaged, and pushed in pieces.
#include <gtest/gtest.h>

#include "tests/steer/transcript.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// Deletes one ')' at a time. Gives in how many of a hundred cases that is just one error.
unsigned percent_with_one_error(const std::string& language, const std::string& path) {
  const llkrt::Table table = llkrt::Table::load_file(build_path("tables/" + language + ".llk"));
  const std::string original = contents(path);
  const llkrt::Tokens tokens = llkrt::scan(table, original);
  std::vector<std::uint64_t> closers;
  for (std::size_t at = 0; at < tokens.spans.size(); ++at) {
    if (tokens.terminals[at] == table.terminal("')'")) closers.push_back(tokens.spans[at].begin);
  }
  Random random(5);
  const unsigned rounds = scaled(80);
  unsigned with_one_error = 0;
  for (unsigned round = 0; round < rounds; ++round) {
    const std::uint64_t offset = random.pick(closers);
    SCOPED_TRACE(path + " without its byte " + std::to_string(offset));
    const std::string text = std::string(original).erase(offset, 1);
    const llkrt::Options options{.recover = true, .rank_repairs = round % 3 == 0};
    const Transcript whole = transcribe(table, text, options);
    EXPECT_TRUE(whole.result.recovered);
    EXPECT_TRUE(whole.printed == text);
    with_one_error += whole.result.errors.size() == 1 ? 1 : 0;
    if (round % 8 != 0) continue;
    EXPECT_TRUE(transcribe_pieces(table, text, random, 99, options).details == whole.details);
  }
  return 100 * with_one_error / rounds;
}

TEST(RealFiles, AnUnclosedBracketInPythonIsOneError) {
  EXPECT_GE(percent_with_one_error("python", "/usr/lib/python3.11/netrc.py"), 90U);
}

TEST(RealFiles, AnUnclosedBracketInJavaScriptIsOneError) {
  EXPECT_GE(percent_with_one_error("javascript", "/usr/share/nodejs/acorn/dist/bin.js"), 90U);
}

// The scanner has to run far ahead for each repair, and then to go back for wrong guesses.
TEST(RealFiles, ErrorsFarApartAreTheSameInPieces) {
  const llkrt::Table table = llkrt::Table::load_file(build_path("tables/javascript.llk"));
  const std::string library = contents("/usr/share/javascript/jquery/jquery.min.js");
  const std::string text = "a b;" + library + "\nif (a) /'/.test(b); c = = d;" + library + ')';
  const Transcript whole = transcribe(table, text, {.recover = true});
  EXPECT_EQ(whole.result.errors.size(), 3U);
  Random random(6);
  EXPECT_TRUE(transcribe_pieces(table, text, random, 3000, {.recover = true}).details ==
              whole.details);
}

}  // namespace
}  // namespace llk::test
