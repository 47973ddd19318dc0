#include "tools/tables/reports.hpp"

#include <fmt/format.h>

#include "compiler/grammar/shape.hpp"
#include "tools/common/json_string.hpp"

namespace llk {
namespace {

std::string place_json(Location location) {
  const Position begin = location.source->position(location.begin);
  const Position end = location.source->position(location.end);
  return fmt::format(R"("file":{},"line":{},"column":{},"end_line":{},"end_column":{},)",
                     json_string(location.source->path_at(location.begin)), begin.line,
                     begin.column, end.line, end.column);
}

}  // namespace

std::string stats_members(const Grammar& grammar, const BuiltTable& built, std::size_t bytes) {
  std::size_t nonterminals = 0;
  std::size_t rules = 0;
  for (const NonterminalDeclaration& nonterminal : grammar.nonterminals) {
    if (nonterminal.is_hidden() || nonterminal.rules.empty()) continue;
    ++nonterminals;
    rules += nonterminal.rules.size();
  }
  const TableData& table = built.table;
  std::string out = fmt::format(
      R"("algorithm":"{}","k":{},"minimize":"{}","rows":{},"terminals":{},"nonterminals":{},"rules":{},"bytes":{})",
      algorithm_names[index(table.algorithm)], table.k, minimize_names[index(table.minimize)],
      table.rows.size(), used_terminals(grammar).size(), nonterminals, rules, bytes);
  if (table.has_open_choices()) out += R"(,"open_choices":true)";
  if (built.lower_bound) {
    out += fmt::format(R"(,"proved_minimal":{},"lower_bound":{})",
                       *built.lower_bound == table.rows.size(), *built.lower_bound);
  }
  return out;
}

std::string diagnostics_member(const Diagnostics& diagnostics, const std::string& file) {
  std::vector<std::string> all;
  for (const Diagnostic& each : diagnostics.all()) {
    std::vector<std::string> notes;
    for (const Note& note : each.notes) {
      notes.push_back(fmt::format(R"({{{}"message":{}}})",
                                  note.location.source ? place_json(note.location) : "",
                                  json_string(trimmed(note.text))));
    }
    all.push_back(fmt::format(
        R"({{"severity":"{}","kind":"{}",{}"message":{},"notes":[{}]}})", to_string(each.severity),
        problem_names()[index(each.problem)],
        each.location.source ? place_json(each.location) : "\"file\":" + json_string(file) + ',',
        json_string(each.text), fmt::join(notes, ",")));
  }
  return fmt::format(R"("diagnostics":[{}])", fmt::join(all, ","));
}

}  // namespace llk
