// Flex's own words are listed here. A macro or function of the file steers the scanner if it uses a
// word that does, and so does one that uses that macro or function. So what each definition does is
// passed on to those that use it, until nothing changes.
#include "compiler/read/flex/lexer_names.hpp"

#include <algorithm>

#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

struct KnownWord {
  std::string_view name;
  CWord word;
  /// A name that is common enough to be a variable counts only where it is called.
  bool only_called = false;
};

constexpr KnownWord known_words[] = {
    {"return", CWord::jump},
    {"goto", CWord::jump},
    {"yyterminate", CWord::jump},
    {"BEGIN", CWord::begin},
    {"yybegin", CWord::begin},
    {"yy_push_state", CWord::push},
    {"yy_pop_state", CWord::pop},
    {"yymore", CWord::more},
    {"yyless", CWord::less},
    {"LLK_UNTIL", CWord::until},
    {"REJECT", CWord::unsupported},
    {"yyreject", CWord::unsupported},
    {"input", CWord::unsupported, true},
    {"yyinput", CWord::unsupported},
    {"unput", CWord::unsupported, true},
    {"yyunput", CWord::unsupported},
    {"yyrestart", CWord::unsupported},
    {"yy_start", CWord::unsupported},
    {"yy_c_buf_p", CWord::unsupported},
    {"yy_set_bol", CWord::unsupported},
    {"yy_switch_to_buffer", CWord::unsupported},
    {"yypush_buffer_state", CWord::unsupported},
    {"yypop_buffer_state", CWord::unsupported},
    {"yy_flush_buffer", CWord::unsupported},
    {"YY_FLUSH_BUFFER", CWord::unsupported},
    {"YY_NEW_FILE", CWord::unsupported},
    {"yy_scan_string", CWord::unsupported},
    {"yy_scan_bytes", CWord::unsupported},
    {"yy_scan_buffer", CWord::unsupported},
    {"switch_streams", CWord::unsupported},
    {"yylex", CWord::unsupported, true},
    {"exit", CWord::aborts, true},
    {"_exit", CWord::aborts, true},
    {"_Exit", CWord::aborts, true},
    {"quick_exit", CWord::aborts, true},
    {"err", CWord::aborts, true},
    {"errx", CWord::aborts, true},
    {"verr", CWord::aborts, true},
    {"verrx", CWord::aborts, true},
    {"siglongjmp", CWord::aborts, true},
    {"abort", CWord::aborts, true},
    {"longjmp", CWord::aborts, true},
    {"throw", CWord::aborts},
    {"YY_FATAL_ERROR", CWord::aborts},
    {"yy_fatal_error", CWord::aborts},
    {"LexerError", CWord::aborts, true},
};

// clang-format off
/// The names that a prefix changes.
constexpr std::string_view prefixed_names[] = {
    "yytext", "yyleng", "yyin", "yylex", "yywrap", "yyerror", "yyparse", "yyrestart", "yylex_init",
    "yylex_destroy", "yy_scan_string", "yy_scan_bytes", "yy_scan_buffer", "yy_switch_to_buffer",
    "yy_flush_buffer", "yy_delete_buffer", "yypush_buffer_state", "yypop_buffer_state"};
// clang-format on

bool has_loop(Code code) {
  return std::ranges::any_of(code, [](const CodeToken& token) {
    return token.is_one_of({"for", "while"});
  });
}

/// Whether a macro ends in `if (...)` or the like, and so governs the statement after its use.
bool governs_next_statement(Code body) {
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    const bool ends_do = i > 0 && body[i] == "while" && body[i - 1].is_one_of({"}", ";"});
    if (body[i].is_one_of({"if", "for", "while"}) && !ends_do &&
        closing_bracket(body, i + 1) + 1 == body.size()) {
      return true;
    }
  }
  return !body.empty() && body.back() == "else";
}

}  // namespace

LexerNames::LexerNames(const LexerFile& file, const LexerSetup& setup)
    : token_prefix_(setup.token_prefix) {
  add_terminals(setup.terminals, setup.name_prefix);
  add_prefix(file.options.prefix);
  add_prefix(setup.name_prefix);
  for (const DeclaredCondition& condition : file.conditions) {
    conditions_.emplace(condition.name, static_cast<std::uint16_t>(conditions_.size()));
  }
  for (const std::string_view text : file.outer_code) {
    const std::vector<CodeToken> code = tokenise_code(text);
    definitions_.add_macros(code);
    definitions_.add_functions(code);
  }
  for (const std::string_view text : file.inner_code) definitions_.add_macros(tokenise_code(text));
  const char* previous = nullptr;
  for (const LexerRuleText& rule : file.rules) {
    if (rule.action.data() != previous) definitions_.add_macros(tokenise_code(rule.action));
    previous = rule.action.data();
  }
  // The file defines this one for flex's sake only.
  definitions_.macros.erase("LLK_UNTIL");
  classify_definitions();
}

void LexerNames::add_prefix(std::string_view prefix) {
  if (prefix.empty()) return;
  for (const std::string_view name : prefixed_names) {
    unprefixed_.emplace(std::string(prefix).append(name.substr(2)), name);
  }
}

std::string_view LexerNames::unprefixed(std::string_view name) const {
  const auto found = unprefixed_.find(name);
  return found == unprefixed_.end() ? name : found->second;
}

void LexerNames::add_terminals(std::span<const TerminalInfo> terminals,
                               std::string_view name_prefix) {
  const auto add_name = [&](std::string_view name, Terminal terminal) {
    if (name.empty() || !is_c_name_start(name.front())) return;
    terminals_.emplace(token_prefix_ + std::string(name), terminal);
  };
  for (std::size_t i = 0; i < terminals.size(); ++i) {
    const auto terminal = make_id<Terminal>(i);
    if (terminal == Terminal::error) continue;
    add_name(terminals[i].name, terminal);
    for (const std::string& alias : terminals[i].aliases) add_name(alias, terminal);
    if (terminals[i].number != 0) numbered_terminals_.emplace(terminals[i].number, terminal);
  }
  // In a grammar that writes "+" and gives it no name, '+' is the only way to return it.
  for (std::size_t i = reserved_terminals; i < terminals.size(); ++i) {
    const TerminalInfo& info = terminals[i];
    if (info.literal.size() != 1 || (!info.name.empty() && is_c_name_start(info.name[0]))) continue;
    numbered_terminals_.emplace(static_cast<unsigned char>(info.literal[0]), make_id<Terminal>(i));
  }
  std::string capitals(name_prefix);
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  for (const std::string& prefix : {std::string("YY"), capitals}) {
    if (prefix.empty()) continue;
    add_name(prefix + "EOF", Terminal::end);
    add_name(prefix + "UNDEF", Terminal::invalid);
    add_name(prefix + "error", Terminal::invalid);
  }
  terminals_.emplace("YY_NULL", Terminal::end);
  terminals_.emplace("EOF", Terminal::end);
}

void LexerNames::classify_definitions() {
  std::multimap<std::string_view, std::string_view> users;
  std::vector<std::string_view> pending;
  const auto enlist = [&](const auto& definitions) {
    for (const auto& [name, definition] : definitions) {
      pending.push_back(name);
      for (const CodeToken& token : definition.body) {
        if (is_defined(token.text)) users.emplace(token.text, name);
      }
    }
  };
  enlist(definitions_.macros);
  enlist(definitions_.functions);

  while (!pending.empty()) {
    const std::string_view name = pending.back();
    pending.pop_back();
    bool changed = false;
    const auto learn = [&](CWord found) {
      if (found == CWord::plain) return;
      CWord& known = defined_words_[name];
      if (known == found || (known != CWord::plain && found != CWord::hiding)) return;
      known = found;
      changed = true;
    };
    // A function with several definitions is sure to fail only if all of them do.
    std::optional<CWord> mildest;
    for (auto [each, end] = definitions_.functions.equal_range(name); each != end; ++each) {
      const CWord found = word_of_function(each->second.body);
      if (found == CWord::hiding) learn(found);
      mildest = std::min(found, mildest.value_or(found));
    }
    learn(mildest.value_or(CWord::plain));
    for (auto [each, end] = definitions_.macros.equal_range(name); each != end; ++each) {
      const Code body = each->second.body;
      learn(word_of_function(body));
      if (governs_next_statement(body) && telling_macros_.insert(name).second) changed = true;
      for (std::size_t i = 0; i < body.size(); ++i) {
        const bool tells = word(body, i) != CWord::plain || is_telling_macro(body[i].text) ||
                           body[i].is_one_of({"break", "YY_BREAK"}) ||
                           (body[i] == "continue" && !has_loop(body));
        if (tells && telling_macros_.insert(name).second) changed = true;
      }
    }
    if (!changed) continue;
    for (auto [each, end] = users.equal_range(name); each != end; ++each) {
      pending.push_back(each->second);
    }
  }
}

CWord LexerNames::word_of_function(Code body) const {
  CWord result = CWord::plain;
  bool may_have_left = false;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const CWord found = word(body, i);
    if (steers(found) && found != CWord::jump) return CWord::hiding;
    // A call always happens if it is a statement of the outermost block and no jump precedes it.
    const std::size_t start = i >= 2 && body[i - 1] == "::" ? i - 2 : i;
    const bool always = depth == 0 && !may_have_left &&
                        (start == 0 || body[start - 1] == ";" || body[start - 1] == "}");
    if (always && found >= CWord::reports) result = std::max(result, found);
    may_have_left = may_have_left || found == CWord::jump;
    if (body[i] == "{") ++depth;
    if (body[i] == "}" && depth > 0) --depth;
  }
  return result;
}

CWord LexerNames::word(Code code, std::size_t at) const {
  if (!code[at].is_name()) return CWord::plain;
  const std::string_view name = unprefixed(code[at].text);
  const bool called = at + 1 < code.size() && code[at + 1] == "(";
  const bool member = at > 0 && (code[at - 1] == "." || code[at - 1] == "->");
  if (name == "yyleng" && at + 1 < code.size() &&
      (code[at + 1] == "=" || code[at + 1] == "--" || code[at + 1] == "-=")) {
    return CWord::unsupported;
  }
  const auto* known = std::ranges::find(known_words, name, &KnownWord::name);
  if (known != std::end(known_words)) {
    // The file may have an `err` of its own, which returns.
    const bool replaced = known->word == CWord::aborts && is_defined(name);
    if (!known->only_called || (called && !member && !replaced)) return known->word;
  }
  // With a prefix of its own, a parser's yyerror has another name.
  if (called && name.ends_with("yyerror")) return CWord::reports;
  const auto defined = defined_words_.find(code[at].text);
  const bool used = called || definitions_.macros.contains(code[at].text);
  return defined != defined_words_.end() && used ? defined->second : CWord::plain;
}

const CodeToken* LexerNames::first_steering(Code code) const {
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (steers(word(code, i))) return &code[i];
  }
  return nullptr;
}

bool LexerNames::is_value_macro(std::string_view name) const {
  return !terminal(name) && !condition(name);
}

std::optional<Terminal> LexerNames::terminal(std::string_view name) const {
  const auto found = terminals_.find(name);
  return found == terminals_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Terminal> LexerNames::numbered_terminal(std::uint32_t number) const {
  const auto found = numbered_terminals_.find(number);
  if (found == numbered_terminals_.end()) return std::nullopt;
  return found->second;
}

std::string_view LexerNames::closest_terminal(std::string_view name) const {
  const auto prefixed = terminals_.find(token_prefix_ + std::string(name));
  if (prefixed != terminals_.end()) return prefixed->first;
  return closest_key(name, terminals_);
}

std::optional<std::uint16_t> LexerNames::condition(std::string_view name) const {
  const auto found = conditions_.find(name);
  return found == conditions_.end() ? std::nullopt : std::optional(found->second);
}

std::string_view LexerNames::closest_condition(std::string_view name) const {
  return closest_key(name, conditions_);
}

}  // namespace llk
