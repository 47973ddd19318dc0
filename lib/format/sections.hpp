// What version 2 of the table format adds to version 1: sections, each with a tag. A table has only
// the sections that it needs, and one that needs none is written as version 1.
//
// A file says of each section whether it is *required*. A reader that does not know a tag refuses
// the table if it is, and otherwise skips the section. So a later release can add sections without
// a new version. The fields of a section that has been released never change.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"

namespace llk {

/// Names the child that comes from one symbol of a rule. If that symbol is hidden, it names each of
/// the children that stand in its place and have no FieldUse of their own.
struct FieldUse {
  Rule rule{};
  /// Counts the rule's right side from 0.
  std::uint32_t position = 0;
  /// An index into FieldsSection::names.
  std::uint32_t field = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("rule", self.rule);
    visit("position", self.position);
    visit("field", self.field);
  }
  friend bool operator==(FieldUse, FieldUse) = default;
};

/// The names of children in trees.
struct FieldsSection {
  static constexpr std::string_view tag = "fields";
  static constexpr bool is_required = false;

  /// The first is empty. It is for a separator, which gets no name from the list round it.
  std::vector<std::string> names;
  /// Sorted by rule and position.
  std::vector<FieldUse> uses;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("names", self.names);
    visit("uses", self.uses);
  }
  friend bool operator==(const FieldsSection&, const FieldsSection&) = default;
};

/// The nonterminals whose nodes, if they have one child, are replaced by that child.
struct TransparentSection {
  static constexpr std::string_view tag = "transparent";
  static constexpr bool is_required = false;

  /// In ascending order.
  std::vector<Nonterminal> nonterminals;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("nonterminals", self.nonterminals);
  }
  friend bool operator==(const TransparentSection&, const TransparentSection&) = default;
};

/// The terminals that the lexer makes but the parser never sees.
struct TriviaSection {
  static constexpr std::string_view tag = "trivia";
  static constexpr bool is_required = true;

  /// In ascending order.
  std::vector<Terminal> terminals;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("terminals", self.terminals);
  }
  friend bool operator==(const TriviaSection&, const TriviaSection&) = default;
};

/// A section that is equal to its default is absent.
struct Sections {
  FieldsSection fields;
  TransparentSection transparent;
  TriviaSection trivia;

  /// Calls `visit(section)` for each, in the order of a file.
  template <class Self, class Visit>
  static void for_each(Self& self, Visit&& visit) {
    visit(self.fields);
    visit(self.transparent);
    visit(self.trivia);
  }
  friend bool operator==(const Sections&, const Sections&) = default;
};

}  // namespace llk
