// The table format. Both file formats store exactly a TableData. The function `fields` of each
// struct lists its members in file order, and the writers and loaders are driven by it.
//
// A table drives the LL(k) parser of Tokuda and Inoue's paper. That parser has a stack, and looks
// at the *window*: the next k tokens. Where a textbook parser stacks grammar symbols, this one
// stacks *rows*. A row is a symbol together with a *context*, which says what may follow it there,
// so one symbol can have many rows.
//
// - A nonterminal row has *cases*, each a set of windows and an *expansion*. The parser replaces
//   the row by the expansion of the case that holds the window.
// - A terminal row is popped, and consumes a token.
//
// An expansion is a list of *stack items*. Besides rows there are three kinds:
//
// - A *marker* reports, when it is popped, that a rule of the user's grammar is complete.
// - An *exit* says how the current row has finished. A converted grammar needs this where one row
//   parses several rules together, because no window tells them apart. A row that pops no exit
//   item finishes by exit 0.
// - A *branch* lies under a row that has several exits, and lists one stack item for each. When the
//   row has finished, the branch is replaced by the stack item for the exit that was taken.
//
// docs/architecture.md has examples of all of these.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"
#include "lib/base/lists.hpp"
#include "lib/format/lexer_data.hpp"
#include "lib/format/sections.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

/// Version 2 is version 1 with sections.
inline constexpr std::uint32_t newest_format_version = 2;

enum class RowId : std::uint32_t {};
enum class ExpansionId : std::uint32_t {};
enum class BranchId : std::uint32_t {};
/// A set of terminals.
enum class ClassId : std::uint32_t {};
/// A set of windows, stored as a node of a trie: each path from the node to the leaf spells
/// windows of the set. Sets share their nodes. The leaf has no edges.
enum class SetId : std::uint32_t { leaf = 0 };

/// What the parser's stack holds: a row, a marker, an exit or a branch, in 32 bits.
class StackItem {
 public:
  enum class Kind : std::uint8_t { row, marker, exit, branch };

  StackItem() = default;
  StackItem(RowId row) : StackItem(Kind::row, index(row)) {}
  StackItem(Rule rule) : StackItem(Kind::marker, index(rule)) {}
  StackItem(BranchId branch) : StackItem(Kind::branch, index(branch)) {}
  static StackItem make_exit(std::uint32_t exit) { return {Kind::exit, exit}; }

  Kind kind() const { return static_cast<Kind>(bits_ % 4); }
  bool is(Kind other) const { return kind() == other; }
  /// The number of the row, rule, exit or branch.
  std::uint32_t value() const { return bits_ / 4; }
  RowId row() const { return make_id<RowId>(value()); }
  Rule rule() const { return make_id<Rule>(value()); }
  BranchId branch() const { return make_id<BranchId>(value()); }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("bits", self.bits_);
  }
  friend bool operator==(StackItem, StackItem) = default;

 private:
  StackItem(Kind kind, std::uint32_t value) : bits_(value * 4 + static_cast<std::uint32_t>(kind)) {}
  std::uint32_t bits_ = 0;
};

/// An edge of the trie: the windows that start with a terminal of `first` and go on as in `rest`.
struct SetEdge {
  ClassId first{};
  SetId rest{};

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("first", self.first);
    visit("rest", self.rest);
  }
  friend bool operator==(SetEdge, SetEdge) = default;
};

/// One choice of a row: on any of these windows, replace the row by this expansion.
struct Case {
  SetId windows{};
  ExpansionId expansion{};

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("windows", self.windows);
    visit("expansion", self.expansion);
  }
  friend bool operator==(Case, Case) = default;
};

/// The bottom row lies under the start symbol's row, and accepts at end of input.
enum class RowKind : std::uint8_t { nonterminal, terminal, bottom };

/// Stands for yacc's default reductions, which happen whatever the next token is. It says when a
/// parser that imitates yacc takes a row's last case although the window does not select it.
enum class Fallback : std::uint8_t {
  never,
  on_error,  ///< If no case holds the window.
  always,    ///< At once, without reading a token.
};

struct Row {
  RowKind kind = RowKind::nonterminal;
  Fallback fallback = Fallback::never;
  /// A Terminal, or an index into TableData::row_names.
  std::uint32_t symbol = 0;
  /// An index into TableData::contexts.
  std::uint32_t context = 0;
  /// How many exits the row can finish by.
  std::uint32_t exits = 1;

  Terminal terminal() const { return make_id<Terminal>(symbol); }

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("kind", self.kind);
    visit("fallback", self.fallback);
    visit("symbol", self.symbol);
    visit("context", self.context);
    visit("exits", self.exits);
  }
  friend bool operator==(const Row&, const Row&) = default;
};

/// What a table records of a nonterminal of the user's grammar.
struct NonterminalInfo {
  std::string name;
  /// What messages call it, if the grammar says.
  std::string alias;
  /// It stands for an EBNF operator, and trees show its children in its place.
  bool hidden = false;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("name", self.name);
    visit("alias", self.alias);
    visit("hidden", self.hidden);
  }
  friend bool operator==(const NonterminalInfo&, const NonterminalInfo&) = default;
};

/// A start symbol, and the row that a parse of it begins with.
struct Start {
  Nonterminal symbol{};
  RowId row{};

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("symbol", self.symbol);
    visit("row", self.row);
  }
  friend bool operator==(Start, Start) = default;
};

struct TableData {
  Algorithm algorithm = Algorithm::tokuda;
  Minimize minimize = Minimize::none;
  std::uint8_t k = 1;
  /// Whether the rows come from a conversion of the user's grammar. If they do not, each expansion
  /// is the right side of one of the user's rules, followed by that rule's marker.
  bool converted = false;

  IdVector<Terminal, TerminalInfo> terminals;
  IdVector<Nonterminal, NonterminalInfo> nonterminals;
  /// Each rule's left side and then its right side. Rule::none is empty.
  Lists<Rule, Symbol> rules;
  std::vector<Start> starts;

  /// The texts A and L of the rows' labels `[A:L]`. Only people read them; parsing does not.
  std::vector<std::string> row_names;
  std::vector<std::string> contexts;
  /// The last row, and only it, is the bottom of the stack.
  IdVector<RowId, Row> rows;
  /// A terminal row that checks the whole window has one case, whose expansion is empty. One that
  /// checks only the next token has no case.
  Lists<RowId, Case> cases;
  /// An expansion's first stack item becomes the top of the stack.
  Lists<ExpansionId, StackItem> expansions;
  /// Element e of a branch is what goes on after exit e: a row, or an exit of the enclosing row.
  Lists<BranchId, StackItem> branches;
  /// The edges of each node. An edge leads to a set with a lower id, so there are no cycles. A
  /// window has k terminals, or fewer if it ends in Terminal::end.
  Lists<SetId, SetEdge> sets;
  /// Sets of terminals, as the ascending bounds of half-open ranges: 3, 6, 9, 10 is {3, 4, 5, 9}.
  Lists<ClassId, Terminal> classes;

  LexerData lexer;
  /// They come after the fields, and only in version 2.
  Sections sections;

  /// The oldest version that can hold this table, which is the one that it is written in.
  std::uint32_t format_version() const { return sections == Sections() ? 1 : 2; }
  /// Whether the parser may have to follow several ways at once.
  bool has_open_choices() const {
    return sections.choices.open || !sections.fallback.keywords.empty();
  }
  RowId bottom() const {
    assert(!rows.empty());
    return make_id<RowId>(rows.size() - 1);
  }
  bool contains(ClassId terminal_class, Terminal terminal) const {
    const auto bounds = classes[terminal_class];
    const auto next_bound = std::upper_bound(bounds.begin(), bounds.end(), terminal);
    // The bounds at odd places are the ones that close a range.
    return (next_bound - bounds.begin()) % 2 == 1;
  }
  std::vector<Terminal> members(ClassId terminal_class) const;
  const std::string& name(Symbol symbol) const;
  std::string_view name(const Row& row) const;
  /// `[A:L]` for the row of symbol A in context L. No two rows have the same label.
  std::string label(RowId row) const;

  template <class Self, class Visit>
  static void fields(Self& self, Visit& visit) {
    visit("algorithm", self.algorithm);
    visit("minimize", self.minimize);
    visit("k", self.k);
    visit("converted", self.converted);
    visit("terminals", self.terminals);
    visit("nonterminals", self.nonterminals);
    visit("rules", self.rules);
    visit("starts", self.starts);
    visit("row_names", self.row_names);
    visit("contexts", self.contexts);
    visit("rows", self.rows);
    visit("cases", self.cases);
    visit("expansions", self.expansions);
    visit("branches", self.branches);
    visit("sets", self.sets);
    visit("classes", self.classes);
    visit("lexer", self.lexer);
  }
  friend bool operator==(const TableData&, const TableData&) = default;
};

/// Says why `table` is unsafe to run. Empty if it is safe.
std::string find_fault(const TableData& table);

/// The names that the command line and JSON use, in the enums' order.
inline constexpr std::string_view algorithm_names[] = {"tokuda", "lewis-stearns", "wood"};
inline constexpr std::string_view minimize_names[] = {"none", "terminals", "greedy", "exact",
                                                      "guarded"};
inline constexpr std::string_view fallback_names[] = {"never", "on_error", "always"};

/// A binary table is these bytes, the version in 4 bytes, the fields, any sections, and
/// `hash_bytes` of all that in 8 bytes. As in PNG, the line ends in the magic reveal a file that
/// was copied as text.
inline constexpr std::string_view binary_magic = "\x89LLK\r\n\x1A\n";
inline constexpr std::string_view json_format_name = "llk-table";

}  // namespace llk
