// The part of the command line that lets llk-tables take Bison's place in a makefile.
#pragma once

#include <string>
#include <vector>

#include "compiler/emit/yacc/yacc.hpp"
#include "lib/program/command_line.hpp"

namespace llk {

class BisonArguments {
 public:
  /// Takes out the options whose values are optional, which CommandLine cannot read, and gives the
  /// rest of the arguments.
  std::vector<const char*> extract(int argc, const char* const* argv);
  void add_to(CommandLine& line);

  /// After the line is parsed: whether it has an option that only `--format=yacc` can honour.
  bool asks_for_yacc() const;
  /// Throws UsageError.
  YaccOptions options() const;

 private:
  bool take(std::string_view argument);

  YaccOptions options_;
  bool wants_header_ = false;
  std::vector<std::string> definitions_;
  std::vector<std::string> forced_definitions_;
  std::string language_ = "c";
  std::string skeleton_ = "yacc.c";
  bool ignored_flag_ = false;
  std::string ignored_text_;
};

struct WarningChoice {
  bool all_fatal = false;
  /// If one of these is raised, all warnings are fatal.
  std::vector<Problem> fatal;
};

/// From the values of `-W`, in order. Throws UsageError.
WarningChoice read_warning_options(const std::vector<std::string>& values);

}  // namespace llk
