// The lexers under tables/, on the corners of their languages.
#include <gtest/gtest.h>

#include "tests/lexer/support.hpp"

namespace llk::test {
namespace {

using Texts = std::initializer_list<std::string>;

/// Expects each text to be exactly one token of that name.
void expect_each(const Compiled& compiled, const std::string& name, Texts texts) {
  const std::string label = name + ":";
  for (const std::string& text : texts) EXPECT_EQ(show(compiled, text), label + text);
}

TEST(Shipped, CompileWithoutRemarks) {
  for (const char* name : {"json", "dot", "lua"}) EXPECT_EQ(compile_shipped(name).messages, "");
}

TEST(Shipped, Json) {
  const Compiled json = compile_shipped("json");
  expect_each(json, "NUMBER", {"0", "-0.5e+10", "12E3"});
  expect_each(json, "STRING", {R"("")", R"("\"\\\/\b\uD800")", "\"é€😀\x7F\""});
  expect_each(json, "?",
              {R"("\x")", R"("\u12")", "\"\t\"", "\"open", "\"\\", "\"\xC0\x80\"",
               "\"\xED\xA0\x80\"", "\"\xF4\x90\x80\x80\"", "\"\xE2\x82\"", "\f"});
  EXPECT_EQ(show(json, "01 1."), "?:01 ?:1.");
}

TEST(Shipped, Dot) {
  const Compiled dot = compile_shipped("dot");
  expect_each(dot, "HTML", {"<>", "<<b>x<i></i></b>\n>", "<<<>>>"});
  expect_each(dot, "STRING", {R"("a\"b\\")", "\"two\nlines\\\n\""});
  expect_each(dot, "?", {"<<b>", "\"open", "/* open *"});
  EXPECT_EQ(show(dot, "# 1\nDiGraph/**/caf\xE9->-.5// x"),
            "DIGRAPH:DiGraph IDENTIFIER:caf\xE9 ARROW:-> NUMERAL:-.5");
  // As in Graphviz, only a line feed ends a comment.
  EXPECT_EQ(show(dot, "# 1\rx\na// x\r}\nb"), "IDENTIFIER:a IDENTIFIER:b");
}

TEST(Shipped, Lua) {
  const Compiled lua = compile_shipped("lua");
  const std::string signs(69, '=');
  expect_each(lua, "NUMERAL", {"3", "3.", ".5e-3", "0xA.8p+1", "0X.1", "0xe"});
  expect_each(lua, "STRING",
              {"[[]]", "[=[]]]==]]=]", "[" + signs + "[]=]]" + signs + "]",
               R"('\255\0011\25x\1\2')", R"("\u{7FFFFFFF}\x4a")", "'\\z \n \\\r\n'"});
  expect_each(lua, "?", {"3x", "1..2", "0x", "1e+", "0x1p", "[=", "[[open]", "--[[open", "'open"});
  // The error ends with the escape, and the rest of the string is skipped.
  EXPECT_EQ(show(lua, R"('\256' "\u{80000000}" '\q\'' '\x4' a)"),
            R"(?:'\256 ?:"\u ?:'\q ?:'\x NAME:a)");
  EXPECT_EQ(show(lua, "#!/bin/lua\n#a--[==[\n]==]0xe+1--[=x\rb"),
            "'#':# NAME:a NUMERAL:0xe '+':+ NUMERAL:1 NAME:b");
}

std::string mixed_text(std::size_t size) {
  Dice dice(4);
  std::string input;
  while (input.size() < size) {
    input += dice.pick({" ", "\n", "name ", "end", "12", "\"text\"", "\"",
                        "'", "--", "[[",    "]]",  "{",  "<",        ">",
                        ">", "/*", "*/",    ",",   "é",  "true",     "some longer text, ",
                        "\\"});
  }
  return input;
}

TEST(Shipped, PiecesGiveTheSameTokensOnMixedText) {
  const std::string input = mixed_text(40'000);
  for (const char* name : {"json", "dot", "lua"}) {
    const Compiled compiled = compile_shipped(name);
    const ScanTable table(compiled.lexer);
    const Tokens whole = scan(table, input);
    for (const std::size_t piece : {1, 333, 4096}) EXPECT_TRUE(scan(table, input, piece) == whole);
  }
}

// The scanner changes to its rows of bytes on the way. Pieces this short never reach the lanes.
TEST(Shipped, LongTextGivesTheSameTokensWithVectorsAndWithout) {
  const std::string input = mixed_text(1'000'000);
  for (const char* name : {"json", "dot", "lua"}) {
    const Compiled compiled = compile_shipped(name);
    const ScanTable table(compiled.lexer);
    const Tokens walked = scan(table, input, 200);
    EXPECT_GT(walked.terminals.size(), 500U) << name;
    for (const bool vectors : {true, false})
      EXPECT_TRUE(scan(table, input, SIZE_MAX, {.vectors = vectors}) == walked) << name;
  }
}

}  // namespace
}  // namespace llk::test
