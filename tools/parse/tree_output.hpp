// A tree as llk-parse prints it. Both forms take space in proportion to the number of nodes.
#pragma once

#include <llkrt/tree.hpp>
#include <string>

namespace llk {

/// A line for each node, indented by depth. Past 32 levels the depth is written as a number.
std::string tree_text(const llkrt::Tree& tree);

/// One JSON object without a line end. Each node has `begin` and `end`. A token has `terminal` and
/// `text`, and perhaps `"missing":true` or `"skipped":true`; the others have `symbol` and
/// `children`, and a rule has `rule`.
std::string tree_json(const llkrt::Tree& tree);

}  // namespace llk
