#include "runtime/src/messages/wording.hpp"

#include "lib/base/text.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {
namespace {

using llkrt::Edit;
using Terminals = std::vector<Terminal>;

/// A name such as "an operator" stands for at least this many tokens. Fewer are clearer listed.
constexpr std::size_t least_summarised = 4;

std::string with_article(std::string noun) {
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

std::string join_words(const std::vector<std::string>& words, std::string_view last_separator) {
  std::string out;
  for (const std::string& word : words) {
    out.append(out.empty() ? "" : &word == &words.back() ? last_separator : ", ").append(word);
  }
  return out;
}

std::string name_of(const llkrt::Table& table, Terminal terminal, const WordingStyle& style) {
  return style.uses_table_names ? std::string(table.name(terminal)) : table.display_name(terminal);
}

std::string name_in_hint(const llkrt::Table& table, Terminal terminal, const WordingStyle& style) {
  if (terminal == Terminal::invalid) return "the text";
  const Vocabulary& vocabulary = table.loaded().derived.get<Vocabulary>(table.loaded().data);
  return std::ranges::binary_search(vocabulary.only_supplied, terminal)
             ? "a line break"
             : name_of(table, terminal, style);
}

}  // namespace

std::string found_text(const llkrt::Table& table, const llkrt::SyntaxError& error) {
  const std::string text = '\'' + printable(error.text) + '\'';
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
  if (Terminals others = left;
      summarises && remove_all(others, vocabulary.operators) >= least_summarised) {
    left = std::move(others);
    phrases.emplace_back("an operator");
  }
  // The most telling tokens come first: closers, then keywords. End of input comes last.
  std::ranges::stable_sort(left, {}, [&](Terminal each) {
    const bool is_keyword = std::ranges::binary_search(vocabulary.keywords, each) &&
                            name_of(table, each, style).starts_with('\'');
    return std::tuple(each == Terminal::end, !std::ranges::binary_search(vocabulary.closers, each),
                      !is_keyword);
  });
  const std::size_t listed = left.size() > style.most_listed + 1 ? style.most_listed : left.size();
  std::vector<std::string> words;
  for (const Terminal terminal : std::span(left).first(listed))
    words.push_back(name_of(table, terminal, style));
  words.insert(words.end() - (listed > 0 && left[listed - 1] == Terminal::end ? 1 : 0),
               phrases.begin(), phrases.end());
  if (listed < left.size())
    words.push_back("one of " + std::to_string(left.size() - listed) + " more");
  return join_words(words, " or ");
}

std::string repair_text(const llkrt::Table& table, const llkrt::SyntaxError& error,
                        const WordingStyle& style) {
  constexpr std::size_t most_spelled = 6;
  const std::vector<Edit>& edits = error.repair;
  if (edits.size() > most_spelled) {
    const auto removed =
        static_cast<std::size_t>(std::ranges::count(edits, Edit::Op::remove, &Edit::op));
    return "going on after skipping " + std::to_string(removed) + " tokens and making up " +
           std::to_string(edits.size() - removed);
  }
  std::vector<std::string> parts;
  for (const Edit& edit : edits) {
    const std::string name = name_in_hint(table, edit.terminal, style);
    const std::uint64_t distance = std::max(edit.at, error.token) - std::min(edit.at, error.token);
    const std::string place = distance == 0 ? ""
                                            : ' ' + std::to_string(distance) +
                                                  (distance == 1 ? " token " : " tokens ") +
                                                  (edit.at < error.token ? "earlier" : "later");
    if (edit.op == Edit::Op::insert) {
      parts.push_back(std::string("insert ").append(name).append(place));
    } else if (edit.op == Edit::Op::remove) {
      parts.push_back("delete " + name);
    } else {
      parts.push_back(std::string(distance == 0 ? "replace it" : "replace the one")
                          .append(place)
                          .append(" with ")
                          .append(name));
    }
  }
  return join_words(parts, ", and ");
}

}  // namespace llk
