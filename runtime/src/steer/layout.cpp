#include "runtime/src/steer/layout.hpp"

#include <cassert>
#include <vector>

namespace llk {
namespace {

using Stage = LayoutState::Stage;

struct BracketChanges {
  explicit BracketChanges(const TableData& table) : changes(table.terminals.size()) {
    for (const Terminal each : table.sections.layout.openers) changes[index(each)] = 1;
    for (const Terminal each : table.sections.layout.closers) changes[index(each)] = -1;
  }
  std::vector<std::int8_t> changes;
};

}  // namespace

Layout::Layout(const LoadedTable& table)
    : section_(&table.data.sections.layout),
      bracket_change_(table.derived.get<BracketChanges>(table.data).changes.data()) {
  assert(section_->is_present());
  reset();
}

void Layout::reset() {
  levels_.clear();
  add({});
}

std::optional<Terminal> Layout::due_for_indentation(LayoutState& state, Gap gap) {
  state.stage = Stage::indentation;
  Level top = level(state.level);
  while (top.kind == Level::Kind::silent && gap.column < top.width.column) {
    state.level = top.parent;
    top = level(state.level);
  }

  if (top.kind == Level::Kind::unmeasured) {
    if (gap.column <= top.width.column) return section_->dedent;
    state.level = add({top.parent, Level::Kind::ordinary, gap});
  } else if (gap.column == top.tolerated) {
    state.level = add({top.parent, top.kind, gap});
  } else if (gap.column > top.width.column) {
    return gap.characters > top.width.characters ? section_->indent : Terminal::invalid;
  } else if (gap.column < top.width.column) {
    return gap.column <= level(top.parent).width.column ? section_->dedent : Terminal::invalid;
  } else if (gap.characters != top.width.characters) {
    return Terminal::invalid;
  } else if (top.tolerated != Gap::same_line) {
    state.level = add({top.parent, top.kind, top.width});
  }
  state.stage = Stage::done;
  return std::nullopt;
}

std::string_view Layout::fault(const LayoutState& state, Gap gap) const {
  if (gap.column < level(state.level).width.column)
    return "this line is dedented, but to no level of the blocks around it";
  return "the tabs and spaces of this line's indentation do not agree with those before";
}

void Layout::pass_due(LayoutState& state, Terminal due, Gap gap) {
  if (due == section_->newline) {
    state.line_has_tokens = false;
    state.stage = Stage::indentation;
  } else if (due == section_->dedent) {
    state.level = level(state.level).parent;
  } else if (due == section_->indent) {
    state.level = add({state.level, Level::Kind::ordinary, gap});
    state.stage = Stage::done;
  } else {
    remove_due(state, due, gap);
  }
}

void Layout::remove_due(LayoutState& state, Terminal due, Gap gap) {
  state.stage = Stage::done;
  Level top = level(state.level);
  if (due == section_->indent) {
    state.level = add({state.level, Level::Kind::silent, gap});
  } else if (due == Terminal::invalid && gap.column < top.width.column) {
    top.tolerated = gap.column;
    state.level = add(top);
  }
}

void Layout::insert(LayoutState& state, Terminal terminal, Gap gap) {
  if (due(state, gap) == terminal) {
    pass_due(state, terminal, gap);
  } else if (terminal == section_->newline) {
    state.line_has_tokens = false;
  } else if (terminal == section_->indent) {
    state.level = add({state.level, Level::Kind::unmeasured, level(state.level).width});
    state.stage = Stage::done;
  } else if (terminal == section_->dedent) {
    end_level_early(state);
  } else {
    count(state, terminal);
  }
}

void Layout::keep_open(LayoutState& state, std::uint32_t brackets, std::uint32_t blocks) {
  state.brackets = brackets;
  std::uint32_t owed = 0;
  for (LevelId id = state.level; id != LevelId::outermost; id = level(id).parent)
    owed += level(id).kind == Level::Kind::silent ? 0 : 1;
  for (; owed > blocks; --owed) end_level_early(state);
}

// The innermost level that still owes a DEDENT becomes silent.
void Layout::end_level_early(LayoutState& state) {
  std::vector<Level> above;
  for (; level(state.level).kind == Level::Kind::silent; state.level = above.back().parent)
    above.push_back(level(state.level));
  if (state.level != LevelId::outermost) {
    Level ended = level(state.level);
    state.level = ended.parent;
    // A misplaced `else:` closes the block above it, and its own block is measured against it.
    if (ended.tolerated != Gap::same_line) ended.width = {ended.tolerated, ended.tolerated};
    if (ended.kind == Level::Kind::ordinary) above.push_back(ended);
  }
  for (auto each = above.rbegin(); each != above.rend(); ++each)
    state.level = add({state.level, Level::Kind::silent, each->width});
}

}  // namespace llk
