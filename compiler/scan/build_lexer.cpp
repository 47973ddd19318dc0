// From a lexer's rules to its stored form: an NFA, then a DFA, then the smallest DFA.
//
// All rules go into one NFA. Each ends in an accepting state with a *label*; labels are numbered in
// the order of the rules, so that the lowest wins. Each start condition has two sets of start
// states, one for the start of a line and one for elsewhere. Once the DFA shows which labels ever
// win, they are replaced by actions, so that rules with equal actions can share states.
//
// Three kinds of rule need more:
// - One that returns a `%contextual` token may be refused by the parser. So its action names the
//   next best action, that of the next rule that matches the same text.
// - One that returns its first byte, as `[-+*] return *yytext;` does, becomes a rule for each
//   terminal. So the stored form needs no such action.
// - In `head/tail`, the scanner must find where the head ends. That is easy if either side has a
//   fixed length. If neither has, the rule is a *split*, and gets two more start states: one
//   matches the head forwards, and the other matches the tail backwards.
#include "compiler/scan/build_lexer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "compiler/scan/dfa.hpp"

namespace llk {
namespace {

class LexerBuilder {
 public:
  LexerBuilder(const LexerRules& rules, const Limits& limits, Diagnostics& diagnostics)
      : rules_(rules),
        limits_(limits),
        diagnostics_(diagnostics),
        nfa_(rules.regexes, limits, diagnostics),
        starts_(2 * rules.conditions) {}

  BuiltLexer build() {
    for (const LexerRule& rule : rules_.rules) {
      if (rule.pattern) add_rule(rule, *rule.pattern);
    }
    const Location whole = rules_.rules.empty() ? Location() : rules_.rules.front().location;
    Dfa dfa = determinise(nfa_, starts_, limits_, whole, diagnostics_);
    drop_hopeless_labels(dfa);
    const std::vector<bool> wins = winning_labels(dfa);
    warn_about_losers(wins);
    label_with_actions(wins, dfa);
    store(minimise(dfa));
    if (rules_.contextual.empty()) next_best_.clear();
    return {std::move(lexer_), {rules_.contextual, std::move(next_best_)}, message_section()};
  }

 private:
  struct Label {
    /// Null for the halves of a split, which only need to accept.
    const LexerRule* rule;
    LexerAction action;
    /// For a split, the index in `starts_` of its head; its tail is next.
    std::size_t split = 0;
  };

  NfaState accept(Label label) {
    labels_.push_back(std::move(label));
    return nfa_.accept(static_cast<std::uint32_t>(labels_.size()));
  }

  void add_rule(const LexerRule& rule, const Pattern& pattern) {
    nfa_.blame(rule.location);
    Label label{&rule, rule.action};
    if (pattern.tail) cut_context(pattern.head, *pattern.tail, label);
    const auto whole = [&] {
      const NfaState end = accept(label);
      return nfa_.before(pattern.head, pattern.tail ? nfa_.before(*pattern.tail, end) : end);
    };
    if (!rule.returns_first_byte) return enter(rule, pattern, {whole()});

    std::map<Terminal, ByteSet> groups;
    for (std::size_t byte = 0; byte < 256; ++byte) groups[rules_.byte_terminals[byte]].set(byte);
    for (const auto& [terminal, bytes] : groups) {
      label.action.terminal = terminal;
      enter(rule, pattern, nfa_.beginning_with(whole(), bytes));
    }
  }

  /// Says in the label's action how the scanner finds the end of the head.
  void cut_context(Regex head, Regex tail, Label& label) {
    if (const auto length = rules_.regexes[head].length) {
      label.action.cut = MatchCut::head;
      label.action.length = *length;
    } else if (const auto tail_length = rules_.regexes[tail].length) {
      label.action.cut = MatchCut::tail;
      label.action.length = *tail_length;
    } else {
      label.action.cut = MatchCut::split;
      label.split = starts_.size();
      const NfaState end = accept({});
      starts_.push_back({nfa_.before(head, end)});
      starts_.push_back({nfa_.before(tail, end, Direction::backward)});
    }
  }

  /// Adds `states` to the start states of each condition in which the rule applies.
  void enter(const LexerRule& rule, const Pattern& pattern, const std::vector<NfaState>& states) {
    for (const std::size_t condition : rule.conditions) {
      for (std::size_t line_start = pattern.at_line_start ? 1 : 0; line_start < 2; ++line_start) {
        std::vector<NfaState>& start = starts_[2 * condition + line_start];
        start.insert(start.end(), states.begin(), states.end());
      }
    }
  }

  bool is_contextual(const LexerAction& action) const {
    return std::ranges::binary_search(rules_.contextual, action.terminal);
  }

  /// Keeps those runners-up that win if the parser refuses all that are better.
  void drop_hopeless_labels(Dfa& dfa) const {
    for (std::size_t state = 0; state < dfa.states(); ++state) {
      std::uint32_t better = dfa.labels[state];
      std::vector<Terminal> refused;
      for (const std::uint32_t label : std::exchange(dfa.runners_up[state], {})) {
        if (!is_contextual(labels_[better - 1].action)) break;
        refused.push_back(labels_[better - 1].action.terminal);
        if (std::ranges::count(refused, labels_[label - 1].action.terminal) > 0) continue;
        dfa.runners_up[state].push_back(label);
        better = label;
      }
    }
  }

  /// For each label, whether some input ends with it. A match has at least one byte, so only states
  /// that some transition enters count.
  std::vector<bool> winning_labels(const Dfa& dfa) const {
    std::vector<bool> wins(labels_.size() + 1);
    for (const std::uint16_t target : dfa.transitions) {
      wins[dfa.labels[target]] = true;
      for (const std::uint32_t label : dfa.runners_up[target]) wins[label] = true;
    }
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      if (labels_[i].rule == nullptr) wins[i + 1] = true;
    }
    return wins;
  }

  void warn_about_losers(const std::vector<bool>& wins) {
    std::vector<bool> matches(rules_.rules.size());
    for (std::size_t i = 0; i < labels_.size(); ++i) {
      if (wins[i + 1] && labels_[i].rule != nullptr) {
        matches[labels_[i].rule - rules_.rules.data()] = true;
      }
    }
    for (std::size_t i = 0; i < matches.size(); ++i) {
      const LexerRule& rule = rules_.rules[i];
      const bool useful = rule.pattern ? matches[i] : !rule.conditions.empty();
      if (useful || rule.location.source == nullptr) continue;
      diagnostics_
          .warning(Problem::lexer_rule_never_matches, rule.location, "this rule can never match")
          .note("of the rules that match the same text, the first wins");
    }
  }

  std::uint16_t add_action(const LexerAction& action, const ActionMessages& messages,
                           std::uint16_t next_best) {
    if (lexer_.actions.size() == max_ids) {
      diagnostics_.fatal(Problem::limit, {}, "the lexer has more actions than a table holds");
    }
    lexer_.actions.push_back(action);
    next_best_.push_back(next_best);
    messages_.push_back(messages);
    return static_cast<std::uint16_t>(lexer_.actions.size());
  }

  /// The number of an action that is no split. Equal ones are shared.
  std::uint16_t number_of(const LexerAction& action, const ActionMessages& messages,
                          std::uint16_t next_best = no_action) {
    const auto key = std::tuple(
        action.terminal, action.length,
        action.condition_changes.empty() ? 0 : action.condition_changes.back().condition);
    std::vector<std::uint16_t>& similar = similar_actions_[key];
    for (const std::uint16_t number : similar) {
      if (lexer_.action(number) == action && next_best_[number - 1] == next_best &&
          messages_[number - 1] == messages) {
        return number;
      }
    }
    return similar.emplace_back(add_action(action, messages, next_best));
  }

  /// A split shares no action with another label, since it will get states of its own.
  std::uint16_t action_of(std::uint32_t label, std::uint16_t next_best) {
    const auto [known, is_new] = actions_.try_emplace({label, next_best});
    if (!is_new) return known->second;
    const LexerAction& action = labels_[label - 1].action;
    const LexerRule* const rule = labels_[label - 1].rule;
    const ActionMessages messages = rule != nullptr ? rule->messages : ActionMessages();
    return known->second = action.cut == MatchCut::split ? add_action(action, messages, next_best)
                                                         : number_of(action, messages, next_best);
  }

  void label_with_actions(const std::vector<bool>& wins, Dfa& dfa) {
    // This numbers the actions in the order of the rules.
    for (std::uint32_t label = 1; label <= labels_.size(); ++label) {
      if (wins[label]) action_of(label, no_action);
    }
    for (std::size_t state = 0; state < dfa.states(); ++state) {
      std::uint32_t& label = dfa.labels[state];
      if (label == 0 || !wins[label]) {
        label = no_action;
        continue;
      }
      const std::vector<std::uint32_t>& others = dfa.runners_up[state];
      std::uint16_t next_best = no_action;
      for (auto other = others.rbegin(); other != others.rend(); ++other)
        next_best = action_of(*other, next_best);
      label = action_of(label, next_best);
    }
  }

  void store(Dfa dfa) {
    lexer_.byte_classes.assign(dfa.byte_classes.begin(), dfa.byte_classes.end());
    lexer_.classes = static_cast<std::uint16_t>(dfa.classes);
    lexer_.transitions = std::move(dfa.transitions);
    lexer_.accepts.assign(dfa.labels.begin(), dfa.labels.end());
    for (const auto& [key, number] : actions_) {
      const Label& label = labels_[key.first - 1];
      if (label.action.cut != MatchCut::split) continue;
      lexer_.actions[number - 1].head_start = dfa.starts[label.split];
      lexer_.actions[number - 1].tail_start = dfa.starts[label.split + 1];
    }
    for (std::size_t i = 0; i < rules_.conditions; ++i) {
      lexer_.conditions.push_back({dfa.starts[2 * i], dfa.starts[2 * i + 1]});
    }
    for (const LexerRule& rule : rules_.rules) {
      if (rule.pattern) continue;
      for (const std::uint16_t condition : rule.conditions) {
        lexer_.conditions[condition].at_end = number_of(rule.action, rule.messages);
      }
    }
  }

  LexerMessagesSection message_section() const {
    LexerMessagesSection section;
    for (std::size_t at = 0; at < messages_.size(); ++at) {
      if (messages_[at] == ActionMessages()) continue;
      section.actions.push_back({static_cast<std::uint16_t>(at + 1), messages_[at]});
    }
    return section;
  }

  const LexerRules& rules_;
  const Limits& limits_;
  Diagnostics& diagnostics_;
  Nfa nfa_;
  std::vector<std::vector<NfaState>> starts_;
  /// Label n is at n - 1.
  std::vector<Label> labels_;
  /// The action for a label and the next best action.
  std::map<std::pair<std::uint32_t, std::uint16_t>, std::uint16_t> actions_;
  std::vector<std::uint16_t> next_best_;
  std::vector<ActionMessages> messages_;
  std::map<std::tuple<Terminal, std::uint32_t, int>, std::vector<std::uint16_t>> similar_actions_;
  LexerData lexer_;
};

}  // namespace

BuiltLexer build_lexer(const LexerRules& rules, const Limits& limits, Diagnostics& diagnostics) {
  return LexerBuilder(rules, limits, diagnostics).build();
}

}  // namespace llk
