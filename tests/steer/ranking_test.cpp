// Options::rank_repairs on the shipped languages. parse/recovery_test.cpp and the other tests in
// this folder check that it is sound on random grammars.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/steer/transcript.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

constexpr llkrt::Options ranked{.recover = true, .rank_repairs = true};

llkrt::Table shipped_table(const std::string& language) {
  return llkrt::Table::load_file(build_path("tables/" + language + ".llk"));
}

/// The terminals that a text is parsed as, after any repairs.
Sentence as_parsed(const llkrt::Table& table, std::string_view text) {
  Sentence terminals;
  llkrt::Parser parser(table, ranked);
  parser.listen([&](const llkrt::Batch& batch) {
    std::size_t token = 0;
    for (const llkrt::Event event : batch.events) {
      if (is_reduction(event)) continue;
      if (event != llkrt::Event::skipped) terminals.push_back(batch.terminals[token]);
      ++token;
    }
    return true;
  });
  parser.parse(text);
  return terminals;
}

void expect_meant(const std::string& language,
                  std::initializer_list<std::pair<const char*, const char*>> cases) {
  const llkrt::Table table = shipped_table(language);
  for (const auto& [typed, meant] : cases) {
    EXPECT_TRUE(llkrt::Parser(table).parse(meant).accepted()) << meant;
    EXPECT_TRUE(as_parsed(table, typed) == as_parsed(table, meant)) << typed;
  }
}

TEST(Ranking, KnowsSpellingsAndOtherLanguages) {
  expect_meant("lua", {{"if x = 1 then end", "if x == 1 then end"},
                       {"if x != 1 then end", "if x ~= 1 then end"},
                       {"if a && b then end", "if a and b then end"},
                       {"fucntion f() end", "function f() end"},
                       {"locla x = 1", "local x = 1"},
                       {"x = t[1)", "x = t[1]"}});
  expect_meant("python", {{"if a: b\nelse if c: d\n", "if a: b\nelif c: d\n"},
                          {"var x = 1\n", "x = 1\n"},
                          {"imprt os\n", "import os\n"}});
  expect_meant("javascript", {{"if (a) {} elif (b) {}", "if (a) {} else if (b) {}"},
                              {"f = (a) -> a", "f = (a) => a"}});
}

TEST(Ranking, PrefersWhatPeopleForget) {
  expect_meant("lua", {{"if x then\n  y()\nend\nend", "if x then y() end"},
                       {"print(a b)", "print(a, b)"},
                       {"x = (1 + 2\nprint(x)", "x = (1 + 2) print(x)"}});
  expect_meant("python",
               {{"if x:\npass\n", "if x:\n  pass\n"}, {"def f:\n  a\n", "def f():\n  a\n"}});
}

TEST(Ranking, LearnsFromTheInput) {
  const llkrt::Table lua = shipped_table("lua");
  for (const std::string between : {",", ".", "..", "and"}) {
    std::string habit;
    for (int count = 0; count < 30; ++count) habit += fmt::format("f(a {} b)\n", between);
    const Sentence meant = as_parsed(lua, fmt::format("{0}f(a {1} b)\n{0}", habit, between));
    EXPECT_TRUE(as_parsed(lua, fmt::format("{0}f(a b)\n{0}", habit)) == meant) << between;
  }
}

TEST(Ranking, GoesBackEightTokensAndNoFurther) {
  const llkrt::Table lua = shipped_table("lua");
  llkrt::Parser parser(lua, ranked);
  const llkrt::SyntaxError eight = parser.parse("IF (a + b + c) then f() end").errors.at(0);
  EXPECT_EQ(eight.token, 8U);
  EXPECT_EQ(eight.repair.at(0).at, 0U);
  const llkrt::SyntaxError nine = parser.parse("IF (a + b + - c) then f() end").errors.at(0);
  EXPECT_GT(nine.repair.at(0).at, 0U);
}

TEST(Ranking, GoesBackWithinAChoiceThatIsStillOpen) {
  expect_meant("javascript", {{"(a, b, c, d, e = fucntion (p, q) {}, f g) => a",
                               "(a, b, c, d, e = function (p, q) {}, f, g) => a"}});
}

TEST(Ranking, HoldsEventsBackOnlyIfAsked) {
  const llkrt::Table json = shipped_table("json");
  for (const bool ranks : {false, true}) {
    llkrt::Parser parser(json, {.recover = true, .rank_repairs = ranks});
    std::size_t heard = 0;
    parser.listen([&](const llkrt::Batch& batch) {
      heard += batch.terminals.size();
      return true;
    });
    for (int count = 0; count < 20; ++count) parser.push(json.terminal("'['"));
    EXPECT_EQ(heard, ranks ? 12U : 20U);
  }
}

TEST(Ranking, RestoresMostOneTokenDamageOfRealLua) {
  const Ran ran = Folder().run(
      "llk-delay $SOURCE/tables/lua/lua.y --recover --json --mutants 300 "
      "/usr/share/nmap/nselib/[a-c]*.lua");
  const auto first = [&](const std::string& member) {
    const std::size_t at = ran.out.find('"' + member + "\":");
    return at == std::string::npos ? 0 : std::stoi(ran.out.substr(at + member.size() + 3));
  };
  EXPECT_EQ(first("inputs"), 300) << ran.err;
  EXPECT_GE(first("with_one_error"), 295);
  EXPECT_GE(first("restored"), 240);
}

// Each file is longer than what ranking remembers, so that a stream lets go of text.
TEST(Ranking, RealFilesGiveTheSameInPieces) {
  const std::pair<std::string, std::string> files[] = {
      {"lua", "/usr/share/nmap/nselib/http.lua"},
      {"python", "/usr/lib/python3.11/argparse.py"},
      {"javascript", "/usr/share/nodejs/acorn/dist/acorn.js"}};
  Random random(3);
  for (const auto& [language, path] : files) {
    const llkrt::Table table = shipped_table(language);
    const std::string original = contents(path);
    const std::vector<Span> spans = llkrt::scan(table, original).spans;
    std::size_t errors = 0;
    for (unsigned round = 0; round < scaled(4); ++round) {
      std::string text = original;
      for (int damage = 0; damage < 12; ++damage) {
        const Span span = random.pick(spans);
        text.replace(span.begin, span.end - span.begin, span.end - span.begin, ' ');
      }
      const Transcript whole = transcribe(table, text, ranked);
      errors += whole.result.errors.size();
      EXPECT_TRUE(whole.printed == text);
      EXPECT_TRUE(transcribe_pieces(table, text, random, 700, ranked).details == whole.details)
          << language << ' ' << round;
    }
    EXPECT_GT(errors, 5 * scaled(4));
  }
}

}  // namespace
}  // namespace llk::test
