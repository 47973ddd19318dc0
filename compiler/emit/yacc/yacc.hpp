// A C file and header that stand in for Bison's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/compilation.hpp"
#include "lib/base/files.hpp"

namespace llk {

/// What Bison's command line can say. An empty string leaves a name to the grammar or the default.
struct YaccOptions {
  struct Definition {
    std::string variable;
    std::string value;
    /// `-F`: it overrides the grammar's `%define`, and does not clash with it.
    bool forced = false;
  };

  std::string output;
  std::optional<std::string> header;
  std::string file_prefix;
  std::string name_prefix;
  std::vector<Definition> definitions;
  bool debug = false;
  bool locations = false;
  bool no_lines = false;
  bool posix = false;
};

/// The C file, and then the header if one is asked for. They are of no use after an error among
/// the diagnostics. `compilation` has a table, made with CompileOptions::like_yacc.
std::vector<OutputFile> emit_yacc(const Compilation& compilation, const YaccOptions& options,
                                  Diagnostics& diagnostics);

}  // namespace llk
