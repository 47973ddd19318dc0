// A table comes from a file, which may be damaged, and the parser's loops check no index. So every
// table is verified once, when it is loaded. Every index must be in range, and exits must be used
// consistently: whatever can finish by exit e must lie on a branch that has an element e.
//
// One fault is left for the parser to catch. Whether rows expand for ever without consuming a token
// depends on the window, so it is not checked here.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {
namespace {

struct Fault {
  std::string text;
};

void require(bool holds, const char* what) {
  if (!holds) throw Fault{what};
}

void require(bool holds, const char* part, std::size_t number, const char* what) {
  if (!holds) throw Fault{std::string(part) + ' ' + std::to_string(number) + ' ' + what};
}

void verify_grammar(const TableData& table) {
  require(index(table.algorithm) < std::size(algorithm_names), "the algorithm is unknown");
  require(index(table.minimize) < std::size(minimize_names), "the minimisation is unknown");
  require(table.k >= 1 && table.k <= max_k, "k is not between 1 and 8");
  require(table.terminals.size() >= reserved_terminals, "the reserved terminals are missing");
  require(
      std::max({table.terminals.size(), table.nonterminals.size(), table.rules.size()}) <= max_ids,
      "there are too many symbols or rules");
  require(table.rules.size() > 0 && table.rules[Rule::none].empty(), "rule 0 is not empty");
  for (const Rule rule : table.rules.ids()) {
    if (rule == Rule::none) continue;
    const auto symbols = table.rules[rule];
    require(!symbols.empty() && !symbols[0].is_terminal(), "rule", index(rule), "has no left side");
    for (const Symbol symbol : symbols) {
      const std::size_t count =
          symbol.is_terminal() ? table.terminals.size() : table.nonterminals.size();
      require(symbol.bits() / 2 < count, "rule", index(rule), "has an unknown symbol");
    }
  }
}

void verify_sets(const TableData& table) {
  for (const ClassId id : table.classes.ids()) {
    const auto bounds = table.classes[id];
    require(!bounds.empty() && bounds.size() % 2 == 0 &&
                std::ranges::adjacent_find(bounds, std::greater_equal()) == bounds.end() &&
                index(bounds.back()) <= table.terminals.size() &&
                !table.contains(id, Terminal::invalid),
            "class", index(id), "is not a set of terminals");
  }
  require(table.sets.size() > 0, "the leaf set is missing");
  IdVector<SetId, std::uint8_t> depths(table.sets.size());
  for (const SetId id : table.sets.ids()) {
    for (const SetEdge edge : table.sets[id]) {
      require(table.classes.has(edge.first) && edge.rest < id && depths[edge.rest] < table.k, "set",
              index(id), "has a bad edge");
      depths[id] = std::max(depths[id], static_cast<std::uint8_t>(depths[edge.rest] + 1));
    }
  }
}

// How many exits whatever lies under `item` must be ready for. 0 if `item` is out of range, or is a
// branch, which the caller deals with.
std::uint32_t exits_of(const TableData& table, StackItem item) {
  switch (item.kind()) {
    case StackItem::Kind::row:
      return item.row() < table.bottom() ? table.rows[item.row()].exits : 0;
    case StackItem::Kind::marker:
      return item.value() > 0 && item.value() < table.rules.size() ? 1 : 0;
    case StackItem::Kind::exit: return item.value() + 1;
    case StackItem::Kind::branch: break;
  }
  return 0;
}

// Returns the number of exits that each expansion can finish by. A branch or an exit can only be an
// expansion's last stack item, and only a branch can follow a row that has several exits.
IdVector<ExpansionId, std::uint32_t> verify_expansions(const TableData& table) {
  IdVector<BranchId, std::uint32_t> branch_exits(table.branches.size());
  for (const BranchId id : table.branches.ids()) {
    for (const StackItem item : table.branches[id]) {
      const std::uint32_t exits = exits_of(table, item);
      require(exits > 0 && !item.is(StackItem::Kind::marker), "branch", index(id),
              "has a bad item");
      branch_exits[id] = std::max(branch_exits[id], exits);
    }
  }
  IdVector<ExpansionId, std::uint32_t> result;
  result.reserve(table.expansions.size());
  for (const ExpansionId id : table.expansions.ids()) {
    const auto items = table.expansions[id];
    std::uint32_t exits = 1;  // Of the previous stack item.
    for (const StackItem& item : items) {
      const bool last = &item == &items.back();
      bool fits = false;
      if (item.is(StackItem::Kind::branch)) {
        fits = last && items.size() > 1 && table.branches.has(item.branch()) &&
               table.branches[item.branch()].size() >= exits;
        if (fits) exits = branch_exits[item.branch()];
      } else {
        fits = exits == 1 && (last || !item.is(StackItem::Kind::exit));
        exits = exits_of(table, item);
      }
      require(fits && exits > 0, "expansion", index(id), "has a bad item");
    }
    result.push_back(exits);
  }
  return result;
}

void verify_rows(const TableData& table, const IdVector<ExpansionId, std::uint32_t>& exits) {
  for (const RowId id : table.rows.ids()) {
    const Row& row = table.rows[id];
    const auto cases = table.cases[id];
    const auto check = [id](bool holds, const char* what) {
      require(holds, "row", index(id), what);
    };
    check(row.kind <= RowKind::bottom && (row.kind == RowKind::bottom) == (id == table.bottom()),
          "is of the wrong kind");
    check(row.context < table.contexts.size(), "has an unknown context");
    if (row.kind == RowKind::nonterminal) {
      check(row.symbol < table.row_names.size(), "has an unknown name");
      check(row.exits >= 1 && row.exits <= max_ids, "has a bad number of exits");
      check(row.fallback == Fallback::never || (row.fallback <= Fallback::always && !cases.empty()),
            "has a bad fallback");
    } else {
      check(row.symbol < table.terminals.size() && row.terminal() != Terminal::invalid,
            "has an unknown terminal");
      check(row.exits == 1 && row.fallback == Fallback::never && cases.size() <= 1,
            "does more than match a token");
    }
    for (const Case& each : cases) {
      check(table.sets.has(each.windows), "has an unknown set of windows");
      check(exits.has(each.expansion) && exits[each.expansion] <= row.exits, "has a bad expansion");
      const auto items = table.expansions[each.expansion];
      check(table.converted || row.kind != RowKind::nonterminal ||
                (!items.empty() && items.back().is(StackItem::Kind::marker)),
            "has an expansion without a rule");
    }
  }
  require(!table.starts.empty(), "there is no start symbol");
  for (const Start& start : table.starts) {
    require(table.nonterminals.has(start.symbol) && start.row < table.bottom() &&
                table.rows[start.row].exits == 1,
            "a start symbol or its row is unknown");
  }
}

template <class Id>
bool is_ascending_below(const std::vector<Id>& ids, std::size_t bound) {
  return std::ranges::adjacent_find(ids, std::greater_equal()) == ids.end() &&
         (ids.empty() || index(ids.back()) < bound);
}

void verify_sections(const TableData& table) {
  const FieldsSection& fields = table.sections.fields;
  require(fields.names.size() <= max_ids && (fields.names.empty() || fields.names[0].empty()),
          "there are too many fields, or the first has a name");
  for (std::size_t at = 0; at < fields.uses.size(); ++at) {
    const FieldUse use = fields.uses[at];
    require(table.rules.has(use.rule) &&
                std::size_t{use.position} + 1 < table.rules[use.rule].size() &&
                use.field < fields.names.size(),
            "use", at, "of a field is out of range");
    require(at == 0 || std::pair(fields.uses[at - 1].rule, fields.uses[at - 1].position) <
                           std::pair(use.rule, use.position),
            "use", at, "of a field is out of order");
  }
  require(is_ascending_below(table.sections.transparent.nonterminals, table.nonterminals.size()),
          "the transparent nonterminals are out of range or order");
  const std::vector<Terminal>& trivia = table.sections.trivia.terminals;
  require(is_ascending_below(trivia, table.terminals.size()) &&
              (trivia.empty() || index(trivia[0]) >= reserved_terminals),
          "the trivia are out of range or order");
}

void verify_open_choices(const TableData& table) {
  for (const RulePreference& each : table.sections.choices.preferences) {
    require(each.rule != Rule::none && table.rules.has(each.rule) && each.counts_as != Rule::none &&
                table.rules.has(each.counts_as),
            "a preference is for an unknown rule");
  }
  std::vector<Terminal> keywords;
  for (const SoftKeyword& each : table.sections.fallback.keywords) keywords.push_back(each.keyword);
  require(keywords.empty() || table.terminals.size() <= FallbackSection::max_terminals,
          "there are too many terminals for a fallback");
  require(is_ascending_below(keywords, table.terminals.size()),
          "the soft keywords are out of range or order");
  for (const SoftKeyword& each : table.sections.fallback.keywords) {
    require(std::min(each.keyword, each.name) > Terminal::invalid &&
                table.terminals.has(each.name) && !std::ranges::binary_search(keywords, each.name),
            "terminal", index(each.keyword), "falls back to what is no name");
  }
}

void verify_steering(const TableData& table) {
  const auto is_ordinary = [&](Terminal each) {
    return each > Terminal::invalid && table.terminals.has(each);
  };
  const auto is_set = [&](const std::vector<Terminal>& terminals) {
    return is_ascending_below(terminals, table.terminals.size()) &&
           std::ranges::all_of(terminals, is_ordinary);
  };
  const ContextualSection& contextual = table.sections.contextual;
  require(is_set(contextual.terminals), "the contextual terminals are out of range or order");
  require(contextual.next_best.size() ==
              (contextual.terminals.empty() ? 0 : table.lexer.actions.size()),
          "the lexer's actions and their next best differ in number");
  // Actions count from 1, so this says that each list of next best actions ends.
  for (std::size_t at = 0; at < contextual.next_best.size(); ++at)
    require(contextual.next_best[at] <= at, "action", at + 1, "has a bad next best action");

  if (const LayoutSection& layout = table.sections.layout; layout != LayoutSection()) {
    std::vector<Terminal> all = {layout.newline, layout.indent, layout.dedent};
    all.insert(all.end(), layout.openers.begin(), layout.openers.end());
    all.insert(all.end(), layout.closers.begin(), layout.closers.end());
    std::ranges::sort(all);
    require(is_set(all) && is_set(layout.openers) && is_set(layout.closers),
            "the terminals of the layout are out of range or order, or not distinct");
  }
  for (const Insertion& each : table.sections.insert.insertions) {
    require(is_ordinary(each.terminal) && is_ascending_below(each.before, table.terminals.size()),
            "the terminals of an insertion are out of range or order");
  }
}

bool has_quotes_in_order(const MessageText& message) {
  return std::ranges::is_sorted(message.quotes, {}, &Quote::at) &&
         (message.quotes.empty() || message.quotes.back().at <= message.text.size());
}

void verify_own_messages(const TableData& table) {
  std::uint16_t last_action = no_action;
  for (const auto& [action, messages] : table.sections.lexer_messages.actions) {
    require(last_action < action && action <= table.lexer.actions.size(),
            "the lexer's messages are out of range or order");
    require(messages.on_match.empty() || table.lexer.action(action).result == MatchResult::token,
            "action", action, "has a message, but gives no token");
    require(has_quotes_in_order(messages.on_match) && has_quotes_in_order(messages.on_unclosed),
            "action", action, "has a message whose quotes are out of range or order");
    last_action = action;
  }
  const std::vector<Mistake>& mistakes = table.sections.mistakes.mistakes;
  for (std::size_t at = 0; at < mistakes.size(); ++at) {
    const Mistake& each = mistakes[at];
    require(table.terminals.has(each.previous) && table.terminals.has(each.found) &&
                is_ascending_below(each.expected, table.terminals.size()),
            "mistake", at, "has terminals that are out of range or order");
    require(std::max(each.before.size(), each.after.size()) <= Mistake::max_text, "mistake", at,
            "compares too much text");
  }
}

void verify_editor_marks(const TableData& table) {
  const auto is_class = [](TokenClass each) { return index(each) < std::size(token_class_names); };
  const auto is_field = [&](std::uint32_t field) {
    return field != 0 && field < table.sections.fields.names.size();
  };
  const auto is_path = [&](const FieldPath& path) {
    return !path.steps.empty() && std::ranges::all_of(path.steps, is_field);
  };
  for (const TokenMark& mark : table.sections.editor.tokens) {
    require(table.terminals.has(mark.terminal) && is_class(mark.token_class),
            "the class of a token is out of range");
  }
  for (const NodeMark& mark : table.sections.editor.nodes) {
    require(table.nonterminals.has(mark.nonterminal) && is_class(mark.token_class) &&
                std::ranges::all_of(mark.paths, is_path),
            "the class or a field of a node is out of range");
  }
}

}  // namespace

std::string find_fault(const TableData& table) {
  try {
    verify_grammar(table);
    verify_sections(table);
    verify_open_choices(table);
    verify_steering(table);
    verify_own_messages(table);
    verify_editor_marks(table);
    verify_sets(table);
    require(!table.rows.empty() && table.cases.size() == table.rows.size(),
            "rows and cases differ in number");
    verify_rows(table, verify_expansions(table));
  } catch (const Fault& fault) {
    return fault.text;
  }
  return find_fault(table.lexer, table.terminals.size());
}

}  // namespace llk
