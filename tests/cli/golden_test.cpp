// A new case is one data file. `LLK_REFRESH=1 scripts/test` rewrites what is expected.
#include "tests/support/golden.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "compiler/base/diagnostics.hpp"
#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

// A first line of "// OPTIONS" in a grammar gives its options.
TEST(Diagnostics, EveryKindHasACaseThatPinsItsMessage) {
  const Folder folder;
  folder.write("tokens.y", "%token A B NUM ID\n%%\ns: A B NUM ID '+' '(';\n");
  std::string seen;
  for (const char* extension : {".y", ".l"}) {
    for (std::filesystem::path path : files_in("tests/diagnostics", extension)) {
      const std::string text = contents(path);
      const std::string name = path.filename();
      folder.write(name, text);
      const std::string options =
          text.starts_with("// -") ? text.substr(2, text.find('\n') - 2) : "";
      const std::string command =
          "llk-tables " + (name.ends_with(".l") ? "tokens.y --lexer " + name : name + options);
      const Ran ran = folder.run(command);
      const std::string actual = ran.out + ran.err + "[exit " + std::to_string(ran.code) + "]\n";
      EXPECT_EQ(actual, golden(path.replace_extension(".expected"), actual));
      seen += folder.run(command + " --check").out;
    }
  }
  for (const std::string_view kind : problem_names()) {
    EXPECT_NE(seen.find("\"kind\":\"" + std::string(kind) + '"'), std::string::npos) << kind;
  }
}

TEST(Transcripts, OfTheProgramsHold) {
  const std::vector<std::string> paths = files_in("tests/cli", ".txt");
  EXPECT_GE(paths.size(), 4U);
  // To run only some of them, set LLK_TRANSCRIPT to a part of their names.
  const char* const wanted = std::getenv("LLK_TRANSCRIPT");
  for (const std::string& path : paths) {
    const std::string name = std::filesystem::path(path).filename();
    if (wanted != nullptr && name.find(wanted) == std::string::npos) continue;
    const std::string actual = rerun_transcript(path);
    EXPECT_EQ(actual, golden(path, actual)) << path;
  }
}

TEST(Transcripts, InTheManualHold) {
  for (const char* page :
       {"README.md", "docs/tutorial.md", "docs/grammars.md", "docs/errors.md", "docs/trees.md",
        "docs/open-choices.md", "docs/own-messages.md", "docs/programs.md", "docs/steering.md",
        "docs/languages.md", "docs/architecture.md"}) {
    const std::string actual = rerun_transcript(source_path(page));
    EXPECT_NE(actual.find("```console\n$ "), std::string::npos) << page;
    EXPECT_EQ(actual, golden(source_path(page), actual)) << page;
  }
}

}  // namespace
}  // namespace llk::test
