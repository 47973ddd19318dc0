// The C++ names of a grammar's namespace, symbols and rules.
#pragma once

#include <string>

#include "compiler/base/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace llk {

/// Within each list the names differ. What has an empty name gets no enumerator.
struct CppNames {
  std::string name_space;
  IdVector<Terminal, std::string> terminals;
  IdVector<Nonterminal, std::string> nonterminals;
  IdVector<Rule, std::string> rules;
};

/// A name of the grammar's in the characters that C++ allows.
std::string cpp_word(std::string_view name);
/// The same, and no keyword or name that the compiler keeps for itself.
std::string cpp_member_name(std::string_view name);

CppNames choose_cpp_names(const Grammar& grammar, const std::string& output_path,
                          Diagnostics& diagnostics);

}  // namespace llk
