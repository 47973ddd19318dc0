#include <gtest/gtest.h>

#include <set>
#include <sstream>

#include "runtime/src/steer/layout.hpp"
#include "tests/steer/transcript.hpp"
#include "tests/support/compiled.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

llkrt::Table blocks_table(const std::string& more_rules = "", const CompileOptions& options = {}) {
  return Compiled(contents(source_path("tests/steer/blocks.y")) + more_rules, options).table();
}

std::string lexed(const llkrt::Table& table, std::string_view text) {
  return spell_tokens(table, llkrt::scan(table, text), text);
}

TEST(Layout, MakesPythonsTokens) {
  const llkrt::Table table = blocks_table();
  const std::string block = "if a : NEWLINE INDENT b NEWLINE DEDENT c NEWLINE";
  for (const char* text : {
           "if a:\n  b\nc\n",
           "if a:\r\n  b\r\nc",
           "if a:\r  b\rc\r",
           "\uFEFF\n\nif a: # x \\\n\n#y\n\tb\n      # z\n  \n\fc  ",
           "if \\\n a\\\r\n:\n  \\\nb\n    \fc\n  #",
       }) {
    EXPECT_EQ(lexed(table, text), block) << text;
    EXPECT_TRUE(llkrt::Parser(table).parse(text).accepted()) << text;
  }
  EXPECT_EQ(lexed(table, ""), "");
  EXPECT_EQ(lexed(table, " # only this\n"), "");
  EXPECT_EQ(lexed(table, "\uFEFF a"), "INDENT a NEWLINE DEDENT");
  EXPECT_EQ(lexed(table, "a(\n  [b\nc]\n )\n"), "a ( [ b ',' c ',' ] ) NEWLINE");
  EXPECT_EQ(lexed(table, "a\n b\n  c\nd"),
            "a NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT DEDENT d NEWLINE");
}

// The texts are valid Python too, if their indentation is right.
TEST(Layout, RandomIndentationIsJudgedAsByPython) {
  const llkrt::Table table = blocks_table();
  const char* const indents[] = {"",    "",    "",    " ",        " ",    "  ",     "\t",
                                 " \t", "\t ", " \f", "        ", "\\\n", " \\\n ", "\f "};
  const char* const lines[] = {"if a:", "if a:", "a", "a", "a(\n a)", "# a \\", "a = \\\n  a"};
  const char* const line_ends[] = {"\n", "\n", "\r\n", "\r", "\n \t\n"};
  Random random(1);
  std::string texts;
  std::string verdicts;
  for (unsigned round = 0; round < scaled(20'000); ++round) {
    std::string text;
    for (std::size_t count = 1 + random.below(4); count > 0; --count)
      text.append(random.pick(indents)).append(random.pick(lines)).append(random.pick(line_ends));
    text += "a\n";
    texts += text + '@';
    const llkrt::Result result = llkrt::Parser(table).parse(text);
    verdicts +=
        result.accepted() ? "0\n" : std::to_string(result.errors.at(0).position.line) + '\n';
  }
  const Folder folder;
  folder.write("judge.py", R"(import ast, sys
for text in sys.stdin.buffer.read().split(b"@")[:-1]:
    try:
        ast.parse(text)
        print(0)
    except SyntaxError as error:
        print(error.lineno)
)");
  const Ran ran = folder.run("/usr/bin/python3 judge.py", texts);
  std::istringstream ours(verdicts);
  std::istringstream theirs(ran.out);
  std::istringstream all(texts);
  std::size_t accepted = 0;
  for (std::string text; std::getline(all, text, '@');) {
    int our_line = -1;
    int their_line = -2;
    ours >> our_line;
    theirs >> their_line;
    ASSERT_EQ(our_line, their_line) << testing::PrintToString(text);
    accepted += our_line == 0 ? 1 : 0;
  }
  EXPECT_GT(accepted, scaled(1000));
}

TEST(Layout, EachMistakeIsOneError) {
  const std::string rest = "a = b\nif c:\n  d(e,\n    f)\n  g / /h/\ni\n";
  for (const unsigned k : {1U, 2U}) {
    const llkrt::Table table = blocks_table("", {.k = k});
    for (const std::string mistake : {
             "a(b\n",
             "a(b,\n",
             "if a(b:\n  c\n  d\n",
             "if a:\n  b(c(d\n",
             "a)\n",
             "if a\n  b\n",
             "if a:\nb\n",
             "a\n  b\n  if c:\n    d\n",
             "if a:\n    b\n  c\n    d\n",
             "if a:\n    b\n  c\n  if d:\n    e\n",
             "if a:\n    b\n  else:\n    c\n",
             "if a:\n\tb\n        c\n",
         }) {
      const Transcript mended = transcribe(table, mistake + rest, {.recover = true});
      EXPECT_EQ(mended.result.errors.size(), 1U) << k << ' ' << mistake << mended.details;
      EXPECT_TRUE(mended.result.recovered);
    }
  }
}

TEST(Layout, AnErrorRuleClosesTheBracketsThatItThrowsAway) {
  const llkrt::Table table = blocks_table("statement: error NEWLINE; value: value '(' error ')';");
  EXPECT_EQ(transcribe(table, "a(b c\n d)\ne\n", {.recover = true}).result.errors.size(), 1U);
  const llkrt::Table by_lines = blocks_table("statement: error NEWLINE;");
  const Transcript mended =
      transcribe(by_lines, "a(b\nif d:\n  e = f\ng\nh\ni j\n", {.recover = true});
  ASSERT_EQ(mended.result.errors.size(), 2U);
  EXPECT_EQ(mended.result.errors[1].position.line, 6U);
  EXPECT_EQ(std::ranges::count(mended.tokens.terminals, by_lines.terminal("DEDENT")), 0);
  EXPECT_TRUE(mended.result.recovered);
}

TEST(Layout, AStatementIsCompleteOnceItsLineEndHasBeenScanned) {
  llkrt::Parser parser(blocks_table());
  std::size_t tokens = 0;
  parser.listen([&](const llkrt::Batch& batch) { return (tokens += batch.terminals.size()) > 0; });
  parser.push("a = b\n#");
  EXPECT_EQ(tokens, 4U);
}

TEST(Layout, StatesThatDifferHaveDifferentHashes) {
  std::set<std::uint64_t> hashes;
  for (std::uint32_t number = 0; number < 100; ++number)
    hashes.insert(LayoutState{number / 10, make_id<LevelId>(number % 10)}.hash());
  EXPECT_EQ(hashes.size(), 100U);
}

TEST(Layout, HasALimit) {
  // Each line is at a new level, of a block that the parser leaves again.
  std::string text;
  for (std::size_t width = 1; width < 100; ++width)
    text += "if a:\n" + std::string(width, ' ') + "b\n";
  const llkrt::Table table = blocks_table();
  EXPECT_TRUE(llkrt::Parser(table, {.max_depth = 100}).parse(text).accepted());
  const llkrt::Result result = llkrt::Parser(table, {.max_depth = 99}).parse(text);
  EXPECT_EQ(result.message, "there are more than 99 different nestings of indentation");
}

std::string random_blocks(Random& random, std::size_t words) {
  const char* const all[] = {"a",      "a",     "b ",   " = ",  "if ",  ":\n",
                             ":\n  ",  "else",  "\n",   "\n",   "\n  ", "\n    ",
                             "\r\n\t", "(",     ")",    "[",    "]",    ",",
                             "/",      " /a/ ", "#c\n", "\\\n", "?",    "if a:\n  b\n",
                             "a(b)\n"};
  std::string text;
  while (words-- > 0) text += random.pick(all);
  return text;
}

TEST(Steering, NoiseGivesTheSameInPiecesAndLosesNothing) {
  const llkrt::Table tables[] = {
      blocks_table(),
      blocks_table("", {.k = 2}),
      blocks_table("", {.algorithm = Algorithm::wood, .k = 3}),
      blocks_table("%fallback NAME \"if\" \"else\";"),
      blocks_table("statement: error NEWLINE;"),
      blocks_table("statement: error NEWLINE; %fallback NAME \"if\";"),
  };
  const Prepare hook = [](llkrt::Parser& parser) {
    const Terminal name = parser.table().terminal("NAME");
    const Terminal pattern = parser.table().terminal("PATTERN");
    parser.hook({name}, [=](llkrt::Token& token) -> std::optional<Terminal> {
      if (token.text == "b") return std::nullopt;
      return token.text.size() > 1 ? pattern : name;
    });
  };
  Random random(2);
  for (unsigned round = 0; round < scaled(1200); ++round) {
    const llkrt::Table& table = tables[round % std::size(tables)];
    const bool has_error_rules = round % std::size(tables) >= 4;
    const std::string text = random_blocks(random, round % 97 == 7 ? 600 : random.below(25));
    const Prepare prepare = random.below(3) == 0 ? hook : Prepare();
    const llkrt::Options options{.recover = random.below(5) != 0,
                                 .max_errors = 10'000,
                                 .max_repair_work = random.below(3) * 2000,
                                 .rank_repairs = round % 4 >= 2};
    SCOPED_TRACE(std::to_string(round) + ' ' + testing::PrintToString(text));
    const Transcript whole = transcribe(table, text, options, prepare);
    ASSERT_EQ(transcribe_pieces(table, text, random, 5, options, prepare).details, whole.details);
    ASSERT_EQ(whole.printed, text);
    llkrt::Parser without_listener(table, options);
    if (prepare) prepare(without_listener);
    ASSERT_TRUE(std::ranges::equal(without_listener.parse(text).errors, whole.result.errors, {},
                                   &llkrt::SyntaxError::repair, &llkrt::SyntaxError::repair));
    if (options.recover && !has_error_rules) {
      ASSERT_TRUE(whole.result.accepted() || whole.result.recovered) << whole.details;
    }
    ASSERT_EQ(describe(table, whole.result, {.source = text}).empty(), whole.result.accepted());
  }
}

TEST(Steering, ALexerGivesTheSameInPiecesAndGoesOnAfterErrors) {
  const llkrt::Table table = blocks_table();
  Random random(3);
  for (unsigned round = 0; round < scaled(400); ++round) {
    const std::string text = random_blocks(random, random.below(30));
    SCOPED_TRACE(testing::PrintToString(text));
    llkrt::Lexer lexer(table);
    std::string written;
    llkrt::Tokens tokens;
    const auto take_all = [&] {
      while (const std::optional<llkrt::Token> token = lexer.next()) {
        written += token->text;
        if (table.is_trivia(token->terminal)) continue;
        tokens.terminals.push_back(token->terminal);
        tokens.spans.push_back(token->span);
      }
    };
    for (const char byte : text) {
      lexer.push({&byte, 1});
      take_all();
    }
    lexer.finish();
    take_all();
    ASSERT_TRUE(lexer.at_end());
    ASSERT_EQ(tokens.terminals, llkrt::scan(table, text).terminals);
    const auto is_skipped = [](char each) { return each <= ' ' || each == '\\'; };
    std::string visible = text;
    std::erase_if(visible, is_skipped);
    std::erase_if(written, is_skipped);
    ASSERT_EQ(written, visible);
  }
}

}  // namespace
}  // namespace llk::test
