// Whatever does not change an expression's value is taken off first: parentheses, casts,
// assignments, scopes, and all but the last operand of a comma. So `(int)(last = Token::NAME)`
// becomes `NAME`. What is left must be one of a few fixed forms.
#include "compiler/read/flex/lexer_operands.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

// No real expression has more layers, and each costs a pass over it.
constexpr int max_layers = 64;

bool is_type(Code code) {
  return !code.empty() && std::ranges::all_of(code, [](const CodeToken& token) {
    return token.is_name() || token == "::";
  });
}

/// The arguments, if `code` from `open` on is one pair of parentheses.
std::optional<Code> arguments_at(Code code, std::size_t open) {
  if (open >= code.size() || code[open] != "(" || closing_bracket(code, open) != code.size() - 1) {
    return std::nullopt;
  }
  return code.subspan(open + 1, code.size() - open - 2);
}

Code peel_once(Code code) {
  if (code.size() < 2) return code;
  if (const Code last = split_code(code, ",").back(); last.size() != code.size()) return last;
  if (split_code(code, "?").size() > 1) return code;
  if (const Code last = split_code(code, "=").back(); last.size() != code.size()) return last;
  if (code[0] == "(") {
    const std::size_t close = closing_bracket(code, 0);
    if (close == code.size()) return code;
    const Code inside = code.subspan(1, close - 1);
    if (close + 1 == code.size()) return inside;
    return is_type(inside) && code[close + 1] != "-" ? code.subspan(close + 1) : code;
  }
  if (code[0] == "::") return code.subspan(1);
  if (code[0].is_name() && code[1] == "::") return code.subspan(2);
  if (code[0] == "static_cast") {
    const std::size_t close = std::find(code.begin(), code.end(), ">") - code.begin();
    return arguments_at(code, close + 1).value_or(code);
  }
  for (const std::string_view type : {"int", "token_type", "token_kind_type", "symbol_type"}) {
    const std::optional<Code> arguments = arguments_at(code, 1);
    if (code[0] == type && arguments) return split_code(*arguments, ",").front();
  }
  return code;
}

Code peel(Code code) {
  for (int layer = 0; layer < max_layers; ++layer) {
    const Code inner = peel_once(code);
    if (inner.size() == code.size()) break;
    code = inner;
  }
  return code;
}

bool spells(Code code, std::initializer_list<std::string_view> texts) {
  return std::ranges::equal(code, texts, {}, &CodeToken::text);
}

/// The value of an integer or character literal.
std::optional<std::uint32_t> constant(Code code) {
  if (code.size() != 1) return std::nullopt;
  std::string_view text = code[0].text;
  if (text.starts_with('\'')) {
    const std::optional<std::string> bytes = decode_c_literal(text);
    if (!bytes || bytes->size() != 1) return std::nullopt;
    return static_cast<unsigned char>(bytes->front());
  }
  const unsigned base = text.starts_with("0x") ? 16 : text.starts_with('0') ? 8 : 10;
  if (base == 16) text.remove_prefix(2);
  std::uint64_t value = 0;
  for (const char digit : text) {
    value = value * base + c_digit_value(digit);
    if (c_digit_value(digit) >= base || value > INT32_MAX) return std::nullopt;
  }
  return static_cast<std::uint32_t>(value);
}

std::optional<std::string> string_constant(Code code) {
  if (code.size() != 1 || !code[0].text.starts_with('"')) return std::nullopt;
  return decode_c_literal(code[0].text);
}

std::string_view place_of(Code code, const CodeToken& user) {
  return code.empty() ? user.place : spanning(code.front().place, code.back().place);
}

}  // namespace

void refuse_code(const LexerContext& context, Problem problem, std::string_view place,
                 std::string text, std::string_view advice) {
  Diagnostic& error = context.diagnostics.error(problem, context.at(place), std::move(text));
  if (!advice.empty()) error.note(std::string(advice));
  error.note(
      "a table cannot run C; use --no-lexer and give the parser tokens from your own scanner");
  throw Stopped();
}

std::vector<CodeToken> OperandReader::expand(Code code) const {
  std::vector<CodeToken> expanded = expand_macros(
      code, names_.definitions(),
      [this](std::string_view name) { return names_.is_value_macro(name); }, context_);
  for (CodeToken& token : expanded) {
    if (!names_.terminal(token.text)) token.text = names_.unprefixed(token.text);
  }
  return expanded;
}

std::optional<Terminal> OperandReader::token(Code code, const CodeToken& user) const {
  const std::vector<CodeToken> expanded = expand(code);
  const Code value = peel(expanded);
  if (spells(value, {"yytext", "[", "0", "]"}) || spells(value, {"*", "yytext"}) ||
      spells(value, {"YYText", "(", ")", "[", "0", "]"}) ||
      spells(value, {"*", "YYText", "(", ")"})) {
    return std::nullopt;
  }
  if (value.size() == 2 && value[0] == "-" && constant(value.subspan(1))) return Terminal::end;
  if (const auto number = constant(value)) return numbered_token(*number, value[0]);
  if (value.size() == 1 && value[0].is_name()) {
    return named_token(std::string(value[0].text), value[0].place);
  }
  constexpr std::string_view maker = "make_";
  if (arguments_at(value, 1) && value[0].text.starts_with(maker)) {
    const std::string name =
        names_.token_prefix() + std::string(value[0].text.substr(maker.size()));
    if (names_.terminal(name) || !names_.is_defined(value[0].text)) {
      return named_token(name, value[0].place);
    }
  }
  refuse_code(context_, Problem::lexer_depends_on_code, place_of(code, user),
              "the token that this rule returns depends on C code", token_advice);
}

Terminal OperandReader::named_token(const std::string& name, std::string_view place) const {
  if (const std::optional<Terminal> terminal = names_.terminal(name)) return *terminal;
  const std::string_view closest = names_.closest_terminal(name);
  Diagnostic& error = context_.unknown(Problem::lexer_unknown_token, place,
                                       fmt::format("the grammar has no token {}", name), closest);
  if (closest.empty()) {
    error.note("if C code gives it its value, use --no-lexer and your own scanner");
  }
  throw Stopped();
}

Terminal OperandReader::numbered_token(std::uint32_t number, const CodeToken& token) const {
  if (number == 0) return Terminal::end;
  if (const std::optional<Terminal> terminal = names_.numbered_terminal(number)) return *terminal;
  context_.diagnostics.warning(
      Problem::lexer_unused_character, context_.at(token.place),
      fmt::format("the grammar {} {}, so it will always be an error",
                  token.text.starts_with('\'') ? "does not use" : "has no token with the number",
                  token.text));
  return Terminal::invalid;
}

std::uint16_t OperandReader::condition(Code code, const CodeToken& user) const {
  const std::vector<CodeToken> expanded = expand(code);
  const Code value = peel(expanded);
  if (constant(value) == 0U) return 0;
  if (value.size() == 1) {
    if (const auto known = names_.condition(value[0].text)) return *known;
    if (const auto closest = names_.closest_condition(value[0].text); !closest.empty()) {
      context_.unknown(Problem::lexer_unknown_condition, value[0].place,
                       fmt::format("no %s or %x declares the start condition {}", value[0].text),
                       closest);
      throw Stopped();
    }
  }
  refuse_code(context_, Problem::lexer_depends_on_code, place_of(code, user),
              "this is not the name of a start condition, so the next one depends on C code",
              stack_advice);
}

void OperandReader::kept_part(Code code, const CodeToken& user, LexerAction& action) const {
  const std::vector<CodeToken> expanded = expand(code);
  const Code value = peel(expanded);
  const bool from_end = value.size() > 2 && value[0] == "yyleng" && value[1] == "-";
  const std::optional<std::uint32_t> length = constant(from_end ? value.subspan(2) : value);
  if (!length) {
    refuse_code(context_, Problem::lexer_depends_on_code, place_of(code, user),
                "only a number, or yyleng minus a number, is understood in yyless",
                "trailing context, as in r/s, gives back a part of any length");
  }
  action.cut = from_end ? MatchCut::give_back : MatchCut::keep;
  action.length = *length;
}

Delimiter OperandReader::delimiter(Code arguments, const CodeToken& user) const {
  const std::vector<CodeToken> expanded = expand(arguments);
  if (const std::vector<Code> parts = split_code(expanded, ","); parts.size() == 4) {
    const std::optional<std::string> before = string_constant(parts[0]);
    const std::optional<std::uint32_t> drop_front = constant(parts[1]);
    const std::optional<std::uint32_t> drop_back = constant(parts[2]);
    const std::optional<std::string> after = string_constant(parts[3]);
    if (before && drop_front && drop_back && after) {
      return {true, *before, *drop_front, *drop_back, *after};
    }
  }
  context_.fail(Problem::lexer_syntax, place_of(arguments, user),
                "LLK_UNTIL takes a string, two numbers and a string, as in (\"]\", 1, 1, \"]\")");
}

}  // namespace llk
