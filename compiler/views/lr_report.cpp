#include "compiler/views/lr_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "compiler/emit/actions.hpp"

namespace llk {
namespace {

/// The lines of one block of a state: a symbol, and what is done on it.
using ActionLines = std::vector<std::pair<std::string, std::string>>;

/// Nothing if there are no lines. Otherwise an empty line, and the lines in two columns.
std::string action_block(const ActionLines& lines) {
  std::size_t width = 0;
  for (const auto& [symbol, action] : lines) width = std::max(width, text_width(symbol));
  std::string out = lines.empty() ? "" : "\n";
  for (const auto& [symbol, action] : lines)
    out += fmt::format("    {}{:{}}{}\n", symbol, "", width + 2 - text_width(symbol), action);
  return out;
}

std::string titled_section(std::string_view title, const std::string& body) {
  return body.empty() ? "" : fmt::format("{}\n\n{}\n\n", title, body);
}

/// Text for the inside of a Graphviz string, with its lines flush left.
std::string graphviz_label(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') out += '\\';
    out += c == '\n' ? 'l' : c;
  }
  return out;
}

/// The numbers of the rules in which a symbol appears. The added start rule is 0.
struct Appearances {
  std::vector<std::size_t> left;
  std::vector<std::size_t> right;
};

class LrReport {
 public:
  LrReport(const LrAnalysis& lr, const LrReportOptions& options)
      : lr_(lr), grammar_(lr.grammar()), states_(lr.automaton.states), options_(options) {
    name_symbols();
    number_states();
    find_appearances();
    for (const Resolution& each : options.resolutions) notes_[each.state] += resolution_line(each);
    for (auto& [state, text] : notes_) text.insert(0, "\n");
    for (const ExplainedConflict& each : options.examples)
      notes_[each.conflicts[0]->state] += example_block(each);
  }

  std::string text() const {
    std::string out = useless_parts() + conflict_counts();
    std::vector<ItemId> rules = lr_.items.starts();
    for (const Rule rule : useful_rules(grammar_)) rules.push_back(lr_.items.first_of(rule));
    out += titled_section("Grammar", rule_list(rules));
    out += titled_section("Terminals, with rules where they appear", terminal_list());
    out += titled_section("Nonterminals, with rules where they appear", nonterminal_list());
    for (const LrStateId id : order_) {
      out += fmt::format("{}State {}\n\n", id == order_[0] ? "" : "\n\n", numbers_[id]);
      out += item_list(id) + action_block(transitions(id, true)) + action_block(errors(id));
      out += action_block(reductions(id)) + action_block(transitions(id, false));
      if (notes_.contains(id)) out += notes_.at(id);
    }
    return out;
  }

  std::string graph() const {
    std::string out = "digraph automaton {\n  node [shape=box, fontname=monospace];\n";
    for (const LrStateId id : order_) {
      const std::string label = fmt::format("State {}\n\n{}{}{}", numbers_[id], item_list(id),
                                            action_block(errors(id)), action_block(reductions(id)));
      out += fmt::format("  {} [label=\"{}\"];\n", numbers_[id], graphviz_label(label));
      for (const auto& [symbol, target] : states_[id].transitions) {
        if (!is_taken(id, symbol)) continue;
        out += fmt::format("  {} -> {} [label=\"{}\", style={}];\n", numbers_[id], numbers_[target],
                           graphviz_label(name(symbol)), symbol.is_terminal() ? "solid" : "dashed");
      }
    }
    return out + "}\n";
  }

 private:
  /// A token that has a string for an alias goes by that. A mid-rule action whose value is set or
  /// used is `@1`, not `$@1`.
  void name_symbols() {
    names_.resize(grammar_.symbol_slots());
    for (const Terminal each : grammar_.terminals.ids()) {
      std::string& shown = names_[Symbol(each).bits()];
      shown = grammar_.name(each);
      for (const std::string& alias : grammar_.terminals[each].info.aliases) {
        if (alias.starts_with('"')) shown = alias;
      }
    }
    for (const Nonterminal each : grammar_.nonterminals.ids())
      names_[Symbol(each).bits()] = grammar_.name(each);
    Diagnostics reported_elsewhere;
    for (const Rule rule : grammar_.rules.ids()) {
      if (!grammar_.rules[rule].action) continue;
      const Action action = resolve_action(grammar_, rule, false, reported_elsewhere);
      for (const Reference& each : action.references) {
        if (each.is_location || !each.symbol) continue;
        std::string& shown = names_[each.symbol->bits()];
        if (shown.starts_with("$@")) shown.erase(0, 1);
      }
    }
  }

  /// Bison finds states breadth first, following terminals before nonterminals. It then drops
  /// those that precedence has cut off.
  void number_states() {
    std::vector<LrStateId> found;
    Bitset<LrStateId> seen(states_.size());
    for (const LrStateId start : IdRange<LrStateId>(grammar_.starts.size())) {
      seen.insert(start);
      found.push_back(start);
    }
    for (std::size_t at = 0; at < found.size(); ++at) {
      for (const bool terminals : {true, false}) {
        for (const auto& [symbol, target] : states_[found[at]].transitions) {
          if (symbol.is_terminal() == terminals && seen.insert(target)) found.push_back(target);
        }
      }
    }
    numbers_.resize(states_.size());
    for (const LrStateId id : found) {
      if (!states_[id].reachable) continue;
      numbers_[id] = order_.size();
      order_.push_back(id);
    }
  }

  void find_appearances() {
    appearances_.resize(grammar_.symbol_slots());
    const auto add_right = [&](Symbol symbol, std::size_t rule) {
      std::vector<std::size_t>& rules = appearances_[symbol.bits()].right;
      if (rules.empty() || rules.back() != rule) rules.push_back(rule);
    };
    add_right(Terminal::end, 0);
    for (const Use& start : grammar_.starts) add_right(start.symbol, 0);
    for (const Rule rule : useful_rules(grammar_)) {
      appearances_[grammar_.rules[rule].left.symbol.bits()].left.push_back(index(rule));
      for (const Use& use : grammar_.rules[rule].right) add_right(use.symbol, index(rule));
    }
  }

  const std::string& name(Symbol symbol) const { return names_[symbol.bits()]; }

  bool is_taken(LrStateId state, Symbol symbol) const {
    return !symbol.is_terminal() || states_[state].shifts.contains(symbol.terminal());
  }

  /// The item's rule, with or without the dot. If `previous` has the same left side, a bar stands
  /// for it.
  std::string rule_line(ItemId id, std::optional<ItemId> previous, bool with_dot) const {
    const DottedRule& item = lr_.items[id];
    const std::string left =
        item.rule == Rule::none ? "$accept" : name(grammar_.rules[item.rule].left.symbol);
    const bool continues = previous && lr_.items[*previous].head == item.head;
    std::string out =
        fmt::format("  {:3} {}{}", index(item.rule),
                    continues ? std::string(text_width(left), ' ') : left, continues ? '|' : ':');
    if (item.dot == 0 && !item.next) out += " ε";
    for (auto at = make_id<ItemId>(index(id) - item.dot);; at = advanced(at)) {
      if (with_dot && at == id) out += " •";
      const std::optional<Symbol> next = lr_.items[at].next;
      if (!next) return out;
      out.append(" ").append(name(*next));
    }
  }

  /// The rules of these items, with an empty line between those of different nonterminals.
  std::string rule_list(const std::vector<ItemId>& items) const {
    std::string out;
    std::optional<ItemId> previous;
    for (const ItemId id : items) {
      if (previous && lr_.items[*previous].head != lr_.items[id].head) out += '\n';
      out.append(rule_line(id, previous, false)).append("\n");
      previous = id;
    }
    return out;
  }

  std::string useless_parts() const {
    std::string nonterminals;
    for (const Nonterminal each : grammar_.nonterminals.ids()) {
      const NonterminalDeclaration& declared = grammar_.nonterminals[each];
      if (declared.rules.empty() && !declared.is_hidden())
        nonterminals += fmt::format("    {}\n", name(each));
    }
    TerminalSet used = lr_.items.no_terminals();
    for (const RuleDeclaration& rule : grammar_.rules) {
      if (rule.precedence && rule.has_prec_directive) used.insert(*rule.precedence);
    }
    std::string terminals;
    for (const Terminal each : grammar_.terminals.ids()) {
      const bool is_unused =
          !used.contains(each) && appearances_[Symbol(each).bits()].right.empty();
      if (is_unused && index(each) >= reserved_terminals)
        terminals += fmt::format("    {}\n", name(each));
    }
    std::string rules;
    for (const Rule rule : grammar_.rules.ids()) {
      if (rule == Rule::none || grammar_.is_hidden(rule)) continue;
      const NonterminalDeclaration& left = grammar_.nonterminals[grammar_.rules[rule].lhs()];
      if (std::ranges::count(left.rules, rule) == 0 && !was_copied(rule))
        rules += fmt::format("  {:3} {}\n", index(rule), grammar_.text(rule));
    }
    std::vector<ItemId> never_reduced;
    for (const Rule rule : rules_never_reduced(lr_, options_.settled))
      never_reduced.push_back(lr_.items.first_of(rule));
    return titled_section("Nonterminals useless in grammar", nonterminals) +
           titled_section("Terminals unused in grammar", terminals) +
           titled_section("Rules useless in grammar", rules) +
           titled_section("Rules useless in parser due to conflicts", rule_list(never_reduced));
  }

  /// Whether copies with EBNF written out have taken the rule's place.
  bool was_copied(Rule rule) const {
    return std::ranges::any_of(grammar_.rules, [&](const RuleDeclaration& each) {
      return std::ranges::count(each.original_steps, rule) != 0;
    });
  }

  std::string conflict_counts() const {
    std::map<std::size_t, ConflictCount> by_state;
    for (const LrConflict& conflict : lr_.automaton.conflicts) {
      if (!options_.settled.contains(conflict.place()))
        by_state[numbers_[conflict.state]].add(conflict);
    }
    std::string out;
    for (const auto& [state, count] : by_state) {
      std::vector<std::string> kinds;
      if (count.shift_reduce > 0)
        kinds.push_back(fmt::format("{} shift/reduce", count.shift_reduce));
      if (count.reduce_reduce > 0)
        kinds.push_back(fmt::format("{} reduce/reduce", count.reduce_reduce));
      out += fmt::format("State {} conflicts: {}\n", state, fmt::join(kinds, ", "));
    }
    return out.empty() ? out : out + "\n\n";
  }

  std::string tag_of(Symbol symbol) const {
    return grammar_.tag(symbol).empty() ? "" : fmt::format(" <{}>", grammar_.tag(symbol));
  }

  std::string terminal_list() const {
    std::map<std::uint32_t, Terminal> by_number;
    for (const Terminal each : grammar_.terminals.ids()) {
      if (each != Terminal::invalid) by_number.emplace(grammar_.terminals[each].info.number, each);
    }
    std::string out;
    for (const auto& [number, terminal] : by_number) {
      const std::vector<std::size_t>& rules = appearances_[Symbol(terminal).bits()].right;
      out += fmt::format("    {}{} ({}){}{}\n", name(terminal), tag_of(terminal), number,
                         rules.empty() ? "" : " ", fmt::join(rules, " "));
    }
    return out;
  }

  std::string nonterminal_list() const {
    const std::size_t accept = grammar_.terminals.size();
    std::string out = fmt::format("    $accept ({})\n        on left: 0\n", accept);
    for (const Nonterminal each : grammar_.nonterminals.ids()) {
      const Appearances& rules = appearances_[Symbol(each).bits()];
      if (rules.left.empty()) continue;
      out += fmt::format("    {}{} ({})\n        on left: {}\n        on right: {}\n", name(each),
                         tag_of(each), accept + 1 + index(each), fmt::join(rules.left, " "),
                         fmt::join(rules.right, " "));
    }
    return out;
  }

  std::string token_names(const TerminalSet& tokens) const {
    std::vector<std::string_view> names;
    for (const Terminal each : tokens.members()) names.emplace_back(name(each));
    return fmt::format("{}", fmt::join(names, ", "));
  }

  /// Whether the state's action depends on the next token, before precedence is applied.
  static bool needs_token(const LrState& state) {
    const auto is_shift = [](const Transition& each) { return each.symbol.is_terminal(); };
    return state.reductions.size() > 1 || std::ranges::any_of(state.transitions, is_shift);
  }

  std::string item_list(LrStateId id) const {
    const LrState& state = states_[id];
    std::vector<ItemId> items = state.kernel;
    if (options_.closures) {
      for (const Nonterminal predicted : lr_.items.predicted_by(state.kernel)) {
        for (const Rule rule : grammar_.nonterminals[predicted].rules)
          items.push_back(lr_.items.first_of(rule));
      }
    }
    std::ranges::sort(items, {},
                      [&](ItemId each) { return std::pair(lr_.items[each].rule, each); });
    std::string out;
    std::optional<ItemId> previous;
    for (const ItemId each : items) {
      const DottedRule& item = lr_.items[each];
      out += rule_line(each, previous, true);
      if (options_.lookaheads && !item.next && item.rule != Rule::none && needs_token(state))
        out += fmt::format("  [{}]", token_names(state.lookahead_of(item.rule)));
      out += '\n';
      previous = each;
    }
    return out;
  }

  ActionLines transitions(LrStateId id, bool on_terminals) const {
    ActionLines lines;
    for (const auto& [symbol, target] : states_[id].transitions) {
      if (symbol.is_terminal() != on_terminals || !is_taken(id, symbol)) continue;
      lines.emplace_back(
          name(symbol),
          fmt::format("{}go to state {}", on_terminals ? "shift, and " : "", numbers_[target]));
    }
    return lines;
  }

  ActionLines errors(LrStateId id) const {
    ActionLines lines;
    for (const Terminal each : states_[id].errors.members())
      lines.emplace_back(name(each), "error (nonassociative)");
    return lines;
  }

  std::string reduction_text(Rule rule) const {
    return fmt::format("reduce using rule {} ({})", index(rule),
                       name(grammar_.rules[rule].left.symbol));
  }

  /// A reduction that loses a conflict is in brackets. The default one is listed for a token only
  /// if it wins a conflict there.
  ActionLines reductions(LrStateId id) const {
    const LrState& state = states_[id];
    const DottedRule& first = lr_.items[state.kernel[0]];
    if (first.rule == Rule::none && !first.next) return {{"$default", "accept"}};
    const Rule by_default = default_reduction(state).rule;
    TerminalSet tokens = lr_.items.no_terminals();
    for (const Reduction& each : state.reductions) tokens.add(each.lookahead);
    ActionLines lines;
    for (const Terminal token : tokens.members()) {
      std::vector<Rule> rules;
      for (const Reduction& each : state.reductions) {
        if (each.lookahead.contains(token)) rules.push_back(each.rule);
      }
      const bool may_reduce = !state.shifts.contains(token) && !state.errors.contains(token);
      if (may_reduce && rules == std::vector{by_default}) continue;
      for (const Rule rule : rules) {
        std::string text = reduction_text(rule);
        if (options_.settled.contains({id, token})) {
          text += ", if the tokens after it call for that";
        } else if (!may_reduce || rule != rules[0]) {
          text = fmt::format("[{}]", text);
        }
        lines.emplace_back(name(token), std::move(text));
      }
    }
    if (by_default != Rule::none) lines.emplace_back("$default", reduction_text(by_default));
    return lines;
  }

  std::string resolution_line(const Resolution& resolution) const {
    const std::string& token = name(resolution.terminal);
    const std::string& model = name(resolution.rules_terminal);
    std::string how = fmt::format("an error (%nonassoc {})", token);
    if (resolution.outcome == Associativity::left) {
      how = resolution.is_tie ? fmt::format("reduce (%left {})", token)
                              : fmt::format("reduce ({} < {})", token, model);
    } else if (resolution.outcome == Associativity::right) {
      how = resolution.is_tie ? fmt::format("shift (%right {})", token)
                              : fmt::format("shift ({} < {})", model, token);
    }
    return fmt::format("    Conflict between rule {} and token {} resolved as {}.\n",
                       index(resolution.rule), token, how);
  }

  std::string example_block(const ExplainedConflict& group) const {
    const LrConflict& conflict = *group.conflicts[0];
    std::string out =
        fmt::format("\n    {}/reduce conflict on token {}:\n          input:{} • {}\n",
                    conflict.has_shift ? "shift" : "reduce", name(conflict.terminal),
                    group.input_before, grammar_.name(conflict.terminal));
    Diagnostic notes{};
    add_actions_of_conflict(notes, lr_.items, lr_.automaton, conflict);
    if (group.ambiguity) add_ambiguity(notes, *group.ambiguity);
    for (const Note& note : notes.notes) out += fmt::format("      {}\n", note.text);
    return out;
  }

  const LrAnalysis& lr_;
  const Grammar& grammar_;
  const IdVector<LrStateId, LrState>& states_;
  const LrReportOptions& options_;
  /// The reachable states, and the place of each among them.
  std::vector<LrStateId> order_;
  IdVector<LrStateId, std::size_t> numbers_;
  // By Symbol::bits.
  std::vector<std::string> names_;
  std::vector<Appearances> appearances_;
  /// What is said of a state's conflicts, below its actions.
  std::map<LrStateId, std::string> notes_;
};

}  // namespace

std::string lr_report(const LrAnalysis& lr, const LrReportOptions& options) {
  return LrReport(lr, options).text();
}

std::string lr_graph(const LrAnalysis& lr, const LrReportOptions& options) {
  return LrReport(lr, options).graph();
}

}  // namespace llk
