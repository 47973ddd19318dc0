// Reads the text that an action passes to `yyerror`.
#pragma once

#include "compiler/read/flex/lexer_names.hpp"
#include "lib/format/own_messages.hpp"

namespace llk {

/// The message is the first of a call's arguments that is a string literal. If more follow, it is
/// taken for a format of `printf`. Empty if there is no such argument.
MessageText message_in(Code arguments, const LexerNames& names);

}  // namespace llk
