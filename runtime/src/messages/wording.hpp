// Tokens in the words of a language's own compiler.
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
