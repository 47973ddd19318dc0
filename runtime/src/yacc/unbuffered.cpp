// Items are linked downwards, so the stacks that the symbols remember share their lower parts. A
// step builds its nodes past the top frame's; a shift or reduction then slides the few that are
// still in use down to where the new frame starts. That is all the reclaiming there is.
#include "runtime/src/yacc/unbuffered.hpp"

namespace llk {

const Case* ChoiceCache::choose(const TableData& table, RowId row, Terminal terminal) {
  // A slot has the key in its high bits. Its low 16 bits number the case from 1, or are 0 for none.
  constexpr std::uint64_t case_mask = 0xFFFF;
  const std::uint64_t key = (std::uint64_t{index(row) + 1} << 16 | index(terminal)) << 16;
  std::atomic<std::uint64_t>& slot = slots_[key * 0x9E3779B97F4A7C15 >> (64 - slot_bits)];
  const std::uint64_t known = slot.load(std::memory_order_relaxed) ^ key;
  const Case* const cases = table.cases[row].data();
  if (known <= case_mask) return known == 0 ? nullptr : cases + (known - 1);
  const Case* const chosen = llk::choose(table, row, {&terminal, 1}).chosen;
  const std::uint64_t number = chosen == nullptr ? 0 : chosen - cases + 1;
  if (number <= case_mask) slot.store(key | number, std::memory_order_relaxed);
  return chosen;
}

Unbuffered::Unbuffered(const TableData& table, RowId start, ChoiceCache* cache,
                       std::pmr::memory_resource* memory)
    : table_(&table), cache_(cache), nodes_(memory), frames_(memory), shifted_items_(memory) {
  shifted_rest_ = push(start, push(table.bottom(), 0));
  frames_.push_back({Symbol(), shifted_rest_, shifted_rest_ + 1});
}

Unbuffered::Link Unbuffered::push(StackItem item, Link below) {
  Node& node = nodes_.emplace_back();
  node.item = item;
  node.below = below;
  return static_cast<Link>(nodes_.size() - 1);
}

// If a window is wrong only after its first token, yacc still shifts the tokens before the wrong
// one. So when no case is chosen, this gives the one that fits longest.
const Case* Unbuffered::fitting_case(RowId row, Ahead ahead, bool& undecided) const {
  undecided = false;
  if (cache_ != nullptr && table_->k == 1) return cache_->choose(*table_, row, ahead[0]);
  if (table_->has_open_choices()) return case_for_event(*table_, row, ahead, wanted_);
  const Choice choice = choose(*table_, row, ahead);
  if (choice.chosen != nullptr) return choice.chosen;
  undecided = choice.undecided;
  const Case* best = nullptr;
  std::size_t longest = 0;
  for (const Case& each : table_->cases[row]) {
    const std::size_t length = shared_prefix(*table_, each.windows, ahead);
    if (length > longest) best = &each;
    longest = std::max(longest, length);
  }
  return best;
}

Unbuffered::Walk Unbuffered::walk(Link top, Ahead ahead, Doubt doubt, Heights& heights) {
  std::uint32_t exit = 0;
  bool defaulted = false;
  // The top item is kept out of `nodes_`, since most are replaced at once.
  Node node = nodes_[top];
  for (ExpansionWatch watch;;) {
    StackItem item = node.item;
    if (item.is(StackItem::Kind::branch)) item = table_->branches[item.branch()][exit];
    exit = item.is(StackItem::Kind::exit) ? item.value() : 0;
    // The item leaves the stack, whatever it is.
    --heights.height;
    if (item.is(StackItem::Kind::exit)) {
      node = nodes_[node.below];
      continue;
    }
    if (item.is(StackItem::Kind::marker))
      return {{ActionKind::reduce, item.rule()}, node.below, defaulted};

    const Row& row = table_->rows[item.row()];
    if (ahead.empty() && row.fallback != Fallback::always) return {{ActionKind::need_token}};
    if (row.kind == RowKind::bottom)
      return {{ahead[0] == Terminal::end && !defaulted ? ActionKind::accept : ActionKind::error}};
    if (row.kind == RowKind::terminal)
      return {{ahead[0] == row.terminal() && !defaulted ? ActionKind::shift : ActionKind::error},
              node.below};

    bool undecided = false;
    const Case* chosen = row.fallback == Fallback::always
                             ? &table_->cases[item.row()].back()
                             : fitting_case(item.row(), ahead, undecided);
    if (undecided && doubt != Doubt::guess) return {{ActionKind::need_token}};
    if (chosen == nullptr) {
      if (row.fallback == Fallback::never || doubt != Doubt::take_default)
        return {{ActionKind::error}};
      chosen = &table_->cases[item.row()].back();
      defaulted = true;
    }
    watch.check(index(item.row()), heights.height);
    if (heights.height < heights.lowest_height) {
      heights.lowest_height = heights.height;
      heights.lowest_row = item.row();
    }
    const auto items = table_->expansions[chosen->expansion];
    heights.height += static_cast<std::int32_t>(items.size());
    for (std::size_t at = items.size(); at > 1; --at) node.below = push(items[at - 1], node.below);
    node = items.empty() ? nodes_[node.below] : Node{items[0], node.below};
  }
}

Unbuffered::Walk Unbuffered::walk_from_frame(Ahead ahead, Doubt doubt, Heights& heights) {
  nodes_.resize(frames_.back().end);
  return walk(frames_.back().top, ahead, doubt, heights);
}

// A table does not say why a token is in no case. If the default would go on to shift it, then it
// was denied, as by %nonassoc, and the error is here.
Unbuffered::Walk Unbuffered::walk_as_yacc(Ahead ahead, Heights& heights) {
  const Walk next = walk_from_frame(ahead, Doubt::take_default, heights);
  if (!next.defaulted) return next;
  const ActionKind end = skip_reductions(next.top, ahead);
  if (end == ActionKind::error) return next;
  return {{end == ActionKind::need_token ? end : ActionKind::error}};
}

[[gnu::noinline]] Unbuffered::ActionKind Unbuffered::skip_reductions(Link top, Ahead ahead) {
  for (WalkWatch watch;;) {
    Heights heights;
    const Walk next = walk(top, ahead, Doubt::stop, heights);
    if (next.action.kind != ActionKind::reduce) return next.action.kind;
    top = next.top;
    watch.check(heights);
  }
}

// Makes the nodes from `top` down to `base` link upwards, and gives the lowest of them, or 0 if
// there is none. `top` is left at the first node under them.
Unbuffered::Link Unbuffered::reverse_links(Link& top, Link base) {
  Link above = 0;
  while (top >= base) {
    const Link below = nodes_[top].below;
    nodes_[top].below = above;
    above = top;
    top = below;
  }
  return above;
}

void Unbuffered::push_frame(Symbol symbol, Link top) {
  Link end = frames_.back().end;
  // The nodes must slide down lowest first, or one could land on another.
  for (Link next = reverse_links(top, end); next != 0; ++end) {
    nodes_[end].item = nodes_[next].item;
    next = nodes_[next].below;
    nodes_[end].below = top;
    top = end;
  }
  frames_.push_back({symbol, top, end});
}

void Unbuffered::shift(Terminal terminal, Link top) {
  push_frame(terminal, top);
  shifted_items_.clear();
  shifted_rest_ = frames_.back().top;
  // End of input can be named in rules, and is still there afterwards.
  if (terminal != Terminal::end) watch_.restart();
}

void Unbuffered::drop_frames(std::size_t count) {
  if (count > depth()) throw InconsistentTable("the table completes a rule that it never began");
  frames_.resize(frames_.size() - count);
  for (; shifted_rest_ >= frames_.back().end; shifted_rest_ = nodes_[shifted_rest_].below) {
    shifted_items_.push_back(nodes_[shifted_rest_].item);
  }
}

// Everything is inlined here, since one action is too little work to pay for calls.
[[gnu::flatten]] Unbuffered::Action Unbuffered::step(Ahead ahead) {
  Heights heights;
  const Walk next = walk_as_yacc(ahead, heights);
  if (next.action.kind == ActionKind::shift) {
    watch_.check(heights);
    shift(ahead[0], next.top);
  } else if (next.action.kind == ActionKind::reduce) {
    watch_.check(heights);
    const auto symbols = table_->rules[next.action.rule];
    drop_frames(symbols.size() - 1);
    push_frame(symbols[0], next.top);
  }
  return next.action;
}

Unbuffered::Action Unbuffered::step_to(llkrt::Event event, Ahead ahead) {
  wanted_ = event;
  const Action action = step(ahead);
  wanted_.reset();
  const bool is_right =
      is_reduction(event) ? action.rule == rule_of(event) : action.kind == ActionKind::shift;
  if (!is_right)
    throw InconsistentTable("the table has an open choice that its error rules cannot follow");
  return action;
}

Unbuffered::Action Unbuffered::peek(Ahead ahead) {
  Heights heights;
  return walk_as_yacc(ahead, heights).action;
}

Unbuffered::ActionKind Unbuffered::foresee(Ahead ahead) {
  nodes_.resize(frames_.back().end);
  return skip_reductions(frames_.back().top, ahead);
}

Unbuffered::Walk Unbuffered::walk_to_error(Ahead after) {
  std::array<Terminal, max_k> window{Terminal::error};
  const std::size_t known = std::min<std::size_t>(after.size(), table_->k - 1U);
  std::copy_n(after.begin(), known, window.begin() + 1);
  Heights heights;
  return walk_from_frame({window.data(), known + 1}, Doubt::guess, heights);
}

bool Unbuffered::can_shift_error(Ahead after) {
  return walk_to_error(after).action.kind == ActionKind::shift;
}

bool Unbuffered::shift_error(Ahead after) {
  const Walk next = walk_to_error(after);
  if (next.action.kind == ActionKind::shift) shift(Terminal::error, next.top);
  return next.action.kind == ActionKind::shift;
}

void Unbuffered::pop() {
  drop_frames(1);
  watch_.restart();
}

std::vector<StackItem> Unbuffered::items_after_shift() const {
  std::vector<StackItem> items(shifted_items_.begin(), shifted_items_.end());
  for (Link at = shifted_rest_; at != 0; at = nodes_[at].below) items.push_back(nodes_[at].item);
  items.push_back(nodes_[0].item);
  std::reverse(items.begin(), items.end());
  return items;
}

}  // namespace llk
