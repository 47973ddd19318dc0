#include "compiler/emit/declarators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cstddef>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

std::string on_one_line(std::string_view code) {
  std::string line;
  for (std::size_t at = 0; at < code.size();) {
    const std::size_t end = std::max(at + 1, skip_c_literal_or_comment(code, at));
    const bool is_comment = code[at] == '/' && end > at + 1;
    line += is_comment || code[at] == '\n' ? " " : code.substr(at, end - at);
    at = end;
  }
  return std::string(trimmed(line));
}

// The offset just past the bracket that closes the `(`, `[`, `{` or `<` at text[at].
std::size_t skip_bracketed(std::string_view text, std::size_t at) {
  const char opener = text[at];
  assert(std::string_view("([{<").find(opener) != npos);
  const char closer = std::string_view(")]}>")[std::string_view("([{<").find(opener)];
  for (std::size_t depth = 0; at < text.size(); ++at) {
    if (text[at] == opener) ++depth;
    const bool is_arrow = text[at] == '>' && text[at - 1] == '-';
    if (text[at] == closer && !is_arrow && --depth == 0) return at + 1;
  }
  return at;
}

// Whether the parentheses after this word belong to it.
bool takes_an_operand(std::string_view word) {
  return word == "decltype" || word == "typeof" || word == "__typeof__" || word == "__typeof" ||
         word == "__attribute__" || word == "_Atomic" || word == "alignas";
}

// Whether `inside`, which follows a `(`, starts like `*name`, `&name` or `Class::*name`.
bool starts_with_pointer(std::string_view inside) {
  const std::size_t sign = inside.find_first_of("*&(),");
  if (sign == npos || (inside[sign] != '*' && inside[sign] != '&')) return false;
  const std::string_view before = trimmed(inside.substr(0, sign));
  return before.empty() || before.ends_with("::");
}

struct Declarator {
  /// The last word before `end`. It is the name, if the text has one.
  std::string_view last_word;
  /// Where the name ends, or would end.
  std::size_t end = 0;
};

Declarator find_declarator(std::string_view text) {
  std::string_view last_word;
  std::size_t at = 0;
  while (at < text.size() && text[at] != ')' && text[at] != '=') {
    const char c = text[at];
    if (is_c_name_part(c)) {
      const std::size_t begin = at;
      while (at < text.size() && is_c_name_part(text[at])) ++at;
      const std::string_view word = text.substr(begin, at - begin);
      if (!takes_an_operand(word)) {
        last_word = word;
      } else if (const std::size_t operand = text.find('(', at); operand != npos) {
        at = skip_bracketed(text, operand);
      }
    } else if (c == '<' || c == '{' || text.substr(at, 2) == "[[") {
      at = skip_bracketed(text, at);
    } else if (c == '[') {
      break;
    } else if (c == '(' && !starts_with_pointer(text.substr(at + 1))) {
      // These are a function's parameters if nothing follows, and else a macro's arguments.
      const std::size_t after = skip_bracketed(text, at);
      if (trimmed(text.substr(after)).empty()) break;
      at = after;
    } else {
      ++at;
    }
  }
  return {last_word, at};
}

}  // namespace

CParameter read_c_parameter(std::string_view text) {
  CParameter parameter{on_one_line(text), ""};
  parameter.name = find_declarator(parameter.declaration).last_word;
  return parameter;
}

std::string c_declaration(std::string_view type, std::string_view name) {
  const std::string line = on_one_line(type);
  // A type that ends in `MACRO(argument)` is likelier than a function type, which no value has.
  std::size_t end = find_declarator(line).end;
  if (end < line.size() && line[end] == '(') end = line.size();
  return fmt::format("{} {}{}", line.substr(0, end), name, line.substr(end));
}

}  // namespace llk
