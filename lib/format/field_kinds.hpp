// The kinds of value that a `fields` function can list, for the writers and loaders.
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

/// Stored at full width, which loads faster than variable-length numbers do.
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
