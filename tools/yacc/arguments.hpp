// The command line of llk-yacc, which is Bison's with four more options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/base/options.hpp"
#include "compiler/emit/yacc/yacc.hpp"
#include "tools/yacc/messages.hpp"
#include "tools/yacc/prefix_map.hpp"

namespace llk {

/// The parts of the report, as bits. There is a report if any is asked for.
namespace report_part {
inline constexpr unsigned states = 1;
inline constexpr unsigned closures = 2;
inline constexpr unsigned lookaheads = 4;
inline constexpr unsigned resolutions = 8;
inline constexpr unsigned examples = 16;
}  // namespace report_part

struct YaccArguments {
  std::string grammar;
  CompileOptions options;
  YaccOptions yacc;
  WarningLevels warnings;
  MessageStyle style;
  PrefixMap prefix_map;
  unsigned report = 0;
  /// In these two, an empty name stands for the usual one.
  std::string report_file;
  std::optional<std::string> graph_file;
  /// The options that ask for a file that llk-yacc cannot write.
  std::vector<std::string> unwritten;
  /// False after `-fsyntax-only`.
  bool writes = true;
};

/// Gives nothing after an option such as `--help`, which it answers itself. Throws UsageError.
std::optional<YaccArguments> parse_yacc_arguments(int argc, char** argv);

}  // namespace llk
