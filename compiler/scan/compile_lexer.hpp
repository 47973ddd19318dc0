#pragma once

#include <span>
#include <string_view>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "lib/lexer_data.hpp"
#include "lib/terminal_info.hpp"

namespace llk {

/// Compiles a flex file. `terminals` is indexed by Terminal, and `token_prefix` is the grammar's
/// `api.token.prefix`. Throws Stopped after an error.
LexerData compile_lexer(const Source& source, std::span<const TerminalInfo> terminals,
                        std::string_view token_prefix, const Limits& limits,
                        Diagnostics& diagnostics);

/// The lexer of a grammar without a flex file: it matches each literal as itself and each other
/// terminal by its name, and skips white space that is not a literal.
LexerData default_lexer(std::span<const TerminalInfo> terminals, const Limits& limits,
                        Diagnostics& diagnostics);

}  // namespace llk
