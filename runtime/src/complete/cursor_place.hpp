// Is a cursor in a word, in a comment or a string, or between tokens?
//
// A table does not say which tokens are strings, and a comment may be no token at all. So the lexer
// is asked what it would make of a blank and a word after the cursor. After `f(a,` that word is a
// token of its own. After `f("a,` or `-- a,` it is not.
#pragma once

#include <cstdint>

#include "lib/format/table_data.hpp"
#include "runtime/src/scan/scanner.hpp"

namespace llk {

struct CursorPlace {
  bool is_inside_token = false;
  /// Where the word starts that ends at the cursor. The cursor itself if there is none.
  std::uint64_t word_begin = 0;
};

/// The cursor is at the end of `text`, which `scanner` has read.
CursorPlace find_cursor_place(const TableData& table, const Scanner& scanner, TextChunk text);

}  // namespace llk
