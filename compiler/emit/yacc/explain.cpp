#include "compiler/emit/yacc/explain.hpp"

#include <algorithm>

#include "compiler/emit/skeleton.hpp"
#include "compiler/emit/table/table_files.hpp"
#include "compiler/emit/yacc/readable_names.hpp"
#include "yacc_skeletons.hpp"

namespace llk {
namespace {

/// Such a parser may be meant to read one sentence at each call, and leave the rest of the input.
bool may_accept_early(const Grammar& grammar) {
  return std::ranges::any_of(grammar.rules, [](const RuleDeclaration& rule) {
    return rule.action && rule.action->text.find("YYACCEPT") != std::string_view::npos;
  });
}

}  // namespace

void write_explanations(CodeWriter& out, const Compilation& compilation,
                        const YaccSettings& settings) {
  const Grammar& grammar = *compilation.grammar;
  SkeletonValues values;
  const bool is_custom = settings.messages == YaccSettings::Messages::custom;
  values.conditions["has_custom_messages"] = is_custom;
  values.texts["may_accept_early"] = may_accept_early(grammar) ? "1" : "0";
  values.texts["table"] = "";
  if (!is_custom && compilation.built) {
    TableData table = compilation.built->table;
    give_readable_names(table, grammar);
    values.texts["table"] = c_string_lines(emit_binary(table), "  ");
  }
  write_skeleton(out, yacc_skeletons::explain_c, values);
}

}  // namespace llk
