// How a header from `llk-tables --format=cpp` makes a token's value from its text.
#pragma once

#include <charconv>
#include <llkrt/value_stack.hpp>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace llkrt {

/// A token's text is not a value of its type. Actions may throw it for faults of their own.
class ValueError : public std::runtime_error {
 public:
  ValueError(Span span, const std::string& message) : std::runtime_error(message), span_(span) {}
  Span span() const { return span_; }

 private:
  Span span_;
};

/// Specialise it for a type that needs more than this.
template <class T>
struct TokenValue {
  static T from(const Token& token) {
    if constexpr (std::is_same_v<T, char>) {
      if (token.text.size() != 1) fail(token.span, token.text, "is not one character");
      return token.text[0];
    } else if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, bool>) {
      return number(token);
    } else if constexpr (std::is_same_v<T, Token>) {
      return token;
    } else {
      static_assert(std::is_constructible_v<T, std::string_view>,
                    "a token of this type cannot be made from its text: give it a number type, "
                    "std::string, std::string_view or llkrt::Token, or specialise "
                    "llkrt::TokenValue");
      return T(token.text);
    }
  }

 private:
  static T number(const Token& token) {
    const char* const end = token.text.data() + token.text.size();
    // from_chars takes a minus sign but no plus sign.
    const bool has_plus = token.text.starts_with('+') && !token.text.starts_with("+-");
    const char* const begin = token.text.data() + (has_plus ? 1 : 0);
    T value{};
    const auto [stop, error] = std::from_chars(begin, end, value);
    if (error == std::errc::result_out_of_range) fail(token.span, token.text, "is out of range");
    if (error != std::errc() || stop != end) {
      fail(token.span, token.text,
           std::is_integral_v<T> ? "is not a decimal integer" : "is not a decimal number");
    }
    return value;
  }

  // Taking the whole Token would make the caller build each one in memory.
  [[noreturn]] static void fail(Span span, std::string_view text, const char* fault) {
    constexpr std::size_t most = 40;
    std::string message(1, '\'');
    message.append(text.substr(0, most)).append(text.size() > most ? "...' " : "' ");
    throw ValueError(span, message.append(fault));
  }
};

/// Whether a T points into the text. A grammar with such tokens cannot have its text pushed.
template <class T>
inline constexpr bool is_view_of_text =
    std::is_same_v<T, std::string_view> || std::is_same_v<T, Token>;

/// A token that is not in the input has no text, and gets a default value.
template <class T>
T token_value(const Token& token) {
  if constexpr (std::is_same_v<T, Token>) return token;
  return token.missing ? T() : TokenValue<T>::from(token);
}

}  // namespace llkrt
