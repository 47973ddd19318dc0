#pragma once

#include <llkrt/trace.hpp>
#include <string_view>

namespace llk {

/// The tokens of `--tokens` input: terminals between white space, as the grammar spells them.
/// Anything else is Terminal::invalid.
llkrt::Tokens read_spelled_tokens(const llkrt::Table& table, std::string_view text);

}  // namespace llk
