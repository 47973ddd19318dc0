#include "compiler/ll/pack.hpp"

#include <unordered_map>
#include <unordered_set>

#include "compiler/ll/pack_sections.hpp"
#include "lib/format/table_builder.hpp"

namespace llk {
namespace {

class Packer {
 public:
  Packer(const Grammar& grammar, Lookahead& lookahead, const Rows& rows)
      : grammar_(grammar),
        goals_(lookahead.grammar().goals),
        sets_(lookahead.sets()),
        rows_(rows),
        order_(rows.rows.size()),
        place_(rows.rows.size()) {
    for (const RowId row : rows.rows.ids()) order_[index(row)] = row;
    std::ranges::stable_sort(order_, {}, [&](RowId row) {
      const Element symbol = rows.rows[row].symbol;
      return std::pair(symbol.is(Element::Kind::terminal), symbol.value);
    });
    for (std::size_t at = 0; at < order_.size(); ++at) place_[order_[at]] = make_id<RowId>(at);
  }

  TableData pack(TableData header) {
    for (std::size_t at = 0; at < rows_.starts.size(); ++at) {
      header.starts.push_back({grammar_.starts[at].symbol.nonterminal(), place_[rows_.starts[at]]});
    }
    TableBuilder builder(std::move(header));
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const BuiltRow& row = rows_.rows[order_[at]];
      if (at == 0 || rows_.rows[order_[at - 1]].symbol != row.symbol) contexts_of_symbol_.clear();
      add_row(builder, row);
    }
    builder.add_row({RowKind::bottom}, {}, "ε", {});
    return std::move(builder).finish();
  }

 private:
  /// Copies a set into the table, once.
  SetId add_set(TableBuilder& builder, Windows windows) {
    return packed_sets_.get(0, index(windows), 0, [&] {
      std::vector<std::pair<Terminal, SetId>> edges;
      for (const auto& [terminal, rest] : sets_.by_first_token(windows)) {
        edges.emplace_back(terminal, add_set(builder, rest));
      }
      return builder.add_set(edges);
    });
  }

  // A few short windows are spelled out, as in the paper; anything longer gets a number.
  std::string spell(Context context) {
    constexpr std::size_t most_windows = 4;
    std::string text;
    for (const Windows windows : sets_[context]) {
      const std::vector<Window> listed = sets_.list(windows, most_windows + 1);
      if (!text.empty()) text += " / ";
      for (const Window& window : listed) {
        text += (&window == listed.data() ? "" : ", ") + window_text(grammar_, window);
      }
      if (listed.empty() || listed.size() > most_windows || text.size() > 60) {
        return 'L' + std::to_string(++numbered_contexts_);
      }
    }
    return text;
  }

  /// The L of the label [A:L]. A number is added if another row of A would have the same label.
  std::string context_text(const BuiltRow& row) {
    std::string text = "*";
    if (row.context && !row.merged) {
      const auto [entry, is_new] = spelled_.try_emplace(*row.context);
      if (is_new) entry->second = spell(*row.context);
      text = entry->second;
    }
    if (contexts_of_symbol_.contains(text))
      text += '#' + std::to_string(contexts_of_symbol_.size() + 1);
    contexts_of_symbol_.insert(text);
    return text;
  }

  void add_row(TableBuilder& builder, const BuiltRow& row) {
    std::vector<Case> cases;
    if (row.symbol.is(Element::Kind::terminal)) {
      if (row.context)
        cases.push_back({add_set(builder, sets_[*row.context][0]), builder.add_expansion({})});
      return builder.add_row({RowKind::terminal, Fallback::never, row.symbol.value}, {},
                             context_text(row), cases);
    }
    const Goal& goal = goals_[row.symbol.goal()];
    for (const BuiltCase& each : row.cases) {
      const SetId windows = add_set(builder, each.windows);
      auto pushed = each.pushes.begin();
      const auto next_row = [&](Element) { return place_[*pushed++]; };
      cases.push_back(
          {windows, add_expansion(builder, goal.alternatives[each.alternative], next_row)});
    }
    builder.add_row({.fallback = goal.fallback, .exits = goal.exits}, goal.name, context_text(row),
                    cases);
  }

  const Grammar& grammar_;
  const IdVector<GoalId, Goal>& goals_;
  WindowSets& sets_;
  const Rows& rows_;
  /// The built rows in the table's order, and the number that each gets there.
  std::vector<RowId> order_;
  IdVector<RowId, RowId> place_;
  Memo packed_sets_;
  std::unordered_map<Context, std::string> spelled_;
  std::size_t numbered_contexts_ = 0;
  std::unordered_set<std::string> contexts_of_symbol_;
};

}  // namespace

ExpansionId add_expansion(TableBuilder& builder, const Alternative& alternative,
                          const std::function<RowId(Element)>& row_for) {
  const auto items_of = [&](const std::vector<Element>& elements) {
    std::vector<StackItem> items;
    items.reserve(elements.size() + 1);
    for (const Element element : elements) {
      items.push_back(element.is(Element::Kind::marker) ? StackItem(element.rule())
                      : element.is(Element::Kind::exit) ? StackItem::make_exit(element.value)
                                                        : StackItem(row_for(element)));
    }
    return items;
  };
  std::vector<StackItem> items = items_of(alternative.body);
  const std::vector<StackItem> continuations = items_of(alternative.continuations);
  // Exit 0 is what a row leaves by unless it says otherwise, so it needs no stack item.
  if (continuations.size() > 1) {
    items.emplace_back(builder.add_branch(continuations));
  } else if (continuations[0] != StackItem::make_exit(0)) {
    items.push_back(continuations[0]);
  }
  return builder.add_expansion(items);
}

TableData pack_grammar(const Grammar& grammar) {
  TableData table;
  for (const TerminalDeclaration& terminal : grammar.terminals) table.terminals.add(terminal.info);
  for (const NonterminalDeclaration& each : grammar.nonterminals) {
    table.nonterminals.add({each.name, each.alias, each.is_hidden()});
  }
  for (const Rule rule : grammar.rules.ids()) {
    std::vector<Symbol> symbols;
    if (rule != Rule::none) symbols.push_back(grammar.rules[rule].left.symbol);
    for (const Use& use : grammar.rules[rule].right) symbols.push_back(use.symbol);
    table.rules.add(symbols);
  }
  table.sections = pack_sections(grammar);
  return table;
}

TableData pack_rows(TableData header, const Grammar& grammar, Lookahead& lookahead,
                    const Rows& rows) {
  header.converted = lookahead.grammar().converted;
  return Packer(grammar, lookahead, rows).pack(std::move(header));
}

std::string window_text(const Grammar& grammar, const Window& window) {
  std::string text;
  for (const Terminal terminal : window) {
    if (terminal != Terminal::end) text += (text.empty() ? "" : " ") + grammar.name(terminal);
  }
  return text.empty() ? "ε" : text;
}

}  // namespace llk
