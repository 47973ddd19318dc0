// Programs that were written against release 1.0.0, and a header that it generated. extra.cmake
// builds them, unchanged, against today's library.
#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

TEST(Released, AGeneratedHeaderStillRuns) {
  const Ran ran = Folder().run("old-calculator", "1.5+2.5*3 =\n2 / (1-1) =\n");
  EXPECT_EQ(ran.out, "9.000000\n");
  EXPECT_TRUE(ran.err.starts_with("<stdin>:2:5: error: division by zero")) << ran.err;
}

TEST(Released, ACppProgramPrintsWhatItDid) {
  EXPECT_EQ(Folder().run(R"(old-tour "$SOURCE/tests/fixtures/v1/lua.llk")").out,
            contents(source_path("tests/fixtures/1.0.0/tour.out")));
}

TEST(Released, ACProgramPrintsWhatItDid) {
  EXPECT_EQ(Folder().run(R"(old-count "$SOURCE/tests/fixtures/v1/lua.llk" 'x = 1')").out,
            "12 nodes\n");
}

}  // namespace
}  // namespace llk::test
