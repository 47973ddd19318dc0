// The calculator's input, and where its entries put their results.
#pragma once

#include "bench/contest.hpp"

namespace llk::bench {

/// Random sums, one to a line; the same on every machine.
std::string random_sums(unsigned seed, std::size_t bytes);
std::uint64_t* results_for(const Document& document);

}  // namespace llk::bench
