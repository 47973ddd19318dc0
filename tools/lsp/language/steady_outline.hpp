// While a function is being typed it lacks its end, and so swallows the rest of the file; an open
// string may even turn all that code into text. The outline should not follow such passing states.
// So where the text is the same as in the last version with fewer errors, that version's entries
// are used.
#pragma once

#include <llkrt/editor.hpp>
#include <vector>

namespace llk::lsp {

/// The entries are in order, and their spans are those of `now`. Their depths are not set.
std::vector<llkrt::OutlineEntry> steady_outline(const llkrt::Tree& now, const llkrt::Tree& better);

}  // namespace llk::lsp
