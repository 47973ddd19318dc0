// A JSON table names things where a binary one numbers them. The loader looks the names up and
// feeds the rows to the same TableBuilder as the compiler does, so both formats give equal data.
#include <llkrt/table.hpp>
#include <map>
#include <unordered_map>

#include "lib/base/text.hpp"
#include "lib/format/field_kinds.hpp"
#include "lib/format/table_builder.hpp"
#include "runtime/src/table/json_value.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {
namespace {

using JsonKind = JsonValue::Kind;

/// A JSON value together with its path from the root, so that an error can say where it is.
class Place {
 public:
  explicit Place(const JsonValue& json) : json_(json) {}

  [[noreturn]] void fail(const std::string& what) const {
    throw llkrt::TableError("the table is invalid: " + (path_.empty() ? "it" : path_) + ' ' + what);
  }
  bool is(JsonKind kind) const { return json_.kind == kind; }
  std::size_t size() const { return json_.children.size(); }
  bool has(const char* key) const { return json_.member(key) != nullptr; }

  Place operator[](const char* key) const {
    if (!has(key)) fail(std::string("has no \"") + key + '"');
    return {*json_.member(key), path_ + '/' + key};
  }

  /// A misspelt optional key would otherwise be a silent change of meaning.
  void allow_only(std::span<const std::string_view> keys) const {
    if (!is(JsonKind::object)) fail("is not an object");
    for (const JsonValue& entry : json_.children) {
      if (std::ranges::find(keys, entry.key) == keys.end()) {
        fail("has the unknown key \"" + printable(entry.key) + '"');
      }
    }
  }
  void allow_only(std::initializer_list<std::string_view> keys) const {
    allow_only(std::span(keys.begin(), keys.end()));
  }

  std::vector<Place> elements() const {
    if (!is(JsonKind::array)) fail("is not a list");
    std::vector<Place> all;
    for (const JsonValue& each : json_.children)
      all.push_back({each, path_ + '/' + std::to_string(all.size())});
    return all;
  }

  template <class T>
  T as() const {
    T value{};
    if constexpr (std::same_as<T, bool>) {
      if (!is(JsonKind::boolean)) fail("is not true or false");
      value = json_.truth;
    } else if constexpr (NumberField<T>) {
      const double number = is(JsonKind::number) ? json_.number : -1;
      const auto whole = static_cast<std::uint64_t>(number >= 0 && number < 0x1p53 ? number : 0);
      if (static_cast<double>(whole) != number || !fits<T>(whole)) fail("is not a number in range");
      value = static_cast<T>(whole);
    } else if constexpr (std::same_as<T, std::string>) {
      if (is(JsonKind::string)) return json_.text;
      if (!is(JsonKind::array)) fail("is not a string");
      for (const Place& byte : elements()) value += static_cast<char>(byte.as<std::uint8_t>());
    } else if constexpr (VectorField<T>) {
      for (const Place& each : elements()) value.push_back(each.as<typename T::value_type>());
    } else {
      std::vector<std::string_view> keys;
      auto read = [&]<class Field>(const char* key, Field& field) {
        keys.emplace_back(key);
        field = (*this)[key].template as<Field>();
      };
      T::fields(value, read);
      allow_only(keys);
    }
    return value;
  }

  template <class Enum>
  Enum one_of(std::span<const std::string_view> names) const {
    const auto found = std::ranges::find(names, as<std::string>());
    if (found == names.end()) fail("has an unknown value");
    return make_id<Enum>(found - names.begin());
  }

 private:
  Place(const JsonValue& json, std::string path) : json_(json), path_(std::move(path)) {}
  const JsonValue& json_;
  std::string path_;
};

template <class Value>
class Names {
 public:
  void add(const Place& place, Value value) {
    if (!values_.emplace(place.as<std::string>(), value).second) place.fail("is defined twice");
  }
  Value operator[](const Place& place) const {
    const auto name = place.as<std::string>();
    const auto found = values_.find(name);
    if (found == values_.end()) place.fail("is the unknown name " + printable(name));
    return found->second;
  }

 private:
  std::unordered_map<std::string, Value> values_;
};

class JsonLoader {
 public:
  explicit JsonLoader(const Place& root) : root_(root), builder_(read_header()) {}

  TableData load() && {
    for (const Place& row : root_["rows"].elements()) read_row(row);
    return std::move(builder_).finish();
  }

 private:
  TableData read_header() {
    if (!root_.has("format") || !root_["format"].is(JsonKind::string) ||
        root_["format"].as<std::string>() != json_format_name) {
      throw llkrt::TableError("this is JSON, but not a table; llk-tables makes one from a grammar");
    }
    check_version(root_["version"].as<std::uint64_t>());
    root_.allow_only({"$schema", "format", "version", "algorithm", "minimize", "k", "converted",
                      "terminals", "nonterminals", "rules", "starts", "rows", "sets", "lexer",
                      "sections"});
    TableData table;
    if (root_.has("sections")) table.sections = read_sections(root_["sections"]);
    table.algorithm = root_["algorithm"].one_of<Algorithm>(algorithm_names);
    table.minimize = root_["minimize"].one_of<Minimize>(minimize_names);
    table.k = root_["k"].as<std::uint8_t>();
    table.converted = converted_ = root_["converted"].as<bool>();
    table.lexer = root_["lexer"].as<LexerData>();
    for (const Place& each : root_["terminals"].elements()) {
      symbols_.add(each["name"], table.terminals.add(each.as<TerminalInfo>()));
    }
    for (const Place& each : root_["nonterminals"].elements()) {
      symbols_.add(each["name"], table.nonterminals.add(each.as<NonterminalInfo>()));
    }
    table.rules.add({});
    for (const Place& each : root_["rules"].elements()) {
      each.allow_only({"rule", "lhs", "rhs"});
      std::vector<Symbol> rule{symbols_[each["lhs"]]};
      for (const Place& symbol : each["rhs"].elements()) rule.push_back(symbols_[symbol]);
      if (each["rule"].as<Rule>() != table.rules.add(rule)) each.fail("is out of order");
    }
    std::size_t row_count = 0;
    for (const Place& row : root_["rows"].elements()) {
      rows_.add(row["row"], make_id<RowId>(row_count++));
    }
    for (const Place& each : root_["starts"].elements()) {
      each.allow_only({"symbol", "row"});
      const Symbol symbol = symbols_[each["symbol"]];
      if (symbol.is_terminal()) each["symbol"].fail("is not a nonterminal");
      table.starts.push_back({symbol.nonterminal(), rows_[each["row"]]});
    }
    shared_sets_ = root_["sets"].elements();
    loaded_sets_.resize(shared_sets_.size());
    return table;
  }

  Sections read_sections(const Place& place) const {
    if (root_["version"].as<std::uint64_t>() == 1) place.fail("is not part of version 1");
    Sections sections;
    Names<bool> seen;
    for (const Place& each : place.elements()) {
      each.allow_only({"tag", "required", "content"});
      seen.add(each["tag"], true);
      const auto tag = each["tag"].as<std::string>();
      const bool is_required = each["required"].as<bool>();
      bool is_known = false;
      Sections::for_each(sections, [&]<class Section>(Section& section) {
        if (tag != Section::tag) return;
        is_known = true;
        section = each["content"].template as<Section>();
      });
      if (!is_known) check_unknown_section(tag, is_required);
    }
    return sections;
  }

  Terminal read_terminal(const Place& place) const {
    const Symbol symbol = symbols_[place];
    if (!symbol.is_terminal()) place.fail("is not a terminal");
    return symbol.terminal();
  }

  // Builds the trie for what follows the first `depth` terminals of `windows`. They are sorted, and
  // all have those terminals in common.
  SetId add_windows(std::span<const std::vector<Terminal>> windows, std::size_t depth) {
    std::vector<std::pair<Terminal, SetId>> children;
    for (auto from = windows.begin(); from != windows.end();) {
      if (from->size() == depth) {
        ++from;
        continue;
      }
      const Terminal first = (*from)[depth];
      const auto to = std::find_if(from, windows.end(),
                                   [&](const auto& window) { return window[depth] != first; });
      children.emplace_back(first, add_windows({from, to}, depth + 1));
      from = to;
    }
    return builder_.add_set(children);
  }

  SetId read_shared_set(const Place& reference, std::size_t depth) {
    const auto number = reference.as<std::uint32_t>();
    if (number >= shared_sets_.size() || depth > max_k) reference.fail("is not a usable set");
    if (loaded_sets_[number]) return *loaded_sets_[number];
    std::map<Terminal, SetId> children;
    for (const Place& edge : shared_sets_[number].elements()) {
      edge.allow_only({"first", "rest"});
      const SetId rest = edge.has("rest") ? read_shared_set(edge["rest"], depth + 1) : SetId::leaf;
      for (const Place& first : edge["first"].elements()) {
        if (!children.emplace(read_terminal(first), rest).second) first.fail("is in the set twice");
      }
    }
    const std::vector<std::pair<Terminal, SetId>> sorted(children.begin(), children.end());
    return *(loaded_sets_[number] = builder_.add_set(sorted));
  }

  SetId read_set(const Place& place) {
    if (place.is(JsonKind::object)) {
      place.allow_only({"set"});
      return read_shared_set(place["set"], 0);
    }
    std::vector<std::vector<Terminal>> windows;
    for (const Place& window : place.elements()) {
      std::vector<Terminal>& terminals = windows.emplace_back();
      for (const Place& each : window.elements()) terminals.push_back(read_terminal(each));
      if (terminals.empty() || terminals.size() > max_k) window.fail("is not a window");
    }
    std::sort(windows.begin(), windows.end());
    return add_windows(windows, 0);
  }

  StackItem read_item(const Place& place, bool in_branch) {
    if (place.is(JsonKind::string)) return rows_[place];
    if (!place.is(JsonKind::object) || place.size() != 1) place.fail("is not a stack item");
    if (place.has("exit")) return StackItem::make_exit(place["exit"].as<std::uint16_t>());
    if (in_branch) place.fail("is not a row or an exit");
    if (place.has("reduce")) return place["reduce"].as<Rule>();
    std::vector<StackItem> items;
    for (const Place& each : place["branch"].elements()) items.push_back(read_item(each, true));
    return builder_.add_branch(items);
  }

  Case read_case(const Place& place) {
    if (converted_) {
      place.allow_only({"on", "push"});
    } else {
      place.allow_only({"on", "push", "rule"});
    }
    const SetId windows = read_set(place["on"]);
    std::vector<StackItem> items;
    for (const Place& each : place["push"].elements()) items.push_back(read_item(each, false));
    if (!converted_) items.emplace_back(place["rule"].as<Rule>());
    return {windows, builder_.add_expansion(items)};
  }

  void read_row(const Place& place) {
    Row row;
    std::string name = "$";
    std::vector<Case> cases;
    if (place.has("expand")) {
      place.allow_only({"row", "expand", "exits", "fallback", "cases"});
      name = place["expand"].as<std::string>();
      if (place.has("exits")) row.exits = place["exits"].as<std::uint32_t>();
      if (place.has("fallback")) row.fallback = place["fallback"].one_of<Fallback>(fallback_names);
      for (const Place& each : place["cases"].elements()) cases.push_back(read_case(each));
    } else if (place.has("pop")) {
      place.allow_only({"row", "pop", "on"});
      name = place["pop"].as<std::string>();
      row.kind = RowKind::terminal;
      row.symbol = index(read_terminal(place["pop"]));
      if (place.has("on")) cases.push_back({read_set(place["on"]), builder_.add_expansion({})});
    } else {
      place.allow_only({"row", "accept"});
      if (!place["accept"].as<bool>()) place.fail("does nothing");
      row.kind = RowKind::bottom;
    }
    const auto label = place["row"].as<std::string>();
    if (!label.starts_with('[' + name + ':') || !label.ends_with(']')) {
      place["row"].fail("is not of the form [" + printable(name) + ":context]");
    }
    builder_.add_row(row, name, label.substr(name.size() + 2, label.size() - name.size() - 3),
                     cases);
  }

  const Place& root_;
  bool converted_ = false;
  Names<Symbol> symbols_;
  Names<RowId> rows_;
  std::vector<Place> shared_sets_;
  std::vector<std::optional<SetId>> loaded_sets_;
  TableBuilder builder_;
};

TableData decode_json(std::string_view text) {
  const JsonValue json = parse_json(text);
  const Place root(json);
  return JsonLoader(root).load();
}

}  // namespace
}  // namespace llk

namespace llkrt {

Table Table::load(std::string_view bytes) {
  if (llk::looks_like_utf16(bytes)) throw TableError("the table is in UTF-16; save it as UTF-8");
  const std::size_t first = bytes.find_first_not_of(
      " \t\r\n", bytes.starts_with(llk::utf8_bom) ? llk::utf8_bom.size() : 0);
  if (first == std::string_view::npos || bytes[first] != '{') return load_binary(bytes);
  try {
    return llk::LoadedTable::verify(llk::decode_json(bytes));
  } catch (const std::bad_alloc&) {
    throw TableError("there is not enough memory for the table");
  }
}

Table Table::load_file(const std::string& path) { return llk::load_path(path, load); }

}  // namespace llkrt
