// Each struct of the table format has a function `fields`, which shows its members to a visitor.
// The writers and loaders are such visitors, and use these concepts to tell how to store a member.
#pragma once

#include <concepts>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "lib/base/lists.hpp"

namespace llk {

template <class T>
concept NumberField = std::unsigned_integral<T> || std::is_enum_v<T>;

template <class T>
concept VectorField = std::derived_from<T, std::vector<typename T::value_type>>;

/// A vector whose numbers a binary table stores at full width. Other numbers are stored in as few
/// bytes as they need, but the lexer's large arrays load faster like this.
template <class T>
concept RawField =
    std::same_as<T, std::vector<std::uint8_t>> || std::same_as<T, std::vector<std::uint16_t>>;

template <class T>
inline constexpr bool is_lists = false;
template <class Id, class T>
inline constexpr bool is_lists<Lists<Id, T>> = true;

/// Whether a field of type T can hold `value`.
template <NumberField T>
constexpr bool fits(std::uint64_t value) {
  return static_cast<std::uint64_t>(static_cast<T>(value)) == value;
}

}  // namespace llk
