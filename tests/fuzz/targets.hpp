// What the fuzzers run. Each returns normally unless it finds a fault.
#pragma once

#include <string_view>

namespace llk::fuzz {

/// A grammar file. Its length picks the options.
void grammar(std::string_view bytes);
/// A lexer file, and after the first `input_mark` some text for it.
void lexer(std::string_view bytes);
/// A table in either format, and after the last `input_mark` some text for it. A binary table's
/// checksum is mended, so that damage reaches the verifier.
void table(std::string_view bytes);

inline constexpr std::string_view input_mark = "\n@@\n";

}  // namespace llk::fuzz
