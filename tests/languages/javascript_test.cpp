// The JavaScript table against acorn. judge_javascript.js says what is compared; these tests run it
// on a sample, and its option --all on everything.
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

void expect_acorn_agrees(const std::string& check) {
  const Ran ran = Folder().run(
      R"(node "$SOURCE/tests/languages/judge_javascript.js" "$BUILD/tables/javascript.llk" )" +
      check);
  EXPECT_EQ(ran.code, 0) << ran.out << ran.err;
}

TEST(JavaScript, Snippets) { expect_acorn_agrees("snippets"); }
TEST(JavaScript, RealFiles) { expect_acorn_agrees("files"); }
TEST(JavaScript, DamagedFiles) { expect_acorn_agrees("damages"); }

TEST(JavaScript, Cases) {
  const Ran ran = Folder().run(R"(llk-parse "$BUILD/tables/javascript.llk" )"
                               R"(--test "$SOURCE/tables/javascript/javascript.cases")");
  EXPECT_EQ(ran.code, 0) << ran.out << ran.err;
}

TEST(JavaScript, TableIsSmall) {
  EXPECT_LT(std::filesystem::file_size(build_path("tables/javascript.llk")), 600'000U);
}

}  // namespace
}  // namespace llk::test
