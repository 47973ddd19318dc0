// The inputs on which a fuzzer once found a fault, and the seeds that it starts from.
#include <gtest/gtest.h>

#include "tests/fuzz/targets.hpp"
#include "tests/support/golden.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

TEST(FuzzCases, RunClean) {
  const std::pair<std::string, void (*)(std::string_view)> targets[] = {
      {"grammar", fuzz::grammar}, {"lexer", fuzz::lexer}, {"table", fuzz::table}};
  for (const auto& [name, target] : targets) {
    const std::vector<std::string> paths = files_in("tests/fuzz/cases/" + name, "");
    EXPECT_FALSE(paths.empty());
    for (const std::string& path : paths) EXPECT_NO_THROW(target(contents(path))) << path;
  }
}

}  // namespace
}  // namespace llk::test
