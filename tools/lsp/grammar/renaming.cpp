#include "tools/lsp/grammar/renaming.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/read/c_code.hpp"
#include "compiler/read/yacc/template_names.hpp"

namespace llk::lsp {
namespace {

bool is_predefined(std::string_view spelling) {
  constexpr std::string_view names[] = {"error", "YYEOF", "YYerror", "YYUNDEF", "INITIAL"};
  return std::ranges::count(names, spelling) != 0;
}

bool is_keyword_of_c(const std::string& word) {
  constexpr std::string_view keywords =
      " auto bool break case char const continue default do double else enum extern false float for"
      " goto if inline int long register restrict return short signed sizeof static struct switch"
      " true typedef union unsigned void volatile while ";
  return keywords.find(' ' + word + ' ') != npos;
}

/// Whether it is a name of C, but for the further characters that are allowed.
bool is_name_with(std::string_view text, std::string_view further) {
  const auto is_allowed = [&](char c) { return is_c_name_part(c) || further.find(c) != npos; };
  return !text.empty() && is_c_name_start(text[0]) && std::ranges::all_of(text, is_allowed);
}

void check_new_name(const Names& names, const Name& name, const std::string& new_name) {
  const bool is_in_c = name.kind == Name::Kind::condition ||
                       std::ranges::count(name.mentions, Mention::Kind::c_name, &Mention::kind) > 0;
  const bool is_pattern = name.kind == Name::Kind::pattern;
  const std::string shown = printable(new_name);
  if (!is_name_with(new_name, is_pattern ? "-" : ".-"))
    throw Refusal(fmt::format("'{}' is not a valid name", shown));
  if (is_in_c && !is_name_with(new_name, ""))
    throw Refusal(fmt::format("'{}' is not valid in C, where {} is used", shown, name.spelling));
  const bool is_taken = std::ranges::any_of(names.all, [&](const auto& entry) {
    const auto& [scope, spelling] = entry.first;
    const bool are_parameters =
        name.kind == Name::Kind::parameter && entry.second.kind == name.kind;
    const bool may_meet = are_parameters ? names.all.contains({scope, name.spelling})
                                         : (scope == Names::scope_of_patterns) == is_pattern;
    return spelling == new_name && &entry.second != &name && may_meet;
  });
  const bool is_in_actions =
      std::ranges::count(name.mentions, Mention::Kind::value, &Mention::kind) > 0;
  const std::string in_c =
      std::string(name.kind == Name::Kind::token ? names.token_prefix : "") + new_name;
  const bool would_be_confused =
      (is_in_actions && names.given_names.contains(new_name)) ||
      (is_in_c && (names.c_words.contains(in_c) || is_keyword_of_c(in_c)));
  if (is_taken || would_be_confused || is_predefined(new_name))
    throw Refusal(fmt::format("the name {} is already in use", shown));
}

}  // namespace

void check_can_rename(const Name& name, const Mention& mention) {
  if (mention.kind == Mention::Kind::alias || name.spelling[0] == '"' || name.spelling[0] == '\'')
    throw Refusal("a literal cannot be renamed; only a name can");
  const bool is_built_in =
      name.kind == Name::Kind::undefined && find_built_in(name.spelling) != nullptr;
  if (is_built_in || is_predefined(name.spelling))
    throw Refusal(fmt::format("{} is built in, and cannot be renamed", name.spelling));
}

std::vector<Change> rename_in(const Project& project, const Name& name,
                              const std::string& new_name) {
  check_new_name(project.names(), name, new_name);
  std::vector<Change> changes;
  for (const Mention& mention : name.mentions) {
    if (mention.kind == Mention::Kind::alias) continue;
    const bool needs_brackets = mention.kind == Mention::Kind::value && !is_name_with(new_name, "");
    changes.push_back(
        {project.link(mention.location), needs_brackets ? '[' + new_name + ']' : new_name});
  }
  return changes;
}

}  // namespace llk::lsp
