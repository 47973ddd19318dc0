// The comparison with tree-sitter.
#pragma once

#include <string>

#include "bench/summary.hpp"

namespace llk::bench {

void register_tree_sitter();

/// A table in Markdown, or nothing if none of these benchmarks ran.
std::string tree_sitter_summary(const Times& times);

}  // namespace llk::bench
