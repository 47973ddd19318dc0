// A parser made with --explain-errors runs its own code, which knows too little at an error:
// default reductions have by then hidden some of the tokens that could have come. So the library
// parses the same tokens again with an exact table. This folder holds that work:
//
//   token_log      keeps the tokens until they are needed, and takes back those that recovery pops;
//   follower       parses them;
//   explanation    words an error, and guesses at a repair;
//   rest_checker   finds the later errors, if the grammar has no `error` rules.
#pragma once

#include <cstddef>
#include <llkrt/table.hpp>
#include <optional>
#include <span>
#include <vector>

#include "runtime/src/messages/opener_finder.hpp"
#include "runtime/src/parse/checkpoint.hpp"

namespace llk {

/// Tokens, and the lines that they start on.
struct LinedTokens {
  std::vector<Terminal> terminals;
  /// It may be shorter than `terminals`. The other lines are then unknown, as is a line of 0.
  std::vector<int> lines;

  std::size_t size() const { return terminals.size(); }
  int line(std::size_t at) const { return at < lines.size() ? lines[at] : 0; }
  void push_back(Terminal terminal, int line);
  /// Appends the tokens of `other` from `begin` up to `end`.
  void append(const LinedTokens& other, std::size_t begin, std::size_t end);
  void erase(std::size_t begin, std::size_t end);
};

/// A parse of the tokens that it has been given. A copy costs time for the stack only.
class Follower {
 public:
  /// `table` must outlive it, and have no open choices.
  explicit Follower(const llkrt::Table& table);

  const llkrt::Table& table() const { return *table_; }
  /// About how many symbols a yacc parser would have on its stack.
  std::size_t depth() const { return finder_.depth(); }
  /// Takes the tokens from `begin` up to `end`. False if they are not viable; it is then of no more
  /// use.
  bool take(const LinedTokens& tokens, std::size_t begin, std::size_t end);
  /// Takes one token if it is viable. Terminal::end is only tried.
  bool try_to_take(Terminal terminal, int line);

  /// The last few tokens, which the checkpoint has yet to pass. A repair may still change them.
  LinedTokens release_waiting() { return std::exchange(waiting_, {}); }
  /// Its trials start before the waiting tokens. It is valid until more tokens are taken.
  Walker walker() { return checkpoint_.walker(); }
  /// The trial of `walker` that has had all the tokens taken.
  Walker::Trial trial_here(Walker& walker) const;

  /// The token, among those taken, that `ending[closer]` would close. `ending` must be viable.
  std::optional<OpenerFinder::Opener> opener(Ahead ending, std::size_t closer);

 private:
  bool advance();

  const llkrt::Table* table_;
  Checkpoint checkpoint_;
  OpenerFinder finder_;
  LinedTokens waiting_;
};

/// Gives the trial the token if that is viable, and otherwise leaves it as it is.
bool feed_if_viable(Walker& walker, Walker::Trial& trial, Terminal terminal);

}  // namespace llk
