// Folds and selections, which follow from the shape of a tree and need nothing in the grammar.
#pragma once

#include <llkrt/editor.hpp>
#include <span>
#include <vector>

#include "tools/lsp/protocol/service.hpp"

namespace llk::lsp {

/// A fold begins at the first keyword or opening bracket of a node, before an indented block, and
/// at a comment or a string. At most one begins in each line. They are in order.
std::vector<Fold> find_folds(const llkrt::Tree& tree, std::span<const llkrt::Highlight> highlights,
                             const Text& text);

/// The token at `offset` and the nodes round it, the innermost first.
std::vector<Span> find_selections(const llkrt::Tree& tree, std::uint64_t offset);

}  // namespace llk::lsp
