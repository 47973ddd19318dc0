// Both kinds of lexer are a list of rules for the same builder: one is read from a file, and the
// other is made up from the grammar's terminals.
#include "compiler/scan/compile_lexer.hpp"

#include "compiler/read/c_code.hpp"
#include "compiler/scan/build_lexer.hpp"

namespace llk {
namespace {

bool is_quoted(std::string_view spelling) {
  return spelling.starts_with('"') || spelling.starts_with('\'');
}

void add_rule(LexerRules& lexer, Regex regex, const LexerAction& action) {
  lexer.rules.push_back({.pattern = Pattern{regex}, .conditions = {0}, .action = action});
}

}  // namespace

LexerData compile_lexer(const Source& source, std::span<const TerminalInfo> terminals,
                        std::string_view token_prefix, const Limits& limits,
                        Diagnostics& diagnostics) {
  const LexerContext context{source, limits, diagnostics};
  return build_lexer(read_lexer_rules(context, terminals, token_prefix), limits, diagnostics);
}

LexerData default_lexer(std::span<const TerminalInfo> terminals, const Limits& limits,
                        Diagnostics& diagnostics) {
  LexerRules lexer;
  ByteSet first_bytes;
  const auto add_spelling = [&](std::string_view text, std::size_t terminal) {
    if (text.empty()) return;
    first_bytes.set(static_cast<unsigned char>(text.front()));
    add_rule(lexer, lexer.regexes.literal(text), {MatchResult::token, make_id<Terminal>(terminal)});
  };
  // Literals come first, so that 'a' wins over a token named a.
  for (std::size_t i = reserved_terminals; i < terminals.size(); ++i) {
    add_spelling(terminals[i].literal, i);
  }
  for (std::size_t i = reserved_terminals; i < terminals.size(); ++i) {
    if (!is_quoted(terminals[i].name)) add_spelling(terminals[i].name, i);
    for (const std::string& alias : terminals[i].aliases) {
      add_spelling(is_quoted(alias) ? decode_c_literal(alias).value_or("") : alias, i);
    }
  }

  ByteSet space;
  for (const char c : std::string_view(" \t\n\v\f\r")) space.set(c);
  // A run of white space must not swallow the start of a literal.
  add_rule(lexer, lexer.regexes.repeat(lexer.regexes.byte(space & ~first_bytes), 1, any_number),
           {});
  add_rule(lexer, lexer.regexes.byte(space), {});
  return build_lexer(lexer, limits, diagnostics);
}

}  // namespace llk
