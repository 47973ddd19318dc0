#include "runtime/src/viable/probe.hpp"

namespace llk {

bool Probe::is_viable(FusedStack& stack, Ahead tokens) {
  path_.stack.reset(stack);
  return is_viable_from_start(stack, tokens);
}

bool Probe::is_viable_from_start(FusedStack& stack, Ahead tokens) {
  path_.consumed = 0;
  open_ = 0;
  path_.watch.restart();
  for (std::uint64_t tried = 0; !follow(stack, tokens); ++tried) {
    if (open_ == 0) return false;
    if (tried > max_idle_expansions) throw TooManyExpansions();
    path_ = others_[--open_];
  }
  return true;
}

bool Probe::follow(FusedStack& stack, Ahead tokens) {
  const TableData& table = stack.table();
  ItemStack& items = path_.stack.items;
  while (path_.consumed < tokens.size()) {
    const Ahead ahead = tokens.subspan(path_.consumed);
    const auto top = items.next_row(table, [](Rule) {});
    if (!top) {
      Level level{path_.stack.depth, items.take_exit()};
      if (path_.stack.cells.empty()) level = descend(stack, level, ahead[0]);
      path_.stack.depth = level.depth;
      path_.stack.take_cell(stack, level.exit);
      path_.watch.restart();
      continue;
    }
    const Row& row = table.rows[*top];
    if (row.kind == RowKind::bottom) return ahead[0] == Terminal::end;
    if (row.kind == RowKind::terminal) {
      if (row.terminal() != ahead[0]) return false;
      items.pop();
      if (ahead[0] == Terminal::end) continue;
      ++path_.consumed;
      path_.watch.restart();
      continue;
    }
    // A parser would make the same choices again, so no input leads out of this path.
    if (path_.watch.repeats(index(*top), items.height())) return false;
    const Choice choice = choose(table, *top, ahead);
    if (choice.chosen != nullptr) {
      items.expand(table, *choice.chosen);
      continue;
    }
    for (const Case& each : table.cases[*top]) {
      if (!choice.undecided || shared_prefix(table, each.windows, ahead) < ahead.size()) continue;
      if (open_ == others_.size()) others_.emplace_back();
      others_[open_] = path_;
      others_[open_++].stack.items.expand(table, each);
    }
    return false;
  }
  return true;
}

Probe::Level Probe::descend(FusedStack& stack, Level level, Terminal terminal) {
  shortcuts_.resize(
      std::min(shortcuts_.size(), stack.take_unchanged_depth() / shortcut_spacing + 1));
  passed_.clear();
  for (;;) {
    if (const std::size_t slot = level.depth / shortcut_spacing;
        level.depth % shortcut_spacing == 0) {
      if (slot < shortcuts_.size()) {
        const auto known = std::ranges::find_if(shortcuts_[slot], [&](const Shortcut& each) {
          return each.terminal == terminal && each.exit == level.exit;
        });
        if (known != shortcuts_[slot].end()) {
          level = known->target;
          break;
        }
      }
      passed_.push_back(level);
    }
    const Cell cell = stack.cell(stack.state(level.depth, level.exit), {&terminal, 1});
    if (cell.step() == 0 || !stack.move(cell).pops || stack.move(cell).matches > 0) break;
    level = {level.depth - 1, stack.move(cell).exit};
  }
  for (const Level from : passed_) {
    if (from.depth < level.depth + shortcut_spacing) break;
    const std::size_t slot = from.depth / shortcut_spacing;
    if (slot >= shortcuts_.size()) shortcuts_.resize(slot + 1);
    shortcuts_[slot].push_back({terminal, from.exit, level});
  }
  return level;
}

std::size_t Probe::count_viable(FusedStack& stack, Ahead tokens, std::size_t known) {
  while (known < tokens.size() && is_viable(stack, tokens.first(known + 1))) ++known;
  return known;
}

}  // namespace llk
