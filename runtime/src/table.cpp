#include <array>
#include <cctype>
#include <llkrt/table.hpp>
#include <system_error>

#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/loaded_table.hpp"

namespace llk {

TerminalIndex::TerminalIndex(const TableData& table) {
  for (const Terminal terminal : table.terminals.ids()) {
    if (terminal == Terminal::error || terminal == Terminal::invalid) continue;
    const TerminalInfo& info = table.terminals[terminal];
    by_spelling.emplace(info.name, terminal);
    for (const std::string& alias : info.aliases) by_spelling.emplace(alias, terminal);
    by_number.emplace(info.number, terminal);
  }
}

llkrt::Table LoadedTable::verify(TableData data) {
  if (const std::string fault = find_fault(data); !fault.empty()) {
    throw llkrt::TableError("the table is invalid: " + fault);
  }
  auto loaded = std::make_shared<LoadedTable>();
  loaded->data = std::move(data);
  return llkrt::Table(std::move(loaded));
}

bool LoadedTable::is_text_of(Terminal terminal, const std::string& text) const {
  Scanner scanner(scan_table.get(data.lexer), {false, UINT32_MAX, 1000});
  const auto scans_whole = [&](std::uint16_t condition, const std::string& word,
                               const char* after) {
    // There is room for tokens without text, which a lexer may make before the word.
    std::array<Terminal, 64> terminals{};
    std::array<Span, 64> spans{};
    scanner.reset();
    scanner.begin(condition);
    const std::string input = word + after;
    const Scanned scanned =
        scanner.scan({input, 0, true}, terminals.data(), spans.data(), terminals.size());
    for (std::size_t at = 0; at < scanned.count; ++at) {
      if (terminals[at] == terminal && spans[at] == Span{0, word.size()}) return true;
    }
    return false;
  };
  for (std::size_t number = 0; number < data.lexer.conditions.size(); ++number) {
    const auto condition = static_cast<std::uint16_t>(number);
    // A rule may ask for trailing context.
    for (const char* after : {"", " ", "\n", "("}) {
      if (!scans_whole(condition, text, after)) continue;
      if (!scans_whole(condition, text + 'x', after)) return true;
      break;
    }
  }
  return false;
}

void check_version(std::uint64_t version) {
  if (version == format_version) return;
  throw llkrt::TableError("the table has format version " + std::to_string(version) +
                          ", and this libllkrt reads version " + std::to_string(format_version));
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
std::size_t Table::row_count() const { return loaded_->data.rows.size(); }
std::size_t Table::terminal_count() const { return loaded_->data.terminals.size(); }
std::size_t Table::nonterminal_count() const { return loaded_->data.nonterminals.size(); }
std::size_t Table::rule_count() const { return loaded_->data.rules.size() - 1; }

std::string_view Table::name(Terminal terminal) const {
  return loaded_->data.terminals.at(llk::index(terminal)).name;
}

std::string Table::display_name(Terminal terminal) const {
  const llk::TerminalInfo& info = loaded_->data.terminals.at(llk::index(terminal));
  if (info.literal.empty()) return terminal == Terminal::end ? "end of input" : info.name;
  const std::string& literal = info.literal;
  const std::string shown = llk::printable(literal, 60);
  const auto is_letter = [](unsigned char c) {
    return std::isalpha(c) != 0 || c == ' ' || c == '-';
  };
  const auto is_quote = [](char c) { return c == '\'' || c == '"' || c == '`'; };
  // Words describe the terminal ("number") unless they are the very text of it ("while"). So does
  // an alias that has its own quotes ("'>'", "'=' or ':='").
  const bool has_quotes = std::ranges::count_if(literal, is_quote) >= 2;
  const bool describes =
      literal.size() > 2 && (has_quotes || std::ranges::all_of(literal, is_letter));
  const bool is_quoted = literal.starts_with('\'') && literal.ends_with('\'') &&
                         !std::ranges::all_of(literal, is_quote);
  const bool stands_alone = is_quoted || (describes && !loaded_->is_text_of(terminal, literal));
  return stands_alone ? shown : '\'' + shown + '\'';
}

Terminal Table::terminal(std::string_view spelling) const {
  return find_terminal(loaded_->terminal_index.get(loaded_->data).by_spelling, spelling);
}

Terminal Table::terminal_for_number(int number) const {
  if (number <= 0) return Terminal::end;
  return find_terminal(loaded_->terminal_index.get(loaded_->data).by_number,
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

}  // namespace llkrt
