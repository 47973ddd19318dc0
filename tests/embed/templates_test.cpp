// The header of tests/embed/grammars/templates.y: typed values, and typed views of trees.
#include <gtest/gtest.h>

#include "templates.hpp"

namespace llk::test {
namespace {

namespace view = templates::tree_view;

std::string template_value(std::string_view text) {
  templates::Parser parser;
  return parser.parse(text).accepted() ? parser.value() : "rejected";
}

TEST(TemplateValues, ListsAreVectorsWithoutTheirSeparators) {
  EXPECT_EQ(template_value("list"), "[]");
  EXPECT_EQ(template_value("list 1, 2, 3"), "[1 2 3]");
  EXPECT_EQ(template_value("list 1,"), "rejected");
  EXPECT_EQ(template_value("boxes []"), "[]");
  EXPECT_EQ(template_value("boxes [#1]"), "[#1]");
  EXPECT_EQ(template_value("boxes [#1, #2, #3]"), "[#1 #2 #3]");
  EXPECT_EQ(template_value("boxes [#1, #2, -- c\n #3,]"), "[#1 #2 #3]");
  EXPECT_EQ(template_value("last 1 2 3 4 x"), "[1 2 3]4");
  EXPECT_EQ(template_value("nested 1 2; ; 3 4 5;"), "[[1 2] [] [3 4 5]]");
}

TEST(TemplateValues, AGroupWithSeveralIsATuple) {
  EXPECT_EQ(template_value("tuples a #1 é c #3"), "[(a #1) (é -) (c #3)]");
}

TEST(TemplateValues, EachUseHasItsOwnType) {
  EXPECT_EQ(template_value("map a=#1 b=#2; 3=c"), "[a=#1 b=#2]3=c");
  EXPECT_EQ(template_value("parens (1) (a b) c:2"), "1[a b](c 2)");
  EXPECT_EQ(template_value("delimited (6) times 7"), "42");
}

TEST(TemplateValues, WhatIsWrittenOutKeepsItsActionsValuesAndSpans) {
  EXPECT_EQ(template_value("sum 10 - 2 * 3 - (1 + 1)"), "2");
  EXPECT_EQ(template_value("let x 1 + 2 = 0"), "x3@6");
  EXPECT_EQ(template_value("let 1 + 2 = 0"), "-3@4");
  EXPECT_EQ(template_value("let 1 + 2"), "3");
  templates::Parser parser;
  EXPECT_EQ(parser.parse("abort #1 =").status, llkrt::Status::stopped);
}

TEST(TemplateValues, ALongListKeepsItsOrder) {
  std::string text = "list 0";
  std::string expected = "[0";
  for (int number = 1; number < 20'000; ++number) {
    text += ',' + std::to_string(number);
    expected += ' ' + std::to_string(number);
  }
  EXPECT_EQ(template_value(text), expected + ']');
}

TEST(TreeViews, HaveATypedAccessorForEachField) {
  const llkrt::Tree tree = llkrt::parse_tree(templates::table(), "map a=#1 b=#2; 3=c").tree;
  const view::Statement statement(tree.root());
  std::string keys;
  for (const view::Binding entry : statement.entries()) keys += entry.key().text();
  EXPECT_EQ(keys, "ab");
  const view::Binding last = statement.class_();
  EXPECT_EQ(last.value().text(), "c");
  EXPECT_TRUE(statement.items().empty());
  EXPECT_FALSE((statement.assert_like)());
  EXPECT_THROW(view::Sum{tree.root()}, std::invalid_argument);
  EXPECT_FALSE(llkrt::view_as<view::Sum>(tree.root()));
  EXPECT_EQ(llkrt::view_as<view::Statement>(tree.root()), tree.root());
}

int evaluate_view(llkrt::Node top) {
  return view::visit(
      top,
      llkrt::Overloaded{[](view::Sum sum) {
                          const int left = evaluate_view(sum.left());
                          const int right = evaluate_view(sum.right());
                          return sum.operator_().text() == "*" ? left * right : left + right;
                        },
                        [](view::Parens parens) { return evaluate_view(*parens.inside().begin()); },
                        [](llkrt::Node number) { return std::stoi(std::string(number.text())); }});
}

TEST(TreeViews, AreVisitedByType) {
  const llkrt::Tree tree = llkrt::parse_tree(templates::table(), "sum 2 * (3 + -- c\n 4) + 1").tree;
  EXPECT_EQ(evaluate_view(tree.root().last_child()), 15);

  std::string operators;
  const auto note = [&](view::Sum sum) { operators += sum.operator_().text(); };
  view::walk(tree.root(), note);
  EXPECT_EQ(operators, "+*+");
  operators.clear();
  view::walk(tree.root(), llkrt::Overloaded{note, [](view::Parens) { return false; }});
  EXPECT_EQ(operators, "+*");
}

}  // namespace
}  // namespace llk::test
