#pragma once

#include <string_view>

#include "compiler/read/flex/regex.hpp"
#include "compiler/read/flex/regex_tokens.hpp"

namespace llk {

/// Takes a flex pattern off the front of `text`, and adds its trees to `regexes`. Their depth is
/// within a small multiple of the limit on nesting. Throws Stopped.
Pattern take_pattern(std::string_view& text, const PatternSettings& settings,
                     const LexerContext& context, Regexes& regexes);

}  // namespace llk
