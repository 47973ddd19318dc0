// One line for each case, so that a small table reads like the paper's Fig. 2. A small set of
// windows is spelled out; a large one refers to the shared tries under "sets".
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compiler/emit/table/table_files.hpp"
#include "lib/base/text.hpp"
#include "lib/format/field_kinds.hpp"

namespace llk {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t max_spelled_windows = 24;

bool is_utf8(std::string_view text) {
  while (const std::size_t length = utf8_length(text)) text.remove_prefix(length);
  return text.empty();
}

template <class T>
Json to_value(const T& value) {
  if constexpr (std::same_as<T, bool>) {
    return value;
  } else if constexpr (NumberField<T>) {
    return static_cast<std::uint64_t>(value);
  } else if constexpr (std::same_as<T, std::string>) {
    return is_utf8(value) ? Json(value)
                          : Json(std::vector<std::uint8_t>(value.begin(), value.end()));
  } else if constexpr (VectorField<T>) {
    Json list = Json::array();
    for (const auto& each : value) list.push_back(to_value(each));
    return list;
  } else {
    Json object = Json::object();
    auto write = [&](const char* key, const auto& field) { object[key] = to_value(field); };
    T::fields(value, write);
    return object;
  }
}

std::string one_per_line(const std::vector<std::string>& lines, std::size_t indent) {
  if (lines.empty()) return "[]";
  const std::string margin = '\n' + std::string(indent, ' ');
  return fmt::format("[{0}  {1}{0}]", margin, fmt::join(lines, ',' + margin + "  "));
}

class JsonWriter {
 public:
  explicit JsonWriter(const TableData& table) : table_(table), numbers_(table.sets.size()) {
    for (const SetId set : table.sets.ids()) {
      std::size_t count = set == SetId::leaf ? 1 : 0;
      for (const SetEdge edge : table.sets[set]) {
        count += table.members(edge.first).size() * window_counts_[edge.rest];
      }
      window_counts_.add(std::min(count, max_spelled_windows + 1));
    }
  }

  std::string write() {
    std::string out = fmt::format(
        "{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"algorithm\": \"{}\",\n"
        "  \"minimize\": \"{}\",\n  \"k\": {},\n  \"converted\": {},\n",
        json_format_name, table_.format_version(), algorithm_names[index(table_.algorithm)],
        minimize_names[index(table_.minimize)], table_.k, table_.converted);
    const auto section = [&](const char* key, const auto& range, const auto& line_of) {
      std::vector<std::string> lines;
      for (const auto& each : range) {
        if (std::string line = line_of(each); !line.empty()) lines.push_back(std::move(line));
      }
      out += fmt::format("  \"{}\": {},\n", key, one_per_line(lines, 2));
    };
    const auto plainly = [](const auto& each) { return to_value(each).dump(); };
    section("rules", table_.rules.ids(), [&](Rule rule) { return rule_line(rule); });
    section("starts", table_.starts, [&](Start start) {
      return Json{{"symbol", table_.name(start.symbol)}, {"row", table_.label(start.row)}}.dump();
    });
    section("rows", table_.rows.ids(), [&](RowId row) { return row_lines(row); });
    section("sets", shared_sets_, [](const std::string& line) { return line; });
    section("terminals", table_.terminals, plainly);
    section("nonterminals", table_.nonterminals, plainly);
    if (table_.format_version() > 1)
      section("sections", section_lines(), [](const std::string& line) { return line; });
    return out + "  \"lexer\": " + plainly(table_.lexer) + "\n}\n";
  }

 private:
  std::vector<std::string> section_lines() const {
    std::vector<std::string> lines;
    Sections::for_each(table_.sections, [&]<class Section>(const Section& section) {
      if (section == Section()) return;
      lines.push_back(Json{
          {"tag", Section::tag}, {"required", Section::is_required}, {"content", to_value(section)}}
                          .dump());
    });
    return lines;
  }

  std::string rule_line(Rule rule) const {
    if (rule == Rule::none) return {};
    const auto symbols = table_.rules[rule];
    Json rhs = Json::array();
    for (const Symbol symbol : symbols.subspan(1)) rhs.push_back(table_.name(symbol));
    return Json{{"rule", index(rule)}, {"lhs", table_.name(symbols[0])}, {"rhs", rhs}}.dump();
  }

  void spell_windows(SetId set, Json& prefix, Json& windows) const {
    if (set == SetId::leaf && !prefix.empty()) windows.push_back(prefix);
    for (const SetEdge edge : table_.sets[set]) {
      for (const Terminal terminal : table_.members(edge.first)) {
        prefix.push_back(table_.name(terminal));
        spell_windows(edge.rest, prefix, windows);
        prefix.erase(prefix.size() - 1);
      }
    }
  }

  std::size_t share(SetId set) {
    if (numbers_[set]) return *numbers_[set];
    Json edges = Json::array();
    for (const SetEdge edge : table_.sets[set]) {
      Json entry{{"first", Json::array()}};
      for (const Terminal each : table_.members(edge.first)) {
        entry["first"].push_back(table_.name(each));
      }
      if (edge.rest != SetId::leaf) entry["rest"] = share(edge.rest);
      edges.push_back(entry);
    }
    shared_sets_.push_back(edges.dump());
    return *(numbers_[set] = shared_sets_.size() - 1);
  }

  Json set_value(SetId set) {
    if (window_counts_[set] > max_spelled_windows) return {{"set", share(set)}};
    Json prefix = Json::array();
    Json windows = Json::array();
    spell_windows(set, prefix, windows);
    return windows;
  }

  Json items_value(std::span<const StackItem> items) const {
    Json list = Json::array();
    for (const StackItem item : items) {
      switch (item.kind()) {
        case StackItem::Kind::row: list.push_back(table_.label(item.row())); break;
        case StackItem::Kind::marker: list.push_back(Json{{"reduce", item.value()}}); break;
        case StackItem::Kind::exit: list.push_back(Json{{"exit", item.value()}}); break;
        case StackItem::Kind::branch:
          list.push_back(Json{{"branch", items_value(table_.branches[item.branch()])}});
      }
    }
    return list;
  }

  std::string row_lines(RowId id) {
    const Row& row = table_.rows[id];
    const auto cases = table_.cases[id];
    Json head{{"row", table_.label(id)}};
    if (row.kind == RowKind::bottom) {
      head["accept"] = true;
      return head.dump();
    }
    if (row.kind == RowKind::terminal) {
      head["pop"] = table_.name(row);
      if (!cases.empty()) head["on"] = set_value(cases[0].windows);
      return head.dump();
    }
    head["expand"] = table_.name(row);
    if (row.exits > 1) head["exits"] = row.exits;
    if (row.fallback != Fallback::never) head["fallback"] = fallback_names[index(row.fallback)];
    std::vector<std::string> lines;
    for (const Case& each : cases) {
      const auto items = table_.expansions[each.expansion];
      Json entry{{"on", set_value(each.windows)}};
      entry["push"] = items_value(items.first(items.size() - (table_.converted ? 0 : 1)));
      if (!table_.converted) entry["rule"] = items.back().value();
      lines.push_back(entry.dump());
    }
    std::string text = head.dump();
    return text.insert(text.size() - 1, ",\"cases\":" + one_per_line(lines, 4));
  }

  const TableData& table_;
  IdVector<SetId, std::size_t> window_counts_;
  IdVector<SetId, std::optional<std::size_t>> numbers_;
  std::vector<std::string> shared_sets_;
};

}  // namespace

std::string emit_json(const TableData& table) { return JsonWriter(table).write(); }

}  // namespace llk
