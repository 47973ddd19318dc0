#include "choices.hpp"

#include <gtest/gtest.h>

namespace llk::test {
namespace {

std::string value_and_actions(std::string_view text) {
  std::string ran;
  choices::Parser parser(ran);
  return parser.parse(text).accepted() ? parser.value() + ", " + ran : "rejected";
}

TEST(OpenChoices, RunOnlyTheActionsOfTheWinner) {
  EXPECT_EQ(value_and_actions("match (x):"), "match x, vm");
  EXPECT_EQ(value_and_actions("match (x)"), "call match x, vc");
  EXPECT_EQ(value_and_actions("(match) => x"), "function match, pv");
  EXPECT_EQ(value_and_actions("match (match) => x:"), "match function match, pvm");
}

}  // namespace
}  // namespace llk::test
