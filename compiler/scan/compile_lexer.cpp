// Both kinds of lexer are a list of rules for the same builder: one is read from a file, and the
// other is made up from the grammar's terminals.
#include "compiler/scan/compile_lexer.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/read/c_code.hpp"
#include "compiler/scan/build_lexer.hpp"
#include "compiler/scan/check_lexer.hpp"

namespace llk {
namespace {

bool is_quoted(std::string_view spelling) {
  return spelling.starts_with('"') || spelling.starts_with('\'');
}

void add_rule(LexerRules& lexer, Regex regex, const LexerAction& action) {
  lexer.rules.push_back({.pattern = Pattern{regex}, .conditions = {0}, .action = action});
}

enum class Spellings : std::uint8_t { literals, literals_and_names };

LexerRules default_rules(std::span<const TerminalInfo> terminals,
                         const SteeringDirectives& steering, Spellings spellings) {
  LexerRules lexer{.contextual = steering.contextual};
  ByteSet first_bytes;
  const auto add_spelling = [&](std::string_view text, std::size_t terminal) {
    if (text.empty() || steering.layout.makes(make_id<Terminal>(terminal))) return;
    first_bytes.set(static_cast<unsigned char>(text.front()));
    add_rule(lexer, lexer.regexes.literal(text), {MatchResult::token, make_id<Terminal>(terminal)});
  };
  // Literals come first, so that 'a' wins over a token named a.
  for (std::size_t i = reserved_terminals; i < terminals.size(); ++i) {
    add_spelling(terminals[i].literal, i);
  }
  for (std::size_t i = reserved_terminals; i < terminals.size(); ++i) {
    if (spellings == Spellings::literals) break;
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
  return lexer;
}

std::optional<BuiltLexer> build_within_limits(const LexerRules& rules, const Limits& limits) {
  try {
    Diagnostics unreported;
    return build_lexer(rules, limits, unreported);
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace

BuiltLexer compile_lexer(const Source& source, const LexerSetup& setup, const Limits& limits,
                         Diagnostics& diagnostics) {
  LexerRules rules = read_lexer_rules({source, limits, diagnostics}, setup);
  rules.contextual = setup.contextual;
  BuiltLexer lexer = build_lexer(rules, limits, diagnostics);
  check_default_rule(rules, lexer.data, diagnostics);
  return lexer;
}

BuiltLexer default_lexer(std::span<const TerminalInfo> terminals,
                         const SteeringDirectives& steering, const Limits& limits,
                         Diagnostics& diagnostics) {
  std::optional<BuiltLexer> lexer = build_within_limits(
      default_rules(terminals, steering, Spellings::literals_and_names), limits);
  if (lexer) return std::move(*lexer);
  lexer = build_within_limits(default_rules(terminals, steering, Spellings::literals), limits);
  diagnostics
      .add(Severity::note, Problem::lexer_names_left_out, {},
           std::string("the tokens' names are too long for the default lexer, so it matches ") +
               (lexer ? "only literals" : "no token"))
      .note("tokens from your own scanner are not affected; to parse text, write a lexer file");
  return lexer ? std::move(*lexer) : empty_lexer();
}

BuiltLexer empty_lexer() {
  Diagnostics none;
  return build_lexer(default_rules({}, {}, Spellings::literals), Limits(), none);
}

}  // namespace llk
