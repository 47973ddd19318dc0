// A tree as llk-parse prints it. Both forms take space in proportion to the number of nodes.
#pragma once

#include <llkrt/tree.hpp>
#include <llkrt/value_stack.hpp>
#include <string>

namespace llk {

/// A line for each node, indented by depth. Past 32 levels the depth is written as a number.
std::string tree_text(llkrt::Node top);

/// One JSON object without a line end. Each node has `begin` and `end`. A token has `terminal` and
/// `text`, and perhaps `missing`, `skipped` or `trivia`; the others have `symbol` and `children`,
/// and a rule has `rule`. A node that has a field has `field`.
std::string tree_json(llkrt::Node top);

/// A token of `--lex`: as in a tree, and as a line that starts with its position.
std::string token_json(const llkrt::Table& table, const llkrt::Token& token);
std::string token_line(const llkrt::Table& table, const llkrt::Token& token,
                       llkrt::Position position);

}  // namespace llk
