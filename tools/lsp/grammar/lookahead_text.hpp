#pragma once

#include <string>
#include <string_view>

#include "compiler/base/limits.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk::lsp {

/// FIRST and FOLLOW of the nonterminal of that name, for one token of lookahead; or those of the
/// first few instances of a template. Empty if no sentence uses it.
std::string lookahead_text(const Grammar& grammar, std::string_view name, const Limits& limits);

}  // namespace llk::lsp
