#include "compiler/read/yacc/template_names.hpp"

#include <algorithm>

namespace llk {
namespace {

constexpr BuiltInTemplate built_ins[] = {
    {BuiltIn::option, "option", 1},
    {BuiltIn::list, "list", 1},
    {BuiltIn::nonempty_list, "nonempty_list", 1},
    {BuiltIn::separated_list, "separated_list", 2},
    {BuiltIn::separated_nonempty_list, "separated_nonempty_list", 2},
    {BuiltIn::trailing_list, "trailing_list", 2},
    {BuiltIn::trailing_nonempty_list, "trailing_nonempty_list", 2},
    {BuiltIn::preceded, "preceded", 2},
    {BuiltIn::terminated, "terminated", 2},
    {BuiltIn::delimited, "delimited", 3},
};

bool declares_tokens(const Word& directive) {
  constexpr std::string_view names[] = {"token",    "term",   "left",       "right",
                                        "nonassoc", "binary", "precedence", "trivia"};
  return std::ranges::count(names, directive.text) != 0;
}

}  // namespace

const BuiltInTemplate* find_built_in(std::string_view name) {
  const auto* found = std::ranges::find(built_ins, name, &BuiltInTemplate::name);
  return found == std::end(built_ins) ? nullptr : found;
}

TemplateNames find_template_names(std::span<const Word> words) {
  using Kind = Word::Kind;
  TemplateNames defined;
  TemplateNames names;
  for (const BuiltInTemplate& each : built_ins) names[each.name] = Parameters::in_brackets;
  // The directive whose arguments are being passed.
  const Word* directive = nullptr;
  // The last word is the end of the file, so each that is looked at has a next one.
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const Word& word = words[at];
    if (word.kind == Kind::directive && word.text != "inline") directive = &word;
    if (word.kind == Kind::punctuation || word.kind == Kind::separator) directive = nullptr;
    if (word.kind != Kind::identifier) continue;
    const bool starts_rule = words[at + (words[at + 1].kind == Kind::reference ? 2 : 1)].is(':');
    if (directive != nullptr && directive->text == "rule") {
      defined[word.text] = words[at + 1].is('(') ? Parameters::in_brackets : Parameters::none;
      directive = nullptr;
    } else if (starts_rule || (directive != nullptr && declares_tokens(*directive))) {
      names.erase(word.text);
    }
  }
  defined.merge(names);
  return defined;
}

}  // namespace llk
