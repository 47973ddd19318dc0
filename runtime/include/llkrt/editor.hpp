// What an editor shows of a tree. The grammar's `%highlight` and `%outline` decide, and where it
// has none, the spelling of its tokens and the names of its rules do. Both functions need a tree
// with its text, and give nothing for one without.
#pragma once

#include <llkrt/export.h>

#include <cstddef>
#include <llkrt/tree.hpp>
#include <vector>

namespace llkrt {

struct Highlight {
  Span span;
  TokenClass token_class = TokenClass::none;
  friend bool operator==(const Highlight&, const Highlight&) = default;
};

/// The tokens that have a class, in order. Unless the grammar has comments among its `%trivia`,
/// text that the lexer skips counts as a comment. What lies beyond a partial tree is only lexed.
LLKRT_API std::vector<Highlight> highlight(const Tree& tree);

/// A function, a class or the like.
struct OutlineEntry {
  Span span;
  Span name;
  TokenClass kind = TokenClass::none;
  /// How many other entries hold it.
  std::size_t depth = 0;
  friend bool operator==(const OutlineEntry&, const OutlineEntry&) = default;
};

/// Each entry comes before those that it holds. A function directly inside a class, a struct or an
/// interface becomes a method. Variables and constants inside a function are left out.
LLKRT_API std::vector<OutlineEntry> outline(const Tree& tree);

}  // namespace llkrt
