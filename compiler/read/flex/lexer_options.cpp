// Nearly all of flex's options shape the C that it writes, and mean nothing to a table. They are
// still checked, so that a slip in one that matters is not passed over.
#include "compiler/read/flex/lexer_options.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace llk {
namespace {

// clang-format off
constexpr std::string_view known_options[] = {
    "7bit", "8bit", "align", "always-interactive", "ansi-definitions", "ansi-prototypes", "array",
    "backup", "batch", "bison-bridge", "bison-locations", "c++", "case-insensitive",
    "case-sensitive", "caseful", "caseless", "debug", "default", "ecs", "extra-type", "fast",
    "full", "header", "header-file", "input", "interactive", "lex-compat", "line", "main",
    "meta-ecs", "never-interactive", "outfile", "perf-report", "pointer", "posix-compat", "prefix",
    "read", "reentrant", "reject", "stack", "stdinit", "stdout", "tables-file", "tables-verify",
    "unicode", "unistd", "unput", "verbose", "warn", "yy_pop_state", "yy_push_state",
    "yy_scan_buffer", "yy_scan_bytes", "yy_scan_string", "yy_top_state", "yyalloc", "yyclass",
    "yyfree",
    "yyget_column", "yyget_debug", "yyget_extra", "yyget_in", "yyget_leng", "yyget_lineno",
    "yyget_lloc", "yyget_lval", "yyget_out", "yyget_text", "yylineno", "yymore", "yyrealloc",
    "yyset_column", "yyset_debug", "yyset_extra", "yyset_in", "yyset_lineno", "yyset_lloc",
    "yyset_lval", "yyset_out", "yywrap"};
// clang-format on

void apply(std::string_view word, const LexerContext& context, PatternSettings& settings,
           LexerOptions& options) {
  const std::string lower = lower_case(word);
  std::string_view name = lower;
  bool on = true;
  for (; name.starts_with("no"); on = !on) name.remove_prefix(2);
  if (std::ranges::find(known_options, name) == std::end(known_options)) {
    const std::string_view closest = closest_word(name, known_options);
    context.unknown(Problem::lexer_option, word,
                    fmt::format("flex has no option {}", printable(word)),
                    closest.empty() ? "" : fmt::format("{}{}", on ? "" : "no", closest));
  } else if (name == "caseless" || name == "case-insensitive") {
    settings.ignore_case = on;
  } else if (name == "caseful" || name == "case-sensitive") {
    settings.ignore_case = !on;
  } else if (name == "unicode") {
    settings.unicode = on;
    options.unicode = on;
  } else if (name == "default") {
    options.default_rule = on;
  } else if (on && (name == "lex-compat" || name == "posix-compat")) {
    context.diagnostics.error(
        Problem::lexer_unsupported, context.at(word),
        fmt::format("{} changes what patterns mean, and is not supported", name));
  }
}

void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

std::string_view take_until(std::string_view& text, std::size_t end) {
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(taken.size());
  return taken;
}

}  // namespace

void read_lexer_options(std::string_view line, const LexerContext& context,
                        PatternSettings& settings, LexerOptions& options) {
  for (skip_blanks(line); !line.empty() && !line.starts_with("/*"); skip_blanks(line)) {
    const std::string_view word = take_until(line, line.find_first_of(" \t=", 1));
    apply(word, context, settings, options);
    skip_blanks(line);
    if (!line.starts_with('=')) continue;
    line.remove_prefix(1);
    skip_blanks(line);
    const std::size_t close = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
    const bool quoted = close != std::string_view::npos;
    const std::string_view value = take_until(line, quoted ? close + 1 : line.find_first_of(" \t"));
    if (lower_case(word) == "prefix") options.prefix = quoted ? value.substr(1, close - 1) : value;
  }
}

}  // namespace llk
