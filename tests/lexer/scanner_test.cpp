// What the scanner promises beyond flex: errors, pieces, limits, linear time and safety.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "tests/lexer/support.hpp"

namespace llk::test {
namespace {

TEST(Scanner, AnErrorCoversOneCharacter) {
  for (const char* lexer : {"%%\na return A;", "%%\na return A;\n. yyerror(\"stray\");"}) {
    EXPECT_EQ(show(lexer,
                   "éa😀\xE2\x82"
                   "a\xC3"),
              "?:é A:a ?:😀 ?:\xE2 ?:\x82 A:a ?:\xC3");
  }
}

TEST(Scanner, SkipsOnlyALeadingBom) {
  const Compiled compiled = compile("%%\n^a return A;");
  EXPECT_EQ(show(compiled, "\uFEFFa\uFEFF"), "A:a ?:\uFEFF");
  EXPECT_EQ(show(compiled, "\xEF\xBB"), "?:\xEF ?:\xBB");
  EXPECT_EQ(scan(ScanTable(compiled.lexer), "\uFEFF", 1, {.skip_bom = false}).spans.size(), 1U);
}

TEST(Scanner, SplitsTrailingContextWhereBothSidesMatch) {
  EXPECT_EQ(show("%%\nzx*/xy+ return A;\n[xy] return B;", "zxxxy"), "A:zxx B:x B:y");
  EXPECT_EQ(show("%%\na+/a*b? return A;\nb return B;", "aaab"), "A:aaa B:b");
}

TEST(Scanner, SplitsAgainInsideTheSameContext) {
  const Compiled compiled =
      compile("%%\na{1,3}/(aa)*b return A;\nc+/[ac]*b return C;\nb return B;");
  EXPECT_EQ(show(compiled, "aaaaaabaaaaab"), "A:aa A:aa A:aa B:b A:aaa A:aa B:b");
  EXPECT_EQ(show(compiled, "ccacaaaab"), "C:cc ?:a C:c A:aa A:aa B:b");
}

TEST(Scanner, GivesTextBackAndKeepsIt) {
  EXPECT_EQ(show("%%\nab+ { yyless(yyleng - 1); return A; }\nb return B;", "abbb"), "A:abb B:b");
  EXPECT_EQ(show("%%\na yymore();\nb return B;\nc ;", "aabacb"), "B:aab B:b");
}

TEST(Scanner, RunsOnToADelimiter) {
  const Compiled compiled = compile(R"lex(%%
R\"[a-z]*\(     { LLK_UNTIL(")", 2, 1, "\""); return A; }
"<<"[A-Z]+/\n   { LLK_UNTIL("\n", 2, 0, "\n"); return B; }
"#"             LLK_UNTIL("aab", 1, 0, "");
)lex");
  EXPECT_EQ(show(compiled, "R\"x()\"))x\"R\"()\""), "A:R\"x()\"))x\" A:R\"()\"");
  EXPECT_EQ(show(compiled, "<<E\nE\n<<E\nEE\n\nE\n"), "B:<<E\nE\n B:<<E\nEE\n\nE\n");
  EXPECT_EQ(show(compiled, "#aaabR\"x()y\""), "?:R\"x()y\"");
}

TEST(Scanner, RunsEndRulesUntilTheConditionStays) {
  const Compiled compiled = compile(
      "%s IN\n%%\n\"(\" yy_push_state(IN);\n\")\" yy_pop_state();\n"
      "<IN><<EOF>> { yy_pop_state(); return A; }\n<<EOF>> return B;");
  EXPECT_EQ(show(compiled, ")((()"), "?:) A: A: B:");
  EXPECT_EQ(scan(ScanTable(compiled.lexer), std::string(1000, '(')).spans.size(), 1001U);
}

TEST(Scanner, EndsRulesThatConsumeNothing) {
  EXPECT_EQ(show("%%\na yyless(0);\nb return B;", "ab"), "?:a B:b");
}

TEST(Scanner, GivesATokenAsSoonAsItIsDecided) {
  const Compiled compiled = compile("%%\na+ return A;\n\\n return B;");
  const ScanTable table(compiled.lexer);
  Scanner scanner(table, {});
  std::array<Terminal, 256> terminals{};
  std::array<Span, 256> spans{};
  EXPECT_EQ(scanner.scan({"aa"}, terminals.data(), spans.data(), 256).count, 0U);
  Scanner copy = scanner;
  EXPECT_EQ(scanner.scan({"aa\n"}, terminals.data(), spans.data(), 256).count, 2U);
  EXPECT_EQ(scanner.keep_from(), 3U);
  EXPECT_EQ(copy.scan({"aaa", 0, true}, terminals.data(), spans.data(), 256).count, 1U);
  EXPECT_EQ(spans[0], (Span{0, 3}));
}

TEST(Scanner, ForgetsWorkDoneAheadWhenResetOrAssigned) {
  const Compiled compiled = compile("%%\na return A;\nbb return B;");
  const ScanTable table(compiled.lexer);
  const std::string first(5000, 'a');
  const std::string second = "aa" + std::string(4998, 'b');
  std::array<Terminal, 256> terminals{};
  std::array<Span, 256> spans{};
  Scanner scanner(table, {});
  for (const bool assign : {false, true}) {
    scanner.reset();
    scanner.scan({first, 0, true}, terminals.data(), spans.data(), 256);
    assign ? void(scanner = Scanner(table, {})) : scanner.reset();
    scanner.scan({second, 0, true}, terminals.data(), spans.data(), 256);
    EXPECT_EQ(spans[12], (Span{22, 24}));
  }
}

TEST(Scanner, StopsAtLimitsWhateverThePieces) {
  const Compiled compiled = compile(
      "%x B\n%%\n<*>a+ { BEGIN(0); return A; }\n\" \" ;\n<*>b { yymore(); BEGIN(B); }\n"
      "c LLK_UNTIL(\"c\", 1, 0, \"\");\n"
      "\"(\" yy_push_state(INITIAL);");
  ASSERT_TRUE(compiled.ok) << compiled.messages;
  const ScanTable table(compiled.lexer);
  const ScanOptions options{.max_token_bytes = 500, .max_condition_depth = 3};
  for (const std::size_t piece : {1, 64, 10'000}) {
    const auto stop = [&](const std::string& text) {
      return scan(table, "a " + text + std::string(900, ' '), piece, options).stop;
    };
    for (const std::size_t length : {500, 501}) {
      const ScanStop expected = length == 500 ? ScanStop::end : ScanStop::token_too_long;
      EXPECT_EQ(stop(std::string(length, 'a')), expected);
      EXPECT_EQ(stop(std::string(length - 1, 'b') + "a"), expected);
      EXPECT_EQ(stop("c" + std::string(length - 2, 'x') + "c"), expected);
    }
    EXPECT_EQ(stop("((("), ScanStop::end);
    EXPECT_EQ(stop("(((("), ScanStop::conditions_too_deep);
  }
}

// Quadratic time would be some 10^10 steps for each of these.
TEST(Scanner, BacksUpFarWithoutReadingAgain) {
  const std::string input(150'000, 'a');
  for (const char* rule : {"(aa)*b return B;", "(a{7})*b return B;", "a/(aa)*a? return A;"}) {
    const Compiled compiled = compile(std::string("%%\n") + rule + "\na return A;");
    EXPECT_EQ(scan(ScanTable(compiled.lexer), input).spans.size(), input.size()) << rule;
  }
}

TEST(Scanner, TakesAHugeTokenAByteAtATime) {
  const Compiled compiled = compile("%%\n(ab)+ return A;");
  const ScanTable table(compiled.lexer);
  std::string input;
  while (input.size() < 300'000) input += "ab";
  Scanner scanner(table, {});
  std::array<Terminal, 256> terminals{};
  std::array<Span, 256> spans{};
  for (std::size_t end = 1; end <= input.size(); ++end) {
    scanner.scan({{input.data(), end}, 0, end == input.size()}, terminals.data(), spans.data(),
                 256);
  }
  EXPECT_EQ(spans[0], (Span{0, input.size()}));
}

TEST(ByteRun, VectorAndPortableFormsAgree) {
  Dice dice(2);
  for (int round = 0; round < 2000; ++round) {
    RunSet set;
    std::vector<char> text(dice.below(130));
    for (char& byte : text) {
      byte = static_cast<char>(dice.below(256));
      if (dice.below(40) != 0) set.add(static_cast<unsigned char>(byte));
    }
    ASSERT_EQ(best_run_length()(set, text.data(), text.size()),
              portable_run_length(set, text.data(), text.size()));
  }
}

/// Changes about one in `rarity` of the numbers that a lexer stores, and sometimes a vector's size.
struct Damage {
  Dice& dice;
  std::size_t rarity;

  template <class T>
  void operator()(const char* name, T& value) {
    if constexpr (requires { T::fields(value, *this); }) {
      T::fields(value, *this);
    } else if constexpr (requires { value.size(); }) {
      if (dice.below(4 * rarity) == 0) value.resize(dice.below(value.size() + 2));
      Damage inner{dice, std::max(rarity, value.size())};
      for (auto& element : value) inner(name, element);
    } else if (dice.below(rarity) == 0) {
      value = static_cast<T>(dice.below(dice.below(8) == 0 ? 70'000 : 6));
    }
  }
};

TEST(LexerData, WhatPassesIsSafeToRun) {
  const Compiled compiled = compile(
      "%x X M\n%%\n^a+/b+c return A;\nb { yyless(0); yy_push_state(X); }\n"
      "c { yymore(); BEGIN(M); }\n<M>. { BEGIN(0); return A; }\n"
      "a+ return B;\n\\n ;\n<X>b+ { LLK_UNTIL(\"c\", 0, 1, \"\"); yy_pop_state(); return C; }\n"
      "<X><<EOF>> { BEGIN(INITIAL); return D; }");
  ASSERT_TRUE(compiled.ok) << compiled.messages;
  EXPECT_NE(find_fault({}, 3), "");
  Dice dice(3);
  std::string input;
  while (input.size() < 500) input += dice.pick({"a", "b", "c", "\n", "é", "aaaa"});
  int passed = 0;
  for (int round = 0; round < 3000; ++round) {
    LexerData lexer = compiled.lexer;
    Damage{dice, 40}("lexer", lexer);
    if (!find_fault(lexer, compiled.terminals.size()).empty()) continue;
    ++passed;
    const ScanTable table(lexer);
    const Tokens tokens = scan(table, input);
    ASSERT_TRUE(scan(table, input, 3) == tokens) << round;
    ASSERT_TRUE(std::ranges::all_of(tokens.terminals, [&](Terminal terminal) {
      return terminal >= Terminal::invalid && index(terminal) < compiled.terminals.size();
    }));
  }
  EXPECT_GT(passed, 500);
}

}  // namespace
}  // namespace llk::test
