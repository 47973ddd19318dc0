// The table format. Both file formats store exactly a TableData; `fields` lists the members of each
// part in file order, and the writers and loaders are driven by it.
//
// The parser is the paper's: a stack of rows, and a window of the next k tokens. A nonterminal row
// is replaced by the expansion of the case that holds the window; a terminal row pops and consumes
// a token. Three more kinds of stack item serve converted grammars. A marker reports that a rule of
// the user's is complete. A row can finish by one of several exits; it then stands on a branch,
// which is replaced by its continuation for that exit. The exit is 0 unless an exit item names one.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/ids.hpp"
#include "lib/base/lists.hpp"
#include "lib/format/lexer_data.hpp"
#include "lib/format/terminal_info.hpp"

namespace llk {

inline constexpr std::uint32_t format_version = 1;

enum class RowId : std::uint32_t {};
enum class ExpansionId : std::uint32_t {};
enum class BranchId : std::uint32_t {};
enum class ClassId : std::uint32_t {};
/// A set of windows: a node of a trie. The leaf has no edges.
enum class SetId : std::uint32_t { leaf = 0 };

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

/// The windows that start with a terminal of a class and go on with a window of `rest`.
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

enum class RowKind : std::uint8_t { nonterminal, terminal, bottom };

/// When a yacc parser would take a row's last case without regard to the window.
enum class Fallback : std::uint8_t { never, on_error, always };

struct Row {
  RowKind kind = RowKind::nonterminal;
  Fallback fallback = Fallback::never;
  /// A Terminal, or an index into TableData::row_names.
  std::uint32_t symbol = 0;
  /// An index into TableData::contexts.
  std::uint32_t context = 0;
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
  /// If not, each expansion is a rule of the user's and ends in that rule's marker.
  bool converted = false;

  IdVector<Terminal, TerminalInfo> terminals;
  IdVector<Nonterminal, NonterminalInfo> nonterminals;
  /// Each rule's left side and then its right side. Rule::none is empty.
  Lists<Rule, Symbol> rules;
  std::vector<Start> starts;

  /// The two halves of the rows' labels.
  std::vector<std::string> row_names;
  std::vector<std::string> contexts;
  /// The last row, and only it, is the bottom of the stack.
  IdVector<RowId, Row> rows;
  /// A terminal row has one case, whose expansion is empty, or none if it pops on one token.
  Lists<RowId, Case> cases;
  /// Top of the stack first.
  Lists<ExpansionId, StackItem> expansions;
  /// A row or an exit for each exit.
  Lists<BranchId, StackItem> branches;
  /// An edge leads to an earlier set. A window has k terminals, or ends in Terminal::end.
  Lists<SetId, SetEdge> sets;
  /// Sets of terminals, as the ascending bounds of half-open ranges.
  Lists<ClassId, Terminal> classes;

  LexerData lexer;

  RowId bottom() const { return make_id<RowId>(rows.size() - 1); }
  bool contains(ClassId terminal_class, Terminal terminal) const {
    const auto bounds = classes[terminal_class];
    return (std::upper_bound(bounds.begin(), bounds.end(), terminal) - bounds.begin()) % 2 == 1;
  }
  std::vector<Terminal> members(ClassId terminal_class) const;
  const std::string& name(Symbol symbol) const;
  std::string_view name(const Row& row) const;
  /// `[A:L]`, distinct for each row.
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

/// What makes `table` unsafe to run, or nothing.
std::string find_fault(const TableData& table);

/// The names that the command line and JSON use, in the enums' order.
inline constexpr std::string_view algorithm_names[] = {"tokuda", "lewis-stearns", "wood"};
inline constexpr std::string_view minimize_names[] = {"none", "terminals", "greedy", "exact",
                                                      "guarded"};
inline constexpr std::string_view fallback_names[] = {"never", "on_error", "always"};

/// A binary table is these bytes, the version in 4 bytes, the fields, and `hash_bytes` of all
/// that in 8 bytes. As in PNG, the magic shows up a transfer that changed line ends.
inline constexpr std::string_view binary_magic = "\x89LLK\r\n\x1A\n";
inline constexpr std::string_view json_format_name = "llk-table";

}  // namespace llk
