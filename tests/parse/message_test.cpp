// What messages make of unusual characters and tokens, and of many errors.
#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "lib/base/text.hpp"
#include "tests/support/compiled.hpp"

namespace llk::test {
namespace {

std::string first_line_for(const Compiled& compiled, const std::string& input) {
  const llkrt::Table table = compiled.table();
  const std::string all = describe(table, llkrt::Parser(table).parse(input), {.source = input});
  const std::size_t begin = all.find("unexpected");
  return all.substr(begin, all.find('\n') - begin);
}

TEST(Messages, TheCaretAllowsForTheWidthOfEachCharacter) {
  const std::pair<std::string, std::size_t> samples[] = {
      {"\u0E17\u0E35\u0E48\u0E19\u0E35\u0E48", 2},  // Thai, with vowels and tones above
      {"\u05E9\u05B8\u05C1", 1},                    // Hebrew, with points
      {"\u0915\u094D\u0937", 2},                    // Devanagari, with a virama
      {"\u1112\u1161\u11AB", 2},                    // one Hangul syllable in three parts
      {"\u304B\u3099", 2},                          // a kana and its voicing mark
      {"a\u200B\u200D\u2060\uFE0E\U000E0100", 1},   // joiners and selectors
      {"\u231A\u2705\U0001F004\U0001F680", 8},      // emoji
      {"\uFFE5\uFE30\U0001B000\U00020000", 8},      // wide forms
      {"\uFF76\u303F\U0001F321\u00AD", 4},          // narrow ones among them
      {"\u202E\u009B", 12},                         // these are escaped
  };
  for (const auto& [text, cells] : samples) {
    EXPECT_EQ(make_excerpt(text + '?', text.size(), text.size() + 1).marks,
              std::string(cells, ' ') + '^')
        << printable(text);
  }
}

TEST(Messages, NothingThatATerminalObeysIsLeft) {
  EXPECT_EQ(printable("\x7F\u0085\u061C\u200F\u2028\u202A\u2066\u2069\uFFF9\x9B\u00E9"),
            "\\x7F\\u0085\\u061C\\u200F\\u2028\\u202A\\u2066\\u2069\\uFFF9\\x9B\u00E9");
  EXPECT_EQ(format_message("a\033\n", {0, 0, 0}, Severity::error, "b\033\r\n  c", {}, false),
            "a\\x1B\\n: error: b\\x1B\\r\n  c\n");
}

TEST(Messages, AKeywordIsQuotedWhateverElseItsLexerDoes) {
  const std::string grammar = "%token DEF \"def\" NL\n%%\ns: NL | NL DEF;";
  const std::string at_end =
      "%x DONE\n%%\ndef return DEF;\n<INITIAL><<EOF>> { BEGIN(DONE); return NL; }\n";
  EXPECT_EQ(first_line_for(Compiled(grammar, {}, at_end), "def"), "unexpected 'def', expected NL");
  for (const std::string lexer :
       {"%x IN\n%%\n; { BEGIN(IN); return NL; }\n<IN>def return DEF;\n<IN>; return NL;\n",
        "%%\n; return NL;\ndef/[ (] return DEF;\n"}) {
    EXPECT_EQ(first_line_for(Compiled(grammar, {}, lexer), ";;"),
              "unexpected NL ';', expected 'def' or end of input");
  }
}

TEST(Messages, AnAliasKeepsItsOwnQuotes) {
  const std::string grammar = "%token GT \"'>'\" IS \"'=' or ':='\"\n%%\ns: GT IS;";
  const Compiled compiled(grammar, {}, "%%\n> return GT;\n:?= return IS;\n");
  EXPECT_EQ(first_line_for(compiled, "="), "unexpected '=', expected '>'");
  EXPECT_EQ(first_line_for(compiled, ">>"), "unexpected '>', expected '=' or ':='");
  EXPECT_EQ(first_line_for(Compiled(grammar), ""), "unexpected end of input, expected '>'");
}

TEST(Messages, EachOfManyErrorsGetsItsOwnNote) {
  const llkrt::Table lua = Compiled::shipped("lua").table();
  std::string text;
  for (int count = 0; count < 40; ++count) text += "f((x)\nlocal y = 1\nif x tehn y = 2 end\n";
  llkrt::Parser parser(lua, {.recover = true});
  const std::string all = describe(lua, parser.parse(text), {.source = text});
  std::size_t at = 0;
  for (int count = 0; count < 40; ++count) {
    at = all.find(':' + std::to_string(3 * count + 1) + ":2: note: this '(' is not closed", at);
    at = all.find("did you mean 'then'?", at);
    ASSERT_NE(at, std::string::npos) << count << '\n' << all;
  }
}

}  // namespace
}  // namespace llk::test
