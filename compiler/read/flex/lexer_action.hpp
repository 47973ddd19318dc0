// Works out what the C of a rule's action does to scanning.
#pragma once

#include <string_view>

#include "compiler/read/flex/lexer_names.hpp"
#include "lib/format/lexer_data.hpp"
#include "lib/format/own_messages.hpp"

namespace llk {

struct ActionMeaning {
  LexerAction action;
  /// Whether the terminal is that of the match's first byte, and not `action.terminal`.
  bool returns_first_byte = false;
  /// The first statement that has no bearing on scanning, if there is one.
  std::string_view skipped;
  ActionMessages messages;
};

/// The macros for which `names.is_telling_macro` holds must have been expanded in `code`. Throws
/// Stopped if it is not understood.
ActionMeaning understand_action(Code code, const LexerNames& names, const LexerContext& context);

}  // namespace llk
