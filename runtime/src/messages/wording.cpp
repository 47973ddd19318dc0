#include "runtime/src/messages/wording.hpp"

#include "lib/base/odd_characters.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/recover/token_roles.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {
namespace {

using Terminals = std::vector<Terminal>;

/// A name such as "an operator" stands for at least this many tokens. Fewer are clearer listed.
constexpr std::size_t least_summarised = 4;

/// The tokens that a reader would call operators. Unlike Vocabulary::operators, they include those
/// of `sum: operand '+' operand`, where the rule has a name of its own.
struct InfixTokens {
  explicit InfixTokens(const LoadedTable& table)
      : terminals(table.derived.get<Vocabulary>(table.data).operators) {
    for (std::size_t rule = 1; rule < table.data.rules.size(); ++rule) {
      const auto right = table.data.rules[make_id<Rule>(rule)].subspan(1);
      if (right.size() != 3 || right[0].is_terminal() || right[0] != right[2]) continue;
      if (!right[1].is_terminal()) continue;
      const std::string& literal = table.data.terminals[right[1].terminal()].literal;
      const bool separates = literal.size() == 1 && literal.find_first_of(",;:=\n") == 0;
      if (!separates) terminals.push_back(right[1].terminal());
    }
    std::sort(terminals.begin(), terminals.end());
  }

  Terminals terminals;
};

std::string with_article(std::string noun) {
  const bool is_plural = noun.ends_with('s') && !noun.ends_with("ss") && !noun.ends_with("us");
  if (is_plural) return noun;
  return (std::string_view("aeiouAEIOU").find(noun[0]) == std::string_view::npos ? "a " : "an ") +
         std::move(noun);
}

std::string noun_for(const NonterminalInfo& nonterminal) {
  if (!nonterminal.alias.empty()) return with_article(printable(nonterminal.alias, 60));
  constexpr std::pair<std::string_view, std::string_view> abbreviations[] = {
      {"exp", "expression"},
      {"expr", "expression"},
      {"stat", "statement"},
      {"stmt", "statement"},
      {"decl", "declaration"}};
  for (const auto& [abbreviation, word] : abbreviations) {
    if (nonterminal.name == abbreviation) return with_article(std::string(word));
  }
  std::string noun = printable(nonterminal.name, 60);
  std::ranges::replace(noun, '_', ' ');
  return with_article(noun);
}

// The nonterminal whose FIRST set covers the most of `left`, the expected tokens that the message
// has yet to mention. Its whole FIRST set must be in `expected`. Null if none is worth naming.
const Vocabulary::Phrase* best_phrase(const Vocabulary& vocabulary, const Terminals& expected,
                                      const Terminals& left) {
  const Vocabulary::Phrase* best = nullptr;
  // A name is worth more than its tokens only if they are many, or most of those expected.
  auto most = static_cast<std::ptrdiff_t>(
      std::clamp<std::size_t>(expected.size() / 2, least_summarised - 1, 5));
  for (const Vocabulary::Phrase& phrase : vocabulary.phrases) {
    if (!std::ranges::includes(expected, phrase.first)) continue;
    const auto count = std::ranges::count_if(
        phrase.first, [&](Terminal each) { return std::ranges::binary_search(left, each); });
    if (count > most) best = &phrase;
    most = std::max(most, count);
  }
  return best;
}

std::size_t remove_all(Terminals& from, const Terminals& removed) {
  return std::erase_if(from,
                       [&](Terminal each) { return std::ranges::binary_search(removed, each); });
}

std::string name_of(const llkrt::Table& table, Terminal terminal, const WordingStyle& style) {
  return style.uses_table_names ? std::string(table.name(terminal)) : table.display_name(terminal);
}

/// How early a token stands in a list of expected ones. The phrases come before `other`.
enum class Prominence : std::uint8_t {
  due,
  closer,
  joiner,
  separator,
  keyword,
  end_of_input,
  other
};

Prominence prominence_of(const llkrt::Table& table, Terminal terminal, const WordingStyle& style) {
  if (terminal == Terminal::end) return Prominence::end_of_input;
  const TokenRoles& roles = table.loaded().derived.get<TokenRoles>(table.loaded());
  const std::string name = name_of(table, terminal, style);
  const bool is_keyword =
      std::ranges::binary_search(roles.vocabulary.keywords, terminal) && name.starts_with('\'');
  if (terminal == style.due) return Prominence::due;
  if (std::ranges::binary_search(roles.vocabulary.closers, terminal)) return Prominence::closer;
  if (is_keyword) return roles.is_punctuation[terminal] ? Prominence::joiner : Prominence::keyword;
  return name == "','" || name == "';'" || name == "'='" ? Prominence::separator
                                                         : Prominence::other;
}

}  // namespace

std::string in_quotes(std::string_view text) {
  const char quote = text == "'" ? '"' : '\'';
  return quote + printable(text) + quote;
}

std::string join_words(const std::vector<std::string>& words, std::string_view last_separator) {
  std::string out;
  for (const std::string& word : words) {
    out.append(out.empty() ? "" : &word == &words.back() ? last_separator : ", ").append(word);
  }
  return out;
}

llkrt::Note not_closed(std::string_view source, Span opener) {
  const std::string_view text = source.substr(opener.begin, opener.end - opener.begin);
  // An input that is spelled as tokens has its own quotes.
  const std::string name = text.starts_with('\'') ? printable(text) : in_quotes(text);
  return {opener, "this " + name + " is not closed"};
}

std::string name_in_hint(const llkrt::Table& table, Terminal terminal) {
  if (terminal == Terminal::invalid) return "the text";
  const TokenRoles& roles = table.loaded().derived.get<TokenRoles>(table.loaded());
  const LayoutSection& layout = table.loaded().data.sections.layout;
  if (std::ranges::binary_search(roles.vocabulary.only_supplied, terminal) ||
      (layout.is_present() && terminal == layout.newline) || roles.texts[terminal] == "\n") {
    return "a line break";
  }
  std::string name = table.display_name(terminal);
  const bool is_noun = name[0] >= 'a' && name[0] <= 'z' && terminal != Terminal::end;
  return is_noun ? with_article(std::move(name)) : name;
}

std::string found_text(const llkrt::Table& table, const llkrt::SyntaxError& error) {
  const std::string text = '\'' + printable(error.text) + '\'';
  const std::optional<OddCharacter> odd = odd_character(error.text);
  // Its name goes without the article.
  if (odd && error.found == Terminal::invalid) return odd->name.substr(odd->name.find(' ') + 1);
  if (error.found == Terminal::invalid) return error.text.empty() ? "token" : "text " + text;
  std::string name = table.display_name(error.found);
  if (error.text.empty() || table.terminal(error.text) == error.found) return name;
  const bool is_quoted = name.find_first_of("'\"`") == 0;
  if (!is_quoted) return name + ' ' + text;
  return name == printable(error.text) ? name : text;
}

std::string expected_text(const llkrt::Table& table, const llkrt::SyntaxError& error,
                          const WordingStyle& style) {
  const TableData& data = table.loaded().data;
  const Vocabulary& vocabulary = table.loaded().derived.get<Vocabulary>(data);
  Terminals expected = error.expected;
  std::sort(expected.begin(), expected.end());
  Terminals left = expected;
  std::vector<std::string> phrases;
  const bool summarises = expected.size() > style.most_spelled_out;
  while (const auto* phrase = summarises ? best_phrase(vocabulary, expected, left) : nullptr) {
    phrases.push_back(noun_for(data.nonterminals[phrase->nonterminal]));
    remove_all(left, phrase->first);
  }
  const Terminals& operators = table.loaded().derived.get<InfixTokens>(table.loaded()).terminals;
  if (Terminals others = left; summarises && remove_all(others, operators) >= least_summarised) {
    left = std::move(others);
    std::erase_if(phrases, [](const std::string& each) { return each.ends_with(" operator"); });
    phrases.emplace_back("an operator");
  }
  const auto prominence = [&](Terminal each) { return prominence_of(table, each, style); };
  std::ranges::stable_sort(left, {}, prominence);
  std::vector<std::string> words;
  for (const Terminal terminal : left) words.push_back(name_of(table, terminal, style));

  const auto count_before = [&](Prominence bound) {
    return static_cast<std::size_t>(
        std::ranges::count_if(left, [&](Terminal each) { return prominence(each) < bound; }));
  };
  // The phrases stand for many tokens, so a cut spares them. Beside a phrase, a few of the other
  // tokens would be mere noise.
  const std::size_t room = style.most_listed - std::min(phrases.size(), style.most_listed - 1);
  std::size_t listed = left.size();
  if (listed > room + 1)
    listed = phrases.empty() ? room : std::min(room, count_before(Prominence::other));
  words.resize(listed);
  const auto place =
      static_cast<std::ptrdiff_t>(std::min(listed, count_before(Prominence::end_of_input)));
  words.insert(words.begin() + place, phrases.begin(), phrases.end());
  if (listed < left.size()) {
    words.push_back("one of " + std::to_string(left.size() - listed) + " more");
  } else if (const auto end = std::ranges::find(words, name_of(table, Terminal::end, style));
             end != words.end()) {
    std::rotate(end, end + 1, words.end());
  }
  return join_words(words, " or ");
}

}  // namespace llk
