#pragma once

#include <llkrt/events.hpp>
#include <span>

#include "runtime/src/tree/tree_data.hpp"

namespace llk {

/// Adds a node for each of `trivia`, which are in the order of the text. One that lies between two
/// tokens becomes a child of the smallest node that holds both, and any other a child of the root.
/// The tree must be whole, its root no token, and its tokens must have spans.
void add_trivia(TreeData& tree, std::span<const llkrt::TriviaToken> trivia);

}  // namespace llk
