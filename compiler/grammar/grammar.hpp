// The user's grammar as plain, numbered rules and symbols: what lowering makes, and what all later
// passes read. Its locations and string views point into its Source.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/base/source.hpp"
#include "compiler/grammar/settings.hpp"
#include "compiler/grammar/word.hpp"
#include "lib/base/ids.hpp"
#include "lib/format/sections.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

enum class Associativity : std::uint8_t { none, left, right, nonassoc };

struct TerminalDeclaration {
  TerminalInfo info;
  Location location;
  /// Its `<type>`, without the brackets.
  std::string_view tag;
  /// Higher binds tighter; 0 is none.
  unsigned precedence = 0;
  Associativity associativity = Associativity::none;
  /// `%trivia`: the parser never sees it.
  bool is_trivia = false;
  /// `%fallback`: the token that this one may also stand for.
  std::optional<Terminal> fallback;
};

/// How the value of a nonterminal comes from the symbols of its rules.
enum class ValueShape : std::uint8_t {
  by_actions,  ///< As in yacc.
  optional,    ///< A rule with one symbol, and an empty rule.
  list,        ///< The items of a rule's symbols, in order; see UseRole.
  group,       ///< The one value that a rule has, or a tuple of several.
};

struct NonterminalDeclaration {
  enum class Origin : std::uint8_t {
    written,
    mid_rule_action,
    /// A `%rule` with its arguments, such as `pair(key, value)`.
    instance,
    // The rest are hidden: trees show their children in their place.
    /// An EBNF operator, a group, or a built-in template.
    ebnf,
    /// An instance of a `%rule %inline`. It is written out wherever it is used.
    inlined,
    /// Holds the copies of a rule in which something is written out; see lower/write_out.hpp.
    copies,
  };
  /// No two symbols have the same.
  std::string name;
  Location location;
  std::string_view tag;
  Origin origin = Origin::written;
  /// What messages call it, from `%nterm name "alias"`.
  std::string alias;
  /// The rules that the parser uses. Those that `remove_useless_rules` found useless are not among
  /// them, nor those that were replaced by copies.
  std::vector<Rule> rules;
  ValueShape shape = ValueShape::by_actions;
  /// `%transparent`: in a tree, a node of it that has one child is replaced by that child.
  bool is_transparent = false;
  /// For an instance of a `%rule`: each parameter's name, and the symbol that it stands for.
  std::vector<std::pair<std::string_view, Symbol>> arguments;
  /// For Origin::copies: the left side of the rule that was copied.
  Nonterminal owner{};

  bool is_hidden() const { return origin >= Origin::ebnf; }
  /// The name without the `#2` that keeps it apart from others that are spelled alike.
  std::string_view spelling() const;
};

/// What a symbol adds to the value of a hidden nonterminal.
enum class UseRole : std::uint8_t {
  value,      ///< Its value, if it has one. In a list, that is one item.
  separator,  ///< Nothing. Nor does it get a field that is given to the whole.
  items,      ///< It is a list too, and adds all of its items.
};

/// A symbol in a rule.
struct Use {
  Symbol symbol;
  Location location;
  /// What actions call it: the name in brackets after it, or else a template's name for it.
  std::string_view reference;
  /// What trees call it: the name in brackets after it.
  std::string_view field;
  UseRole role = UseRole::value;
  /// Whether lower/write_out.hpp is to put its rules in its place. No use has this afterwards.
  bool is_written_out = false;
};

/// `%expect` or `%expect-rr`.
struct Expectation {
  unsigned count = 0;
  Location location;
};

struct RuleDeclaration {
  Use left;
  std::vector<Use> right;
  /// Of the right side, or of `%empty`, or of the `:` or `|`.
  Location location;
  /// The terminal whose precedence it has: that of `%prec`, or else its last one.
  std::optional<Terminal> precedence;
  /// The code at its end.
  std::optional<Word> action;
  /// For a mid-rule action's empty rule, the rule that holds the action.
  Rule host = Rule::none;
  /// How many conflicts its reduction is said to take part in.
  std::optional<Expectation> expected_shift_reduce;
  std::optional<Expectation> expected_reduce_reduce;
  /// Whether `precedence` comes from `%prec`.
  bool has_prec_directive = false;
  /// What `%dprec` says, or 0.
  std::uint32_t dprec = 0;
  /// An index into Grammar::spellings: the rule of the user's that this one implements a part of.
  /// Plain rules need none.
  std::optional<std::uint32_t> spelling;
  /// Only for a copy in which something is written out: what the parser would have done without
  /// that, in order. Rule::none stands for the next symbol of `right`, and any other for a
  /// reduction by that rule. For the copy `b c` of `a: b? c`, it is: none, `b?: b`, none, the
  /// original. Those rules have the actions; a copy has none.
  std::vector<Rule> original_steps;

  Nonterminal lhs() const { return left.symbol.nonterminal(); }
  /// Whether `error` is on its right side.
  bool has_error() const;
};

/// A rule as the user wrote it, with its operators, so that messages need not show hidden rules.
struct RuleSpelling {
  /// A symbol, a bracket or an operator, with any blank before it.
  struct Piece {
    std::string text;
    /// Where it starts in the source.
    std::uint32_t offset;
  };
  Rule rule = Rule::none;
  std::vector<Piece> pieces;
};

/// A rule of the lexer that stands in the grammar.
struct TokenPattern {
  /// Nothing for `%skip`.
  std::optional<Terminal> terminal;
  Word pattern;
  /// Empty unless it comes from `%mistake`.
  std::string message = {};
};

/// `%mistake "input" at "mark" "message"`. The compiler only passes it on; llk-tables runs it.
struct MistakeExample {
  std::string input;
  Location location;
  std::optional<std::string> mark;
  Location mark_location;
  std::string message;
};

/// One symbol of a `%highlight` or `%outline`. See NodeMark, which it becomes for a nonterminal.
struct EditorMark {
  Symbol symbol;
  TokenClass token_class{};
  bool in_outline = false;
  /// Each is a list of the names of fields.
  std::vector<std::vector<std::string_view>> paths;
};

/// The directives by which tokens depend on more than their own text.
struct SteeringDirectives {
  /// In ascending order.
  std::vector<Terminal> contextual;
  LayoutSection layout;
  InsertSection insert;
  /// The name and the place of the first such directive. The name is empty if there is none.
  std::string_view first_name;
  Location first_location;
};

struct Grammar {
  IdVector<Terminal, TerminalDeclaration> terminals;
  IdVector<Nonterminal, NonterminalDeclaration> nonterminals;
  /// Rule::none is a placeholder. Useless rules keep their numbers.
  IdVector<Rule, RuleDeclaration> rules;
  std::vector<Use> starts;
  std::vector<RuleSpelling> spellings;
  /// In file order.
  std::vector<TokenPattern> patterns;
  std::vector<MistakeExample> mistakes;
  SteeringDirectives steering;
  std::vector<EditorMark> editor_marks;

  std::optional<Expectation> expected_shift_reduce;
  std::optional<Expectation> expected_reduce_reduce;
  Settings settings;
  std::optional<Word> epilogue;
  /// The first keyword that `%fallback` names, if any.
  std::optional<Use> first_soft_keyword;

  const std::string& name(Symbol symbol) const;
  std::string_view tag(Symbol symbol) const;
  /// The size of an array that is indexed by Symbol::bits.
  std::size_t symbol_slots() const;
  /// `list: list ',' item`, with a dot before the symbol at `dot` if that is given.
  std::string text(Rule rule, std::optional<std::size_t> dot = std::nullopt) const;
  /// The same in the user's spelling. For a hidden rule it is the rule that it implements a part
  /// of, as in `list: item (',' • item)*`.
  std::string user_text(Rule rule, std::size_t dot) const;
  /// The rule that `user_text` shows.
  Rule user_rule(Rule rule) const;
  /// For a nonterminal that holds copies, the left side of the rule that was copied. Any other
  /// symbol is itself.
  Symbol user_symbol(Symbol symbol) const;
  /// Where two reductions conflict, yacc's default is the one for which this is less. That is the
  /// earlier rule, with a copy counting as the rule that it is a copy of.
  std::pair<Rule, Rule> priority(Rule rule) const;
  bool is_hidden(Rule rule) const { return nonterminals[rules[rule].lhs()].is_hidden(); }
  std::vector<TerminalInfo> terminal_infos() const;
};

/// `text` without white space at either end.
std::string_view trimmed(std::string_view text);

}  // namespace llk
