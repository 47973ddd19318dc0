#pragma once

#include <cstddef>
#include <string>

namespace llk {

/// The lexer as a table stores it.
struct LexerData {
  template <class Self, class Visit>
  static void fields(Self& /*self*/, Visit& /*visit*/) {}
  friend bool operator==(const LexerData&, const LexerData&) = default;
};

/// What makes `lexer` unsafe to run with that many terminals, or nothing.
inline std::string find_fault(const LexerData& /*lexer*/, std::size_t /*terminals*/) { return {}; }

}  // namespace llk
