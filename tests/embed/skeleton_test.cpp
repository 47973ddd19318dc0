#include "compiler/emit/skeleton.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <utility>

namespace llk {
namespace {

std::string filled(std::string_view skeleton, SkeletonValues values) {
  CodeWriter out("out.c");
  values.inserts["body"] = [&] { out << "inserted\n"; };
  write_skeleton(out, skeleton, values);
  return std::move(out).take();
}

TEST(Skeleton, ReplacesNamesAndCopiesOtherDollars) {
  EXPECT_EQ(filled("$a$$a$_x \"$$ = $%d\" $a$ $\n", {.texts = {{"a", "yy"}}}),
            "yyyy_x \"$$ = $%d\" yy $\n");
}

TEST(Skeleton, DoesNotSearchValuesForMarks) {
  EXPECT_EQ(filled("$a$\n", {.texts = {{"a", "$a$\n//@ end"}}}), "$a$\n//@ end\n");
}

TEST(Skeleton, DropsNotesAndKeepsComments) {
  EXPECT_EQ(filled("//@@ $note$\n// kept\n  //@ insert body\n", {}), "// kept\ninserted\n");
}

TEST(Skeleton, NestsConditions) {
  constexpr std::string_view skeleton =
      "//@ if outer\n//@ if inner\nboth\n//@ else\n//@ insert body\n//@ end\n"
      "//@ else\nother\n//@ end\nlast\n";
  const auto with = [&](bool outer, bool inner) {
    return filled(skeleton, {.conditions = {{"outer", outer}, {"inner", inner}}});
  };
  EXPECT_EQ(with(true, true), "both\nlast\n");
  EXPECT_EQ(with(true, false), "inserted\nlast\n");
  EXPECT_EQ(with(false, true), "other\nlast\n");
  EXPECT_EQ(with(false, false), "other\nlast\n");
}

}  // namespace
}  // namespace llk
