// It takes three steps. The first goes through the statements in file order, tells the symbol table
// what each says about a name, and makes plain rules of names. The second gives every name its
// symbol. The third writes out `%inline` rules, and the EBNF operators that are to have that form.
#include "compiler/lower/lower_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/lower/check_templates.hpp"
#include "compiler/lower/lower_editor_marks.hpp"
#include "compiler/lower/lower_rules.hpp"
#include "compiler/lower/lower_steering.hpp"
#include "compiler/lower/read_settings.hpp"
#include "compiler/lower/write_out.hpp"
#include "lib/format/sections.hpp"

namespace llk {
namespace {

/// Nonterminals that were made up can be spelled alike. The second `x*` becomes `x*#2`.
void make_names_distinct(Grammar& grammar) {
  std::map<std::string, unsigned> uses;
  for (NonterminalDeclaration& nonterminal : grammar.nonterminals) {
    if (nonterminal.origin == NonterminalDeclaration::Origin::written) continue;
    const unsigned number = ++uses[nonterminal.name];
    if (number > 1) nonterminal.name += fmt::format("#{}", number);
  }
}

class GrammarLowering {
 public:
  GrammarLowering(const GrammarSyntax& syntax, const EbnfForms& forms, const Limits& limits,
                  Diagnostics& diagnostics)
      : syntax_(syntax),
        limits_(limits),
        diagnostics_(diagnostics),
        symbols_(diagnostics),
        rules_(syntax, symbols_, forms, limits, diagnostics) {}

  Lowered run() && {
    grammar_.settings = read_settings(syntax_.directives, diagnostics_);
    grammar_.expected_shift_reduce = syntax_.expected.shift_reduce;
    grammar_.expected_reduce_reduce = syntax_.expected.reduce_reduce;
    grammar_.epilogue = syntax_.epilogue;
    for (const auto& statement : syntax_.statements) {
      std::visit([this](const auto& each) { add(each); }, statement);
    }
    const std::vector<NamedRule> rules = rules_.finish();

    symbol_of_ = symbols_.finish(grammar_);
    check_sizes(rules.size());
    diagnostics_.stop_on_error();
    grammar_.spellings = rules_.take_spellings();
    grammar_.rules.emplace_back();
    for (const NamedRule& rule : rules) resolve_rule(rule);
    resolve_starts();
    resolve_marks();
    resolve_fallbacks();
    resolve_steering();
    warn_of_unused_glr_directives();
    resolve_instances();
    grammar_.editor_marks = lower_editor_marks(syntax_.editor_marks, grammar_, diagnostics_);
    IdVector<Nonterminal, std::vector<Operator>> operators = resolve_hidden_names();
    diagnostics_.stop_on_error();

    write_out(grammar_, syntax_.default_precedence, limits_, diagnostics_);
    make_names_distinct(grammar_);
    operators.resize(grammar_.nonterminals.size());
    return {std::move(grammar_), std::move(operators)};
  }

 private:
  using Role = SymbolList::Role;

  /// What `%type`, `%nterm` and `%transparent` say of a template, and so of all its instances.
  struct TemplateMarks {
    std::string_view tag;
    std::string_view alias;
    bool is_transparent = false;
  };

  struct NamedFallback {
    NamedUse keyword;
    NamedUse name;
  };

  void add(const SymbolList& list) {
    if (list.role == Role::precedence) ++precedence_level_;
    for (const ListedSymbol& listed : list.symbols) {
      if (const TemplateSyntax* definition = rules_.find_template(listed.word)) {
        mark_template(*definition, list.role, listed);
      } else {
        add_symbol(list, listed);
      }
    }
  }

  void mark_template(const TemplateSyntax& definition, Role role, const ListedSymbol& listed) {
    if (role != Role::type && role != Role::nonterminal && role != Role::transparent) {
      diagnostics_
          .error(Problem::misplaced_symbol, listed.word.location,
                 fmt::format("{} is a template, not a symbol", listed.word.text))
          .note(definition.name.location, "it is defined here");
    }
    TemplateMarks& marks = template_marks_[&definition];
    if (listed.tag) marks.tag = listed.tag->text;
    if (listed.alias) marks.alias = listed.alias->text.substr(1, listed.alias->text.size() - 2);
    if (role == Role::transparent) marks.is_transparent = true;
  }

  void add_symbol(const SymbolList& list, const ListedSymbol& listed) {
    const NameId name = symbols_.mention(listed.word);
    const Location place = listed.word.location;
    if (listed.tag) symbols_.set_tag(name, *listed.tag, place);
    switch (list.role) {
      case Role::type: break;
      case Role::token: symbols_.declare_token(name, listed.word); break;
      case Role::precedence: symbols_.declare_terminal(name, place); break;
      case Role::nonterminal: symbols_.declare_nonterminal(name, place); break;
      case Role::trivia:
        symbols_.declare_terminal(name, place);
        trivia_.push_back({name, place});
        break;
      case Role::fallback:
        symbols_.note_use(name, place);
        if (&listed != list.symbols.data())
          fallbacks_.push_back(
              {{name, place},
               {symbols_.mention(list.symbols[0].word), list.symbols[0].word.location}});
        break;
      case Role::contextual:
      case Role::layout:
      case Role::brackets:
      case Role::insert:
        symbols_.declare_terminal(name, place);
        if (&listed == list.symbols.data()) steering_.push_back({list.role, {}});
        steering_.back().second.push_back({name, place});
        break;
      case Role::transparent:
        symbols_.note_use(name, place);
        transparent_.push_back({name, place});
        break;
      case Role::start:
        symbols_.note_use(name, place);
        starts_.push_back({name, place});
        break;
    }
    if (listed.number) symbols_.set_number(name, *listed.number, place);
    if (listed.alias) symbols_.set_alias(name, *listed.alias);
    if (listed.pattern) patterns_.emplace_back(name, *listed.pattern, "");
    if (list.role == Role::precedence)
      symbols_.set_precedence(name, precedence_level_, list.associativity, place);
  }

  void add(const SkipSyntax& skip) { patterns_.emplace_back(std::nullopt, skip.pattern, ""); }

  void add(const FaultyPatternSyntax& faulty) {
    if (!faulty.token) {
      patterns_.emplace_back(std::nullopt, faulty.pattern, faulty.message);
      return;
    }
    // The token is declared as `%token NAME /pattern/` would declare it.
    add(SymbolList{.symbols = {{.word = *faulty.token, .pattern = faulty.pattern}}});
    std::get<std::string>(patterns_.back()) = faulty.message;
  }

  void add(const RuleSyntax& rule) {
    const NamedUse left = rules_.add(rule);
    std::optional<NamedUse>& first = rule.is_included ? first_included_left_ : first_own_left_;
    if (!first) first = left;
  }

  void check_sizes(std::size_t rule_count) const {
    if (std::max({grammar_.terminals.size(), grammar_.nonterminals.size(), rule_count + 1}) <=
        max_ids)
      return;
    diagnostics_.fatal(
        Problem::limit, {},
        fmt::format("a table holds at most {} each of terminals, nonterminals and rules",
                    max_ids - 1));
  }

  Use resolve(const NamedUse& use) const {
    return {symbol_of_[use.name], use.location, use.reference, use.field, use.role,
            use.is_written_out};
  }

  NonterminalDeclaration& nonterminal_named(NameId name) {
    return grammar_.nonterminals[symbol_of_[name].nonterminal()];
  }

  void resolve_rule(const NamedRule& named) {
    const auto number = make_id<Rule>(grammar_.rules.size());
    RuleDeclaration rule{.left = resolve(named.left),
                         .location = named.location,
                         .action = named.action,
                         .expected_shift_reduce = named.expected.shift_reduce,
                         .expected_reduce_reduce = named.expected.reduce_reduce,
                         .has_prec_directive = named.precedence.has_value(),
                         .dprec = named.dprec,
                         .spelling = named.spelling};
    for (const NamedUse& use : named.right) {
      const Symbol symbol = rule.right.emplace_back(resolve(use)).symbol;
      if (symbol.is_terminal()) {
        if (syntax_.default_precedence) rule.precedence = symbol.terminal();
      } else if (nonterminal_named(use.name).origin ==
                 NonterminalDeclaration::Origin::mid_rule_action) {
        grammar_.rules[nonterminal_named(use.name).rules.at(0)].host = number;
      }
    }
    if (named.precedence) rule.precedence = symbol_of_[*named.precedence].terminal();
    NonterminalDeclaration& left = nonterminal_named(named.left.name);
    if (named.spelling && left.origin != NonterminalDeclaration::Origin::ebnf)
      grammar_.spellings[*named.spelling].rule = number;
    left.rules.push_back(grammar_.rules.add(std::move(rule)));
  }

  void resolve_starts() {
    for (const NamedUse& start : starts_) {
      const Use use = resolve(start);
      if (use.symbol.is_terminal()) {
        diagnostics_.fatal(
            Problem::start_is_terminal, use.location,
            fmt::format("the start symbol {} is a token", grammar_.name(use.symbol)));
      }
      if (std::ranges::count(grammar_.starts, use.symbol, &Use::symbol) == 0)
        grammar_.starts.push_back(use);
    }
    if (grammar_.starts.empty())
      grammar_.starts.push_back(
          resolve(first_own_left_ ? *first_own_left_ : *first_included_left_));
  }

  void misplaced(const Use& use, std::string_view why) {
    diagnostics_.error(Problem::misplaced_symbol, use.location,
                       fmt::format("{} {}", grammar_.name(use.symbol), why));
  }

  // `%transparent`, `%trivia` and patterns.
  void resolve_marks() {
    for (const NamedUse& each : transparent_) {
      if (symbol_of_[each.name].is_terminal()) {
        misplaced(resolve(each), "is a token, which has no children and so cannot be %transparent");
      } else {
        nonterminal_named(each.name).is_transparent = true;
      }
    }
    for (const NamedUse& each : trivia_) {
      const Terminal terminal = symbol_of_[each.name].terminal();
      if (index(terminal) < reserved_terminals) misplaced(resolve(each), "cannot be %trivia");
      grammar_.terminals[terminal].is_trivia = true;
    }
    for (const RuleDeclaration& rule : grammar_.rules) {
      for (const Use& use : rule.right) {
        if (!use.symbol.is_terminal() || !grammar_.terminals[use.symbol.terminal()].is_trivia)
          continue;
        misplaced(use, "is %trivia, so the parser never sees it");
      }
    }
    for (const auto& [name, pattern, message] : patterns_) {
      grammar_.patterns.push_back(
          {name ? std::optional(symbol_of_[*name].terminal()) : std::nullopt, pattern, message});
    }
    grammar_.mistakes = syntax_.mistakes;
  }

  bool can_be_in_fallback(const Use& use) {
    const bool can = use.symbol.is_terminal() && use.symbol.terminal() > Terminal::invalid &&
                     !grammar_.terminals[use.symbol.terminal()].is_trivia;
    if (!can) misplaced(use, "is no token that the parser reads, so %fallback cannot name it");
    return can;
  }

  void resolve_fallbacks() {
    for (const NamedFallback& each : fallbacks_) {
      const Use keyword = resolve(each.keyword);
      const Use name = resolve(each.name);
      if (!can_be_in_fallback(name) || !can_be_in_fallback(keyword)) return;
      std::optional<Terminal>& fallback = grammar_.terminals[keyword.symbol.terminal()].fallback;
      if (fallback && *fallback != name.symbol.terminal())
        misplaced(keyword, "already falls back to " + grammar_.name(*fallback));
      fallback = name.symbol.terminal();
      if (!grammar_.first_soft_keyword) grammar_.first_soft_keyword = keyword;
    }
    for (const NamedFallback& each : fallbacks_) {
      const Use name = resolve(each.name);
      if (grammar_.terminals[name.symbol.terminal()].fallback)
        return misplaced(name, "falls back itself, so nothing can fall back to it");
    }
    if (!fallbacks_.empty() && grammar_.terminals.size() > FallbackSection::max_terminals) {
      diagnostics_.fatal(Problem::limit, fallbacks_[0].name.location,
                         fmt::format("a table with %fallback holds at most {} terminals",
                                     FallbackSection::max_terminals));
    }
  }

  void resolve_steering() {
    std::vector<SteeringList> lists;
    for (const auto& [role, names] : steering_) {
      lists.push_back({role});
      for (const NamedUse& each : names) lists.back().tokens.push_back(resolve(each));
    }
    grammar_.steering = lower_steering(lists, grammar_, diagnostics_);
  }

  /// One warning for each kind is enough.
  void warn_of_unused_glr_directives() {
    std::optional<Location> dprec;
    std::optional<Location> merge;
    const auto look_at = [&](const std::vector<AlternativeSyntax>& alternatives) {
      for (const AlternativeSyntax& each : alternatives) {
        if (!dprec) dprec = each.dprec_place;
        if (!merge) merge = each.merge_place;
      }
    };
    for (const auto& statement : syntax_.statements) {
      if (const auto* rule = std::get_if<RuleSyntax>(&statement)) look_at(rule->alternatives);
    }
    for (const TemplateSyntax& each : syntax_.templates) look_at(each.alternatives);
    if (dprec && grammar_.settings.glr_parser.empty() && fallbacks_.empty())
      diagnostics_.warning(Problem::glr_ignored, *dprec,
                           "without %glr-parser, %dprec settles no conflict");
    if (merge) {
      diagnostics_
          .warning(Problem::glr_ignored, *merge,
                   "%merge is ignored: of several readings, only one is kept")
          .note("%dprec chooses which, and llk-parse --ambiguities shows both");
    }
  }

  void resolve_instances() {
    for (const Instance& instance : rules_.instances()) {
      NonterminalDeclaration& nonterminal = nonterminal_named(instance.name);
      const TemplateMarks& marks = template_marks_[instance.definition];
      if (nonterminal.tag.empty()) nonterminal.tag = marks.tag;
      nonterminal.alias = marks.alias;
      nonterminal.is_transparent = marks.is_transparent;
      for (std::size_t at = 0; at < instance.arguments.size(); ++at) {
        nonterminal.arguments.emplace_back(instance.definition->parameters[at].text,
                                           symbol_of_[instance.arguments[at].name]);
      }
    }
  }

  IdVector<Nonterminal, std::vector<Operator>> resolve_hidden_names() {
    IdVector<Nonterminal, std::vector<Operator>> operators(grammar_.nonterminals.size());
    for (const auto& [name, hidden] : rules_.hidden_names()) {
      nonterminal_named(name).shape = hidden.shape;
      operators[symbol_of_[name].nonterminal()] = hidden.operators;
    }
    return operators;
  }

  const GrammarSyntax& syntax_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  SymbolTable symbols_;
  RuleLowering rules_;
  Grammar grammar_;

  std::vector<NamedUse> starts_;
  std::vector<NamedUse> transparent_;
  std::vector<NamedUse> trivia_;
  std::vector<NamedFallback> fallbacks_;
  std::vector<std::pair<Role, std::vector<NamedUse>>> steering_;
  /// The token, the pattern and the message of each TokenPattern.
  std::vector<std::tuple<std::optional<NameId>, Word, std::string>> patterns_;
  std::map<const TemplateSyntax*, TemplateMarks> template_marks_;
  /// Without `%start`, the start symbol is the left side of the main file's first rule, or failing
  /// that, of the first included one.
  std::optional<NamedUse> first_own_left_;
  std::optional<NamedUse> first_included_left_;
  unsigned precedence_level_ = 0;
  /// Filled by the second step.
  IdVector<NameId, Symbol> symbol_of_;
};

/// After syntax errors, a name is still reported as undefined if no broken statement can have been
/// meant to define it. Any other error of lowering might only be their echo.
void report_undefined_names(const GrammarSyntax& syntax, const Limits& limits,
                            Diagnostics& diagnostics) {
  std::set<std::string_view> excused;
  bool has_lost_text = diagnostics.has(Problem::unclosed) ||
                       diagnostics.has(Problem::bad_include) || diagnostics.has(Problem::encoding);
  for (const std::vector<Word>& statement : syntax.unread) {
    for (const Word& word : statement) {
      excused.insert(word.text);
      const bool is_template = word.kind == Word::Kind::directive && word.text == "rule";
      has_lost_text = has_lost_text || is_template;
    }
  }
  const auto is_rule = [](const auto& each) { return std::holds_alternative<RuleSyntax>(each); };
  if (has_lost_text || std::ranges::none_of(syntax.statements, is_rule)) return;

  Diagnostics doubtful;
  try {
    check_templates(syntax, doubtful);
    GrammarLowering(syntax, {}, limits, doubtful).run();
  } catch (const Stopped&) {
    for (const Diagnostic& each : doubtful.all()) {
      if (each.problem != Problem::undefined_symbol || each.severity != Severity::error) continue;
      const Location place = each.location;
      if (!excused.contains(place.source->text().substr(place.begin, place.end - place.begin)))
        diagnostics.error(each.problem, place, each.text);
    }
  }
  diagnostics.sort_by_place();
}

}  // namespace

Lowered lower_grammar(const GrammarSyntax& syntax, const EbnfForms& forms, const Limits& limits,
                      Diagnostics& diagnostics) {
  if (!syntax.unread.empty()) {
    report_undefined_names(syntax, limits, diagnostics);
    throw Stopped();
  }
  check_templates(syntax, diagnostics);
  return GrammarLowering(syntax, forms, limits, diagnostics).run();
}

}  // namespace llk
