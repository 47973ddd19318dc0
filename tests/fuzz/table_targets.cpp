// The targets that start from a table.
#include <algorithm>

#include "compiler/emit/table/table_files.hpp"
#include "lib/format/field_kinds.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "tests/fuzz/common.hpp"
#include "tests/fuzz/exercise.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/shell.hpp"

namespace llk::fuzz {
namespace {

void exercise_if_it_loads(const std::string& file, std::string_view text) {
  std::optional<llkrt::Table> loaded;
  try {
    loaded = llkrt::Table::load(file);
  } catch (const llkrt::TableError&) {
    return;
  }
  exercise(*loaded, text, Origin::edited);
}

/// Visits the fields of a section, and takes a byte for each. A byte below 128 leaves the field
/// alone. Any other gives a number its value, or a list its length.
struct SectionEditor {
  std::string_view bytes;

  std::optional<unsigned> take_change() {
    if (bytes.empty()) return std::nullopt;
    const auto byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    return byte < 128 ? std::nullopt : std::optional<unsigned>(byte - 128);
  }

  template <class T>
  void operator()(const char* /*name*/, T& field) {
    if constexpr (NumberField<T>) {
      if (const auto value = take_change())
        field = static_cast<T>(*value < 120 ? *value % 16 : ~0U);
    } else if constexpr (std::same_as<T, std::string>) {
      if (const auto length = take_change()) field = bytes.substr(0, *length % 40);
    } else if constexpr (VectorField<T>) {
      if (const auto length = take_change()) field.resize(*length % 16);
      for (auto& element : field) (*this)("", element);
    } else {
      T::fields(field, *this);
    }
  }
};

/// One for each kind of section.
std::vector<TableData> released_tables() {
  std::vector<TableData> tables;
  const Sections kinds;
  Sections::for_each(kinds, [&]<class Section>(const Section&) {
    const std::string path = "tests/fixtures/v2/" + std::string(Section::tag) + ".llk";
    tables.push_back(llkrt::Table::load_file(test::source_path(path)).loaded().data);
  });
  return tables;
}

llkrt::Table shipped(const std::string& name) {
  return llkrt::Table::load_file(test::build_path("tables/" + name + ".llk"));
}

}  // namespace

void table(std::string_view bytes) {
  // A binary table can hold the mark itself.
  const std::size_t mark = std::min(bytes.size(), bytes.rfind(part_mark));
  std::string file(bytes.substr(0, mark));
  if (file.starts_with(binary_magic) && file.size() > 20) {
    file.resize(file.size() - 8);
    const std::uint64_t sum = hash_bytes(std::as_bytes(std::span(file)));
    for (int shift = 0; shift < 64; shift += 8) file += static_cast<char>(sum >> shift);
  }
  exercise_if_it_loads(file, bytes.substr(std::min(bytes.size(), mark + part_mark.size())));
}

// The parts are a byte that picks the table, the text, and the changes to any number of sections.
// The first byte of each of those says to which.
void sections(std::string_view bytes) {
  static const std::vector<TableData> tables = released_tables();
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  const auto choice_in = [](std::string_view part) {
    return part.empty() ? 0 : static_cast<unsigned char>(part.front()) % tables.size();
  };
  TableData data = tables[choice_in(parts[0])];
  for (const std::string_view changes : std::span(parts).subspan(2)) {
    std::size_t number = 0;
    Sections::for_each(data.sections, [&]<class Section>(Section& section) {
      if (number++ != choice_in(changes) || changes.empty()) return;
      SectionEditor editor{changes.substr(1)};
      Section::fields(section, editor);
    });
  }
  exercise_if_it_loads(emit_binary(data), parts[1]);
}

void languages(std::string_view bytes) {
  static const llkrt::Table tables[] = {shipped("python"), shipped("javascript"), shipped("lua")};
  if (bytes.empty()) return;
  exercise(tables[static_cast<unsigned char>(bytes.front()) % std::size(tables)], bytes.substr(1));
}

}  // namespace llk::fuzz
