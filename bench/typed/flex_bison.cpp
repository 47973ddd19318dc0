#include "bench/peers/flex_scanner.hpp"
#include "bench/typed/evaluate.hpp"

namespace llk::bench {
namespace {

struct Context {
  std::uint64_t* result;
};

/// A std::string_view cannot be in a union.
struct Lexeme {
  const char* text;
  std::size_t size;
  char front() const { return *text; }
};

template <class Value>
int yylex(Value* value, Context& /*context*/) {
  const int terminal = terminal_of[next_token()];
  value->text = {yytext, static_cast<std::size_t>(yyleng)};
  return terminal;
}

#include <typed_bison.inc>

}  // namespace

std::optional<std::uint64_t> evaluate_by_bison(char* text, std::size_t size) {
  const FlexInput input(text, size);
  std::uint64_t result = 0;
  Context context{&result};
  if (yyparse(context) != 0) return std::nullopt;
  return result;
}

}  // namespace llk::bench
