// What the fuzzers run. Each target returns normally unless it finds a fault.
//
// An input has several parts, with a line of "@@" between them.
#pragma once

#include <string_view>

namespace llk::fuzz {

/// A grammar, a text for it, and a file for it to include. The length picks the options.
void grammar(std::string_view bytes);
/// A lexer file, and a text for it.
void lexer(std::string_view bytes);
/// A grammar, from which it makes each kind of code and each view.
void generators(std::string_view bytes);
/// A table in either format, and a text for it. A binary table's checksum is mended, so that damage
/// reaches the verifier.
void table(std::string_view bytes);
/// Changes to the sections of a released table, and a text for it.
void sections(std::string_view bytes);
/// A small grammar with open choices and steered tokens, in a short notation, and texts for it.
void steering(std::string_view bytes);
/// A text for the shipped Python, JavaScript or Lua. The first byte says which.
void languages(std::string_view bytes);
/// For the language server: its first message, a document to open, and then more messages.
void server(std::string_view bytes);

struct Target {
  std::string_view name;
  void (*run)(std::string_view bytes);
};

inline constexpr Target targets[] = {
    {"grammar", grammar},   {"lexer", lexer},       {"generators", generators}, {"table", table},
    {"sections", sections}, {"steering", steering}, {"languages", languages},   {"server", server}};

}  // namespace llk::fuzz
