// Real Lua files with one `end` line deleted or doubled. The judge of which block that line closes
// is a count of keywords in the intact file, which knows neither the grammar nor indentation.
#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>
#include <random>
#include <sstream>

#include "lib/base/source_lines.hpp"
#include "tests/advice/mending.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

struct EndLine {
  std::size_t file;
  /// With its line break.
  llkrt::Span line;
  std::uint64_t opener;
};

class RealLua : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    std::istringstream paths(
        Folder()
            .run("dpkg -L nmap-common lua-penlight luarocks | grep -E '[.](lua|nse)$' | "
                 "LC_ALL=C sort | while read -r f; do [ -L $f ] || [ -d $f ] || echo $f; done")
            .out);
    const llkrt::Table lua = shipped_table("lua");
    for (std::string path; std::getline(paths, path);) add_file(lua, contents(path));
  }

  static void add_file(const llkrt::Table& lua, const std::string& text) {
    std::vector<std::uint64_t> open;
    // A loop opens at its `while` or `for`, so its `do` opens nothing more.
    std::vector<std::size_t> loops_without_do;
    for (const llkrt::Span span : llkrt::scan(lua, text).spans) {
      const std::string word = text.substr(span.begin, span.end - span.begin);
      if (word == "do" && !loops_without_do.empty() && loops_without_do.back() == open.size()) {
        loops_without_do.pop_back();
      } else if (word == "function" || word == "if" || word == "do") {
        open.push_back(span.begin);
      } else if (word == "while" || word == "for") {
        open.push_back(span.begin);
        loops_without_do.push_back(open.size());
      } else if (word == "end") {
        const std::size_t begin = line_begin(text, span.begin);
        const std::size_t end = line_end(text, span.end);
        if (blanks_end(text, begin) == span.begin && blanks_end(text, span.end) == end)
          ends.push_back({texts.size(), {begin, std::min(end + 1, text.size())}, open.back()});
        open.pop_back();
      }
    }
    texts.push_back(text);
  }

  /// LLK_SAMPLE sets its size, for the figures in the manual.
  static std::vector<EndLine> sample() {
    const char* const wanted = std::getenv("LLK_SAMPLE");
    std::vector<EndLine> chosen(wanted != nullptr ? std::stoul(wanted) : scaled(200));
    std::mt19937 random(1);
    for (EndLine& each : chosen) each = ends.at(random() % ends.size());
    return chosen;
  }

  static double percent(const char* what, std::size_t part, std::size_t whole) {
    const double share = 100.0 * static_cast<double>(part) / static_cast<double>(whole);
    std::cout << what << ": " << share << "% of " << whole << '\n';
    return share;
  }

  static inline std::vector<std::string> texts;
  static inline std::vector<EndLine> ends;
};

TEST_F(RealLua, ANotePointsAtTheBlockThatLacksItsEnd) {
  const llkrt::Table lua = shipped_table("lua");
  const std::vector<EndLine> chosen = sample();
  std::size_t pointed = 0;
  std::size_t restored = 0;
  for (const EndLine& end : chosen) {
    const std::string& original = texts[end.file];
    const std::string text = with_edits(original, {{{end.line, ""}}});
    const llkrt::Advice advice = first_advice(lua, text);
    pointed += !advice.notes.empty() && advice.notes[0].span.begin == end.opener;
    restored += advice.hint && token_texts(lua, with_edits(text, advice.hint->edits)) ==
                                   token_texts(lua, original);
  }
  EXPECT_GE(percent("the right block", pointed, chosen.size()), 90);
  EXPECT_GE(percent("restored by the hint", restored, chosen.size()), 90);
}

TEST_F(RealLua, TheHintDeletesTheEndThatIsSpare) {
  const llkrt::Table lua = shipped_table("lua");
  const std::vector<EndLine> chosen = sample();
  std::size_t restored = 0;
  for (const EndLine& end : chosen) {
    const std::string& original = texts[end.file];
    const std::string line = original.substr(end.line.begin, end.line.end - end.line.begin);
    const std::string text = std::string(original).insert(end.line.begin, line + '\n');
    const llkrt::Advice advice = first_advice(lua, text);
    restored += advice.hint && token_texts(lua, with_edits(text, advice.hint->edits)) ==
                                   token_texts(lua, original);
  }
  EXPECT_GE(percent("restored by the hint", restored, chosen.size()), 90);
}

}  // namespace
}  // namespace llk::test
