// The report's pictures, as inline SVG that its style sheet colours.
#pragma once

#include "compiler/views/graph/ebnf.hpp"

namespace llk {

/// The syntax diagram of a nonterminal's definition.
std::string draw_diagram(const Grammar& grammar, const Ebnf& ebnf, Nonterminal nonterminal);

/// Yoshimura's dependency graph (§4.1) for rules that no lookahead separates: the rules that a
/// parser has to follow together until one of them is left. Empty if they depend on no other rule.
std::string draw_dependencies(const Grammar& grammar, std::span<const Rule> entries);

}  // namespace llk
