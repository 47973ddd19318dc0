#include "runtime/src/viable/probe.hpp"

#include <algorithm>
#include <cassert>

namespace llk {

bool Probe::is_viable(FusedStack& stack, Ahead tokens) {
  path_.stack.reset(stack);
  return is_viable_from_start(stack, tokens);
}

bool Probe::is_viable_from_start(FusedStack& stack, Ahead tokens) {
  path_.cursor.consumed = 0;
  open_ = 0;
  links_passed_ = 0;
  path_.cursor.watch.restart();
  for (std::uint64_t tried = 0; !follow(stack, tokens); ++tried) {
    if (open_ == 0) return false;
    if (tried > max_idle_expansions) throw TooManyExpansions();
    path_ = others_[--open_];
  }
  return true;
}

/// Takes items from the fused stack, skipping the states that would only finish.
struct Probe::Policy : RowPolicy {
  Probe& probe;
  FusedStack& base;

  bool refill(Ahead ahead) {
    if (ahead.empty()) return false;
    Overlay& overlay = probe.path_.stack;
    Level level{overlay.depth, overlay.items.take_exit()};
    if (overlay.top_link == 0) {
      level = probe.descend(base, level, ahead[0]);
    } else {
      ++probe.links_passed_;
    }
    overlay.depth = level.depth;
    overlay.unpack_next_state(base, level.exit);
    return true;
  }
};

// Whether `path_` consumes all the tokens by itself. If it comes to a choice, it ends there, and
// leaves a new path for each case.
bool Probe::follow(FusedStack& stack, Ahead tokens) {
  Policy policy{{}, *this, stack};
  const Halt halt = run_rows(stack.table(), path_.stack.items, tokens, path_.cursor, policy);
  if (halt == Halt::undecided) fork(stack.table(), tokens.subspan(path_.cursor.consumed));
  // An endless path is no fault of the table, since it may rest on a guess. It merely fails.
  return halt == Halt::accepted || path_.cursor.consumed == tokens.size();
}

void Probe::fork(const TableData& table, Ahead ahead) {
  for (const Case& each : table.cases[path_.stack.items.top_row()]) {
    if (shared_prefix(table, each.windows, ahead) < ahead.size()) continue;
    if (open_ == others_.size()) others_.emplace_back();
    Path& other = others_[open_++];
    other = path_;
    other.stack.items.expand(table, each);
  }
}

Probe::Level Probe::descend(FusedStack& stack, Level level, Terminal terminal) {
  // Shortcuts that start in a part of the stack that has since changed no longer hold.
  const std::size_t unchanged_groups =
      stack.take_unchanged_depth(FusedStack::Watcher::probe) / shortcut_spacing + 1;
  for (; used_groups_ > unchanged_groups; --used_groups_) shortcuts_[used_groups_ - 1].clear();
  passed_.clear();
  for (;;) {
    if (const std::size_t group = level.depth / shortcut_spacing;
        level.depth % shortcut_spacing == 0) {
      if (group < shortcuts_.size()) {
        const auto known = std::ranges::find_if(shortcuts_[group], [&](const Shortcut& each) {
          return each.terminal == terminal && each.exit == level.exit;
        });
        if (known != shortcuts_[group].end()) {
          level = known->target;
          break;
        }
      }
      passed_.push_back(level);
    }
    const Cell cell = stack.cell(stack.state(level.depth, level.exit), {&terminal, 1});
    if (!cell.has_step()) break;
    const Step& step = stack.step(cell);
    const bool only_finishes = step.pops && step.matches == 0;
    if (!only_finishes) break;
    level = {level.depth - 1, step.exit};
  }
  // A short descent is cheap to repeat, and is not worth a shortcut.
  for (const Level from : passed_) {
    if (from.depth < level.depth + shortcut_spacing) break;
    const std::size_t group = from.depth / shortcut_spacing;
    if (group >= shortcuts_.size()) shortcuts_.resize(group + 1);
    used_groups_ = std::max(used_groups_, group + 1);
    shortcuts_[group].push_back({terminal, from.exit, level});
  }
  return level;
}

std::size_t Probe::count_viable(FusedStack& stack, Ahead tokens, std::size_t known) {
  assert(known <= tokens.size());
  while (known < tokens.size() && is_viable(stack, tokens.first(known + 1))) ++known;
  return known;
}

}  // namespace llk
