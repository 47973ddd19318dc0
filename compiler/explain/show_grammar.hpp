#pragma once

#include <string>

#include "compiler/analyze/predictive.hpp"

namespace llk {

/// `'+' term {4} expr'1`
std::string alternative_text(const Grammar& grammar, const PredictiveGrammar& predictive,
                             const Goal& goal, const Alternative& alternative);

/// The user's rules with their numbers, and then the converted grammar if there is one.
std::string show_grammar(const Grammar& grammar, const PredictiveGrammar& predictive);

}  // namespace llk
