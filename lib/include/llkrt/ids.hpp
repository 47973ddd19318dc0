// The small value types that tables, parsers and their callers share.
#pragma once

#include <cstdint>

namespace llkrt {

/// A terminal of one table. The grammar's own terminals follow the three named here.
enum class Terminal : std::uint16_t {
  end = 0,      ///< End of input.
  error = 1,    ///< yacc's `error`; no input contains it.
  invalid = 2,  ///< Text that is no token; it matches nothing.
};

/// A nonterminal of the user's grammar.
enum class Nonterminal : std::uint16_t {};

/// A rule of the user's grammar, numbered from 1 in file order.
enum class Rule : std::uint16_t { none = 0 };

/// A name that a grammar gives to children in trees, as `cond` in `expr[cond]`.
enum class FieldId : std::uint16_t { none = 0 };

/// The bytes [begin, end) of an input.
struct Span {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  friend bool operator==(const Span&, const Span&) = default;
};

/// Lines and columns count from 1, and columns count characters.
struct Position {
  std::uint64_t offset = 0;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  friend bool operator==(const Position&, const Position&) = default;
};

/// The construction that made a table's rows.
enum class Algorithm : std::uint8_t { tokuda, lewis_stearns, wood };

/// How a table's rows were merged.
enum class Minimize : std::uint8_t { none, terminals, greedy, exact, guarded };

/// What a token is to a reader, as an editor shows it. It is also the kind of an outline's entry.
enum class TokenClass : std::uint8_t {
  none,  ///< Brackets, separators and whatever else gets no colour.
  keyword,
  operator_sign,
  number,
  string,
  regexp,
  comment,
  // The rest are kinds of name.
  variable,
  constant,
  parameter,
  property,
  label,
  function,
  method,
  macro,
  decorator,
  type,
  class_name,
  struct_name,
  interface_name,
  enum_name,
  enum_member,
  namespace_name,
};

constexpr bool is_name(TokenClass token_class) { return token_class >= TokenClass::variable; }

}  // namespace llkrt
