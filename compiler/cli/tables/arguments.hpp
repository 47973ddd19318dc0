// The command line of llk-tables.
#pragma once

#include <optional>
#include <string>

#include "compiler/cli/tables/views.hpp"
#include "compiler/options.hpp"
#include "lib/program/command_line.hpp"

namespace llk {

enum class Format : std::uint8_t { binary, json };

struct Arguments {
  std::string grammar;
  /// Empty for the default lexer.
  std::string lexer;
  std::string output;
  Format format = Format::binary;
  CompileOptions options;
  bool check = false;
  bool stats = false;
  bool verbose = false;
  Views views;
};

/// Nothing if the program has nothing more to do. Throws UsageError.
std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace llk
