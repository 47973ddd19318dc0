// Decides what to say about each error. The parser's repair is one guess at what was meant. Others
// come from the text (text_guesses.hpp), from indentation (block_guesses.hpp) and from spelling
// (hindsight.hpp). Each is tried on the text, and the one that gets furthest is the hint.
#pragma once

#include <llkrt/advice.hpp>
#include <span>
#include <vector>

namespace llk {

/// `errors` are the first errors of one input.
std::vector<llkrt::Advice> advise_on(const llkrt::Table& table,
                                     std::span<const llkrt::SyntaxError> errors,
                                     const llkrt::MessageOptions& options);

}  // namespace llk
