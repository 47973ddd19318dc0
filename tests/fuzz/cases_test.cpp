// The inputs on which a fuzzer once found a fault, and the seeds that it starts from.
#include <gtest/gtest.h>

#include "tests/fuzz/targets.hpp"
#include "tests/support/golden.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

TEST(FuzzCases, RunClean) {
  for (const fuzz::Target& target : fuzz::targets) {
    const std::vector<std::string> paths =
        files_in("tests/fuzz/cases/" + std::string(target.name), "");
    EXPECT_FALSE(paths.empty()) << target.name;
    for (const std::string& path : paths) EXPECT_NO_THROW(target.run(contents(path))) << path;
  }
}

}  // namespace
}  // namespace llk::test
