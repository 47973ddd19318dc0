#pragma once

#include "tools/lsp/language/analysis.hpp"

namespace llk::lsp {

/// The keywords and punctuation that may stand at `offset`; and if a name may, the text's names.
/// Those that it uses in the same field of the same nonterminal come first.
Suggestions suggest(Analysis& analysis, const Text& text, std::uint64_t offset);

}  // namespace llk::lsp
