#include <llkrt/result.hpp>

#include "lib/text.hpp"

namespace llkrt {
namespace {

std::string name_found(const Table& table, const SyntaxError& error) {
  const std::string text = '\'' + llk::printable(error.text) + '\'';
  if (error.found == Terminal::invalid) return error.text.empty() ? "token" : "text " + text;
  const std::string name = table.display_name(error.found);
  if (error.text.empty() || error.text == name) return name;
  return name.starts_with('\'') ? text : name + ' ' + text;
}

std::string list_expected(const Table& table, const SyntaxError& error) {
  constexpr std::size_t most = 8;
  const std::size_t count = error.expected.size();
  std::string out;
  for (std::size_t at = 0; at < count; ++at) {
    out += at == 0 ? ", expected " : at + 1 == count ? " or " : ", ";
    out += table.display_name(error.expected[at]);
    if (at + 1 == most && count > most + 1) {
      return out + " or one of " + std::to_string(count - most) + " more";
    }
  }
  return out;
}

}  // namespace

std::string describe(const Table& table, const SyntaxError& error, const MessageOptions& options) {
  std::string text = "unexpected " + name_found(table, error);
  if (error.position.line == 0) text += " at token " + std::to_string(error.token);
  return llk::format_message(options.file, error.position, llk::Severity::error,
                             text + list_expected(table, error), {error.line, error.marks},
                             options.color);
}

std::string describe(const Table& table, const Result& result, const MessageOptions& options) {
  std::string out;
  for (const SyntaxError& error : result.errors) out += describe(table, error, options);
  const std::string cause =
      result.status == Status::out_of_memory ? "out of memory" : result.message;
  if (cause.empty()) return out;
  return out + llk::format_message(options.file, result.position, llk::Severity::error, cause, {},
                                   options.color);
}

}  // namespace llkrt
