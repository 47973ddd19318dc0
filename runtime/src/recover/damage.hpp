// An error to be repaired, and the means to try edits on the tokens after it.
//
// With `%layout` or `%insert`, an edit changes which tokens come later: once a ')' is inserted,
// line ends count again. So the tokens are not a fixed list. Each attempt makes its own from those
// of the scanner as it goes, and carries the state of the layout along with that of the parser.
#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/result.hpp>
#include <span>
#include <vector>

#include "runtime/src/steer/coming_tokens.hpp"
#include "runtime/src/viable/walker.hpp"

namespace llk {

using llkrt::Edit;

class Damage {
 public:
  /// A parse that has got some way into the tokens.
  struct Attempt {
    Walker::Trial trial;
    LayoutState layout;
    /// The index of the next of ComingTokens::terminals.
    std::size_t at = 0;
    /// How many tokens it has kept or removed, made ones included. This is the `at` of an edit.
    std::size_t passed = 0;
  };
  /// The first token that is not viable, counted in both of those ways.
  struct Offender {
    std::size_t at;
    std::size_t passed;
  };

  /// `start` stands before the first of `tokens`, which reach to the horizon or to Terminal::end.
  Damage(Walker& walker, const Walker::Trial& start, const ComingTokens& tokens, Offender offender)
      : walker_(walker), tokens_(tokens), start_{start, tokens.layout_state}, offender_(offender) {}

  /// For completion: the last token stands for whatever may be typed next. It is never edited, and
  /// every attempt that is still viable can keep it.
  void end_with_pause() { ends_with_pause_ = true; }
  bool ends_with_pause() const { return ends_with_pause_; }

  Walker& walker() const { return walker_; }
  const ComingTokens& tokens() const { return tokens_; }
  Attempt start() const { return start_; }
  Offender offender() const { return offender_; }
  /// How many of the scanner's tokens are still in sight.
  std::size_t tokens_left(const Attempt& attempt) const {
    return tokens_.terminals.size() - attempt.at;
  }

  /// These four need a token in sight.
  PassedToken next(Attempt& attempt) const;
  /// Whether there is a token after the next, so that edits can go on there.
  bool can_pass(Attempt& attempt) const;
  /// Gives the parser the next token, after one that `%insert` supplies if it needs that. False if
  /// it is rejected; the attempt is then of no more use.
  bool keep(Attempt& attempt);
  Terminal remove(Attempt& attempt);
  /// False if the parser rejects it.
  bool insert(Attempt& attempt, Terminal terminal, WayGraph::Keywords keywords);
  /// As `insert`, for a caller that has fed the trial itself.
  void note_inserted(Attempt& attempt, Terminal terminal) const;

  /// Equal for attempts that will do the same from here on.
  std::uint64_t key(const Attempt& attempt) const {
    return mix(mix(walker_.hash(attempt.trial), attempt.at), attempt.layout.hash());
  }
  /// About how many tokens have been tried.
  std::uint64_t work() const { return work_; }

  /// Makes the edits. Gives the attempt after the last, and lists all that it kept or removed.
  Attempt follow(std::span<const Edit> edits, std::vector<PassedToken>& passed);

 private:
  Gap gap(const Attempt& attempt) const {
    return tokens_.gaps.empty() ? Gap() : tokens_.gaps[attempt.at];
  }
  bool is_pause(std::size_t at) const {
    return ends_with_pause_ && at + 1 == tokens_.terminals.size();
  }
  bool feed(Walker::Trial& trial, Terminal terminal,
            WayGraph::Keywords keywords = WayGraph::Keywords::also_as_names);
  bool feed_if_viable(Walker::Trial& trial, Ahead terminals);
  /// Whether the hook has yet to see the token, and has made `result` of one like it.
  bool has_habit(PassedToken token, Terminal result) const;
  bool keep_otherwise(Attempt& attempt, PassedToken token);
  void pass(Attempt& attempt, PassedToken token);
  void record(Attempt& attempt, PassedToken token);

  Walker& walker_;
  ComingTokens tokens_;
  Attempt start_;
  Offender offender_;
  bool ends_with_pause_ = false;
  std::uint64_t work_ = 0;
  /// Null except in `follow`.
  std::vector<PassedToken>* recorded_ = nullptr;
};

}  // namespace llk
