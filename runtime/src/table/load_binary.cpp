// Reads a binary table. The magic, the version and the checksum are checked first. Then the
// `fields` functions of the format say what to read, in which order.
#include <llkrt/table.hpp>
#include <set>

#include "lib/format/field_kinds.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {
namespace {

[[noreturn]] void damaged(const char* how) {
  throw llkrt::TableError(std::string("the table is damaged: ") + how);
}

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t at = bytes.size(); at-- > 0;) {
    value = value << 8 | static_cast<unsigned char>(bytes[at]);
  }
  return value;
}

class BinaryReader {
 public:
  explicit BinaryReader(std::string_view bytes) : rest_(bytes) {}
  bool at_end() const { return rest_.empty(); }

  template <class T>
  void operator()(const char* name, T& value) {
    if constexpr (NumberField<T>) {
      const std::uint64_t read = number();
      if (!fits<T>(read)) damaged("a number is out of range");
      value = static_cast<T>(read);
    } else if constexpr (std::same_as<T, Symbol>) {
      std::uint32_t bits = 0;
      (*this)(name, bits);
      value = Symbol::from_bits(bits);
    } else if constexpr (std::same_as<T, std::string>) {
      value = take(length());
    } else if constexpr (RawField<T>) {
      constexpr std::size_t width = sizeof(typename T::value_type);
      const std::string_view bytes = take(length() * width);
      value.resize(bytes.size() / width);
      if (!bytes.empty()) std::memcpy(value.data(), bytes.data(), bytes.size());
      if constexpr (width == 2 && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__) {
        for (auto& each : value) each = __builtin_bswap16(each);
      }
    } else if constexpr (is_lists<T>) {
      std::vector<typename T::value_type> list;
      for (std::size_t count = length(); count > 0; --count) {
        (*this)(name, list);
        value.add(list);
      }
    } else if constexpr (VectorField<T>) {
      value.resize(length());
      for (auto& each : value) (*this)(name, each);
    } else {
      T::fields(value, *this);
    }
  }

 private:
  // LEB128: seven bits in each byte, lowest first. The top bit says that another byte follows.
  std::uint64_t number() {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
      const std::uint64_t byte = static_cast<unsigned char>(rest_[0]);
      rest_.remove_prefix(1);
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
    damaged("a number does not end");
  }

  // Every element takes a byte at least, which bounds what a damaged length can allocate.
  std::size_t length() {
    const std::uint64_t count = number();
    if (count > rest_.size()) damaged("a list is longer than the file");
    return count;
  }

  std::string_view take(std::size_t size) {
    if (size > rest_.size()) damaged("a list is longer than the file");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

// A section is its tag, whether it is required, and its fields as a string of bytes.
void read_sections(BinaryReader& reader, Sections& sections) {
  std::set<std::string> seen;
  while (!reader.at_end()) {
    std::string tag;
    bool is_required = false;
    std::string content;
    reader("tag", tag);
    reader("required", is_required);
    reader("content", content);
    if (!seen.insert(tag).second) damaged("it has a section twice");
    bool is_known = false;
    Sections::for_each(sections, [&]<class Section>(Section& section) {
      if (tag != Section::tag) return;
      is_known = true;
      BinaryReader own(content);
      Section::fields(section, own);
      if (!own.at_end()) damaged("there are bytes after the end of a section");
    });
    if (!is_known) check_unknown_section(tag, is_required);
  }
}

TableData decode(std::string_view bytes) {
  if (bytes.empty()) throw llkrt::TableError("the table is empty");
  if (!bytes.starts_with(binary_magic.substr(0, 4))) {
    throw llkrt::TableError("this is not a table; llk-tables makes one from a grammar");
  }
  constexpr std::size_t header = binary_magic.size() + 4;
  if (bytes.size() < header + 8) damaged("it is cut short");
  if (!bytes.starts_with(binary_magic)) damaged("its line ends were changed, as if it were text");
  const std::uint64_t version = little_endian(bytes.substr(binary_magic.size(), 4));
  check_version(version);
  const std::string_view covered = bytes.substr(0, bytes.size() - 8);
  if (hash_bytes(std::as_bytes(std::span(covered))) !=
      little_endian(bytes.substr(covered.size()))) {
    damaged("its checksum is wrong");
  }
  TableData table;
  BinaryReader reader(covered.substr(header));
  TableData::fields(table, reader);
  if (version > 1) read_sections(reader, table.sections);
  if (!reader.at_end()) damaged("there are bytes after its end");
  return table;
}

}  // namespace
}  // namespace llk

namespace llkrt {

Table Table::load_binary(std::string_view bytes) {
  try {
    return llk::LoadedTable::verify(llk::decode(bytes));
  } catch (const std::bad_alloc&) {
    throw TableError("there is not enough memory for the table");
  }
}

Table Table::load_binary_file(const std::string& path) { return llk::load_path(path, load_binary); }

}  // namespace llkrt
