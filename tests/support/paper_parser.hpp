// The three constructions as the paper prints them, on explicit sets of strings.
#pragma once

#include <map>
#include <set>
#include <string>

#include "tests/support/random_grammar.hpp"

namespace llk::test {

class PaperParser {
 public:
  PaperParser(const RandomGrammar& grammar, unsigned k, Algorithm algorithm);

  std::size_t row_count() const { return rows_.size() + 1; }

  struct Run {
    bool accepted = false;
    std::size_t consumed = 0;
    std::vector<unsigned> expansions;
    std::vector<unsigned> reductions;
  };
  /// `input` has a letter for each token.
  Run parse(const std::string& input) const;

 private:
  using Strings = std::set<std::string>;
  using Label = std::pair<char, Strings>;
  struct Entry {
    unsigned rule;
    std::vector<std::size_t> pushes;
  };

  Strings first(std::string_view symbols, Strings after) const;
  std::size_t row_for(const Label& label);

  unsigned k_;
  std::map<char, Strings> first_;
  std::vector<Label> rows_;
  std::map<std::pair<std::size_t, std::string>, Entry> entries_;
};

}  // namespace llk::test
