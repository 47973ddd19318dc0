// Which rules make values, and the values of the symbols that the user cannot declare: those of
// EBNF expressions, and of the uses of templates.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace llk {

/// A copy of a grammar in which those symbols have tags too.
class ValueFlow {
 public:
  /// Only where tags are C++ types can an optional, a vector or a tuple be made of them.
  enum class Tags : std::uint8_t { cpp_types, opaque };

  ValueFlow(Grammar grammar, Tags tags);
  ValueFlow(const ValueFlow&) = delete;
  ValueFlow& operator=(const ValueFlow&) = delete;

  const Grammar& grammar() const { return grammar_; }
  void set_tag(Terminal terminal, std::string_view tag) { grammar_.terminals[terminal].tag = tag; }

  /// The rules whose actions can run, in order. A copy (see RuleDeclaration::original_steps) is not
  /// among them, but the rules that it stands for are.
  const std::vector<Rule>& running_rules() const { return running_; }
  const std::vector<Rule>& running_rules(Nonterminal left) const { return running_by_left_[left]; }
  /// The copies that the parser uses, in order.
  const std::vector<Rule>& copies() const { return copies_; }
  /// The most steps that one of them has.
  std::size_t most_steps() const { return most_steps_; }

  /// For a rule without an action, the positions of the symbols that its value is made of.
  std::vector<std::size_t> sources(Rule rule) const;
  /// Whether the symbol's tag was worked out, and not declared.
  bool is_inferred(Nonterminal symbol) const { return is_inferred_[symbol]; }

 private:
  void find_running_rules();
  void unify_spacing_of_tags();
  void infer_tags();
  std::string infer_tag(Nonterminal symbol) const;
  std::string instance_tag(Nonterminal symbol) const;
  std::string with_arguments(const NonterminalDeclaration& instance) const;
  std::string group_tag(Rule rule) const;
  std::vector<std::size_t> typed_positions(Rule rule) const;

  Grammar grammar_;
  Tags tags_;
  std::vector<Rule> running_;
  IdVector<Nonterminal, std::vector<Rule>> running_by_left_;
  std::vector<Rule> copies_;
  std::size_t most_steps_ = 0;
  IdVector<Nonterminal, bool> is_inferred_;
  std::deque<std::string> made_tags_;
};

}  // namespace llk
