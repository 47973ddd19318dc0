// An interpreter of Floyd productions. It reads their text, so it checks what a user sees, and it
// runs a program from the paper just as well.
#pragma once

#include <map>

#include "tests/views/cases.hpp"

namespace llk::test {

class FloydMachine {
 public:
  struct Run {
    Outcome outcome;
    /// Of a token with a pattern or with lookahead.
    std::size_t comparisons = 0;
    /// Statements that held, but whose actions do not read a token before going elsewhere.
    std::size_t idle_matches = 0;
  };

  FloydMachine(const std::string& text, const llkrt::Table& table);
  Run run(const Sentence& input) const;

 private:
  struct Statement {
    /// Empty for σ.
    Sentence window;
    std::vector<std::string> success;
    std::vector<std::string> failure;
  };

  std::vector<Statement> statements_;
  std::map<std::string, std::size_t> labels_;
};

}  // namespace llk::test
