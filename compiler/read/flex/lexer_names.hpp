// What the names in a lexer's C stand for.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "compiler/read/flex/lexer_code.hpp"
#include "compiler/read/flex/lexer_file.hpp"
#include "compiler/read/flex/lexer_setup.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

/// What a word does to scanning.
enum class CWord : std::uint8_t {
  plain,
  jump,         ///< `return`, `goto` or `yyterminate`.
  begin,        ///< `BEGIN`
  push,         ///< `yy_push_state`
  pop,          ///< `yy_pop_state`
  more,         ///< `yymore`
  less,         ///< `yyless`
  until,        ///< `LLK_UNTIL`
  unsupported,  ///< `unput`, `REJECT`, flex's buffers and the like.
  hiding,       ///< A function of the file that uses one of those from `begin` on.
  reports,      ///< `yyerror`, or a function of the file that always calls it.
  aborts,       ///< `exit` or `throw`, or a function of the file that always does.
};

/// Whether a word can change the token or the state of the scanner.
constexpr bool steers(CWord word) { return word >= CWord::jump && word <= CWord::hiding; }

/// What to do about an error that only C can detect.
inline constexpr std::string_view error_advice =
    "match the faulty text with a rule that returns YYUNDEF, or check it in an action of the "
    "grammar";

class LexerNames {
 public:
  LexerNames(const LexerFile& file, const LexerSetup& setup);

  /// `yytext` for `cfg_text`, if the lexer or the grammar has the prefix `cfg_`, and so on. Any
  /// other name stays as it is.
  std::string_view unprefixed(std::string_view name) const;
  /// The kind of code[at].
  CWord word(Code code, std::size_t at) const;
  /// The first token of `code` that steers, or null.
  const CodeToken* first_steering(Code code) const;
  /// Whether the name is a macro that must be expanded to see what an action does.
  bool is_telling_macro(std::string_view name) const { return telling_macros_.contains(name); }
  /// Whether the name is a macro that may stand for a token or a start condition.
  bool is_value_macro(std::string_view name) const;
  bool is_defined(std::string_view name) const { return definitions_.contains(name); }
  /// Whether there is a start condition besides INITIAL.
  bool has_conditions() const { return conditions_.size() > 1; }

  std::optional<Terminal> terminal(std::string_view name) const;
  /// The terminal that a yacc scanner means by returning a positive `number`.
  std::optional<Terminal> numbered_terminal(std::uint32_t number) const;
  std::string_view closest_terminal(std::string_view name) const;
  std::optional<std::uint16_t> condition(std::string_view name) const;
  std::string_view closest_condition(std::string_view name) const;
  const CodeDefinitions& definitions() const { return definitions_; }
  const std::string& token_prefix() const { return token_prefix_; }

 private:
  void add_terminals(std::span<const TerminalInfo> terminals, std::string_view name_prefix);
  void add_prefix(std::string_view prefix);
  void classify_definitions();
  CWord word_of_function(Code body) const;

  std::string token_prefix_;
  std::map<std::string, std::string_view, std::less<>> unprefixed_;
  CodeDefinitions definitions_;
  std::map<std::string, Terminal, std::less<>> terminals_;
  std::map<std::uint32_t, Terminal> numbered_terminals_;
  std::map<std::string_view, std::uint16_t> conditions_;
  /// What each of the file's functions does. Macros are here too, since functions may use them.
  std::map<std::string_view, CWord> defined_words_;
  std::set<std::string_view> telling_macros_;
};

}  // namespace llk
