// Callbacks for each token and each reduction, with or without values:
//
//     ValueParser parser(table, Callbacks(
//         [](const Token& token) { return leaf(token.text); },
//         [](const Reduction& done, std::span<Ast> parts) { return join(done.rule, parts); }));
//     if (parser.parse(text).accepted()) use(parser.value());
#pragma once

#include <llkrt/parser.hpp>
#include <llkrt/value_stack.hpp>
#include <stdexcept>
#include <type_traits>
#include <variant>

namespace llkrt {

struct Reduction {
  Rule rule = Rule::none;
  /// From its first token to its last. Without a token it is empty, at the end of the one before.
  Span span;
  /// One for each symbol of the right side. The view lasts until the callback returns.
  std::span<const Span> spans;
  /// A callback sets this to stop the parse.
  bool stop = false;
};

/// A callback that does nothing.
struct Ignore {
  template <class... Arguments>
  void operator()(Arguments&&... /*arguments*/) const {}
};

/// What `on_token(Token&)` returns is the type of the values. Then
/// `on_reduction(Reduction&, std::span<Value>)` returns the left side's value, and may move from
/// the right side's. If it returns nothing there are no values, and `on_reduction(Reduction&)`
/// returns nothing either. Hidden rules are reported too.
///
/// Recovery calls `on_skip(Token&)` for a token that gets no value, and `on_discard(Value&, Span)`
/// for the last symbol before an `error` rule destroys it.
template <class OnToken, class OnReduction, class OnSkip = Ignore, class OnDiscard = Ignore>
class Callbacks {
  using Returned = std::remove_cvref_t<std::invoke_result_t<OnToken&, Token&>>;
  static constexpr bool has_values = !std::is_void_v<Returned>;

 public:
  using Value = std::conditional_t<has_values, Returned, std::monostate>;
  using Stack = ValueStack<Value>;
  static constexpr bool keeps_views = false;

  Callbacks(OnToken on_token, OnReduction on_reduction, OnSkip on_skip = {},
            OnDiscard on_discard = {})
      : on_token_(std::move(on_token)),
        on_reduction_(std::move(on_reduction)),
        on_skip_(std::move(on_skip)),
        on_discard_(std::move(on_discard)) {}

  /// `lengths` has the length of each rule, by number. Returns false to stop the parse.
  bool take_batch(Stack& stack, const Batch& batch, std::span<const std::uint32_t> lengths) {
    typename Stack::Run run(stack, batch);
    for (const Event event : batch.events) {
      if (is_reduction(event)) {
        const auto number = static_cast<std::size_t>(event);
        if (number >= lengths.size()) run.fail();
        if (!reduce(run, rule_of(event), lengths[number])) return false;
      } else if (event == Event::discard) {
        Value& last = run.top(1)[-1];
        on_discard_(last, run.cover(1));
        run.pop(1);
      } else if (!shift(run, event)) {
        return false;
      }
    }
    return true;
  }

 private:
  bool shift(typename Stack::Run& run, Event event) {
    Token token = run.take(event);
    const Span span = token.span;
    if (event == Event::skipped) {
      on_skip_(token);
    } else if constexpr (has_values) {
      run.push(span, on_token_(token));
    } else {
      on_token_(token);
      run.push(span);
    }
    return !token.stop;
  }

  bool reduce(typename Stack::Run& run, Rule rule, std::size_t length) {
    const std::span<Value> values(run.top(length) - length, length);
    Reduction reduction{rule, run.cover(length), {run.top_span() - length, length}};
    Value value = result_of(reduction, values);
    run.pop(length);
    run.push(reduction.span, std::move(value));
    return !reduction.stop;
  }

  Value result_of(Reduction& reduction, [[maybe_unused]] std::span<Value> values) {
    if constexpr (has_values) {
      return on_reduction_(reduction, values);
    } else {
      on_reduction_(reduction);
      return {};
    }
  }

  OnToken on_token_;
  OnReduction on_reduction_;
  OnSkip on_skip_;
  OnDiscard on_discard_;
};

/// A Parser that runs `Actions`, which is a Callbacks or comes from a generated header. An
/// exception from an action passes to the caller. The values that a failed parse leaves behind are
/// destroyed when the next input starts, or with the parser.
template <class Actions>
class ValueParser {
 public:
  using Value = typename Actions::Value;

  ValueParser(Table table, Actions actions, const Options& options = {})
      : state_(std::make_unique<State>(std::move(actions))), parser_(std::move(table), options) {
    state_->lengths.push_back(0);
    for (std::size_t number = 1; number <= parser_.table().rule_count(); ++number) {
      state_->lengths.push_back(
          static_cast<std::uint32_t>(parser_.table().length(static_cast<Rule>(number))));
    }
    parser_.listen([state = state_.get()](Batch batch) {
      if (batch.source.empty()) batch.source = state->source;
      return state->actions.take_batch(state->stack, batch, state->lengths);
    });
  }

  /// As Parser::hook. For tokens of your own, the text is that of `source`.
  void hook(std::span<const Terminal> terminals, TokenHook hook) {
    forget({});
    if (!hook) return parser_.hook({}, nullptr);
    parser_.hook(terminals, [state = state_.get(), given = std::move(hook)](Token& token) {
      if (!state->source.empty())
        token.text = state->source.substr(token.span.begin, token.span.end - token.span.begin);
      return given(token);
    });
  }
  void hook(std::initializer_list<Terminal> terminals, TokenHook hook) {
    this->hook(std::span(terminals), std::move(hook));
  }

  /// These are Parser's. The spans of your own tokens point into `source`, if you give one, and it
  /// must last until the input is over.
  const Result& parse(std::string_view text) {
    forget({});
    return parser_.parse(text);
  }
  const Result& parse(std::span<const Terminal> terminals, std::span<const Span> spans = {},
                      std::string_view source = {}) {
    forget(source);
    check_spans(spans);
    return parser_.parse(terminals, spans);
  }
  void reset(std::string_view source = {}) {
    forget(source);
    parser_.reset();
  }
  Status push(std::string_view text) {
    static_assert(
        !Actions::keeps_views,
        "this grammar's values point into the text, so parse it whole; or use std::string");
    return parser_.push(text);
  }
  Status push(std::span<const Terminal> terminals, std::span<const Span> spans = {}) {
    check_spans(spans);
    return parser_.push(terminals, spans);
  }
  Status push(Terminal terminal) { return parser_.push(terminal); }
  Status push(Terminal terminal, Span span) { return push({&terminal, 1}, {&span, 1}); }
  const Result& finish() { return parser_.finish(); }
  std::vector<Terminal> expected() { return parser_.expected(); }
  const Result& result() const { return parser_.result(); }
  const Table& table() const { return parser_.table(); }

  /// Whether the parse reached the end, if only by recovering.
  bool has_value() const { return result().accepted() || result().recovered; }
  /// The start symbol's, which lasts until the next input starts and may be moved from. Throws
  /// std::logic_error if there is none.
  Value& value() {
    if (!has_value()) throw std::logic_error("there is no value: the parse did not reach the end");
    if (state_->stack.values().size() != 1) Actions::Stack::Run::fail();
    return state_->stack.values().front();
  }

 private:
  struct State {
    explicit State(Actions&& given) : actions(std::move(given)) {}
    Actions actions;
    typename Actions::Stack stack;
    std::vector<std::uint32_t> lengths;
    std::string_view source;
  };

  void forget(std::string_view source) {
    state_->stack.clear();
    state_->source = source;
  }
  void check_spans(std::span<const Span> spans) const {
    if (!state_->source.empty() && !spans.empty() && spans.back().end > state_->source.size()) {
      throw std::invalid_argument("a token lies outside the source");
    }
  }

  std::unique_ptr<State> state_;
  Parser parser_;
};

}  // namespace llkrt
