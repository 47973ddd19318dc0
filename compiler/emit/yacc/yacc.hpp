// A C file and header that stand in for Bison's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/compilation.hpp"
#include "compiler/lr/yacc_conflicts.hpp"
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

  /// How the parser's program is written. By default its size decides.
  enum class Form : std::uint8_t { by_size, direct, bytecode };

  /// llk-yacc names files exactly as Bison does: a name in the grammar wins over one given here.
  bool is_llk_yacc = false;
  Form form = Form::by_size;
  std::string output;
  std::optional<std::string> header;
  std::string file_prefix;
  std::string name_prefix;
  std::vector<Definition> definitions;
  bool debug = false;
  bool locations = false;
  bool no_lines = false;
  bool posix = false;
  /// Messages come from libllkrt; see explain.hpp.
  bool explain_errors = false;
};

/// The C file, and then the header if one is asked for. They are of no use after an error among
/// the diagnostics. `compilation` has a table, made with CompileOptions::like_yacc. Throws
/// OverBudget.
std::vector<OutputFile> emit_yacc(const Compilation& compilation, const YaccOptions& options,
                                  const Limits& limits, Diagnostics& diagnostics);

/// The text of `--show=floyd` for the program that `emit_yacc` compiles.
std::string show_yacc_floyd(const Compilation& compilation, const YaccOptions& options,
                            const Limits& limits);

}  // namespace llk
