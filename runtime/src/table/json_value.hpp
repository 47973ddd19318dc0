// JSON text as a tree of values. nlohmann::json parses it, but its own tree cannot serve a library
// that must survive running out of memory: its destructor allocates.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace llk {

struct JsonValue {
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };
  Kind kind = Kind::null;
  bool truth = false;
  double number = 0;
  std::string text;
  /// Of a member of an object.
  std::string key;
  /// An array's elements, or an object's members in the order of their keys.
  std::vector<JsonValue> children;

  /// Null if there is no such member.
  const JsonValue* member(std::string_view name) const;
};

/// Throws TableError for bad syntax, a repeated key, and far more nesting than a table has.
JsonValue parse_json(std::string_view text);

}  // namespace llk
