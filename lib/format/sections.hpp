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
#include "lib/format/editor_section.hpp"
#include "lib/format/own_messages.hpp"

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

/// How a rule counts where an input has two readings.
struct RulePreference {
  Rule rule{};
  /// Its `%dprec`, or 0.
  std::uint32_t level = 0;
  /// Where the earlier rule wins, it counts as this one.
  Rule counts_as{};

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("rule", self.rule);
    visit("level", self.level);
    visit("counts_as", self.counts_as);
  }
  friend bool operator==(RulePreference, RulePreference) = default;
};

/// Says that several cases of a row may hold the same window. The parser must then follow them all.
struct ChoicesSection {
  static constexpr std::string_view tag = "choices";
  static constexpr bool is_required = true;

  bool open = false;
  /// For the rules that have a `%dprec` or count as another.
  std::vector<RulePreference> preferences;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("open", self.open);
    visit("preferences", self.preferences);
  }
  friend bool operator==(const ChoicesSection&, const ChoicesSection&) = default;
};

/// A keyword that may also be read as a name.
struct SoftKeyword {
  Terminal keyword{};
  Terminal name{};
  /// One of the two is `%nonassoc`. A row can then refuse it although a row under it would take it.
  bool nonassoc = false;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("keyword", self.keyword);
    visit("name", self.name);
    visit("nonassoc", self.nonassoc);
  }
  friend bool operator==(SoftKeyword, SoftKeyword) = default;
};

/// What `%fallback` says. The rows know nothing of it.
struct FallbackSection {
  static constexpr std::string_view tag = "fallback";
  static constexpr bool is_required = true;
  /// The runtime needs a second number for each terminal.
  static constexpr std::size_t max_terminals = max_ids / 2;

  /// In ascending order of their keywords. No name is among the keywords.
  std::vector<SoftKeyword> keywords;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("keywords", self.keywords);
  }
  friend bool operator==(const FallbackSection&, const FallbackSection&) = default;
};

/// What `%contextual` says: the lexer matches these terminals only where the parser can take them.
struct ContextualSection {
  static constexpr std::string_view tag = "contextual";
  static constexpr bool is_required = true;

  /// In ascending order.
  std::vector<Terminal> terminals;
  /// For each action of the lexer, in order: the action that takes the same text if the parser
  /// refuses this one's terminal. That is an earlier action, or 0 if there is none.
  std::vector<std::uint16_t> next_best;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("terminals", self.terminals);
    visit("next_best", self.next_best);
  }
  friend bool operator==(const ContextualSection&, const ContextualSection&) = default;
};

/// What `%layout` and `%brackets` say.
struct LayoutSection {
  static constexpr std::string_view tag = "layout";
  static constexpr bool is_required = true;

  Terminal newline{};
  Terminal indent{};
  Terminal dedent{};
  /// Both are in ascending order, and no terminal is in both.
  std::vector<Terminal> openers;
  std::vector<Terminal> closers;

  bool is_present() const { return newline != Terminal::end; }
  bool makes(Terminal terminal) const {
    return is_present() && (terminal == newline || terminal == indent || terminal == dedent);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("newline", self.newline);
    visit("indent", self.indent);
    visit("dedent", self.dedent);
    visit("openers", self.openers);
    visit("closers", self.closers);
  }
  friend bool operator==(const LayoutSection&, const LayoutSection&) = default;
};

/// One `%insert`: `terminal` may be supplied before an offending token that follows a line break,
/// or that is one of `before`.
struct Insertion {
  Terminal terminal{};
  /// In ascending order. It may hold Terminal::end.
  std::vector<Terminal> before;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("terminal", self.terminal);
    visit("before", self.before);
  }
  friend bool operator==(const Insertion&, const Insertion&) = default;
};

struct InsertSection {
  static constexpr std::string_view tag = "insert";
  static constexpr bool is_required = true;

  /// The first that fits is used.
  std::vector<Insertion> insertions;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("insertions", self.insertions);
  }
  friend bool operator==(const InsertSection&, const InsertSection&) = default;
};

/// A section that is equal to its default is absent.
struct Sections {
  FieldsSection fields;
  TransparentSection transparent;
  TriviaSection trivia;
  ChoicesSection choices;
  FallbackSection fallback;
  ContextualSection contextual;
  LayoutSection layout;
  InsertSection insert;
  LexerMessagesSection lexer_messages;
  MistakesSection mistakes;
  EditorSection editor;

  /// Whether the tokens of a text depend on what the parser can take.
  bool parser_steers_lexer() const {
    return !contextual.terminals.empty() || !insert.insertions.empty();
  }
  /// Whether they are anything but the scanner's longest matches.
  bool has_steering() const { return parser_steers_lexer() || layout.is_present(); }

  /// Calls `visit(section)` for each, in the order of a file.
  template <class Self, class Visit>
  static void for_each(Self& self, Visit&& visit) {
    visit(self.fields);
    visit(self.transparent);
    visit(self.trivia);
    visit(self.choices);
    visit(self.fallback);
    visit(self.contextual);
    visit(self.layout);
    visit(self.insert);
    visit(self.lexer_messages);
    visit(self.mistakes);
    visit(self.editor);
  }
  friend bool operator==(const Sections&, const Sections&) = default;
};

}  // namespace llk
