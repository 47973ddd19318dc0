#pragma once

#include <string>

#include "compiler/ll/analyze/predictive.hpp"

namespace llk {

/// The user's rules with their numbers, and then the converted grammar if there is one.
std::string show_grammar(const Grammar& grammar, const PredictiveGrammar& predictive);

}  // namespace llk
