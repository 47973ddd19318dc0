// Mistakes that lie below the tokens, so that no repair of tokens can describe them: a character
// that only looks right, a quote that is not closed, a line that is indented wrongly.
#pragma once

#include <string_view>
#include <vector>

#include "runtime/src/messages/guess.hpp"

namespace llk {

/// Each gives its guesses, the likeliest first. They are yet to be tried.
std::vector<Guess> guess_odd_characters(std::string_view source, const llkrt::SyntaxError& error);
std::vector<Guess> guess_faulty_string(std::string_view source, const llkrt::SyntaxError& error);
/// The quote before the offender may be an apostrophe, as in 'it's'.
std::vector<Guess> guess_inner_quote(std::string_view source, const llkrt::SyntaxError& error);
/// What stands from the offender to the end of its line may lack round brackets, as in `if x {`.
std::vector<Guess> guess_round_brackets(std::string_view source, const llkrt::SyntaxError& error);
/// For the line whose first token is at `offset`, in a language with `%layout`.
std::vector<Guess> guess_indentation(std::string_view source, std::size_t offset);

}  // namespace llk
