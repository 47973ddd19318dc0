#include "tests/support/random_grammar.hpp"

#include <optional>

#include "compiler/ll/build/rows.hpp"
#include "compiler/lower/lower_grammar.hpp"
#include "compiler/read/yacc/read_syntax.hpp"

namespace llk::test {
namespace {

char random_symbol(Random& random, std::size_t nonterminals) {
  return static_cast<char>(random.below(5) < 3 ? 'a' + random.below(3)
                                               : 'A' + random.below(nonterminals));
}

// Nothing if it has useless rules or left recursion.
std::optional<Classified::Class> class_of(const RandomGrammar& candidate, unsigned k) {
  const Source source("g.y", candidate.text());
  Diagnostics diagnostics;
  try {
    Grammar grammar =
        lower_grammar(read_syntax(source, {}, diagnostics), {}, {}, diagnostics).grammar;
    remove_useless_rules(grammar, diagnostics);
    if (!diagnostics.all().empty() || !find_left_recursion(grammar).empty()) return std::nullopt;
    const PredictiveGrammar written = as_written(grammar);
    Lookahead lookahead(written, k, {});
    if (build_rows(lookahead, Policy::wood).conflicts.empty()) return Classified::Class::strong;
    return build_rows(lookahead, Policy::lewis_stearns).conflicts.empty()
               ? Classified::Class::general
               : Classified::Class::conflicting;
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

RandomGrammar edited(RandomGrammar grammar, Random& random) {
  constexpr std::size_t nonterminals = 4;
  const std::size_t which = random.below(grammar.productions.size());
  std::string& rhs = grammar.productions[which].rhs;
  const std::size_t at = random.below(rhs.size() + 1);
  switch (random.below(5)) {
    case 0: rhs.insert(at, 1, random_symbol(random, nonterminals)); break;
    case 1: rhs.erase(at, 1); break;
    case 2: rhs.replace(at, 1, 1, random_symbol(random, nonterminals)); break;
    case 3: {
      // Moves a stretch of a rule into a rule of another nonterminal.
      const auto lhs = static_cast<char>('A' + random.below(nonterminals));
      const std::string moved = rhs.substr(at, random.below(3));
      rhs.replace(at, moved.size(), 1, lhs);
      grammar.productions.push_back({lhs, moved});
      break;
    }
    default:
      grammar.productions.push_back(
          {grammar.productions[which].lhs,
           {random_symbol(random, nonterminals), random_symbol(random, nonterminals)}});
  }
  return grammar;
}

RandomGrammar walk(RandomGrammar grammar, Random& random, unsigned k, Classified::Class wanted,
                   int edits) {
  for (; edits > 0; --edits) {
    RandomGrammar next = edited(grammar, random);
    if (class_of(next, k) == wanted) grammar = std::move(next);
  }
  return grammar;
}

}  // namespace

RandomGrammar RandomGrammar::any(Random& random, bool with_precedence) {
  RandomGrammar grammar;
  const std::size_t nonterminals = 1 + random.below(4);
  for (std::size_t lhs = 0; lhs < nonterminals; ++lhs) {
    for (std::size_t count = 1 + random.below(4); count > 0; --count) {
      Production production{static_cast<char>('A' + lhs), ""};
      for (std::size_t length = random.below(5); length > 0; --length)
        production.rhs += random_symbol(random, nonterminals);
      if (with_precedence && random.below(5) == 0)
        production.precedence = static_cast<char>('a' + random.below(3));
      grammar.productions.push_back(production);
    }
  }
  const std::string directives[] = {"%left", "%right", "%nonassoc", "%precedence"};
  for (const char terminal : std::string(with_precedence ? "abc" : "")) {
    if (random.below(5) == 0) continue;
    if (grammar.levels.empty() || random.below(3) != 0)
      grammar.levels.emplace_back(random.pick(directives), "");
    grammar.levels.back().second += terminal;
  }
  return grammar;
}

RandomGrammar RandomGrammar::ll(Random& random, unsigned k) {
  for (;;) {
    const RandomGrammar grammar = any(random, false);
    if (class_of(grammar, k) == Classified::Class::strong)
      return walk(grammar, random, k, Classified::Class::strong, 12);
  }
}

RandomGrammar RandomGrammar::ll_not_strong(Random& random, unsigned k) {
  const std::string padding(k - 2, 'c');
  const RandomGrammar seed{
      {{'A', "aBaa"}, {'A', "bB" + padding + "ba"}, {'B', padding + 'b'}, {'B', ""}}};
  return walk(seed, random, k, Classified::Class::general, 40);
}

std::string RandomGrammar::text() const {
  const auto spell = [](std::string_view symbols) {
    std::string out;
    for (const char c : symbols)
      out += c >= 'a' ? std::string{' ', '\'', c, '\''} : std::string{' ', c};
    return out;
  };
  std::string out;
  for (const auto& [directive, terminals] : levels) out += directive + spell(terminals) + '\n';
  out += "%%\n";
  for (const Production& each : productions) {
    out += each.lhs + (':' + spell(each.rhs)) +
           (each.precedence != 0 ? " %prec" + spell({&each.precedence, 1}) : "") + ";\n";
  }
  return out;
}

std::vector<Sentence> all_inputs(const std::vector<Terminal>& alphabet, std::size_t length) {
  std::vector<Sentence> inputs(1);
  for (std::size_t at = 0; at < inputs.size() && inputs[at].size() < length; ++at) {
    for (const Terminal terminal : alphabet) {
      inputs.push_back(inputs[at]);
      inputs.back().push_back(terminal);
    }
  }
  return inputs;
}

}  // namespace llk::test
