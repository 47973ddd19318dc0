// Compiles lexers from text and runs them, for all the lexer's tests.
#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/scan/compile_lexer.hpp"
#include "runtime/src/scan/scanner.hpp"

namespace llk::test {

/// The reserved three, a terminal for each of `names` numbered from 258, and one for each
/// character.
std::vector<TerminalInfo> make_terminals(const std::vector<std::string>& names,
                                         std::string_view characters);
/// A, B, C, D, '+', '(' and 'a'.
const std::vector<TerminalInfo>& small_terminals();

struct Compiled {
  LexerData lexer;
  std::vector<TerminalInfo> terminals;
  bool ok = false;
  /// The kinds of diagnostic, in order, with a space between them.
  std::string problems;
  std::string messages;
};

Compiled compile(std::string_view text, const Limits& limits = {}, std::string_view prefix = "",
                 const std::vector<TerminalInfo>& terminals = small_terminals());
/// One of the lexers under tables/, with the terminals that its grammar declares.
Compiled compile_shipped(const std::string& name);

struct Tokens {
  std::vector<Terminal> terminals;
  std::vector<Span> spans;
  ScanStop stop = ScanStop::end;

  friend bool operator==(const Tokens&, const Tokens&) = default;
};

/// Feeds `piece` bytes at a time. Each chunk is an allocation of its own that holds no more than
/// the scanner asked to keep, so a sanitizer sees any read outside it.
Tokens scan(const ScanTable& table, std::string_view input, std::size_t piece = SIZE_MAX,
            const ScanOptions& options = {});

/// The tokens of `input` as `NAME:text`, with `?` for an invalid one and a space between them.
/// Fails the test if pieces of one byte give other tokens.
std::string show(const Compiled& compiled, std::string_view input);
std::string show(std::string_view lexer, std::string_view input);

std::string read_file(const std::string& path);

/// A seeded source of choices that are the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace llk::test
