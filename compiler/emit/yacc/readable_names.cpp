#include "compiler/emit/yacc/readable_names.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "lib/base/text.hpp"

namespace llk {
namespace {

bool is_capital(unsigned char c) { return std::isupper(c) != 0; }

/// Whether `word` is one of those in `list`, each of which has a space on both sides.
bool is_among_words(std::string_view word, std::string_view list) {
  return list.find(' ' + lower_case(word) + ' ') != std::string_view::npos;
}

/// Whether an alias says what sort of token it is, as "number" does, and is not the token's text.
bool alias_describes(const TerminalDeclaration& token, bool grammar_has_tags) {
  const std::string& alias = token.info.literal;
  const bool has_letters =
      std::ranges::count_if(alias, [](unsigned char c) { return std::isalpha(c) != 0; }) >= 2;
  if (!has_letters) return false;
  if (alias.find(' ') != std::string::npos || (alias.starts_with('<') && alias.ends_with('>')))
    return true;
  if (is_among_words(alias, " identifier newline end-of-line end-of-file ")) return true;
  if (grammar_has_tags && token.tag.empty()) return false;
  const bool is_named_otherwise =
      lower_case(token.info.name).find(lower_case(alias)) == std::string::npos;
  return (grammar_has_tags && is_named_otherwise) ||
         is_among_words(alias,
                        " character constant id ident integer literal name num number regex regexp"
                        " string symbol text variable word ");
}

std::string name_by_literal(const TerminalDeclaration& token, bool grammar_has_tags) {
  const std::string& literal = token.info.literal;
  if (literal == "%") return "percent sign";
  if (literal == "\n") return "end of line";
  const auto quotes = std::ranges::count_if(literal, [](char c) { return c == '\'' || c == '`'; });
  const bool has_own_quotes = quotes >= 2 && quotes < std::ssize(literal);
  const std::string shown = printable(literal, 60);
  return has_own_quotes || alias_describes(token, grammar_has_tags) ? shown : '\'' + shown + '\'';
}

/// `LEX_` of LEX_IF, or `t` of tIDENT; empty if there is none.
std::string_view prefix_in(std::string_view name) {
  if (name.size() > 2 && std::islower(static_cast<unsigned char>(name[0])) != 0 &&
      is_capital(name[1])) {
    return name.substr(0, 1);
  }
  return name.substr(0, name.find('_') + 1);
}

std::string_view suffix_in(std::string_view name) {
  return name.substr(std::min(name.rfind('_'), name.size()));
}

/// Shortens names by the affix that `affix_in` finds, if it only marks them as tokens: it is a
/// customary mark that several have, or most of them have it. Names stay distinct.
void drop_affixes(std::vector<std::string*>& names, std::string_view (*affix_in)(std::string_view),
                  std::string_view customary) {
  std::map<std::string, std::size_t> counts;
  std::set<std::string> taken;
  for (const std::string* name : names) {
    ++counts[std::string(affix_in(*name))];
    taken.insert(*name);
  }
  for (std::string* name : names) {
    const std::string_view affix = affix_in(*name);
    const std::size_t count = counts[std::string(affix)];
    const bool is_mark = (count >= 2 && is_among_words(affix, customary)) ||
                         (count >= 4 && 4 * count > 3 * names.size());
    if (!is_mark) continue;
    const std::string rest = std::string(*name).erase(
        static_cast<std::size_t>(affix.data() - name->data()), affix.size());
    const bool is_word = !rest.empty() && std::isalpha(static_cast<unsigned char>(rest[0])) != 0;
    if (is_word && taken.insert(rest).second) *name = rest;
  }
}

/// The character that a name such as LPAREN or RIGHT_BRACE leaves no doubt about, or nothing.
std::string character_named(std::string name) {
  std::erase(name, '_');
  constexpr std::pair<char, std::string_view> known[] = {
      {'(', " lparen lpar leftparen openparen oparen "},
      {')', " rparen rpar rightparen closeparen cparen "},
      {'[', " lbracket lbrack lsqb lsquare leftbracket openbracket "},
      {']', " rbracket rbrack rsqb rsquare rightbracket closebracket "},
      {'{', " lbrace lcurly leftbrace openbrace obrace "},
      {'}', " rbrace rcurly rightbrace closebrace cbrace "},
      {';', " semicolon semi "},
      {':', " colon "},
      {',', " comma "}};
  for (const auto& [character, names] : known) {
    if (is_among_words(name, names)) return {character};
  }
  return {};
}

}  // namespace

void give_readable_names(TableData& table, const Grammar& grammar) {
  const bool has_tags = std::ranges::any_of(
      grammar.terminals, [](const TerminalDeclaration& each) { return !each.tag.empty(); });
  std::vector<std::string*> bare_names;
  std::set<std::string> literals;
  for (const Terminal terminal : table.terminals.ids()) {
    TerminalInfo& info = table.terminals[terminal];
    info.aliases.clear();
    if (terminal == Terminal::end) {
      info.name = info.literal.empty() ? "end of input" : printable(info.literal, 60);
    } else if (terminal == Terminal::invalid) {
      info.name = "invalid token";
    } else if (!info.literal.empty()) {
      info.name = name_by_literal(grammar.terminals[terminal], has_tags);
      literals.insert(info.literal);
    } else if (terminal != Terminal::error) {
      bare_names.push_back(&info.name);
    }
  }
  drop_affixes(bare_names, prefix_in, " t k t_ tk_ tok_ token_ k_ kw_ key_ lex_ sym_ y_ yy_ ");
  drop_affixes(bare_names, suffix_in, " _t _p _tk _tok _token _kw _sym ");
  for (TerminalInfo& info : table.terminals) {
    const std::string character = info.literal.empty() ? character_named(info.name) : "";
    if (character.empty() || !literals.insert(character).second) continue;
    info.literal = character;
    info.name = '\'' + character + '\'';
  }
  // Messages put an article before a nonterminal, so `Term` should be `term`.
  for (NonterminalInfo& info : table.nonterminals) {
    if (std::ranges::count_if(info.name, is_capital) == 1) info.name = lower_case(info.name);
  }
}

}  // namespace llk
