#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace llk {

/// What a table records of a terminal.
struct TerminalInfo {
  /// The declared name, or, if it has none, the literal with its quotes. The three reserved
  /// terminals are `$end`, `error` and `$invalid`.
  std::string name;
  /// The grammar's other spellings of it, literals with their quotes.
  std::vector<std::string> aliases;
  /// The text that its literal stands for, without quotes or escapes. A character literal is
  /// preferred to a string. Empty if it has neither.
  std::string literal;
  /// What a yacc scanner returns for it: a character literal's code, 0 for end of input.
  std::uint32_t number = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("name", self.name);
    visit("aliases", self.aliases);
    visit("literal", self.literal);
    visit("number", self.number);
  }
  friend bool operator==(const TerminalInfo&, const TerminalInfo&) = default;
};

}  // namespace llk
