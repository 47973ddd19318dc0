#pragma once

#include <llkrt/export.h>

#include <cstdint>
#include <initializer_list>
#include <llkrt/completion.hpp>
#include <llkrt/events.hpp>
#include <llkrt/result.hpp>
#include <llkrt/table.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace llk {
class Engine;
struct Progress;
}  // namespace llk

namespace llkrt {

struct Options {
  /// One of Table::start_symbols(); by default the first.
  std::optional<Nonterminal> start;
  /// Whether the built-in lexer skips a leading UTF-8 byte order mark.
  bool skip_bom = true;
  /// Cells on the stack: 4 bytes each, and a few for each construct that is open.
  std::uint64_t max_depth = 50'000'000;
  std::uint64_t max_token_bytes = 256 << 20;

  /// Whether to go on after an error: by the grammar's `error` rules if it has any, or else by a
  /// repair. A repair waits for 16,384 more tokens or for the end of the input.
  bool recover = false;
  /// Recovery stops at this error.
  std::uint64_t max_errors = 100;
  /// The tokens that the search for one repair may try. With 0, recovery only skips.
  std::uint64_t max_repair_work = 500'000;

  /// These matter only if Table::has_open_choices(). They bound the ways that are followed at once,
  /// and the memory for what is held back until one way is left.
  std::uint64_t max_ways = 10'000;
  std::uint64_t max_held_bytes = 1 << 30;
  /// Whether to fill Result::ambiguities.
  bool report_ambiguities = false;
  /// With `report_ambiguities`, an index into that list. At that ambiguity, the parser takes the
  /// second-best reading.
  std::optional<std::uint64_t> other_reading = std::nullopt;

  /// With `recover`, whether to take the repair that the input's own habits, spelling and
  /// indentation make most likely. It may lie up to 8 tokens before the offending one. So events
  /// reach the listener later: a batch of them waits until 8 more tokens have been parsed. A parser
  /// with a hook does not wait, and so cannot go back.
  bool rank_repairs = false;

  /// A parser with no listener and without `recover` saves time by forgetting which rules are open,
  /// and Candidate::open is then empty. This makes it keep them.
  bool track_open_rules = false;

  /// With `recover`, whether to repair the input even if the grammar has `error` rules. Those skip
  /// whole statements and keep silent about errors in them, which an editor does not want.
  bool always_repair = false;
};

/// Parses one input after another, each as text or as tokens, whole or in pieces. How an input is
/// cut into pieces changes neither events nor errors. A parser belongs to one thread at a time,
/// and once it has seen inputs like the present one it allocates nothing.
class LLKRT_API Parser {
 public:
  /// Throws std::invalid_argument if `options.start` is not a start symbol.
  explicit Parser(Table table, const Options& options = {});
  Parser(Parser&& other) noexcept;
  Parser& operator=(Parser&& other) noexcept;
  ~Parser();

  /// Sends events to `listener` from now on, and starts a new input. Without a listener the parser
  /// finds only the verdict and the errors. An exception from the listener passes to the caller.
  void listen(Listener listener);

  /// Shows `hook` each token that has one of these terminals, before the parser reads it, and
  /// starts a new input. By then the listener has had every event that does not depend on that
  /// token, except those that wait for an open choice. An empty `hook` removes the last one. Throws
  /// std::invalid_argument for end of input, `error`, trivia and the tokens of `%layout`.
  void hook(std::span<const Terminal> terminals, TokenHook hook);
  void hook(std::initializer_list<Terminal> terminals, TokenHook hook) {
    this->hook(std::span(terminals), std::move(hook));
  }

  /// Parses a whole input. The result lasts until the next input starts.
  const Result& parse(std::string_view text);
  /// `spans` is empty, or has a span for each terminal. Terminal::end ends the input early.
  const Result& parse(std::span<const Terminal> terminals, std::span<const Span> spans = {});

  /// Starts a new input, to be pushed in pieces.
  void reset();
  /// Before it returns, the listener has every event whose window is complete, except those that
  /// wait for an open choice. Once the status is no longer Status::parsing, pieces are ignored.
  /// Throws std::logic_error if an input mixes text and tokens, or tokens with and without spans.
  Status push(std::string_view text);
  Status push(std::span<const Terminal> terminals, std::span<const Span> spans = {});
  Status push(Terminal terminal) { return push({&terminal, 1}); }
  Status push(Terminal terminal, Span span) { return push({&terminal, 1}, {&span, 1}); }
  /// Ends the input. If nothing was pushed it has no tokens; after `push("")` it is an empty text,
  /// in which the lexer runs its <<EOF>> rules.
  const Result& finish();

  /// The terminals that may follow what has been pushed, sorted by name; none after an error that
  /// is not yet repaired. Text is taken to end with a whole token. A `%fallback` keyword is listed
  /// only where it can be the keyword.
  std::vector<Terminal> expected();
  /// The same for an editor: with `recover` it also answers after errors, and it tells which rules
  /// would hold each terminal. A copy of the parse makes the repairs that are waiting, so neither
  /// the listener nor the hook is called, and nothing changes. There are no candidates once the
  /// status is not Status::parsing. For each candidate it takes time for the stack.
  Completion complete(Caret caret = Caret::after_token) const;

  /// A moment of a pushed parse. Copies share it.
  class Snapshot {
    friend class Parser;
    std::shared_ptr<const llk::Progress> progress_;
  };
  /// These cost time for the stack and the tokens in hand, not for the input so far. A snapshot
  /// can be restored any number of times, by any parser with the same table and options that also
  /// has a listener, or also has none, and hooks the same terminals. Else, or if either call comes
  /// from the parser's listener, `restore` throws std::invalid_argument and changes nothing. The
  /// same table is one that was loaded once; a snapshot keeps it alive. Events that were delivered
  /// are not taken back.
  Snapshot save() const;
  void restore(const Snapshot& snapshot);

  const Result& result() const;
  const Table& table() const;

 private:
  std::unique_ptr<llk::Engine> engine_;
};

}  // namespace llkrt
