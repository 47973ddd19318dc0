// What the library gives an editor. tests/lsp tries much more of it, through the language server.
#include <gtest/gtest.h>

#include <llkrt/llkrt.hpp>

#include "tests/support/compiled.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

using llkrt::TokenClass;

llkrt::Table python_table() { return llkrt::Table::load_file(build_path("tables/python.llk")); }

TEST(Editor, ATerminalHasItsFewTextsAndAClass) {
  const llkrt::Table table = python_table();
  EXPECT_EQ(table.texts(table.terminal("DEF"))[0], "def");
  EXPECT_EQ(table.texts(table.terminal("AUGMENTED_ASSIGN")).size(), 13U);
  EXPECT_TRUE(table.texts(table.terminal("NAME")).empty());
  EXPECT_EQ(table.token_class(table.terminal("NAME")), TokenClass::variable);
  EXPECT_EQ(table.token_class(table.terminal("INDENT")), TokenClass::none);
  EXPECT_THROW(table.token_class(llkrt::Terminal{9999}), std::out_of_range);
}

TEST(Editor, AnOutlineHasDepthsAndEndsAtWrittenTokens) {
  const auto parsed = llkrt::parse_tree(python_table(), "class A:\n def f(): 1\n\n# c\nx\n");
  const std::vector<llkrt::OutlineEntry> expected{{{0, 20}, {6, 7}, TokenClass::class_name, 0},
                                                  {{10, 20}, {14, 15}, TokenClass::method, 1}};
  EXPECT_EQ(llkrt::outline(parsed.tree), expected);
}

TEST(Editor, ATreeWithoutTextGivesNothing) {
  const llkrt::Table table = Compiled("%%\ns: \"def\" 'x'[name];").table();
  llkrt::TreeBuilder builder(table);
  llkrt::Parser parser(table);
  parser.listen(builder.listener());
  const llkrt::Terminal tokens[] = {table.terminal("\"def\""), table.terminal("'x'")};
  const llkrt::Tree tree = builder.finish(parser.parse(tokens));
  EXPECT_EQ(tree.size(), 3U);
  EXPECT_TRUE(llkrt::outline(tree).empty());
  EXPECT_TRUE(llkrt::highlight(tree).empty());
}

TEST(Editor, ItsDirectivesDoNotChangeTheNumbersOfTokens) {
  const std::string rules = "%%\ns: \"one\" \"two\";";
  EXPECT_EQ(Compiled("%highlight type \"two\"\n" + rules).data().terminals,
            Compiled(rules).data().terminals);
}

}  // namespace
}  // namespace llk::test
