// The Python table against CPython's own parser. judge_python.py says what is compared; these tests
// run it on a sample, and its option --all on everything.
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

// Debian's own Python is 3.11, whichever comes first in PATH.
const std::string python_judge = R"(/usr/bin/python3 "$SOURCE/tests/languages/judge_python.py" )";

void expect_cpython_agrees(const std::string& part) {
  const Ran ran = Folder().run(python_judge + R"("$BUILD/tables/python.llk" --only )" + part);
  EXPECT_EQ(ran.code, 0) << ran.out << ran.err;
}

TEST(Python, RealFiles) { expect_cpython_agrees("files"); }
TEST(Python, DamagedStatements) { expect_cpython_agrees("damages"); }
TEST(Python, Snippets) { expect_cpython_agrees("snippets"); }
TEST(Python, CodeQuotedInCPythonsTests) { expect_cpython_agrees("quoted"); }

TEST(Python, Cases) {
  const Ran ran = Folder().run(
      R"(llk-parse "$BUILD/tables/python.llk" --test "$SOURCE/tables/python/python.cases")");
  EXPECT_EQ(ran.code, 0) << ran.out << ran.err;
}

TEST(Python, TableIsSmall) {
  EXPECT_LT(std::filesystem::file_size(build_path("tables/python.llk")), 600'000U);
}

}  // namespace
}  // namespace llk::test
