#include "lib/format/table_data.hpp"

namespace llk {

std::vector<Terminal> TableData::members(ClassId terminal_class) const {
  const auto bounds = classes[terminal_class];
  std::vector<Terminal> out;
  for (std::size_t range = 0; range < bounds.size(); range += 2) {
    for (std::size_t each = index(bounds[range]); each < index(bounds[range + 1]); ++each) {
      out.push_back(make_id<Terminal>(each));
    }
  }
  return out;
}

const std::string& TableData::name(Symbol symbol) const {
  return symbol.is_terminal() ? terminals[symbol.terminal()].name
                              : nonterminals[symbol.nonterminal()].name;
}

std::string_view TableData::name(const Row& row) const {
  if (row.kind == RowKind::bottom) return "$";
  return row.kind == RowKind::terminal ? name(row.terminal()) : row_names[row.symbol];
}

std::string TableData::label(RowId row) const {
  return '[' + std::string(name(rows[row])) + ':' + contexts[rows[row].context] + ']';
}

}  // namespace llk
