// One type per kind of index, and a vector that only its own kind of index can subscript.
#pragma once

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

inline constexpr std::size_t reserved_terminals = 3;
/// Terminals, nonterminals and rules each have 16-bit ids, of which events reserve the highest.
inline constexpr std::size_t max_ids = 0xFFF0;
inline constexpr unsigned max_k = 8;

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

template <class Id, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](Id id) { return Base::operator[](index(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](index(id)); }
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
  /// A dense number, distinct for each symbol.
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
