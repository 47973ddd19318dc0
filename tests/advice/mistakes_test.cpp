// Mistakes that programmers make, and whether the advice is what they need. A case in the files
// beside this one is:
//
//     === its name, and "(missed)" if the advice is known not to be right
//     if x «typed|meant» 1 then end
//     --- words that make a message right without a hint (optional)
//
// A hint is right if its edits give the tokens that were meant.
#include <gtest/gtest.h>

#include <sstream>

#include "tests/advice/mending.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

struct Mistake {
  std::string name;
  std::string marked = {};
  std::string words = {};

  std::string text(bool as_meant) const {
    const std::string open = "«";
    const std::string close = "»";
    const std::size_t begin = marked.find(open);
    if (begin == std::string::npos) return marked;
    const std::size_t end = marked.find(close);
    const std::size_t bar = marked.rfind('|', end);
    const std::size_t from = as_meant ? bar + 1 : begin + open.size();
    return marked.substr(0, begin) + marked.substr(from, (as_meant ? end : bar) - from) +
           marked.substr(end + close.size());
  }
};

std::vector<Mistake> read_mistakes(const std::string& language) {
  std::vector<Mistake> mistakes;
  std::istringstream lines(contents(source_path("tests/advice/" + language + ".txt")));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("=== ")) {
      mistakes.push_back({line.substr(4)});
    } else if (line.starts_with("--- ")) {
      mistakes.back().words = line.substr(4);
    } else {
      mistakes.back().marked.append(line).append("\n");
    }
  }
  return mistakes;
}

bool is_right(const llkrt::Table& table, const Mistake& mistake, const llkrt::Advice& advice) {
  if (!advice.hint)
    return !mistake.words.empty() && advice.message.find(mistake.words) != std::string::npos;
  const std::string mended = with_edits(mistake.text(false), advice.hint->edits);
  return token_texts(table, mended) == token_texts(table, mistake.text(true));
}

void check_mistakes(const std::string& language) {
  const llkrt::Table table = shipped_table(language);
  const std::vector<Mistake> mistakes = read_mistakes(language);
  unsigned right = 0;
  for (const Mistake& mistake : mistakes) {
    const std::string text = mistake.text(false);
    const bool is_missed = mistake.name.ends_with("(missed)");
    right += is_missed ? 0 : 1;
    for (const bool recovers : {false, true}) {
      llkrt::Parser parser(table, {.recover = recovers, .rank_repairs = recovers});
      const llkrt::Result& result = parser.parse(text);
      ASSERT_FALSE(result.errors.empty()) << mistake.name;
      EXPECT_EQ(is_right(table, mistake, advise(table, result, {.source = text})[0]), !is_missed)
          << describe(table, result, {.file = mistake.name, .source = text});
    }
  }
  EXPECT_EQ(mistakes.size(), 25U);
  EXPECT_GE(right, 20U);
}

TEST(Mistakes, InLua) { check_mistakes("lua"); }
TEST(Mistakes, InPython) { check_mistakes("python"); }
TEST(Mistakes, InJavaScript) { check_mistakes("javascript"); }

}  // namespace
}  // namespace llk::test
