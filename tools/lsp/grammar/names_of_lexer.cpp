#include <algorithm>
#include <set>
#include <span>

#include "compiler/read/c_code.hpp"
#include "tools/lsp/grammar/names.hpp"

namespace llk::lsp {
namespace {

/// The offset of the last character of the quoted text or the class that begins at pattern[at].
std::size_t end_of_quotes_or_class(std::string_view pattern, std::size_t at) {
  const char closer = pattern[at] == '"' ? '"' : ']';
  // A bracket that comes first in a class is a member of it.
  if (closer == ']' && pattern.substr(at + 1).starts_with('^')) ++at;
  if (closer == ']' && pattern.substr(at + 1).starts_with(']')) ++at;
  for (++at; at < pattern.size() && pattern[at] != closer; ++at) {
    if (pattern[at] == '\\') {
      ++at;
    } else if (closer == ']' && pattern.substr(at).starts_with("[:")) {
      const std::size_t end = pattern.find(":]", at);
      if (end != npos) at = end + 1;
    }
  }
  return at;
}

/// Adds each `{name}`.
void add_pattern_uses(const Source& source, std::string_view pattern, Names& names) {
  for (std::size_t at = 0; at + 1 < pattern.size(); ++at) {
    const std::string_view escape = pattern.substr(at, 3);
    if (escape == "\\p{" || escape == "\\P{" || escape == "\\u{") {
      at += 2;
    } else if (pattern[at] == '\\') {
      ++at;
    } else if (pattern[at] == '"' || pattern[at] == '[') {
      at = end_of_quotes_or_class(pattern, at);
    } else if (pattern[at] == '{' && is_c_name_start(pattern[at + 1])) {
      std::size_t end = at + 1;
      while (end < pattern.size() && (is_c_name_part(pattern[end]) || pattern[end] == '-')) ++end;
      if (!pattern.substr(end).starts_with('}')) continue;
      const std::string_view name = pattern.substr(at + 1, end - at - 1);
      names.add({Names::scope_of_patterns, name}, {Mention::Kind::use, location_of(source, name)});
    }
  }
}

}  // namespace

void add_lexer_names(const LexerFile& file, const Source& source, Names& names) {
  const auto define = [&](std::string_view scope, std::string_view name, Name::Kind kind,
                          std::string_view last_part) {
    const Location location = location_of(source, name);
    names.add({scope, name}, {Mention::Kind::definition, location}).kind = kind;
    names.sections.push_back({location, location_of(source, last_part).end, kind});
  };
  for (const NamedPattern& each : file.definitions) {
    define(Names::scope_of_patterns, each.name, Name::Kind::pattern, each.pattern);
    add_pattern_uses(source, each.pattern, names);
  }
  // The first is INITIAL, which the file does not declare.
  for (const DeclaredCondition& each : std::span(file.conditions).subspan(1))
    define(Names::scope_of_conditions, each.name, Name::Kind::condition, each.name);
  for (const std::string_view name : file.condition_uses)
    names.add({Names::scope_of_conditions, name}, {Mention::Kind::use, location_of(source, name)});

  // Rules that end in `|` share their action.
  std::set<const char*> actions;
  for (const LexerRuleText& rule : file.rules) {
    add_pattern_uses(source, rule.place, names);
    if (actions.insert(rule.action.data()).second) names.add_c_names(source, rule.action);
  }
  for (const std::string_view rule : file.unread) {
    const std::size_t blank = std::min(rule.find_first_of(" \t"), rule.size());
    add_pattern_uses(source, rule.substr(0, blank), names);
    names.add_c_names(source, rule.substr(blank));
  }
  for (const auto* pieces : {&file.outer_code, &file.inner_code}) {
    for (const std::string_view code : *pieces) names.add_c_names(source, code);
  }
}

}  // namespace llk::lsp
