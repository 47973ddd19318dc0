// Builds the looped DFA. Each of its states stands for a state of the lexer's DFA, a start
// condition, and (if any rule has `^`) whether the last byte was a newline.
//
// 1. The fresh states are numbered first. They are copies of the states that follow a start state.
// 2. The other states are numbered as a search from those meets them.
// 3. The transitions are filled in. Where the lexer's DFA has one, it is kept. Where that DFA would
//    die, the next match begins, so the start state's transition on the same byte is taken.
//
// A lane (see lanes.cpp) begins in the middle of the text in a guessed state, and may soon meet
// text that matches nothing. Most likely it began inside a string or a comment. So the automaton
// then goes to a *landing* state, which behaves as the state that loops on the most characters.
// That usually brings the lane into the right state at the next quote or line end.
#include "runtime/src/scan/looped_dfa.hpp"

#include <algorithm>
#include <utility>

namespace llk {
namespace {

constexpr std::size_t max_states = 0x7FFF;
constexpr std::size_t max_transitions = 1 << 21;
// A state counts as the inside of a string or comment if it loops on more than this many of the 95
// printable ASCII characters. The inside of a name loops on fewer.
constexpr std::size_t least_string_loop = 80;
constexpr LoopedDfa::State unnumbered = 0xFFFF;

/// `target != dead_state ? if_live : if_dead`, but without a branch. One would be mispredicted
/// often enough to show in the time to load a table.
LoopedDfa::State choose(std::uint16_t target, LoopedDfa::State if_live, LoopedDfa::State if_dead) {
  const unsigned live = 0U - static_cast<unsigned>(target != dead_state);
  return static_cast<LoopedDfa::State>((if_live & live) | (if_dead & ~live));
}

/// Whether the fast path can take a match that has this action.
bool is_plain(const LexerAction& action) {
  const bool gives = action.result == MatchResult::token && !action.is_error();
  return (gives || action.result == MatchResult::skip) && action.cut == MatchCut::none &&
         !action.until.used &&
         std::all_of(action.condition_changes.begin(), action.condition_changes.end(),
                     [](const ConditionChange& change) { return change.op == ConditionOp::begin; });
}

}  // namespace

class LoopedDfa::Builder {
 public:
  Builder(const LexerData& lexer, LoopedDfa& out)
      : lexer_(lexer),
        out_(out),
        anchored_(std::any_of(lexer.conditions.begin(), lexer.conditions.end(),
                              [](const auto& each) { return each.start != each.line_start; })),
        width_(lexer.classes + (anchored_ ? 1 : 0)) {}

  void build() {
    const std::size_t keys = lexer_.conditions.size() * lexer_.states() * 2;
    if (keys > max_transitions || lexer_.conditions.size() * 2 * width_ > max_transitions) return;
    numbers_.assign(keys, unnumbered);
    number_fresh_states();
    if (!number_other_states()) return;
    fill();
  }

 private:
  /// What a looped state stands for.
  struct Key {
    std::uint16_t condition;
    std::uint16_t state;
    bool after_newline;
  };

  // Newline gets a column of its own, the last, because the DFA's classes need not single it out.
  bool is_newline(std::size_t column) const { return column == lexer_.classes; }
  std::size_t class_of(std::size_t column) const {
    return is_newline(column) ? lexer_.byte_classes['\n'] : column;
  }
  const std::uint16_t* row(std::size_t state) const {
    return &lexer_.transitions[state * lexer_.classes];
  }
  std::size_t slot(Key key) const {
    return (key.condition * 2U + (key.after_newline ? 1 : 0)) * lexer_.states() + key.state;
  }
  State add(Key key) {
    keys_.push_back(key);
    return static_cast<State>(keys_.size() - 1);
  }
  State number(Key key) {
    State& known = numbers_[slot(key)];
    if (known == unnumbered) known = add(key);
    return known;
  }

  void number_fresh_states() {
    for (std::size_t i = 0; i < lexer_.conditions.size(); ++i) {
      const auto condition = static_cast<std::uint16_t>(i);
      // State i is the landing state of condition i; choose_landings() says how it behaves.
      add({condition, dead_state, false});
    }
    for (std::size_t i = 0; i < lexer_.conditions.size(); ++i) {
      for (const auto start : {lexer_.conditions[i].start, lexer_.conditions[i].line_start}) {
        for (std::size_t column = 0; column < width_; ++column) {
          restarts_.push_back(number(
              {static_cast<std::uint16_t>(i), row(start)[class_of(column)], is_newline(column)}));
        }
      }
    }
    out_.fresh_states_ = static_cast<State>(keys_.size());
    std::fill(numbers_.begin(), numbers_.end(), unnumbered);
  }

  bool number_other_states() {
    for (std::size_t i = 0; i < 2 * lexer_.conditions.size(); ++i) {
      out_.entries_.push_back(number({static_cast<std::uint16_t>(i / 2), dead_state, i % 2 == 1}));
    }
    for (std::size_t done = 0; done < keys_.size();) {
      if (keys_.size() > max_states || keys_.size() * width_ > max_transitions) return false;
      const Key key = keys_[done++];
      const std::uint16_t* targets = row(key.state);
      const State* known = &numbers_[slot({key.condition, 0, false})];
      for (std::size_t column = 0; column < lexer_.classes; ++column) {
        if (known[targets[column]] == unnumbered) number({key.condition, targets[column], false});
      }
      if (anchored_) number({key.condition, targets[class_of(lexer_.classes)], true});
    }
    return true;
  }

  /// Whether one more byte can complete a match that is no error. This rules out the states of a
  /// rule for unclosed strings, which loop as widely as a string's but are no place to land.
  bool leads_to_valid_match(std::size_t state) const {
    return std::any_of(row(state), row(state) + lexer_.classes, [this](std::uint16_t target) {
      const std::uint16_t accept = lexer_.accepts[target];
      return accept != no_action && !lexer_.action(accept).is_error();
    });
  }

  /// Makes each condition's landing state behave as its state that loops on the most characters.
  void choose_landings() {
    std::array<std::uint16_t, 256> class_sizes{};
    for (unsigned byte = ' '; byte <= '~'; ++byte) ++class_sizes[lexer_.byte_classes[byte]];
    std::vector<std::size_t> widest(lexer_.conditions.size(), least_string_loop);
    for (std::size_t i = out_.fresh_states_; i < keys_.size(); ++i) {
      const Key key = keys_[i];
      if (key.state == dead_state) continue;
      const std::uint16_t* targets = row(key.state);
      std::uint16_t looping = 0;
      for (std::size_t c = 0; c < lexer_.classes; ++c) {
        looping += static_cast<std::uint16_t>(class_sizes[c] * (targets[c] == key.state));
      }
      if (looping <= widest[key.condition] || !leads_to_valid_match(key.state)) continue;
      widest[key.condition] = looping;
      keys_[key.condition].state = key.state;
    }
  }

  /// The automaton has no stack, so it must guess where `yy_pop_state` leads. It picks one of the
  /// conditions that push the present one: if it can, one that is never pushed itself, and of those
  /// the one with the most states, in which most of a text is likely to be read.
  void choose_returns() {
    const std::size_t conditions = lexer_.conditions.size();
    std::vector<std::size_t> sizes(conditions);
    std::vector<bool> is_pushed(conditions);
    // The condition that is pushed, and the one that then lies under it.
    std::vector<std::pair<std::uint16_t, std::uint16_t>> pushes;
    for (const Key key : keys_) {
      ++sizes[key.condition];
      if (lexer_.accepts[key.state] == no_action) continue;
      std::uint16_t under = key.condition;
      for (const ConditionChange change :
           lexer_.action(lexer_.accepts[key.state]).condition_changes) {
        if (change.op == ConditionOp::push) {
          is_pushed[change.condition] = true;
          pushes.emplace_back(change.condition, under);
        }
        under = change.condition;
      }
    }
    std::ranges::stable_sort(pushes, {}, [&](const auto& push) {
      return std::pair(!is_pushed[push.second], sizes[push.second]);
    });
    returns_.assign(conditions, 0);
    for (const auto& [pushed, under] : pushes) returns_[pushed] = under;
  }

  void fill() {
    choose_landings();
    choose_returns();
    const std::size_t states = keys_.size();
    out_.transitions_.resize(states * width_);
    out_.outcomes_.resize(states, hard);
    out_.conditions_.resize(states);
    for (std::size_t state = 0; state < states; ++state) fill_row(state);
    for (const State entry : out_.entries_) out_.outcomes_[entry] = skipped;
    for (std::size_t byte = 0; byte < 256; ++byte) {
      const std::size_t column =
          anchored_ && byte == '\n' ? lexer_.classes : lexer_.byte_classes[byte];
      out_.columns_[byte] = &out_.transitions_[column * states];
    }
  }

  void fill_row(std::size_t state) {
    const Key key = keys_[state];
    out_.conditions_[state] = key.condition;
    std::size_t next_condition = key.condition;
    // Whether a match that ends here is no valid one, so that the automaton should land.
    bool lost = key.state != dead_state || state < out_.fresh_states_;
    if (const std::uint16_t accept = lexer_.accepts[key.state]; accept != no_action) {
      const LexerAction& action = lexer_.action(accept);
      const bool gives = action.result == MatchResult::token;
      if (is_plain(action)) out_.outcomes_[state] = gives ? action.terminal : skipped;
      for (const ConditionChange change : action.condition_changes)
        next_condition =
            change.op == ConditionOp::pop ? returns_[next_condition] : change.condition;
      lost = action.is_error();
    }

    const std::size_t states = keys_.size();
    const State* restarts = &restarts_[(2 * next_condition + (key.after_newline ? 1 : 0)) * width_];
    const std::uint16_t* targets = row(key.state);
    const std::uint16_t* landing = row(lost ? keys_[key.condition].state : dead_state);
    const State* numbers = &numbers_[slot({key.condition, 0, false})];
    State* transitions = &out_.transitions_[state];
    const std::size_t classes = lexer_.classes;
    std::array<State, 256> fallbacks;
    for (std::size_t c = 0; c < classes; ++c) {
      fallbacks[c] = choose(landing[c], key.condition, restarts[c]);
    }
    for (std::size_t c = 0; c < classes; ++c) {
      transitions[c * states] = choose(targets[c], numbers[targets[c]], fallbacks[c]);
    }
    if (!anchored_) return;
    const std::size_t newline = class_of(classes);
    transitions[classes * states] =
        choose(targets[newline], numbers[lexer_.states() + targets[newline]],
               choose(landing[newline], key.condition, restarts[classes]));
  }

  const LexerData& lexer_;
  LoopedDfa& out_;
  /// Whether any rule has `^`.
  bool anchored_;
  /// The number of columns.
  std::size_t width_;
  /// The key of each looped state, and the looped state of each `slot(key)`.
  std::vector<Key> keys_;
  std::vector<State> numbers_;
  /// For each condition, inside a line and at its start, the fresh state that each column leads to.
  std::vector<State> restarts_;
  /// For each condition, the one that is guessed to lie under it on the scanner's stack.
  std::vector<std::uint16_t> returns_;
};

LoopedDfa::LoopedDfa(const LexerData& lexer) { Builder(lexer, *this).build(); }

}  // namespace llk
