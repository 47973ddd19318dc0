#pragma once

#include "lib/format/lexer_data.hpp"
#include "lib/format/sections.hpp"

namespace llk {

/// All that a table stores of its lexer.
struct BuiltLexer {
  LexerData data;
  ContextualSection contextual;
  LexerMessagesSection messages;
};

}  // namespace llk
