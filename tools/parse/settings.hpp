// The command line of llk-parse.
#pragma once

#include <llkrt/parser.hpp>
#include <optional>
#include <string>
#include <vector>

namespace llk {

struct Settings {
  /// A table, or a grammar that is compiled with `compile_options`.
  std::string table;
  std::vector<std::string> compile_options;
  /// "-" is standard input.
  std::vector<std::string> files;
  std::string start;
  llkrt::Options options;
  bool tokens = false;
  bool lines = false;
  bool json = false;
  bool rules = false;
  bool tree = false;
  bool trace = false;
  bool complete = false;
  bool lex = false;
  bool test = false;
  bool update = false;
  std::uint64_t jobs = 1;
  /// These bound what is held in memory: a line under `lines`, and an input that is not streamed.
  std::uint64_t max_line_bytes = 256 << 20;
  std::uint64_t max_input_bytes = 1 << 30;
};

/// Gives nothing after `--help` or `--version`, which it answers itself. Throws UsageError.
std::optional<Settings> parse_settings(int argc, const char* const* argv);

}  // namespace llk
