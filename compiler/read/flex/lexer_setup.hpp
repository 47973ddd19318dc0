// What the reader of a lexer file is told by the grammar and the command line.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "compiler/base/source.hpp"
#include "lib/base/ids.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

/// The C in a grammar file, as views of the text of `source`.
struct ParserCode {
  const Source* source = nullptr;
  std::vector<std::string_view> actions;
  /// The prologue, the epilogue and the code of directives.
  std::vector<std::string_view> outer_code;
};

struct LexerSetup {
  /// Indexed by Terminal.
  std::span<const TerminalInfo> terminals;
  /// The grammar's `api.token.prefix`.
  std::string_view token_prefix;
  /// What the grammar puts in place of `yy`, by `api.prefix` or `%name-prefix`.
  std::string_view name_prefix;
  /// As `flex -i`.
  bool ignore_case = false;
  ParserCode parser;
  /// The terminals of `%contextual`, in ascending order.
  std::vector<Terminal> contextual;
};

}  // namespace llk
