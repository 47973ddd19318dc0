#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// What Table::texts and Table::token_class give.
struct TokenClasses {
  explicit TokenClasses(const LoadedTable& table);

  IdVector<Terminal, std::vector<std::string>> texts;
  IdVector<Terminal, TokenClass> classes;
};

/// The words of `funcDef` or `FUNC_DEF`, in lower case.
std::vector<std::string> words_of_name(std::string_view name);

}  // namespace llk
