// Finds the nodes that define something, and their names. If the grammar has `%outline`, that says
// which they are. Otherwise they are guessed, by the first of these that fits:
//
// - A keyword such as `function` or `class` stands before a name.
// - The rule is called `function_definition`, `ClassDecl` or the like, and has a name in it.
// - If the grammar has neither such keywords nor such rules: the node has a field `name` or `key`.
#pragma once

#include <llkrt/tree.hpp>
#include <optional>
#include <vector>

#include "runtime/src/editor/token_classes.hpp"

namespace llk {

/// The node that `path` leads to, or no node.
llkrt::Node follow_path(llkrt::Node node, const FieldPath& path);
bool has_all_paths(llkrt::Node node, const NodeMark& mark);

class DefinitionFinder {
 public:
  struct Found {
    TokenClass kind;
    Span name;
  };

  explicit DefinitionFinder(const LoadedTable& table);

  /// In the grammar's order.
  const std::vector<const NodeMark*>& marks_of(Nonterminal nonterminal) const {
    return marks_[nonterminal];
  }
  /// Whether the grammar has no `%outline`.
  bool guesses() const { return guesses_; }
  /// `node` is a rule's, of `nonterminal`.
  std::optional<Found> find(llkrt::Node node, Nonterminal nonterminal) const;

 private:
  bool is_name_token(llkrt::Node node) const;
  /// The name that the node begins with, such as `a.b:c`. It is empty if there is none.
  Span leading_name(llkrt::Node node) const;
  /// The field `name`, or else the first child that is just a name.
  Span name_in(llkrt::Node node) const;
  std::optional<Found> guess(llkrt::Node node, Nonterminal nonterminal) const;

  const TokenClasses& tokens_;
  IdVector<Nonterminal, std::vector<const NodeMark*>> marks_;
  bool guesses_ = false;
  /// TokenClass::none for those that say nothing.
  IdVector<Terminal, TokenClass> kinds_of_keywords_;
  IdVector<Nonterminal, TokenClass> kinds_of_rules_;
  llkrt::FieldId name_field_{};
  llkrt::FieldId key_field_{};
  IdVector<Nonterminal, bool> may_define_by_field_;
};

}  // namespace llk
