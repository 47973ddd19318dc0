// What holds for advice on any input.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "tests/advice/mending.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/seeds.hpp"

namespace llk::test {
namespace {

constexpr llkrt::Options ranked{.recover = true, .rank_repairs = true};

std::string repaired(const std::string& language, const std::string& text) {
  llkrt::Parser parser(shipped_table(language), ranked);
  return with_edits(text, parser.parse(text).errors.at(0).text_edits);
}

TEST(TextEdits, HaveTheBlanksThatTheyNeed) {
  EXPECT_EQ(repaired("lua", "if x print(x) end"), "if x then print(x) end");
  EXPECT_EQ(repaired("lua", "if x!=1 then end"), "if x~=1 then end");
  EXPECT_EQ(repaired("lua", "while !done do end"), "while not done do end");
  EXPECT_EQ(repaired("lua", "if x then then f() end"), "if x then f() end");
  EXPECT_EQ(repaired("lua", "goto"), "goto name");
  EXPECT_EQ(repaired("json", "[1 2]"), "[1, 2]");
  EXPECT_EQ(repaired("json", "{: 1}"), "{\"\": 1}");
  EXPECT_EQ(repaired("python", "if x:\ny = 1\n"), "if x:\n    y = 1\n");
}

void expect_in_order(std::span<const llkrt::TextEdit> edits, const std::string& text) {
  std::uint64_t done = 0;
  for (const llkrt::TextEdit& edit : edits) {
    ASSERT_TRUE(done <= edit.span.begin && edit.span.begin <= edit.span.end) << text;
    done = edit.span.end;
  }
  ASSERT_LE(done, text.size()) << text;
}

TEST(Advice, AHintGetsTheParserPastItsError) {
  const std::map<std::string, std::string> samples{
      {"lua", "for i = 1, #t do\n  if t[i] then\n    f('a', {i})\n  end\nend\n"},
      {"python", "for i in t:\n    if i:\n        f('a', [i])\n    n += 1\n"},
      {"javascript", "for (i of t) {\n  if (i) {\n    f('a', [i]);\n  }\n}\n"}};
  std::mt19937 random(3);
  for (const std::string language : {"lua", "python", "javascript"}) {
    const llkrt::Table table = shipped_table(language);
    const std::string& original = samples.at(language);
    for (unsigned round = 0; round < scaled(40); ++round) {
      std::string text = original;
      text.erase(random() % text.size(), 1 + random() % 3);
      llkrt::Parser parser(table, ranked);
      const llkrt::Result& result = parser.parse(text);
      const std::vector<llkrt::Advice> advice = advise(table, result, {.source = text});
      ASSERT_EQ(advice.size(), result.errors.size());
      EXPECT_EQ(describe(table, result, {.source = text}).empty(), result.accepted());
      for (const llkrt::SyntaxError& error : result.errors) expect_in_order(error.text_edits, text);
      for (const llkrt::Advice& each : advice) {
        if (each.hint) expect_in_order(each.hint->edits, text);
      }
      if (advice.empty() || !advice[0].hint) continue;
      const std::string mended = with_edits(text, advice[0].hint->edits);
      const llkrt::Result after = llkrt::Parser(table).parse(mended);
      EXPECT_TRUE(after.accepted() ||
                  mended.size() - after.errors[0].span.begin < text.size() - advice[0].span.begin)
          << text;
    }
  }
}

TEST(Advice, NamesCharactersThatAreNotWhatTheySeem) {
  const llkrt::Table lua = shipped_table("lua");
  EXPECT_EQ(first_advice(lua, "x =\u00A01").message, "unexpected no-break space (U+00A0)");
  EXPECT_EQ(first_advice(lua, "x = \u22121").message, "unexpected minus sign (U+2212)");
  EXPECT_EQ(first_advice(lua, "f\uFF08)").message, "unexpected full-width '(' (U+FF08)");
  const std::string hidden = "pri\u200Bnt(1)";
  EXPECT_EQ(with_edits(hidden, first_advice(lua, hidden).hint.value().edits), "print(1)");
  // Python takes this word for a name.
  EXPECT_EQ(first_advice(shipped_table("python"), "\u0456f x: pass\n").notes.at(0).message,
            "this is a Cyrillic letter (U+0456)");
}

TEST(Advice, OnlyBracketsAndKeywordsAreNotClosed) {
  const Compiled lines(
      "%token WORD /[a-z]+/\n%token NUMBER /[0-9]+/\n%token EOL /\\n/\n"
      "%skip / /\n%%\nfile: line*;\nline: WORD values EOL | EOL values WORD;\n"
      "values: NUMBER+;");
  for (const std::string text : {"width 1 2", "\n 1", "width\n"})
    EXPECT_TRUE(first_advice(lines.table(), text).notes.empty()) << text;
}

TEST(Advice, FindsTheBlockInAnyGrammar) {
  const Compiled loops(
      "%token N /[0-9]+/\n%skip /[ \\n]/\n%%\nsteps: step*;\n"
      "step: \"go\" N | \"loop\" N steps \"pool\";");
  const std::string text = "loop 1\n  loop 2\n    go 3\n  go 4\npool\ngo 5\n";
  const llkrt::Advice advice = first_advice(loops.table(), text);
  EXPECT_EQ(advice.notes.at(0).span.begin, text.find("loop 2"));
  EXPECT_EQ(with_edits(text, advice.hint.value().edits),
            "loop 1\n  loop 2\n    go 3\n  pool\n  go 4\npool\ngo 5\n");
}

TEST(Advice, HasNoHintForARepairThatIsNotConvincing) {
  const llkrt::Table lua = shipped_table("lua");
  const std::string text = "x = = ) ] then 3 }";
  llkrt::Parser parser(lua, ranked);
  const llkrt::Result& result = parser.parse(text);
  ASSERT_FALSE(result.errors.at(0).is_convincing);
  EXPECT_FALSE(advise(lua, result, {.source = text})[0].hint);
}

}  // namespace
}  // namespace llk::test
