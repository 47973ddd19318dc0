// Parsers for C. One listener feeds the tree builder and the callback. An exception becomes a
// status that stays until the next input, and its text is what llkrt_parser_describe gives.
#include <llkrt/values.hpp>
#include <utility>

#include "lib/base/text.hpp"
#include "runtime/src/c/handles.hpp"

namespace llk {

static_assert(static_cast<int>(llkrt::Caret::typing) == LLKRT_CARET_TYPING);
static_assert(static_cast<int>(llkrt::Status::invalid_table) == LLKRT_INVALID_TABLE);
static_assert(static_cast<int>(llkrt::Edit::Op::replace) == LLKRT_REPLACE);
static_assert(static_cast<int>(llkrt::Ambiguity::Reason::yacc_default) == LLKRT_BY_YACC_DEFAULT);

/// Calls a C function for each event, until that function asks to stop.
class CallbackForC {
 public:
  CallbackForC(const llkrt::Table& table, llkrt_callback* callback, void* user)
      : callback_(callback), user_(user), lengths_(table.rule_count() + 1) {
    for (std::size_t number = 1; number < lengths_.size(); ++number) {
      lengths_[number] = static_cast<std::uint32_t>(table.length(static_cast<llkrt::Rule>(number)));
    }
  }

  void reset() {
    stack_.clear();
    stopped_ = false;
  }

  bool take_batch(const llkrt::Batch& batch) {
    const auto on_token = [this](llkrt::Token& token) {
      const bool made_up = token.missing && token.terminal != llkrt::Terminal::error;
      report_token(made_up ? LLKRT_KIND_MISSING : LLKRT_KIND_TOKEN, token);
    };
    const auto on_reduction = [this](llkrt::Reduction& done) {
      done.stop = report({LLKRT_KIND_RULE, c_span(done.span), LLKRT_TERMINAL_INVALID, c_text({}),
                          static_cast<int>(done.rule), done.spans.size()});
    };
    const auto on_skip = [this](llkrt::Token& token) { report_token(LLKRT_KIND_SKIPPED, token); };
    const auto on_discard = [this](std::monostate /*value*/, llkrt::Span span) {
      report({LLKRT_KIND_DISCARDED, c_span(span), LLKRT_TERMINAL_INVALID, c_text({}), 0, 0});
    };
    llkrt::Callbacks callbacks(on_token, on_reduction, on_skip, on_discard);
    return callbacks.take_batch(stack_, batch, lengths_) && !stopped_;
  }

 private:
  /// Returns whether the parse is to stop.
  bool report(const llkrt_event& event) {
    if (!stopped_) stopped_ = callback_(user_, &event) != 0;
    return stopped_;
  }
  void report_token(llkrt_kind kind, llkrt::Token& token) {
    token.stop =
        report({kind, c_span(token.span), c_terminal(token.terminal), c_text(token.text), 0, 0});
  }

  llkrt_callback* callback_;
  void* user_;
  std::vector<std::uint32_t> lengths_;
  llkrt::ValueStack<std::monostate> stack_;
  bool stopped_ = false;
};

}  // namespace llk

struct llkrt_snapshot {
  llkrt::Parser::Snapshot snapshot;
};

struct llkrt_parser {
  explicit llkrt_parser(const llkrt::Table& table) : parser(table) {}

  /// Runs `work`, unless an exception has already ended this input. Returns the parser's status.
  template <class Work>
  llkrt_status guard(Work&& work) noexcept {
    try {
      located.reset();
      if (failure == LLKRT_PARSING) work();
    } catch (...) {
      const llk::FailureForC caught = llk::current_failure();
      failure = caught.status;
      std::snprintf(failure_text, sizeof failure_text, "error: %s\n", caught.cause);
    }
    return failure != LLKRT_PARSING ? failure : static_cast<llkrt_status>(parser.result().status);
  }

  void forget_input() noexcept {
    failure = LLKRT_PARSING;
    source = {};
    pushed_text.clear();
    tree.reset();
    if (builder) builder->reset();
    if (callback) callback->reset();
  }

  bool has_listener() const { return builder || callback; }

  llkrt::TokenHook hook_for_c(llkrt_hook* function, void* user) {
    return [this, function, user](llkrt::Token& token) -> std::optional<llkrt::Terminal> {
      const llkrt::Span span = token.span;
      if (token.text.empty() && span.begin <= span.end && span.end <= source.size())
        token.text = source.substr(span.begin, span.end - span.begin);
      const llkrt_token shown{llk::c_terminal(token.terminal), llk::c_span(span),
                              llk::c_text(token.text)};
      const int result = function(user, &shown);
      token.stop = result == LLKRT_HOOK_STOP;
      if (result == LLKRT_HOOK_DROP) return std::nullopt;
      return std::in_range<llkrt_terminal>(result) ? static_cast<llkrt::Terminal>(result)
                                                   : llkrt::Terminal::invalid;
    };
  }

  void connect() {
    parser.hook(hooked, hook);
    if (!has_listener()) return parser.listen(nullptr);
    parser.listen([this](llkrt::Batch batch) {
      if (batch.source.empty()) batch.source = source;
      if (builder) builder->add(batch);
      return !callback || callback->take_batch(batch);
    });
  }

  void finish_tree(std::string_view text) {
    if (builder && !tree) tree = builder->finish(parser.result(), text);
  }

  /// The parser's result. If the caller gave the source of its tokens, the errors get positions.
  const llkrt::Result& result() {
    if (source.empty()) return parser.result();
    if (!located) llkrt::locate(located.emplace(parser.result()), source);
    return *located;
  }

  llkrt::Options options;
  llkrt::Parser parser;
  std::optional<llkrt::TreeBuilder> builder;
  std::optional<llk::CallbackForC> callback;
  std::vector<llkrt::Terminal> hooked;
  llkrt::TokenHook hook;

  /// The status that an exception was turned into, or LLKRT_PARSING if there was none.
  llkrt_status failure = LLKRT_PARSING;
  char failure_text[200] = "";
  std::string_view source;
  std::string pushed_text;
  std::optional<llkrt::Tree> tree;
  std::optional<llkrt::Result> located;

  /// Storage behind the pointers that are returned to C, and for tokens converted from C's types.
  std::string description;
  llkrt_error last_error{};
  std::string error_message;
  llkrt_ambiguity last_ambiguity{};
  std::vector<llkrt_terminal> error_expected;
  std::vector<llkrt_edit> error_repair;
  std::vector<llkrt::TextEdit> error_texts;
  std::vector<llkrt_text_edit> error_text_edits;
  std::vector<llkrt_terminal> expected;
  llkrt_completion completion{};
  std::vector<llkrt_candidate> candidates;
  std::vector<std::vector<llkrt_open_rule>> open_rules;
  std::vector<llkrt::Terminal> terminals;
  std::vector<llkrt::Span> spans;
};

namespace {

void copy_terminals(const std::vector<llkrt::Terminal>& from, std::vector<llkrt_terminal>& to) {
  to.resize(from.size());
  std::ranges::transform(from, to.begin(), llk::c_terminal);
}

void require_no_listener(const llkrt_parser* parser) {
  if (!parser->has_listener()) return;
  throw std::logic_error("a parser with a callback or a tree cannot be saved or restored");
}

}  // namespace

llkrt_parser* llkrt_parser_new(const llkrt_table* table) {
  if (table == nullptr) return nullptr;
  return llk::unless_thrown<llkrt_parser*>(nullptr, [&] { return new llkrt_parser(table->table); });
}

void llkrt_parser_free(llkrt_parser* parser) { delete parser; }

llkrt_status llkrt_parser_set(llkrt_parser* parser, llkrt_option option, uint64_t value) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->forget_input();
  return parser->guard([&] {
    if (option != LLKRT_OPTION_BUILD_TREE) {
      const llkrt::Options options = llk::with_option(parser->options, option, value);
      parser->parser = llkrt::Parser(parser->parser.table(), options);
      parser->options = options;
    } else if (value != 0) {
      parser->builder = llkrt::TreeBuilder(parser->parser.table());
    } else {
      parser->builder.reset();
    }
    parser->connect();
  });
}

llkrt_status llkrt_parser_set_callback(llkrt_parser* parser, llkrt_callback* callback, void* user) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->forget_input();
  return parser->guard([&] {
    parser->callback.reset();
    if (callback != nullptr) parser->callback.emplace(parser->parser.table(), callback, user);
    parser->connect();
  });
}

llkrt_status llkrt_parser_set_hook(llkrt_parser* parser, const llkrt_terminal* terminals,
                                   size_t count, llkrt_hook* hook, void* user) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->forget_input();
  return parser->guard([&] {
    parser->parser.reset();
    std::vector<llkrt::Terminal> hooked;
    for (std::size_t at = 0; at < count; ++at)
      hooked.push_back(static_cast<llkrt::Terminal>(llk::not_null(terminals, "terminals")[at]));
    llkrt::TokenHook wrapped = hook == nullptr ? nullptr : parser->hook_for_c(hook, user);
    // If the terminals are refused, the last hook stays.
    parser->parser.hook(hooked, wrapped);
    parser->hooked = std::move(hooked);
    parser->hook = std::move(wrapped);
  });
}

llkrt_status llkrt_parser_parse(llkrt_parser* parser, const char* text, size_t size) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->forget_input();
  return parser->guard([&] {
    // Should `text` be refused, the errors of the last input must be gone.
    parser->parser.reset();
    const std::string_view input = llk::bytes_from_c(text, size, "text");
    parser->parser.parse(input);
    parser->finish_tree(input);
  });
}

llkrt_status llkrt_parser_reset(llkrt_parser* parser) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->forget_input();
  return parser->guard([&] { parser->parser.reset(); });
}

llkrt_status llkrt_parser_push_text(llkrt_parser* parser, const char* text, size_t size) {
  if (parser == nullptr) return LLKRT_MISUSE;
  return parser->guard([&] {
    const std::string_view piece = llk::bytes_from_c(text, size, "text");
    if (parser->builder) parser->pushed_text += piece;
    parser->parser.push(piece);
  });
}

llkrt_status llkrt_parser_push_tokens(llkrt_parser* parser, const llkrt_terminal* terminals,
                                      const llkrt_span* spans, size_t count) {
  if (parser == nullptr) return LLKRT_MISUSE;
  return parser->guard([&] {
    if (count > 0) llk::not_null(terminals, "terminals");
    parser->terminals.resize(count);
    parser->spans.resize(spans == nullptr ? 0 : count);
    for (std::size_t at = 0; at < count; ++at) {
      parser->terminals[at] = static_cast<llkrt::Terminal>(terminals[at]);
      if (spans != nullptr) parser->spans[at] = {spans[at].begin, spans[at].end};
    }
    parser->parser.push(parser->terminals, parser->spans);
  });
}

llkrt_status llkrt_parser_finish(llkrt_parser* parser) {
  if (parser == nullptr) return LLKRT_MISUSE;
  return parser->guard([&] {
    parser->parser.finish();
    parser->finish_tree(parser->pushed_text.empty() ? parser->source : parser->pushed_text);
  });
}

void llkrt_parser_set_source(llkrt_parser* parser, const char* text, size_t size) {
  if (parser == nullptr) return;
  parser->guard([&] { parser->source = llk::bytes_from_c(text, size, "text"); });
}

llkrt_status llkrt_parser_expected(llkrt_parser* parser, const llkrt_terminal** terminals,
                                   size_t* count) {
  if (terminals != nullptr) *terminals = nullptr;
  if (count != nullptr) *count = 0;
  if (parser == nullptr) return LLKRT_MISUSE;
  return parser->guard([&] {
    copy_terminals(parser->parser.expected(), parser->expected);
    *llk::not_null(terminals, "terminals") = parser->expected.data();
    *llk::not_null(count, "count") = parser->expected.size();
  });
}

const llkrt_completion* llkrt_parser_complete(llkrt_parser* parser, llkrt_caret caret) {
  if (parser == nullptr || parser->failure != LLKRT_PARSING) return nullptr;
  if (caret != LLKRT_CARET_AFTER_TOKEN && caret != LLKRT_CARET_TYPING) return nullptr;
  return llk::unless_thrown<const llkrt_completion*>(nullptr, [&] {
    const llkrt::Completion found = parser->parser.complete(static_cast<llkrt::Caret>(caret));
    parser->candidates.clear();
    parser->open_rules.assign(found.candidates.size(), {});
    for (const llkrt::Candidate& candidate : found.candidates) {
      std::vector<llkrt_open_rule>& open = parser->open_rules[parser->candidates.size()];
      for (const llkrt::OpenRule& each : candidate.open) {
        const std::string_view field = parser->parser.table().field_name(each.field);
        open.push_back({static_cast<int>(each.rule), each.starts_here ? 1 : 0,
                        field.empty() ? "" : field.data()});
      }
      parser->candidates.push_back({llk::c_terminal(candidate.terminal), open.data(), open.size()});
    }
    parser->completion = {parser->candidates.data(), parser->candidates.size(),
                          llk::c_span(found.word), found.is_inside_token ? 1 : 0};
    return &parser->completion;
  });
}

llkrt_snapshot* llkrt_parser_save(llkrt_parser* parser) {
  if (parser == nullptr || parser->has_listener() || parser->failure != LLKRT_PARSING)
    return nullptr;
  return llk::unless_thrown<llkrt_snapshot*>(
      nullptr, [&] { return new llkrt_snapshot{parser->parser.save()}; });
}

llkrt_status llkrt_parser_restore(llkrt_parser* parser, const llkrt_snapshot* snapshot) {
  if (parser == nullptr) return LLKRT_MISUSE;
  parser->failure = LLKRT_PARSING;
  return parser->guard([&] {
    require_no_listener(parser);
    parser->parser.restore(llk::not_null(snapshot, "snapshot")->snapshot);
  });
}

void llkrt_snapshot_free(llkrt_snapshot* snapshot) { delete snapshot; }

size_t llkrt_parser_error_count(const llkrt_parser* parser) {
  return parser == nullptr ? 0 : parser->parser.result().errors.size();
}

int llkrt_parser_recovered(const llkrt_parser* parser) {
  return parser != nullptr && parser->parser.result().recovered ? 1 : 0;
}

const llkrt_error* llkrt_parser_error(llkrt_parser* parser, size_t index) {
  if (parser == nullptr) return nullptr;
  return llk::unless_thrown<const llkrt_error*>(nullptr, [&] {
    const llkrt::SyntaxError& error = parser->result().errors.at(index);
    copy_terminals(error.expected, parser->error_expected);
    parser->error_repair.clear();
    for (const llkrt::Edit& edit : error.repair) {
      parser->error_repair.push_back(
          {static_cast<llkrt_edit_op>(edit.op), llk::c_terminal(edit.terminal), edit.at});
    }
    parser->error_message = error.message;
    parser->error_texts = error.text_edits;
    parser->error_text_edits.clear();
    for (const llkrt::TextEdit& edit : parser->error_texts)
      parser->error_text_edits.push_back({llk::c_span(edit.span), llk::c_text(edit.text)});
    parser->last_error = {error.token,
                          error.leftmost,
                          error.detected,
                          llk::c_terminal(error.found),
                          llk::c_span(error.span),
                          llk::c_position(error.position),
                          parser->error_expected.data(),
                          parser->error_expected.size(),
                          parser->error_repair.data(),
                          parser->error_repair.size(),
                          parser->error_message.c_str(),
                          parser->error_text_edits.data(),
                          parser->error_text_edits.size(),
                          error.is_convincing ? 1 : 0};
    return &parser->last_error;
  });
}

size_t llkrt_parser_ambiguity_count(const llkrt_parser* parser) {
  return parser == nullptr ? 0 : parser->parser.result().ambiguities.size();
}

const llkrt_ambiguity* llkrt_parser_ambiguity(llkrt_parser* parser, size_t index) {
  if (index >= llkrt_parser_ambiguity_count(parser)) return nullptr;
  const llkrt::Ambiguity& found = parser->parser.result().ambiguities[index];
  parser->last_ambiguity = {found.token, found.end_token, llk::c_span(found.span),
                            static_cast<llkrt_reason>(found.reason)};
  return &parser->last_ambiguity;
}

const char* llkrt_parser_describe(llkrt_parser* parser, const char* file) {
  return llkrt_parser_describe_text(parser, file, nullptr, 0);
}

const char* llkrt_parser_describe_text(llkrt_parser* parser, const char* file, const char* text,
                                       size_t size) {
  if (parser == nullptr) return "error: `parser` is NULL\n";
  if (text == nullptr) size = 0;
  return llk::unless_thrown<const char*>("error: out of memory\n", [&] {
    llkrt::MessageOptions options{.source = {text, size},
                                  .start = parser->options.start,
                                  .max_repair_work = parser->options.max_repair_work};
    if (file != nullptr) options.file = file;
    parser->description =
        parser->failure != LLKRT_PARSING
            ? llk::printable(options.file, SIZE_MAX).append(": ").append(parser->failure_text)
            : describe(parser->parser.table(), parser->result(), options);
    return parser->description.c_str();
  });
}

llkrt_tree* llkrt_parser_tree(llkrt_parser* parser) {
  if (parser == nullptr || !parser->tree) return nullptr;
  return new (std::nothrow) llkrt_tree{*parser->tree};
}
