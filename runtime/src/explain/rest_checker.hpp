// Finds the errors after the first. `yyerror` takes the place of an error from the scanner, so each
// must be reported while its token is the last that was read. But a good repair of the error before
// it depends on the tokens that follow that one.
//
// So a repair is only provisional. When a token does not fit it, the search is made again with all
// the tokens read since the error. If that finds a repair which takes the new token too, it
// replaces the old one. Otherwise the old one becomes final, and the token is the next error. As in
// yacc, an error within three tokens of a repair is not reported, and is repaired along with the
// one before.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "runtime/src/explain/follower.hpp"
#include "runtime/src/recover/damage.hpp"

namespace llk {

class RestChecker {
 public:
  /// It starts at an error: `found` cannot follow, and `repair` is that of its Explanation.
  RestChecker(Follower follower, Terminal found, int line, std::vector<Edit> repair);
  /// Its walker refers to its follower.
  RestChecker(const RestChecker&) = delete;
  RestChecker& operator=(const RestChecker&) = delete;

  /// Whether the input has ended, or has for too long held nothing to go on from.
  bool is_over() const;
  /// Whether nothing but the end of input can follow.
  bool is_complete();
  /// Takes the next token, and gives the message if it is an error.
  std::optional<std::string> check(Terminal terminal, int line);

 private:
  void start_repair(Terminal found, int line, std::vector<Edit> edits);
  bool absorb(Terminal terminal, int line);
  bool has_gone_on() const;
  std::optional<std::vector<Edit>> search();
  std::optional<std::vector<Edit>> skip();
  LinedTokens repaired(const std::vector<Edit>& edits) const;
  bool adopt(std::vector<Edit> edits);
  void finish_repair();

  Follower follower_;
  /// While a repair is provisional, these are the tokens that the follower has yet to take.
  LinedTokens damaged_;
  std::size_t offender_ = 0;
  std::vector<Edit> edits_;
  std::optional<Walker> walker_;
  /// It has had all of `damaged_`, with `edits_`. There is none if no repair gets so far.
  std::optional<Walker::Trial> trial_;
  std::uint64_t search_credit_;
  std::size_t tokens_given_up_ = 0;
  bool has_ended_ = false;
};

}  // namespace llk
