#include "compiler/emit/table/table_files.hpp"
#include "lib/format/field_kinds.hpp"

namespace llk {
namespace {

struct BinaryWriter {
  std::string bytes;

  void little_endian(std::uint64_t value, std::size_t width) {
    for (; width > 0; --width, value >>= 8) bytes += static_cast<char>(value);
  }

  void number(std::uint64_t value) {
    for (; value >= 128; value >>= 7) bytes += static_cast<char>(value | 128);
    bytes += static_cast<char>(value);
  }

  template <class Range>
  void list(const Range& range) {
    number(range.size());
    for (const auto& each : range) (*this)("", each);
  }

  template <class T>
  void operator()(const char* /*name*/, const T& value) {
    if constexpr (NumberField<T>) {
      number(static_cast<std::uint64_t>(value));
    } else if constexpr (std::same_as<T, Symbol>) {
      number(value.bits());
    } else if constexpr (std::same_as<T, std::string>) {
      number(value.size());
      bytes += value;
    } else if constexpr (RawField<T>) {
      number(value.size());
      for (const auto each : value) little_endian(each, sizeof each);
    } else if constexpr (is_lists<T>) {
      number(value.size());
      for (const auto id : value.ids()) list(value[id]);
    } else if constexpr (VectorField<T>) {
      list(value);
    } else {
      T::fields(value, *this);
    }
  }
};

}  // namespace

std::string emit_binary(const TableData& table) {
  BinaryWriter writer{std::string(binary_magic)};
  writer.little_endian(table.format_version(), 4);
  TableData::fields(table, writer);
  Sections::for_each(table.sections, [&]<class Section>(const Section& section) {
    if (section == Section()) return;
    BinaryWriter content;
    Section::fields(section, content);
    writer("tag", std::string(Section::tag));
    writer("required", Section::is_required);
    writer("content", content.bytes);
  });
  writer.little_endian(hash_bytes(std::as_bytes(std::span(writer.bytes))), 8);
  return std::move(writer.bytes);
}

}  // namespace llk
