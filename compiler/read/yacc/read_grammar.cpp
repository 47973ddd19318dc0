// Recursive descent over the words of the file. A mid-rule action becomes an empty rule just before
// its host, as in Bison. Each distinct EBNF expression becomes a hidden nonterminal; repetition is
// right-recursive, which is LL(k) where anything is, and needs no decision before the first
// element.
#include "compiler/read/yacc/read_grammar.hpp"

#include <fmt/core.h>

#include "compiler/lower/read_settings.hpp"
#include "compiler/read/yacc/declarations.hpp"
#include "compiler/read/yacc/grammar_words.hpp"

namespace llk {
namespace {

using Kind = Word::Kind;
using Origin = NonterminalDeclaration::Origin;

struct NamedRule {
  NamedUse left;
  std::vector<NamedUse> right;
  Location location;
  std::optional<NameId> precedence;
  std::optional<Word> action;
  Rule host = Rule::none;
  std::optional<Expectation> expected_shift_reduce;
  std::optional<Expectation> expected_reduce_reduce;
};

class GrammarReader {
 public:
  GrammarReader(const Source& source, const Limits& limits, Diagnostics& diagnostics)
      : limits_(limits),
        diagnostics_(diagnostics),
        words_(split_words(source, diagnostics), diagnostics),
        symbols_(diagnostics),
        declarations_(words_, symbols_, grammar_, diagnostics) {}

  Grammar read() && {
    while (words_.accept(Kind::separator) == nullptr) {
      if (const Word* prologue = words_.accept(Kind::prologue)) {
        declarations_.add_prologue(*prologue);
      } else if (words_.sees(Kind::directive)) {
        declarations_.read();
      } else if (!words_.accept(';')) {
        words_.fail("a declaration, or %% before the rules");
      }
    }
    while (rules_.empty() || (!words_.sees(Kind::separator) && !words_.sees(Kind::end))) {
      if (words_.sees_rule()) {
        read_rules();
      } else if (words_.sees(Kind::directive)) {
        declarations_.read();
      } else if (!words_.accept(';')) {
        words_.fail("a rule, as in 'name: symbols ;'");
      }
    }
    if (words_.accept(Kind::separator) != nullptr) grammar_.epilogue = words_.take();
    grammar_.settings = read_settings(declarations_.directives(), diagnostics_);
    resolve_names();
    return std::move(grammar_);
  }

 private:
  std::string_view read_reference() {
    const Word* reference = words_.accept(Kind::reference);
    return reference == nullptr ? std::string_view() : reference->text;
  }

  Location from(Location start) const {
    return {start.source, start.begin, words_.previous().location.end};
  }

  void read_rules() {
    const Word& word = words_.take();
    const NamedUse left{symbols_.mention(word), word.location, read_reference()};
    symbols_.declare_nonterminal(left.name, left.location);
    if (!first_left_) first_left_ = left;
    words_.take();
    do {
      read_alternative(left);
      while (words_.accept(';')) continue;
    } while (words_.accept('|'));
  }

  void read_alternative(const NamedUse& left) {
    NamedRule rule{left, {}, words_.previous().location};
    const std::size_t first_mid_rule = rules_.size();
    std::optional<Location> empty;
    const Word* action_tag = nullptr;
    std::string_view action_reference;
    const auto end_mid_rule_action = [&] {
      if (!rule.action) return;
      const Location place = rule.action->location;
      const NameId name =
          symbols_.invent(fmt::format("$@{}", ++mid_rule_actions_), place, Origin::mid_rule_action)
              .first;
      if (action_tag != nullptr) symbols_.set_tag(name, *action_tag, place);
      rules_.push_back({{name, place}, {}, place, {}, std::exchange(rule.action, std::nullopt)});
      // What has been expected so far is expected of the action's own rule.
      std::swap(rules_.back().expected_shift_reduce, rule.expected_shift_reduce);
      std::swap(rules_.back().expected_reduce_reduce, rule.expected_reduce_reduce);
      rule.right.push_back({name, place, action_reference});
    };
    for (;;) {
      if (words_.sees_symbol() || words_.peek().is('(')) {
        end_mid_rule_action();
        rule.right.push_back(read_element(0));
      } else if (words_.sees(Kind::code) || words_.sees(Kind::tag)) {
        end_mid_rule_action();
        action_tag = words_.accept(Kind::tag);
        rule.action = words_.expect(Kind::code, "an action after the type");
        action_reference = read_reference();
      } else if (const Word* predicate = words_.accept(Kind::predicate)) {
        diagnostics_.error(Problem::unsupported, predicate->location,
                           "a table cannot evaluate the predicate %?{...}");
      } else if (words_.peek().is('=') && words_.peek(1).kind == Kind::code) {
        words_.take();
      } else if (!words_.sees(Kind::directive) || !read_rule_directive(rule, empty)) {
        break;
      }
    }
    if (empty && !rule.right.empty()) {
      diagnostics_.error(Problem::empty_not_empty, *empty,
                         "%empty stands in a rule that is not empty");
    }
    if (!rule.right.empty()) {
      rule.location = rule.right.front().location;
      rule.location.end = rule.right.back().location.end;
    }
    for (std::size_t at = first_mid_rule; at < rules_.size(); ++at) {
      rules_[at].host = make_id<Rule>(rules_.size() + 1);
    }
    rules_.push_back(std::move(rule));
  }

  bool read_rule_directive(NamedRule& rule, std::optional<Location>& empty) {
    const std::string name = directive_name(words_.peek());
    const Location place = words_.peek().location;
    if (name == "empty") {
      empty = rule.location = words_.take().location;
    } else if (name == "prec") {
      words_.take();
      const Word& word = words_.expect_symbol();
      if (rule.precedence)
        diagnostics_.error(Problem::redeclared, place, "a rule has only one %prec");
      rule.precedence = symbols_.mention(word);
      symbols_.declare_terminal(*rule.precedence, word.location);
    } else if (name == "dprec" || name == "merge") {
      words_.take();
      words_.expect(name == "dprec" ? Kind::number : Kind::tag, "its argument");
    } else if (name == "expect" || name == "expect-rr") {
      words_.take();
      (name == "expect" ? rule.expected_shift_reduce : rule.expected_reduce_reduce) =
          Expectation{words_.expect_number(), place};
    } else {
      return false;
    }
    return true;
  }

  NamedUse read_element(std::size_t depth) {
    const Word& first = words_.take();
    NameId name = first.is('(') ? read_group(first.location, depth + 1) : symbols_.mention(first);
    symbols_.note_use(name, first.location);
    while (words_.peek().is('?') || words_.peek().is('*') || words_.peek().is('+')) {
      check_nesting(++depth, words_.peek().location);
      const char suffix = words_.take().text[0];
      name = repeat(name, suffix, from(first.location));
    }
    const Location place = from(first.location);
    return {name, place, read_reference()};
  }

  void check_nesting(std::size_t depth, Location place) const {
    if (depth <= limits_.nesting) return;
    diagnostics_.limit(place, fmt::format("groups nest more than {} deep", limits_.nesting),
                       "nesting");
  }

  NameId read_group(Location opening, std::size_t depth) {
    check_nesting(depth, opening);
    std::vector<NamedRule> alternatives;
    std::string name;
    do {
      name += alternatives.empty() ? "(" : " | ";
      NamedRule rule{{}, {}, words_.peek().location};
      if (words_.sees(Kind::directive) && words_.peek().text == "empty") {
        words_.take();
      } else {
        while (words_.sees_symbol() || words_.peek().is('(')) {
          rule.right.push_back(read_element(depth));
          name += (rule.right.size() > 1 ? " " : "") + symbols_.spelling(rule.right.back().name);
          rule.location = from(rule.location);
        }
      }
      if (rule.right.empty()) name += "%empty";
      alternatives.push_back(std::move(rule));
    } while (words_.accept('|'));
    if (words_.sees(Kind::code)) {
      diagnostics_.fatal(Problem::unsupported, words_.peek().location,
                         "an action cannot stand in a group; give the group a rule of its own");
    }
    if (!words_.accept(')')) words_.fail("')' to end the group");
    const auto [group, is_new] = symbols_.invent(name + ')', from(opening), Origin::ebnf);
    for (NamedRule& rule : alternatives) {
      rule.left = {group, from(opening)};
      if (is_new) ebnf_rules_.push_back(std::move(rule));
    }
    return group;
  }

  NameId repeat(NameId element, char suffix, Location place) {
    const auto [name, is_new] =
        symbols_.invent(symbols_.spelling(element) + suffix, place, Origin::ebnf);
    if (!is_new) return name;
    NamedRule some{{name, place}, {{element, place}}, place};
    if (suffix != '?') some.right.push_back({repeat(element, '*', place), place});
    ebnf_rules_.push_back(std::move(some));
    if (suffix != '+') ebnf_rules_.push_back({{name, place}, {}, place});
    return name;
  }

  void resolve_names() {
    const IdVector<NameId, Symbol> symbols = symbols_.finish(grammar_);
    rules_.insert(rules_.end(), ebnf_rules_.begin(), ebnf_rules_.end());
    if (std::max({grammar_.terminals.size(), grammar_.nonterminals.size(), rules_.size() + 1}) >
        max_ids) {
      diagnostics_.fatal(
          Problem::limit, {},
          fmt::format("a table holds at most {} each of terminals, nonterminals and rules",
                      max_ids - 1));
    }
    diagnostics_.stop_on_error();
    const auto resolve = [&](const NamedUse& use) {
      return Use{symbols[use.name], use.location, use.reference};
    };
    grammar_.rules.emplace_back();
    for (const NamedRule& named : rules_) {
      RuleDeclaration rule{resolve(named.left), {}, named.location, {}, named.action, named.host};
      rule.expected_shift_reduce = named.expected_shift_reduce;
      rule.expected_reduce_reduce = named.expected_reduce_reduce;
      for (const NamedUse& use : named.right) {
        const Symbol symbol = rule.right.emplace_back(resolve(use)).symbol;
        if (symbol.is_terminal() && declarations_.default_precedence()) {
          rule.precedence = symbol.terminal();
        }
      }
      if (named.precedence) rule.precedence = symbols[*named.precedence].terminal();
      const Nonterminal lhs = rule.lhs();
      grammar_.nonterminals[lhs].rules.push_back(grammar_.rules.add(std::move(rule)));
    }
    for (const NamedUse& start : declarations_.starts()) {
      const Use use = resolve(start);
      if (use.symbol.is_terminal()) {
        diagnostics_.fatal(
            Problem::start_is_terminal, use.location,
            fmt::format("the start symbol {} is a token", grammar_.name(use.symbol)));
      }
      if (std::ranges::count(grammar_.starts, use.symbol, &Use::symbol) == 0) {
        grammar_.starts.push_back(use);
      }
    }
    if (grammar_.starts.empty()) grammar_.starts.push_back(resolve(*first_left_));
  }

  const Limits& limits_;
  Diagnostics& diagnostics_;
  WordCursor words_;
  SymbolTable symbols_;
  Grammar grammar_;
  DeclarationReader declarations_;
  std::optional<NamedUse> first_left_;
  std::vector<NamedRule> rules_;
  std::vector<NamedRule> ebnf_rules_;
  unsigned mid_rule_actions_ = 0;
};

}  // namespace

Grammar read_grammar(const Source& source, const Limits& limits, Diagnostics& diagnostics) {
  return GrammarReader(source, limits, diagnostics).read();
}

}  // namespace llk
