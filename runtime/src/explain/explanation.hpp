#pragma once

#include <llkrt/result.hpp>
#include <string>
#include <vector>

#include "runtime/src/explain/follower.hpp"

namespace llk {

struct Explanation {
  /// `syntax error, unexpected ';', expected ')'; '(' on line 3 is not closed; hint: insert ')'`.
  /// It has no '%', since many a `yyerror` takes it for a format.
  std::string message;
  /// The hint's edits, in which the wrong token has index 0. They are only a guess, since no token
  /// after that one is known.
  std::vector<llkrt::Edit> repair;
};

/// Explains why `found` cannot come after the follower's tokens. Nothing if it can.
std::optional<Explanation> explain_error(Follower& follower, Terminal found);

}  // namespace llk
