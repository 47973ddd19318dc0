// The rules are not all of a flex scanner. A macro can filter its input, a function can rewrite its
// tokens, and the parser can change its start condition. A table does none of that. Each check here
// knows the few forms that change nothing, and warns about all others.
#include "compiler/read/flex/lexer_surroundings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <vector>

namespace llk {
namespace {

constexpr std::string_view own_scanner_advice =
    "write it as rules, or use --no-lexer and give the parser tokens from your own scanner";
constexpr std::string_view condition_advice =
    "a table scans ahead of the parser; change the start condition in the rule for the token "
    "before";

/// Whether the body of YY_INPUT only copies a block of bytes.
bool only_copies(Code body) {
  bool copies = false;
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    const CodeToken& token = body[i];
    if (token == "[" || token.text.starts_with('\'')) return false;
    if (!token.is_name() || body[i + 1] != "(") continue;
    if (token.is_one_of({"fread", "read", "memcpy"})) {
      copies = true;
    } else if (!token.is_one_of({"if", "ferror", "fileno", "strlen", "sizeof", "YY_FATAL_ERROR"})) {
      return false;
    }
  }
  return copies;
}

/// Whether the value is 1, with or without parentheses.
bool is_true(Code value) {
  if (value.size() == 3 && value[0] == "(") value = value.subspan(1, 1);
  return value.size() == 1 && value[0].is_one_of({"1", "true", "TRUE"});
}

bool always_returns_true(Code body) {
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (body[i] == "return" && !is_true(split_code(body.subspan(i + 1), ";").front())) return false;
  }
  return true;
}

/// Whether a function gives no token of its own: it never returns, or is just `return next(...);`.
bool only_forwards(Code body) {
  const auto found = std::find(body.begin(), body.end(), "return");
  if (found == body.end()) return true;
  const std::size_t open = std::find(body.begin(), body.end(), "(") - body.begin();
  return found == body.begin() && closing_bracket(body, open) + 2 == body.size();
}

class Surroundings {
 public:
  Surroundings(const LexerNames& names, const ParserCode& parser, const LexerContext& context)
      : names_(names),
        parser_(parser),
        in_lexer_(context),
        in_parser_{parser.source != nullptr ? *parser.source : context.source, context.limits,
                   context.diagnostics} {
    for (const std::string_view text : parser.outer_code) {
      const std::vector<CodeToken> code = tokenise_code(text);
      parser_definitions_.add_macros(code);
      parser_definitions_.add_functions(code);
    }
  }

  void check() {
    for (const auto& [name, macro] : names_.definitions().macros) check_macro(macro);
    for (const auto& [name, function] : names_.definitions().functions) {
      check_input_function(function, in_lexer_);
    }
    for (const auto& [name, function] : parser_definitions_.functions) {
      check_input_function(function, in_parser_);
    }
    check_wrappers();
    check_parser_actions();
    for (const std::string_view text : parser_.outer_code) check_first_condition(text);
    for (const auto& [name, function] : names_.definitions().functions) check_helper(function);
  }

 private:
  void check_macro(const Macro& macro) const {
    const CodeToken name{macro.name, macro.name};
    const Code body = macro.body;
    if ((name == "YY_INPUT" && !only_copies(body)) || (name == "yywrap" && !is_true(body)) ||
        name.is_one_of({"getc", "fread"})) {
      warn_of_input(macro.name, in_lexer_);
    } else if (name == "YY_BREAK" && !ends_with_break(body)) {
      in_lexer_.warn(Problem::lexer_macro_ignored, macro.name,
                     "without a break in YY_BREAK, flex runs on from one action into the next, "
                     "and the table does not",
                     "the two agree if every action ends in return or break");
    } else if (name.is_one_of({"YY_NULL", "YY_START", "YY_RULE_SETUP", "YY_DO_BEFORE_ACTION",
                               "YY_AT_BOL", "YY_SC_TO_UI"}) ||
               (replaces_flex_word(name) && !names_.is_telling_macro(macro.name)) ||
               renames_token(macro)) {
      in_lexer_.warn(Problem::lexer_macro_ignored, macro.name,
                     fmt::format("the table ignores this definition of {}", macro.name),
                     "write what it stands for in the actions");
    }
  }

  static bool replaces_flex_word(const CodeToken& name) {
    return name.is_one_of({"BEGIN", "yyless", "yymore", "yy_push_state", "yy_pop_state"});
  }

  static bool ends_with_break(Code body) {
    const std::vector<Code> statements = split_code(body, ";");
    return std::ranges::any_of(statements, [](Code statement) {
      return statement.size() == 1 && statement[0] == "break";
    });
  }

  /// Whether the macro has the name of one token, and stands for another.
  bool renames_token(const Macro& macro) const {
    const auto named = names_.terminal(macro.name);
    const auto meant = macro.body.size() == 1 ? names_.terminal(macro.body[0].text) : named;
    return named && meant && named != meant;
  }

  void check_input_function(const Function& function, const LexerContext& context) const {
    const bool wraps = names_.unprefixed(function.name) == "yywrap";
    if ((wraps && !always_returns_true(function.body)) || function.name == "LexerInput") {
      warn_of_input(function.name, context);
    }
  }

  static void warn_of_input(std::string_view name, const LexerContext& context) {
    context.warn(Problem::lexer_input_changed, name,
                 fmt::format("{} may change the text that flex scans; the table scans its input "
                             "as it is",
                             name),
                 "prepare the text before parsing it; for upper and lower case, use -i");
  }

  /// The parser calls yylex, which need not be the function that flex makes of the rules.
  void check_wrappers() const {
    std::set<std::string_view> entries{"yylex"};
    for (const auto& [name, macro] : parser_definitions_.macros) {
      if (names_.unprefixed(name) != "yylex") continue;
      for (const CodeToken& token : macro.body) entries.insert(token.text);
    }
    bool entry_is_defined = false;
    const auto check_file = [&](const CodeDefinitions& definitions, const LexerContext& context) {
      for (const auto& [name, function] : definitions.functions) {
        if (!entries.contains(names_.unprefixed(name))) continue;
        entry_is_defined = true;
        if (only_forwards(function.body) && !calls_own_function(function.body)) continue;
        context.warn(Problem::lexer_wrapped, function.name,
                     fmt::format("{} may change the tokens of the rules, and the table does not "
                                 "run it",
                                 name),
                     own_scanner_advice);
      }
    };
    check_file(names_.definitions(), in_lexer_);
    check_file(parser_definitions_, in_parser_);
    if (!entry_is_defined) check_scanner_name(entries);
  }

  bool calls_own_function(Code body) const {
    return std::ranges::any_of(body, [this](const CodeToken& token) {
      return names_.unprefixed(token.text) != "yylex" &&
             (names_.definitions().functions.contains(token.text) ||
              parser_definitions_.functions.contains(token.text));
    });
  }

  /// If YY_DECL gives the scanner a name that the parser does not call, another file wraps it.
  void check_scanner_name(const std::set<std::string_view>& entries) const {
    const auto found = names_.definitions().macros.find("YY_DECL");
    if (found == names_.definitions().macros.end()) return;
    const Code head = found->second.body;
    const std::size_t open = std::find(head.begin(), head.end(), "(") - head.begin();
    if (open == 0 || open == head.size()) return;
    const std::string_view name = head[open - 1].text;
    if (entries.contains(names_.unprefixed(name))) return;
    in_lexer_.warn(Problem::lexer_wrapped, name,
                   fmt::format("the parser does not call {}; code between the two may change the "
                               "tokens, and the table does not run it",
                               name),
                   own_scanner_advice);
  }

  /// Follows the grammar's actions into the grammar's own functions and macros.
  void check_parser_actions() {
    std::set<std::string_view> seen;
    for (const std::string_view text : parser_.actions) {
      const std::vector<CodeToken> action = tokenise_code(text);
      std::vector<Code> pending{action};
      while (!pending.empty()) {
        const Code code = pending.back();
        pending.pop_back();
        for (std::size_t i = 0; i < code.size(); ++i) {
          if (!parser_definitions_.contains(code[i].text)) {
            check_parser_word(code, i);
          } else if (seen.insert(code[i].text).second) {
            parser_definitions_.append_bodies(code[i].text, pending);
          }
        }
      }
    }
  }

  void check_parser_word(Code code, std::size_t at) {
    const CWord word = names_.word(code, at);
    if (!steers(word) || word == CWord::jump || at + 1 == code.size()) return;
    // Outside the scanner, these are likely to be a token and a function of the user's.
    if (code[at] == "input" || (code[at + 1] != "(" && !names_.condition(code[at + 1].text)))
      return;
    called_by_parser_.insert(code[at].text);
    warn_of_control(code[at], in_parser_);
  }

  /// Such as `BEGIN(HEADER)` in `main` or `%initial-action`.
  void check_first_condition(std::string_view text) const {
    const std::vector<CodeToken> code = tokenise_code(text);
    for (std::size_t i = 0; i + 2 < code.size(); ++i) {
      const CWord word = names_.word(code, i);
      const CodeToken& target = code[i + 1] == "(" ? code[i + 2] : code[i + 1];
      if ((word == CWord::begin || word == CWord::push) && names_.condition(target.text) > 0) {
        warn_of_control(code[i], in_parser_);
      }
    }
  }

  /// No rule calls a function that steers, so the parser may, perhaps by way of another file. One
  /// that also sets up the input runs between parses.
  void check_helper(const Function& function) const {
    const Code body = function.body;
    const auto sets_up = [this](const CodeToken& token) {
      const CodeToken plain{names_.unprefixed(token.text), token.place};
      return plain.is_one_of({"yyin", "yyrestart", "yy_scan_string", "yy_scan_bytes", "yyparse",
                              "yy_scan_buffer", "yy_switch_to_buffer", "yy_delete_buffer",
                              "yylex_init", "yylex_destroy", "YY_FLUSH_BUFFER", "yy_flush_buffer"});
    };
    if (called_by_parser_.contains(function.name) || std::ranges::any_of(body, sets_up)) return;
    for (std::size_t i = 0; i < body.size(); ++i) {
      std::vector<Code> meanings{body.subspan(i, 1)};
      if (names_.is_telling_macro(body[i].text)) {
        names_.definitions().append_bodies(body[i].text, meanings);
      }
      if (std::ranges::any_of(meanings, [this](Code code) { return moves_scanner(code); })) {
        return warn_of_control(body[i], in_lexer_);
      }
    }
  }

  bool moves_scanner(Code code) const {
    for (std::size_t i = 0; i < code.size(); ++i) {
      const CWord word = names_.word(code, i);
      const bool leaves = (word == CWord::begin || word == CWord::pop) && names_.has_conditions();
      if (leaves || word == CWord::less || code[i].is_one_of({"unput", "yyunput"})) return true;
    }
    return false;
  }

  static void warn_of_control(const CodeToken& token, const LexerContext& context) {
    context.warn(Problem::lexer_outside_control, token.place,
                 fmt::format("{} steers the scanner from outside its rules, and has no effect on "
                             "the table",
                             token.text),
                 condition_advice);
  }

  const LexerNames& names_;
  const ParserCode& parser_;
  const LexerContext& in_lexer_;
  LexerContext in_parser_;
  CodeDefinitions parser_definitions_;
  std::set<std::string_view> called_by_parser_;
};

}  // namespace

void check_surroundings(const LexerNames& names, const ParserCode& parser,
                        const LexerContext& context) {
  Surroundings(names, parser, context).check();
}

}  // namespace llk
