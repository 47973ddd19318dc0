// What every part of the reader of a lexer file needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/diagnostics.hpp"
#include "compiler/base/limits.hpp"
#include "lib/base/text.hpp"

namespace llk {

/// Pieces of the file are views of the source's text, so each knows its own place.
struct LexerContext {
  const Source& source;
  const Limits& limits;
  Diagnostics& diagnostics;

  Location at(std::string_view piece) const {
    const std::size_t begin = piece.data() - source.text().data();
    return source.at(begin, begin + piece.size());
  }
  [[noreturn]] void fail(Problem problem, std::string_view piece, std::string text) const {
    diagnostics.fatal(problem, at(piece), std::move(text));
  }
  /// Adds a warning with a line of advice. A place in a macro or definition that is used many times
  /// gets only one.
  void warn(Problem problem, std::string_view piece, std::string text,
            std::string_view advice) const;
  /// Adds an error that suggests `closest`, unless that is empty.
  Diagnostic& unknown(Problem problem, std::string_view piece, std::string text,
                      std::string_view closest) const {
    Diagnostic& error = diagnostics.error(problem, at(piece), std::move(text));
    if (!closest.empty()) error.note("did you mean " + std::string(closest) + "?");
    return error;
  }
};

/// The key of `map` that `typed` is the nearest slip for, or an empty view.
template <class Map>
std::string_view closest_key(std::string_view typed, const Map& map) {
  std::vector<std::string_view> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return closest_word(typed, keys);
}

/// How large patterns may be once definitions and repeats are written out.
inline std::uint64_t max_pattern_size(const Limits& limits) {
  constexpr std::uint64_t nodes_per_state = 32;
  constexpr std::uint64_t most = 1 << 30;
  return limits.dfa_states > most / nodes_per_state ? most : limits.dfa_states * nodes_per_state;
}

/// From the start of `first` to the end of `last`.
inline std::string_view spanning(std::string_view first, std::string_view last) {
  return last.data() < first.data() ? first
                                    : std::string_view(first.data(), last.data() + last.size());
}

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

}  // namespace llk
