// Tables as released versions wrote them. They are never made again.
#include <gtest/gtest.h>

#include "runtime/src/table/loaded_table.hpp"
#include "tests/support/golden.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

/// Loads a table from both of its files, which must agree.
TableData load_both_forms(const std::string& stem) {
  TableData binary = llkrt::Table::load_file(stem + ".llk").loaded().data;
  EXPECT_TRUE(llkrt::Table::load_file(stem + ".json").loaded().data == binary) << stem;
  return binary;
}

/// Expects the table's input to give its output, through llk-parse and then through `filter`.
void expect_output(const std::string& stem, const std::string& options, const std::string& filter) {
  const std::string command = "llk-parse " + options + " '" + stem + ".llk' | " + filter;
  EXPECT_EQ(Folder().run(command, contents(stem + ".in")).out, contents(stem + ".out")) << stem;
}

TEST(Released, TablesOfVersion1StillLoadAndParse) {
  const std::vector<std::string> paths = files_in("tests/fixtures/v1", ".llk");
  EXPECT_GE(paths.size(), 8U);
  // Errors have since gained members, of which `message` is the first.
  const std::string without_advice =
      R"sed(sed -E 's/,"message":.*[}]],"(expansions|reductions)"/}],"\1"/')sed";
  for (const std::string& path : paths) {
    const std::string stem = path.substr(0, path.rfind('.'));
    load_both_forms(stem);
    expect_output(stem, "--lines --json --rules", without_advice);
  }
}

// A new kind of section fails here until it has a fixture.
TEST(Released, EachSectionOfVersion2StillLoadsAndWorks) {
  const Sections kinds;
  Sections::for_each(kinds, []<class Section>(const Section& empty) {
    const std::string stem = source_path("tests/fixtures/v2/" + std::string(Section::tag));
    const TableData table = load_both_forms(stem);
    Sections::for_each(table.sections, [&]<class Loaded>(const Loaded& loaded) {
      if constexpr (std::same_as<Loaded, Section>) EXPECT_FALSE(loaded == empty) << stem;
    });
    expect_output(stem, "--tree 2>&1", "grep -v '^ *[0-9]* |'");
  });
}

}  // namespace
}  // namespace llk::test
