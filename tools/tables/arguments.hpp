// The command line of llk-tables.
#pragma once

#include <optional>
#include <string>

#include "compiler/base/options.hpp"
#include "compiler/emit/yacc/yacc.hpp"
#include "tools/common/command_line.hpp"
#include "tools/tables/views.hpp"

namespace llk {

enum class Format : std::uint8_t { binary, json, cpp, yacc, descent };

struct Arguments {
  std::string grammar;
  /// Empty for the default lexer.
  std::string lexer;
  /// With Format::yacc and no `-o` this is empty, since the grammar's `%output` may name the file.
  std::string output;
  /// Empty if none is wanted.
  std::string depfile;
  /// Whether the output is written. It is not with `--check`, nor with a view and no `-o`.
  bool writes = true;
  Format format = Format::binary;
  CompileOptions options;
  YaccOptions yacc;
  bool check = false;
  bool stats = false;
  bool verbose = false;
  Views views;
};

/// Gives nothing after `--help` or `--version`, which it answers itself. Throws UsageError.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace llk
