// If an `end` is missing in the middle of a file, its block takes the `end` of the block round it,
// and so on outwards. The parser notices only when the outermost one finds none, often at the end
// of the file. But each of those blocks then has a closer that is indented less than its opener:
//
//     function f()          <- open at the error
//       if a then           <- closed by a line that is indented less
//         g()
//       h()                 <- the first line that is no deeper than `if`: the `end` goes before it
//     end
//
// So we start at the block that is open at the error, and follow such blocks inwards. With one
// closer too many it is the other way round: those blocks have a closer that is indented more.
#pragma once

#include <string_view>
#include <vector>

#include "runtime/src/messages/guess.hpp"
#include "runtime/src/messages/outline.hpp"

namespace llk {

/// What indentation suggests, the likeliest first. The guesses are yet to be tried.
std::vector<Guess> guess_from_blocks(const llkrt::Table& table, std::string_view source,
                                     const Outline& outline, const llkrt::SyntaxError& error);

}  // namespace llk
