// `f(x)` is a use of a template if `f` is one, and otherwise the symbol `f` before a group. So the
// reader must know the names of all templates before it reads any rule.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string_view>

#include "compiler/grammar/word.hpp"

namespace llk {

enum class BuiltIn : std::uint8_t {
  option,
  list,
  nonempty_list,
  separated_list,
  separated_nonempty_list,
  trailing_list,
  trailing_nonempty_list,
  preceded,
  terminated,
  delimited,
};

struct BuiltInTemplate {
  BuiltIn which;
  std::string_view name;
  std::size_t arity;
};

/// Null if no built-in template has that name.
const BuiltInTemplate* find_built_in(std::string_view name);

/// Whether a template was defined with brackets after its name.
enum class Parameters : std::uint8_t { none, in_brackets };
using TemplateNames = std::map<std::string_view, Parameters>;

/// The names after `%rule`, and those of the built-in templates that the grammar does not use for a
/// symbol of its own.
TemplateNames find_template_names(std::span<const Word> words);

}  // namespace llk
