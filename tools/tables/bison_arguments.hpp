// The part of the command line that lets llk-tables take Bison's place in a makefile.
#pragma once

#include <string>
#include <vector>

#include "compiler/emit/yacc/yacc.hpp"
#include "tools/common/command_line.hpp"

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
  /// Whether `argument` is one of the options that `extract` takes out. If so, it is recorded.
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

}  // namespace llk
