#pragma once

#include <cstdint>
#include <string_view>

#include "compiler/base/source.hpp"

namespace llk {

/// A word of a grammar file.
struct Word {
  enum class Kind : std::uint8_t {
    end,
    identifier,
    number,
    character,
    string,
    tag,          ///< `<type>`
    reference,    ///< `[name]`
    code,         ///< `{ ... }`
    predicate,    ///< `%?{ ... }`
    pattern,      ///< `/.../`
    prologue,     ///< `%{ ... %}`
    directive,    ///< `%name`
    separator,    ///< `%%`
    epilogue,     ///< All after the second `%%`.
    punctuation,  ///< One of `: ; | = ( ) ? * +`
    faulty,       ///< Text that is no word. The error has been reported.
  };
  Kind kind = Kind::end;
  /// Literals keep their quotes; the other kinds are without their brackets and `%`.
  std::string_view text;
  Location location;
  /// How many words come before it, counting those of included files where they are included.
  std::uint32_t order = 0;

  bool is(char punctuation) const { return kind == Kind::punctuation && text[0] == punctuation; }
  bool is_symbol() const {
    return kind == Kind::identifier || kind == Kind::character || kind == Kind::string;
  }
};

}  // namespace llk
