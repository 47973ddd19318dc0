// A table skips the C that does not steer the scanner. That is wrong if the C reports an error,
// ends the program or reads input. Headers are not read, so for a function that the file does not
// define there is only its name and its use to go by:
//
// - A name such as `fatal` or `lex_error` is doubted everywhere.
// - A call whose value is used, as in `yylval = intern(yytext)`, is there for that value.
// - A call that is a statement is there for its effect. It is doubted if the rule returns no token,
//   if it is handed a message or if it is named like a macro, unless its name shows that it prints,
//   keeps text or tracks the position. One such as `skip_comment` is doubted in any rule.
#include "compiler/read/flex/lexer_calls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <string>

namespace llk {
namespace {

using Words = std::span<const std::string_view>;

// clang-format off
/// A name that holds one of these anywhere suggests a failure.
constexpr std::string_view failure_stems[] = {
    "error", "fatal", "panic", "abort", "fail", "illegal", "invalid", "unexpected", "complain",
    "croak", "throw", "longjmp", "reject", "unterminated"};
/// These do so only as a whole word of the name: `die_at`, but not `audience`.
constexpr std::string_view failure_words[] = {
    "err", "errs", "errx", "nerr", "nerrs", "yynerrs", "die", "bail", "bad", "quit", "exit", "raise",
    "kill", "stop", "halt", "ereport", "elog", "diagnose"};
/// These suggest that a function reads on or changes the scanner's state.
constexpr std::string_view steering_words[] = {
    "skip", "read", "eat", "consume", "discard", "input", "unput", "unget", "begin", "state", "mode",
    "include", "return"};
constexpr std::string_view harmless_names[] = {"perror", "strerror", "ferror", "YYUSE", "YY_USE"};
/// A name with a word that begins or ends with one of these prints, keeps text or tracks positions.
constexpr std::string_view harmless_stems[] = {
    "print", "printf", "put", "puts", "putc", "write", "flush", "echo", "trace", "debug", "dbg",
    "log", "warn", "assert", "str", "mem", "scanf", "alloc", "free", "dup", "copy", "append", "add",
    "cat", "push", "pop", "insert", "assign", "clear", "reset", "reserve", "resize", "grow", "save",
    "store", "buf", "text", "lval", "value", "line", "col", "loc", "pos", "offset",
    "step", "advance", "count", "track", "update", "unused", "sizeof"};
/// Flex's own variables, through which C can move the scanner.
constexpr std::string_view scanner_variables[] = {
    "yyin", "yy_act", "yy_cp", "yy_bp", "yy_hold_char", "yy_at_bol", "yy_more_flag", "yy_more_len",
    "yy_n_chars", "yy_current_state", "yy_start_stack", "yytext_ptr"};
constexpr std::string_view input_readers[] = {"getchar", "getchar_unlocked", "scanf", "gets"};
constexpr std::string_view keywords[] = {
    "if", "else", "while", "for", "do", "switch", "return", "catch", "break", "continue", "delete",
    "YY_BREAK", "YY_USER_ACTION"};
// clang-format on

bool is_among(std::string_view word, Words words) {
  return std::ranges::find(words, word) != words.end();
}

/// `lexError_at` is "lex", "error" and "at".
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words(1);
  bool after_small_letter = false;
  for (const char c : name) {
    const bool capital = c >= 'A' && c <= 'Z';
    if (c == '_' || (capital && after_small_letter)) words.emplace_back();
    if (c != '_') words.back() += c;
    after_small_letter = c >= 'a' && c <= 'z';
  }
  for (std::string& word : words) word = lower_case(word);
  return words;
}

bool suggests_failure(std::string_view name) {
  if (is_among(name, harmless_names)) return false;
  return std::ranges::any_of(words_of(name), [](const std::string& word) {
    const auto is_inside = [&](std::string_view stem) { return word.find(stem) != word.npos; };
    return is_among(word, failure_words) || std::ranges::any_of(failure_stems, is_inside);
  });
}

bool suggests_no_harm(std::string_view name) {
  if (is_among(name, harmless_names)) return true;
  return std::ranges::any_of(words_of(name), [](const std::string& word) {
    return std::ranges::any_of(harmless_stems, [&](std::string_view stem) {
      return word.starts_with(stem) || word.ends_with(stem);
    });
  });
}

bool suggests_steering(std::string_view name) {
  return std::ranges::any_of(
      words_of(name), [](const std::string& word) { return is_among(word, steering_words); });
}

/// Whether the value of an expression is that of `malloc`, `strdup`, `new` or the like.
bool is_allocation(Code code) {
  // Parentheses, an assignment and a cast, and the parentheses again.
  for (int layer = 0; layer < 4 && !code.empty(); ++layer) {
    code = split_code(code, "=").back();
    if (code.empty() || code[0] != "(") break;
    const std::size_t close = closing_bracket(code, 0);
    code = close + 1 < code.size() ? code.subspan(close + 1) : code.subspan(1, close - 1);
  }
  if (code.size() > 2 && code[1] == "::") code = code.subspan(2);
  if (code.size() < 2) return false;
  if (code[0] == "new") return true;
  const std::string name = lower_case(code[0].text);
  return code[1] == "(" && closing_bracket(code, 1) + 1 == code.size() &&
         (name.ends_with("alloc") || name.ends_with("strdup") || name.ends_with("strndup"));
}

/// Whether the last assignment to `variable` in `code` is of an allocation.
bool holds_allocation(Code variable, Code code) {
  for (std::size_t at = code.size(); at-- > variable.size();) {
    const Code target = code.subspan(at - variable.size(), variable.size());
    if (code[at] != "=" ||
        !std::ranges::equal(target, variable, {}, &CodeToken::text, &CodeToken::text)) {
      continue;
    }
    return is_allocation(split_code(code.subspan(at + 1), ";").front());
  }
  return false;
}

/// The index of the last token of the block or simple statement that begins at `at`.
std::size_t statement_end(Code code, std::size_t at) {
  while (at < code.size() && code[at] != ";" && code[at] != "{") ++at;
  return at < code.size() && code[at] == "{" ? closing_bracket(code, at) : at;
}

/// Whether the name at `at`, with the objects and scopes before it, begins a statement.
bool begins_statement(Code code, std::size_t at) {
  while (at >= 2 && code[at - 1].is_one_of({".", "->", "::"})) at -= 2;
  return at == 0 || code[at - 1].is_directive() ||
         code[at - 1].is_one_of({";", "{", "}", ")", "else", "do"});
}

}  // namespace

bool looks_like_macro(std::string_view name) {
  return name.size() > 1 && std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
}

Allocation allocation_test(Code condition, Code before) {
  const auto is_compound = [](const CodeToken& token) {
    return token.is_one_of({"||", "&&", "?"});
  };
  const auto is_null = [](Code code) {
    return code.size() == 1 && code[0].is_one_of({"NULL", "nullptr", "0"});
  };
  if (condition.empty() || std::ranges::any_of(condition, is_compound)) {
    return Allocation::not_tested;
  }
  bool true_if_null = condition[0] == "!";
  Code pointer = condition.subspan(true_if_null ? 1 : 0);
  for (const std::string_view comparison : {"==", "!=", "<", ">", "<=", ">="}) {
    const std::vector<Code> sides = split_code(condition, comparison);
    if (sides.size() == 1) continue;
    const bool is_equality = comparison == "==" || comparison == "!=";
    if (!is_equality || is_null(sides[0]) == is_null(sides[1])) return Allocation::not_tested;
    pointer = is_null(sides[0]) ? sides[1] : sides[0];
    true_if_null = comparison == "==";
  }
  const bool is_variable = !pointer.empty() && pointer[0].is_name();
  const bool allocated =
      is_allocation(pointer) || (is_variable && holds_allocation(pointer, before));
  if (!allocated) return Allocation::not_tested;
  return true_if_null ? Allocation::failed : Allocation::succeeded;
}

void CallChecker::check(Code code, bool drops_text) {
  std::vector<Code> pending{code};
  while (!pending.empty()) {
    const Code body = pending.back();
    pending.pop_back();
    check_body(body, drops_text, pending);
  }
}

void CallChecker::check_body(Code code, bool drops_text, std::vector<Code>& pending) {
  // Where the `else` of a successful allocation would stand.
  std::size_t failure_branch = code.size();
  for (std::size_t at = 0; at < code.size(); ++at) {
    const CodeToken& token = code[at];
    if (at == failure_branch && token == "else") {
      at = statement_end(code, at);
    } else if (token == "if" && at + 1 < code.size() && code[at + 1] == "(") {
      const std::size_t close = closing_bracket(code, at + 1);
      const Allocation test = allocation_test(code.subspan(at + 2, close - at - 2), code.first(at));
      if (test == Allocation::failed) at = statement_end(code, close);
      if (test == Allocation::succeeded) failure_branch = statement_end(code, close) + 1;
    } else if (token.is_name() && !is_among(token.text, keywords)) {
      check_name(code, at, drops_text);
      // What is thrown needs no second warning.
      if (token == "throw")
        at = std::find(code.begin() + static_cast<std::ptrdiff_t>(at), code.end(), ";") -
             code.begin() - 1;
      const bool follow = names_.is_defined(token.text) && names_.word(code, at) == CWord::plain;
      if (follow && checked_.emplace(token.text, drops_text).second) {
        names_.definitions().append_bodies(token.text, pending);
      }
    }
  }
}

void CallChecker::check_name(Code code, std::size_t at, bool drops_text) const {
  const CodeToken& name = code[at];
  const CWord word = names_.word(code, at);
  const std::string_view next = at + 1 < code.size() ? code[at + 1].text : "";
  const bool counts = next == "++" || next == "+=" || (at > 0 && code[at - 1] == "++");
  const bool raises_flag =
      next == "=" && at + 2 < code.size() && code[at + 2].is_one_of({"1", "true", "TRUE"});
  if (word == CWord::reports || word == CWord::aborts ||
      ((counts || raises_flag) && suggests_failure(name.text))) {
    context_.warn(Problem::lexer_error_ignored, name.place,
                  fmt::format("{} marks an error here, but the table accepts the text", name.text),
                  error_advice);
  } else if (is_among(names_.unprefixed(name.text), scanner_variables) ||
             (next == "(" && is_among(name.text, input_readers))) {
    context_.warn(Problem::lexer_input_changed, name.place,
                  fmt::format("this use of {} may change what is scanned next, and the table "
                              "skips it",
                              name.text),
                  "match the text with a rule, in a start condition of its own if need be");
  } else if (word == CWord::plain && !names_.is_defined(name.text)) {
    check_unknown_call(code, at, drops_text);
  }
}

void CallChecker::check_unknown_call(Code code, std::size_t at, bool drops_text) const {
  const CodeToken& name = code[at];
  const bool by_pointer = at >= 2 && at + 1 < code.size() && code[at - 2] == "(" &&
                          code[at - 1] == "*" && code[at + 1] == ")";
  const std::size_t open = at + (by_pointer ? 2 : 1);
  const bool called = open < code.size() && code[open] == "(";
  const std::size_t last = called ? closing_bracket(code, open) : at;
  const Code arguments = called ? code.subspan(open + 1, last - open - 1) : Code();
  const bool ends_statement =
      last + 1 < code.size() && (code[last + 1] == ";" || code[last + 1] == "return");
  const bool is_statement = begins_statement(code, by_pointer ? at - 2 : at) && ends_statement;
  if (!called && !(is_statement && looks_like_macro(name.text))) return;
  if (name.text.starts_with("make_") || names_.terminal(name.text)) return;

  const bool has_message = std::ranges::any_of(arguments, [](const CodeToken& token) {
    return token.text.starts_with('"') && token.text.find(' ') != std::string_view::npos;
  });
  const bool always_fails =
      name == "assert" && !arguments.empty() && arguments[0].is_one_of({"0", "false"});
  // As in `log_message(FATAL, ...)`.
  const bool has_severity = !arguments.empty() && looks_like_macro(arguments[0].text) &&
                            arguments[0].is_name() && suggests_failure(arguments[0].text);
  const bool unexplained =
      !suggests_no_harm(name.text) && (drops_text || has_message || looks_like_macro(name.text));
  const bool doubtful_effect =
      always_fails || has_severity || unexplained || suggests_steering(name.text);
  if (!(is_statement && doubtful_effect) && !suggests_failure(name.text)) return;
  context_.warn(Problem::lexer_unknown_call, name.place,
                fmt::format("{} is not defined in this file; the table skips it, though it may "
                            "report an error or steer the scanner",
                            name.text),
                "if the text is an error, return YYUNDEF after the call; if the call is harmless, "
                "use -Wno-lexer-unknown-call");
}

}  // namespace llk
