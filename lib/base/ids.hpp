// Terminals, rules, rows and the like are numbered from 0. Each kind of number, an *id*, is an enum
// type of its own, so that the compiler catches a rule that is used where a row is meant. This file
// has the helpers for such types, among them a vector that only one kind of id can subscript.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <llkrt/ids.hpp>
#include <type_traits>
#include <utility>
#include <vector>

namespace llk {

using llkrt::Algorithm;
using llkrt::Minimize;
using llkrt::Nonterminal;
using llkrt::Position;
using llkrt::Rule;
using llkrt::Span;
using llkrt::Terminal;

/// Terminal::end, Terminal::error and Terminal::invalid come before the grammar's own terminals.
inline constexpr std::size_t reserved_terminals = 3;
/// The most terminals, nonterminals or rules that a grammar can have. Their ids have 16 bits, and
/// the parser's events give the highest values special meanings.
inline constexpr std::size_t max_ids = 0xFFF0;
/// The most tokens of lookahead that a table can use.
inline constexpr unsigned max_k = 8;

/// The number of an id. `make_id` is the reverse.
template <class Id>
requires std::is_enum_v<Id>
constexpr std::uint32_t index(Id id) { return static_cast<std::uint32_t>(id); }

template <class Id>
requires std::is_enum_v<Id>
constexpr Id make_id(std::size_t value) { return static_cast<Id>(value); }

/// The ids 0 to size - 1, for a range-based loop.
template <class Id>
class IdRange {
 public:
  struct Iterator {
    std::size_t value;
    Id operator*() const { return make_id<Id>(value); }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
  };
  explicit IdRange(std::size_t size) : size_(size) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {size_}; }

 private:
  std::size_t size_;
};

/// A vector with one T for each Id.
template <class Id, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](Id id) {
    assert(has(id));
    return Base::operator[](index(id));
  }
  decltype(auto) operator[](Id id) const {
    assert(has(id));
    return Base::operator[](index(id));
  }
  /// Appends `value` and returns its id.
  Id add(T value) {
    Base::push_back(std::move(value));
    return make_id<Id>(Base::size() - 1);
  }
  bool has(Id id) const { return index(id) < Base::size(); }
  IdRange<Id> ids() const { return IdRange<Id>(Base::size()); }
};

/// A terminal or a nonterminal of the user's grammar.
class Symbol {
 public:
  constexpr Symbol() = default;
  constexpr Symbol(Terminal terminal) : bits_(index(terminal) * 2) {}
  constexpr Symbol(Nonterminal nonterminal) : bits_(index(nonterminal) * 2 + 1) {}
  constexpr bool is_terminal() const { return bits_ % 2 == 0; }
  constexpr Terminal terminal() const { return make_id<Terminal>(bits_ / 2); }
  constexpr Nonterminal nonterminal() const { return make_id<Nonterminal>(bits_ / 2); }
  /// A small number that is distinct for each symbol: even for terminals, odd for nonterminals.
  constexpr std::uint32_t bits() const { return bits_; }
  static constexpr Symbol from_bits(std::uint32_t bits) {
    Symbol symbol;
    symbol.bits_ = bits;
    return symbol;
  }
  friend constexpr bool operator==(Symbol, Symbol) = default;

 private:
  std::uint32_t bits_ = 0;
};

}  // namespace llk
