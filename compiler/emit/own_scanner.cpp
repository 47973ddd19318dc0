#include "compiler/emit/own_scanner.hpp"

#include <fmt/core.h>

namespace llk {

std::string trivia_condition(const Grammar& grammar, std::string_view variable) {
  std::string condition;
  for (const TerminalDeclaration& each : grammar.terminals) {
    if (!each.is_trivia) continue;
    condition +=
        fmt::format("{}{} == {}", condition.empty() ? "" : " || ", variable, each.info.number);
  }
  return condition;
}

void refuse_steering(const Grammar& grammar, std::string_view format, Diagnostics& diagnostics) {
  if (grammar.steering.first_name.empty()) return;
  diagnostics.fatal(Problem::unsupported, grammar.steering.first_location,
                    fmt::format("{} needs the table's lexer, but a parser of --format={} gets its "
                                "tokens from your scanner",
                                grammar.steering.first_name, format));
}

}  // namespace llk
