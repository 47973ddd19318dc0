// `%layout`: makes NEWLINE, INDENT and DEDENT tokens from the gaps between the scanner's tokens.
//
// The rules are Python's. A line that has tokens ends with a NEWLINE. The next one is compared with
// a stack of *levels*, the indentations of the blocks that are open. If it is deeper than the top
// level, it opens a new one with an INDENT. For each level that is deeper than the line, there is a
// DEDENT. Between brackets nothing is made.
//
// Recovery tries many edits, and each changes what comes later: after an inserted ')' line ends
// count again, and a deleted INDENT must lose its DEDENT. So the state is a small value, which each
// trial carries along, and the stacks of levels are shared between all states.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "lib/format/table_data.hpp"
#include "runtime/src/steer/gap_reader.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// A whole stack of levels, named by its top.
enum class LevelId : std::uint32_t { outermost = 0 };

struct LayoutState {
  /// What is dealt with next in the gap before the coming token.
  enum class Stage : std::uint8_t { line_end, indentation, done };

  /// How many brackets are open.
  std::uint32_t brackets = 0;
  LevelId level = LevelId::outermost;
  Stage stage = Stage::line_end;
  bool line_has_tokens = false;

  std::uint64_t hash() const {
    return mix(mix(mix(1, brackets), index(level)), index(stage) * 2U + (line_has_tokens ? 1 : 0));
  }
};

/// In all of its functions, `gap` is the one before the coming token of the scanner.
class Layout {
 public:
  /// `table` must outlive this, and have a layout.
  explicit Layout(const LoadedTable& table);
  /// Forgets all levels, so that only a new state can be used.
  void reset();
  const LayoutSection& section() const { return *section_; }
  /// How many different stacks of levels there have been.
  std::size_t level_count() const { return levels_.size(); }

  /// The token that must be made before the scanner's, if any. It is Terminal::invalid for a line
  /// whose indentation is wrong.
  std::optional<Terminal> due(LayoutState& state, Gap gap) {
    if (!gap.has_line_break() || state.brackets > 0 || state.stage == LayoutState::Stage::done)
      return std::nullopt;
    return ends_line(state, gap) ? section_->newline : due_for_indentation(state, gap);
  }
  /// Whether a NEWLINE is due. That is known as soon as the gap has a line break.
  static bool ends_line(const LayoutState& state, Gap gap) {
    return gap.has_line_break() && state.brackets == 0 &&
           state.stage == LayoutState::Stage::line_end && state.line_has_tokens;
  }
  /// Why Terminal::invalid is due.
  std::string_view fault(const LayoutState& state, Gap gap) const;

  /// The parser is given the token that was due.
  void pass_due(LayoutState& state, Terminal due, Gap gap);
  /// The parser is given the scanner's token.
  void pass_scanned(LayoutState& state, Terminal terminal) const {
    count(state, terminal);
    state.stage = LayoutState::Stage::line_end;
  }

  /// These three are for the edits of a repair.
  void insert(LayoutState& state, Terminal terminal, Gap gap);
  void remove_due(LayoutState& state, Terminal due, Gap gap);
  static void remove_scanned(LayoutState& state) { state.stage = LayoutState::Stage::line_end; }
  /// An `error` rule has thrown tokens away, and the parser has only so many pairs still open.
  void keep_open(LayoutState& state, std::uint32_t brackets, std::uint32_t blocks);

 private:
  struct Level {
    enum class Kind : std::uint32_t {
      ordinary,
      silent,      ///< A repair removed its INDENT or has given its DEDENT, so it ends without one.
      unmeasured,  ///< A repair gave its INDENT. It has its parent's width until a line is deeper.
    };
    LevelId parent = LevelId::outermost;
    Kind kind = Kind::ordinary;
    Gap width{0, 0};
    /// The column of the last line, if a repair let that pass as one of this level. Should the next
    /// line have the same, it was the first lines that were wrong, and the level takes it on.
    std::uint32_t tolerated = Gap::same_line;

    friend bool operator==(const Level&, const Level&) = default;
  };

  void count(LayoutState& state, Terminal terminal) const {
    state.line_has_tokens = true;
    const std::int64_t brackets = std::int64_t{state.brackets} + bracket_change_[index(terminal)];
    state.brackets = static_cast<std::uint32_t>(brackets < 0 ? 0 : brackets);
  }
  std::optional<Terminal> due_for_indentation(LayoutState& state, Gap gap);
  void end_level_early(LayoutState& state);
  const Level& level(LevelId id) const { return levels_[id][0]; }
  LevelId add(const Level& level) { return levels_.intern({&level, 1}); }

  const LayoutSection* section_;
  /// For each terminal: 1 for an opener, -1 for a closer, or 0.
  const std::int8_t* bracket_change_;
  /// Each list is one level. Equal stacks are stored once, so a long input needs few.
  ListPool<LevelId, Level> levels_;
};

}  // namespace llk
