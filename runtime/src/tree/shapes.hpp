#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lib/format/table_data.hpp"
#include "runtime/src/tree/tree_data.hpp"

namespace llk {

/// What each token and reduction does to a tree. All the builders for a table share one.
struct TreeShapes {
  explicit TreeShapes(const TableData& table);

  enum class Presence : std::uint8_t {
    always,
    unless_one_child,  ///< `%transparent`
    never,             ///< A hidden rule.
  };
  struct Shape {
    /// How many symbols it pops.
    std::uint32_t length = 0;
    /// Its part of `fields`.
    std::uint32_t first_field = 0;
    std::uint32_t field_count = 0;
    /// 1 for a token, 0 for a rule.
    std::uint8_t tokens = 0;
    /// 0 for a hidden rule, and else 1.
    std::uint8_t nodes = 1;
    /// Whether it gets a node.
    Presence presence = Presence::always;
    /// It has no fields and is not transparent.
    bool is_plain = true;
    /// It is not transparent, and each symbol with a field is just one node.
    bool names_single_nodes = true;
  };
  struct Field {
    std::uint32_t position;
    FieldId id;
  };

  std::span<const Field> fields_of(const Shape& shape) const {
    return {fields.data() + shape.first_field, shape.field_count};
  }

  /// Indexed by event: first Event::token, then each rule.
  std::vector<Shape> shapes;
  std::vector<Field> fields;
  /// For each event, 0 if it leaves the tree and the stack as they are, and else 1. A transparent
  /// `sum: product` is of the first kind, as are many of the events of a typical grammar.
  std::vector<std::uint8_t> has_effect;
  bool has_idle_events = false;
  /// Whether the table has hidden rules or trivia. Without them the builder has less to check.
  bool has_extras = false;
};

}  // namespace llk
