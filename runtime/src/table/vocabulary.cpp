#include "runtime/src/table/vocabulary.hpp"

#include <cctype>
#include <iterator>

namespace llk {
namespace {

using Terminals = std::vector<Terminal>;

/// Both lists are ascending. Returns whether `to` has grown.
bool add_terminals(Terminals& to, std::span<const Terminal> added) {
  Terminals all;
  std::ranges::set_union(to, added, std::back_inserter(all));
  std::swap(to, all);
  return to.size() != all.size();
}

void add_terminal(Terminals& to, Terminal terminal) { add_terminals(to, {&terminal, 1}); }

/// A table does not store FIRST sets, so they are worked out here from its rules.
std::vector<Vocabulary::Phrase> find_phrases(const TableData& table) {
  IdVector<Nonterminal, Terminals> first(table.nonterminals.size());
  IdVector<Nonterminal, bool> nullable(first.size());
  IdVector<Nonterminal, std::vector<Nonterminal>> users(first.size());
  for (bool grew = true; std::exchange(grew, false);) {
    for (std::size_t rule = table.rules.size() - 1; rule > 0; --rule) {
      const auto symbols = table.rules[make_id<Rule>(rule)];
      const Nonterminal lhs = symbols[0].nonterminal();
      bool at_start = true;
      for (const Symbol symbol : symbols.subspan(1)) {
        const Terminal terminal = symbol.terminal();
        if (symbol.is_terminal()) {
          if (at_start && terminal != Terminal::error)
            grew = add_terminals(first[lhs], {&terminal, 1}) || grew;
          at_start = false;
          continue;
        }
        const Nonterminal used = symbol.nonterminal();
        if (used != lhs && std::ranges::count(users[used], lhs) == 0) users[used].push_back(lhs);
        if (at_start) grew = add_terminals(first[lhs], first[used]) || grew;
        at_start = at_start && nullable[used];
      }
      if (at_start && !nullable[lhs]) grew = nullable[lhs] = true;
    }
  }
  std::vector<Vocabulary::Phrase> phrases;
  for (const Nonterminal each : first.ids()) {
    const NonterminalInfo& info = table.nonterminals[each];
    if (!info.hidden && !info.name.empty() && (!nullable[each] || !info.alias.empty()))
      phrases.push_back({each, first[each]});
  }
  // `expression`, `term` and `argument_list` may all have the same FIRST set. Prefer one with an
  // alias, and then the one that the most other nonterminals use.
  std::ranges::stable_sort(phrases, std::greater(), [&](const Vocabulary::Phrase& phrase) {
    return std::pair(!table.nonterminals[phrase.nonterminal].alias.empty(),
                     users[phrase.nonterminal].size());
  });
  return phrases;
}

bool is_word(std::string_view text) {
  return text.size() > 1 && std::ranges::all_of(text, [](unsigned char c) {
           return std::isalpha(c) != 0 || c == '_';
         });
}

}  // namespace

Vocabulary::Vocabulary(const TableData& table) : phrases(find_phrases(table)) {
  // The tokens that end a rule of two or more symbols, and those that stand before a rule's end.
  Terminals last;
  Terminals not_last;
  for (std::size_t rule = 1; rule < table.rules.size(); ++rule) {
    const auto symbols = table.rules[make_id<Rule>(rule)];
    for (const Symbol& symbol : symbols.subspan(1)) {
      const bool ends = &symbol == &symbols.back();
      if (symbol.is_terminal() && (!ends || symbols.size() > 2))
        add_terminal(ends ? last : not_last, symbol.terminal());
    }
    const bool is_infix = symbols.size() == 4 && !symbols[1].is_terminal() &&
                          symbols[2].is_terminal() && !symbols[3].is_terminal() &&
                          (symbols[1] == symbols[0] || symbols[3] == symbols[0]);
    if (is_infix) add_terminal(operators, symbols[2].terminal());
  }
  const auto is_one_of = [&](Terminal terminal, std::string_view characters) {
    const std::string& literal = table.terminals[terminal].literal;
    return literal.size() == 1 && characters.find(literal[0]) != std::string_view::npos;
  };
  std::erase_if(operators, [&](Terminal each) { return is_one_of(each, ",;\n"); });
  for (const Terminal terminal : table.terminals.ids()) {
    if (terminal <= Terminal::invalid) continue;
    const TerminalInfo& info = table.terminals[terminal];
    const bool is_keyword = is_word(info.literal.empty() ? info.name : info.literal);
    if (is_keyword) keywords.push_back(terminal);
    const bool only_ends = std::ranges::binary_search(last, terminal) &&
                           !std::ranges::binary_search(not_last, terminal);
    if (is_one_of(terminal, ")]}") || (is_keyword && only_ends)) closers.push_back(terminal);
    by_likelihood.push_back(terminal);
  }
  for (const Insertion& each : table.sections.insert.insertions) {
    if (std::ranges::count(table.lexer.actions, each.terminal, &LexerAction::terminal) == 0)
      add_terminal(only_supplied, each.terminal);
  }
  std::ranges::stable_sort(by_likelihood, {}, [&](Terminal each) {
    if (std::ranges::binary_search(only_supplied, each)) return 5;
    if (std::ranges::binary_search(closers, each)) return 0;
    if (is_one_of(each, ",")) return 1;
    if (is_one_of(each, ";:=(")) return 2;
    return std::ranges::binary_search(operators, each) ? 4 : 3;
  });
}

}  // namespace llk
