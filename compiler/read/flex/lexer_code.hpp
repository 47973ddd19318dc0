// The C of a lexer file as tokens, and the macros and functions that it defines.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/read/flex/lexer_context.hpp"

namespace llk {

struct CodeToken {
  std::string_view text;
  /// Where to report it: `text`, or the use of the macro that it came from.
  std::string_view place;

  bool is_name() const;
  bool is_one_of(std::initializer_list<std::string_view> texts) const;
  /// A whole line that begins with `#`.
  bool is_directive() const { return text.size() > 1 && text[0] == '#' && text != "##"; }
  friend bool operator==(const CodeToken& token, std::string_view other) {
    return token.text == other;
  }
};

using Code = std::span<const CodeToken>;

/// The tokens of `text`, without comments.
std::vector<CodeToken> tokenise_code(std::string_view text);

/// The index of the bracket that closes code[open], or code.size().
std::size_t closing_bracket(Code code, std::size_t open);

/// The parts of `code` between the separators that are outside all brackets.
std::vector<Code> split_code(Code code, std::string_view separator);

struct Macro {
  std::string_view name;
  bool takes_arguments = false;
  std::vector<std::string_view> parameters;
  std::vector<CodeToken> body;
  /// Whether it is under an `#if` or meets an `#undef`, and so may not hold where it is used.
  bool conditional = false;
};

struct Function {
  std::string_view name;
  std::vector<CodeToken> body;
};

/// A name may be defined several times, as in the branches of an `#if`.
struct CodeDefinitions {
  std::multimap<std::string_view, Macro, std::less<>> macros;
  std::multimap<std::string_view, Function, std::less<>> functions;

  /// Takes the pieces of a file in order, since an `#if` may span several.
  void add_macros(Code code);
  void add_functions(Code code);
  bool contains(std::string_view name) const {
    return macros.contains(name) || functions.contains(name);
  }
  /// Appends the body of each macro and function of that name.
  void append_bodies(std::string_view name, std::vector<Code>& bodies) const;
  /// The token that `##` makes of two. Its text lives as long as this object.
  std::string_view paste(std::string_view left, std::string_view right) const;

 private:
  void follow_conditions(Code directive);

  /// For each `#if` that is open, the name that it tests if it is an `#ifndef`.
  std::vector<std::string_view> open_conditions_;
  mutable std::set<std::string> pasted_;
};

/// `code` with each macro for which `wanted` holds replaced by its body. Throws Stopped.
std::vector<CodeToken> expand_macros(Code code, const CodeDefinitions& definitions,
                                     const std::function<bool(std::string_view)>& wanted,
                                     const LexerContext& context);

}  // namespace llk
