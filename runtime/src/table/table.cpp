#include <algorithm>
#include <llkrt/table.hpp>
#include <system_error>
#include <unordered_map>

#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {
namespace {

/// Finds a terminal by how the grammar spells it, or by the number that a yacc scanner returns.
struct TerminalIndex {
  explicit TerminalIndex(const TableData& table);
  std::unordered_map<std::string_view, Terminal> by_spelling;
  std::unordered_map<std::uint32_t, Terminal> by_number;
};

struct FieldIndex {
  explicit FieldIndex(const FieldsSection& fields) {
    for (std::size_t at = 0; at < fields.names.size(); ++at)
      by_name.emplace(fields.names[at], make_id<llkrt::FieldId>(at));
  }
  std::unordered_map<std::string_view, llkrt::FieldId> by_name;
};

TerminalIndex::TerminalIndex(const TableData& table) {
  for (const Terminal terminal : table.terminals.ids()) {
    if (terminal == Terminal::error || terminal == Terminal::invalid) continue;
    const TerminalInfo& info = table.terminals[terminal];
    by_spelling.emplace(info.name, terminal);
    for (const std::string& alias : info.aliases) by_spelling.emplace(alias, terminal);
    by_number.emplace(info.number, terminal);
  }
}

}  // namespace

llkrt::Table LoadedTable::verify(TableData data) {
  if (const std::string fault = find_fault(data); !fault.empty()) {
    throw llkrt::TableError("the table is invalid: " + fault);
  }
  auto loaded = std::make_shared<LoadedTable>();
  loaded->data = std::move(data);
  return llkrt::Table(std::move(loaded));
}

void check_version(std::uint64_t version) {
  if (1 <= version && version <= newest_format_version) return;
  throw llkrt::TableError("the table has format version " + std::to_string(version) +
                          ", and this libllkrt reads versions 1 to " +
                          std::to_string(newest_format_version));
}

void check_unknown_section(std::string_view tag, bool is_required) {
  if (!is_required) return;
  throw llkrt::TableError("the table needs a newer libllkrt, one that knows its section \"" +
                          printable(tag) + '"');
}

llkrt::Table load_path(const std::string& path, llkrt::Table (*load)(std::string_view)) {
  constexpr std::uint64_t max_table_bytes = std::uint64_t{1} << 30;
  try {
    const std::string bytes = read_file(path, max_table_bytes);
    if (bytes.size() > max_table_bytes) throw llkrt::TableError("the file is larger than 1 GB");
    return load(bytes);
  } catch (const std::system_error& error) {
    throw llkrt::TableError(path + ": cannot read the table: " + error.code().message());
  } catch (const llkrt::TableError& error) {
    throw llkrt::TableError(path + ": " + error.what());
  }
}

}  // namespace llk

namespace llkrt {
namespace {

std::span<const llk::Symbol> symbols_of(const llk::TableData& table, Rule rule) {
  if (rule == Rule::none || !table.rules.has(rule)) throw std::out_of_range("no such rule");
  return table.rules[rule];
}

template <class Map, class Key>
Terminal find_terminal(const Map& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? Terminal::invalid : found->second;
}

}  // namespace

Algorithm Table::algorithm() const { return loaded_->data.algorithm; }
Minimize Table::minimize() const { return loaded_->data.minimize; }
unsigned Table::k() const { return loaded_->data.k; }
bool Table::converted() const { return loaded_->data.converted; }
bool Table::has_open_choices() const { return loaded_->data.has_open_choices(); }
std::size_t Table::row_count() const { return loaded_->data.rows.size(); }
std::size_t Table::terminal_count() const { return loaded_->data.terminals.size(); }
std::size_t Table::nonterminal_count() const { return loaded_->data.nonterminals.size(); }
std::size_t Table::rule_count() const { return loaded_->data.rules.size() - 1; }

std::string_view Table::name(Terminal terminal) const {
  return loaded_->data.terminals.at(llk::index(terminal)).name;
}

Terminal Table::terminal(std::string_view spelling) const {
  return find_terminal(loaded_->derived.get<llk::TerminalIndex>(loaded_->data).by_spelling,
                       spelling);
}

Terminal Table::terminal_for_number(int number) const {
  if (number <= 0) return Terminal::end;
  return find_terminal(loaded_->derived.get<llk::TerminalIndex>(loaded_->data).by_number,
                       static_cast<std::uint32_t>(number));
}

std::string_view Table::name(Nonterminal nonterminal) const {
  return loaded_->data.nonterminals.at(llk::index(nonterminal)).name;
}

std::optional<Nonterminal> Table::nonterminal(std::string_view name) const {
  for (const Nonterminal each : loaded_->data.nonterminals.ids()) {
    if (loaded_->data.nonterminals[each].name == name) return each;
  }
  return std::nullopt;
}

std::vector<Nonterminal> Table::start_symbols() const {
  std::vector<Nonterminal> symbols;
  for (const llk::Start& start : loaded_->data.starts) symbols.push_back(start.symbol);
  return symbols;
}

Nonterminal Table::lhs(Rule rule) const { return symbols_of(loaded_->data, rule)[0].nonterminal(); }
std::size_t Table::length(Rule rule) const { return symbols_of(loaded_->data, rule).size() - 1; }
bool Table::hidden(Rule rule) const { return loaded_->data.nonterminals[lhs(rule)].hidden; }

std::string Table::text(Rule rule) const {
  const auto symbols = symbols_of(loaded_->data, rule);
  std::string out = loaded_->data.name(symbols[0]) + ':';
  for (const llk::Symbol symbol : symbols.subspan(1)) out += ' ' + loaded_->data.name(symbol);
  return symbols.size() == 1 ? out + " %empty" : out;
}

bool Table::is_trivia(Terminal terminal) const {
  if (!loaded_->data.terminals.has(terminal)) throw std::out_of_range("no such terminal");
  return std::ranges::binary_search(loaded_->data.sections.trivia.terminals, terminal);
}

std::size_t Table::field_count() const {
  return std::max<std::size_t>(loaded_->data.sections.fields.names.size(), 1) - 1;
}

std::string_view Table::field_name(FieldId field) const {
  if (field == FieldId::none) return "";
  return loaded_->data.sections.fields.names.at(llk::index(field));
}

FieldId Table::field(std::string_view name) const {
  const auto& fields = loaded_->derived.get<llk::FieldIndex>(loaded_->data.sections.fields).by_name;
  const auto found = fields.find(name);
  return found == fields.end() ? FieldId::none : found->second;
}

}  // namespace llkrt
