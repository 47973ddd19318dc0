// The parts of a syntax error's message. They name tokens as a language's own compiler would, and
// not as the grammar does.
#pragma once

#include <llkrt/result.hpp>
#include <string>

namespace llk {

/// `'while'`, `number '42'` or `end of input`.
std::string found_text(const llkrt::Table& table, const llkrt::SyntaxError& error);

/// `')', an operator or ','`: many tokens become the nonterminal that starts with them all.
std::string expected_text(const llkrt::Table& table, const llkrt::SyntaxError& error);

/// `insert ')'`, or nothing if there is no repair.
std::string repair_text(const llkrt::Table& table, const llkrt::SyntaxError& error);

}  // namespace llk
