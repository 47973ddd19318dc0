// Bison as a judge. Its report lists every action of its automaton, whatever the output language,
// and interpreting that is far quicker than compiling a parser.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace llk::test {

class BisonParser {
 public:
  /// Nothing if Bison refuses the grammar.
  static std::optional<BisonParser> make(std::string_view grammar, const std::string& options = "");

  struct Run {
    bool accepted = false;
    /// It reduces for ever.
    bool loops = false;
    /// The tokens that it shifted before it stopped.
    std::size_t shifted = 0;
    /// Bison's numbers, which count only the useful rules.
    std::vector<unsigned> reductions;
  };
  /// Up to the first error. `numbers` are what yylex would return.
  Run parse(std::span<const unsigned> numbers) const;
  /// The terminals' numbers, in Bison's order of symbols.
  const std::vector<unsigned>& numbers() const { return numbers_; }

 private:
  struct Action {
    enum class Kind : std::uint8_t { error, shift, reduce, accept } kind = Kind::error;
    unsigned target = 0;
  };
  struct Production {
    unsigned lhs = 0;
    std::size_t length = 0;
  };
  void read(std::string_view xml);
  unsigned symbol(const std::string& name) {
    return symbols_.try_emplace(name, symbols_.size()).first->second;
  }

  std::unordered_map<std::string, unsigned> symbols_{{"$default", 0}};
  std::vector<unsigned> numbers_;
  std::unordered_map<unsigned, unsigned> symbol_of_number_;
  std::vector<Production> productions_;
  std::vector<std::unordered_map<unsigned, Action>> states_;
};

}  // namespace llk::test
