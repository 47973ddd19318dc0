// The yacc machine. A yacc program can tell when its parser reads a token, and `error` rules pop
// grammar symbols. The fused loop can offer neither, since it reads ahead in batches and its stack
// holds what is still to come, not what has been parsed.
//
// So this machine buffers nothing. It runs the paper's rows one shift or reduction at a time, and
// keeps the stack of grammar symbols that a yacc parser would have. Each symbol has a frame, which
// remembers the stack of items as it was right after that symbol. Popping a symbol goes back to the
// items of the frame under it, just as yacc goes back to an earlier state.
#pragma once

#include <array>
#include <atomic>
#include <memory_resource>
#include <optional>
#include <vector>

#include "runtime/src/rows/open_table.hpp"
#include "runtime/src/rows/rows.hpp"

namespace llk {

/// Recent results of `choose` on a table with k = 1. Any number of threads may share it.
class ChoiceCache {
 public:
  const Case* choose(const TableData& table, RowId row, Terminal terminal);

 private:
  static constexpr unsigned slot_bits = 14;
  std::array<std::atomic<std::uint64_t>, std::size_t{1} << slot_bits> slots_{};
};

/// Its memory, and the cost of a copy, follow the depth. Whatever runs rows can throw
/// EndlessExpansion or TooManyExpansions.
class Unbuffered {
 public:
  /// An action in the sense of LR parsing: what the parser does next.
  enum class ActionKind : std::uint8_t { need_token, shift, reduce, error, accept };
  struct Action {
    ActionKind kind;
    Rule rule = Rule::none;
  };

  /// What is given by reference or pointer must outlive it. A copy uses the default `memory`.
  Unbuffered(const TableData& table, RowId start, ChoiceCache* cache = nullptr,
             std::pmr::memory_resource* memory = std::pmr::get_default_resource());

  /// Has `step` throw EndlessExpansion after a few rounds of endless reductions, and not a million.
  void expect_no_user_code() { watch_ = WalkWatch(); }

  /// Shifts ahead[0] or reduces; the other actions change nothing. It needs a token only while the
  /// known ones leave a choice, and makes yacc's default reductions before a wrong one.
  Action step(Ahead ahead);
  /// At an open choice `step` does as yacc's defaults would. This takes the step that gives `event`
  /// instead, and throws InconsistentTable if there is none.
  Action step_to(llkrt::Event event, Ahead ahead);
  /// What `step` would say.
  Action peek(Ahead ahead);
  /// The first action other than a reduction that steps would come to.
  ActionKind foresee(Ahead ahead);

  /// Whether `error` can be shifted with no reduction first. For k > 1, `after` should hold the
  /// k - 1 tokens that follow it; where they fit no rule, the one that fits longest is taken.
  bool can_shift_error(Ahead after = {});
  /// Shifts it if it can.
  bool shift_error(Ahead after = {});
  /// Pops a grammar symbol. Throws InconsistentTable if there is none.
  void pop();

  /// The number of grammar symbols on the stack; they count from 1 at the bottom.
  std::size_t depth() const { return frames_.size() - 1; }
  Symbol symbol(std::size_t depth) const { return frames_[depth].symbol; }
  /// The items right after the last shift, or at the start. The bottom row comes first.
  std::vector<StackItem> items_after_shift() const;

 private:
  /// An index into `nodes_`. Node 0 is the bottom row.
  using Link = std::uint32_t;
  struct Node {
    StackItem item;
    Link below;
  };
  /// It owns the nodes from the `end` of the frame under it to its own.
  struct Frame {
    Symbol symbol;
    Link top;
    Link end;
  };
  /// What a walk did to the stack of items. Heights count from the top that it started with.
  struct Heights {
    static constexpr std::int32_t no_expansion = INT32_MAX;
    std::int32_t height = 0;
    /// The expansion that it made lowest on the stack. An ExpansionWatch needs no other.
    std::int32_t lowest_height = no_expansion;
    RowId lowest_row{};
  };
  /// An ExpansionWatch over walks that each start where the last one ended.
  class WalkWatch {
   public:
    WalkWatch() = default;
    explicit WalkWatch(std::uint64_t first_watched) : watch_(first_watched) {}

    void restart() { watch_.restart(); }
    void check(const Heights& heights) {
      if (heights.lowest_height != Heights::no_expansion) {
        watch_.check(index(heights.lowest_row), height_ + heights.lowest_height);
      }
      height_ += heights.height;
    }

   private:
    ExpansionWatch watch_;
    std::int64_t height_ = 0;
  };
  /// A walk runs the items up to the next action, without changing any frame. This is its result:
  /// the action, and the top of the items after it.
  struct Walk {
    Action action;
    Link top = 0;
    /// A row was expanded by its last case although no case fitted.
    bool defaulted = false;
  };
  /// What to do at a row for which the tokens choose no case.
  enum class Doubt : std::uint8_t {
    stop,          ///< Ask for a token if that could help, and otherwise report an error.
    take_default,  ///< The same, but take yacc's default reduction in place of an error.
    guess,         ///< Never ask for a token: take the case that fits longest.
  };

  Link push(StackItem item, Link below);
  const Case* fitting_case(RowId row, Ahead ahead, bool& undecided) const;
  // The heights are no part of a Walk, which is then small enough to stay in registers.
  Walk walk(Link top, Ahead ahead, Doubt doubt, Heights& heights);
  Walk walk_from_frame(Ahead ahead, Doubt doubt, Heights& heights);
  Walk walk_as_yacc(Ahead ahead, Heights& heights);
  Walk walk_to_error(Ahead after);
  ActionKind skip_reductions(Link top, Ahead ahead);
  Link reverse_links(Link& top, Link base);
  void push_frame(Symbol symbol, Link top);
  void shift(Terminal terminal, Link top);
  void drop_frames(std::size_t count);

  const TableData* table_;
  ChoiceCache* cache_;
  std::optional<llkrt::Event> wanted_;
  std::pmr::vector<Node> nodes_;
  std::pmr::vector<Frame> frames_;
  /// The items after the last shift: those whose frames are gone, top first, and then the rest.
  std::pmr::vector<StackItem> shifted_items_;
  Link shifted_rest_ = 0;
  /// The user's code may end a loop of reductions that the table would never leave, for example
  /// by YYABORT. So this watch starts late.
  WalkWatch watch_{1 << 20};
};

}  // namespace llk
