// The report in headless Chromium. drive_report.js is added to the page, and says what it saw.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include "tests/support/shell.hpp"
#include "tests/views/cases.hpp"

namespace llk::test {
namespace {

class DrivenReport {
 public:
  DrivenReport(const std::string& grammar, const std::string& options, const std::string& search) {
    const Folder folder;
    folder.write("g.y", grammar);
    const Ran ran = folder.run(fmt::format(
        R"(set -e
llk-tables g.y --report=page.html {}
(echo '<script type="module">'; cat "$SOURCE/tests/views/drive_report.js"; echo '</script>') >>page.html
timeout 120 "${{LLK_CHROMIUM:-chromium}}" --headless --disable-gpu --disable-quic --no-first-run \
  --disable-background-networking --disable-component-update --disable-sync {} \
  --window-size=1280,800 --user-data-dir="$PWD/profile" --dump-dom "file://$PWD/page.html?{}")",
        options, geteuid() == 0 ? "--no-sandbox" : "", search));
    EXPECT_EQ(ran.code, 0) << ran.err;
    facts_ = ran.out;
    EXPECT_EQ(fact("title"), "g.y");
    EXPECT_EQ(fact("scripts"), "2, images: 0");
    EXPECT_EQ(fact("dead links"), "0");
  }

  std::string fact(const std::string& name) const {
    const std::size_t line = facts_.find('\n' + name + ": ");
    if (line == std::string::npos) return "(missing)";
    const std::size_t start = line + name.size() + 3;
    return facts_.substr(start, facts_.find('\n', start) - start);
  }
  bool saw(const std::string& text) const { return facts_.find(text) != std::string::npos; }

 private:
  std::string facts_;
};

TEST(Report, StepsThroughThePapersExample) {
  const DrivenReport page(contents(source_path("tables/paper/paper.y")), "--sample '( a a )'",
                          "t:");
  EXPECT_EQ(page.fact("rows"), "12 | 8 | 6");
  EXPECT_EQ(page.fact("verdicts"),
            "stops after 1 token, delay 0 | stops after 2 tokens, delay 1 | "
            "stops after 2 tokens, delay 1");
  EXPECT_EQ(page.fact("at the end"), "stop: error | stop: error | stop: error");
  EXPECT_EQ(page.fact("at the start"), "expand 2  S: T | expand 2  S: T | expand 2  S: T");
  EXPECT_EQ(page.fact("at step 4"), "stop: error | match a | match a");
  EXPECT_EQ(page.fact("stopped"), "Tokuda");
  EXPECT_EQ(page.fact("tops"), "[a:a ')'] | [a:*] | [a:*]");
  EXPECT_EQ(page.fact("found"), "T");
  EXPECT_EQ(page.fact("followed"), "T");
  EXPECT_EQ(page.fact("after following"), "2");
}

TEST(Report, KeepsGrammarTextAsText) {
  const DrivenReport page(
      view_grammar("hostile"),
      R"(--sample "*/ </script><script>document.title='owned'</script> /* <b>")", "%3Cimg");
  EXPECT_TRUE(
      page.saw("CLOSE \"&lt;/script&gt;&lt;script&gt;document.title='owned'&lt;/script&gt;\""))
      << page.fact("terminals");
  EXPECT_TRUE(page.saw(R"("\"&amp;amp;\\")"));
  EXPECT_EQ(page.fact("found"), "RETURN");
}

TEST(Report, ShowsConflictsEvenIfTheyAreExpected) {
  const DrivenReport page("%expect 1\n" + view_grammar("if_then_else"), "", "");
  EXPECT_EQ(page.fact("conflict cells"), "3/4");
  EXPECT_TRUE(page.saw("ambiguous: i b t i b t a e a")) << page.fact("problems");
}

TEST(Report, StaysSmallFor600Rules) {
  std::string grammar = view_grammar("logical");
  for (int at = 0; at < 146; ++at) {
    grammar += fmt::format(R"(S: "do{0}" L{0}; L{0}: E | L{0} ',' E | L{0} "by{0}" BE;)"
                           "\n",
                           at);
  }
  const DrivenReport page(grammar, "--sample 'do7 i , ( i ) by7 )'", "by145");
  EXPECT_EQ(page.fact("diagrams"), "154");
  EXPECT_EQ(page.fact("dependency graphs"), "1");
  EXPECT_EQ(page.fact("found"), "L145");
  EXPECT_LT(std::stoul(page.fact("elements")), 50'000U);
}

}  // namespace
}  // namespace llk::test
