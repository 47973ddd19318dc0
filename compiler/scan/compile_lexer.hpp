#pragma once

#include <span>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"
#include "compiler/read/flex/lexer_setup.hpp"
#include "compiler/scan/built_lexer.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

/// Compiles a flex file. Throws Stopped after an error.
BuiltLexer compile_lexer(const Source& source, const LexerSetup& setup, const Limits& limits,
                         Diagnostics& diagnostics);

/// The lexer of a grammar without a flex file: it matches each literal as itself and each other
/// terminal by its name, and skips white space that is not a literal. It meets no limit: if it
/// would be too large, it leaves out the names, and then the literals too, and says so in a note.
BuiltLexer default_lexer(std::span<const TerminalInfo> terminals,
                         const SteeringDirectives& steering, const Limits& limits,
                         Diagnostics& diagnostics);

/// A lexer that matches no token.
BuiltLexer empty_lexer();

}  // namespace llk
