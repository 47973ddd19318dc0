#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <llkrt/parser.hpp>
#include <span>
#include <vector>

#include "runtime/src/ways/way_graph.hpp"

namespace llk {

/// The ways that a parse is following, from where the fused loop stopped until one is left.
/// Meanwhile the fused stack must not change. A copy goes on from the same place.
class Ways {
 public:
  enum class Outcome : std::uint8_t {
    waiting,   ///< All the tokens are taken, and several ways are left.
    decided,   ///< One way is left.
    accepted,  ///< One way has taken the end of input.
    rejected,  ///< No way can take the next token. They stay as they were before it.
    too_many,
    too_much_held,
  };

  bool are_open() const { return !ways_.empty(); }
  /// How many tokens they have taken since the fused stack last moved.
  std::size_t taken() const { return taken_; }
  WayGraph& graph() { return graph_; }
  std::span<const WayGraph::Way> all() const { return ways_; }
  void forget() {
    ways_.clear();
    taken_ = 0;
  }

  /// `tokens` are all that follow the fused stack, also those that have been taken.
  Outcome follow(const FusedStack& base, Ahead tokens, const llkrt::Options& options);
  /// Goes back by at most `most_taken_back` tokens, which is fewer than have been taken. It must
  /// not go before the place to which it last went back, and needs Options::rank_repairs.
  static constexpr std::size_t most_taken_back = 8;
  void take_back(std::size_t count);
  /// Whether the parse can go on with `tokens`, which come after those that have been taken.
  bool can_take(const FusedStack& base, Ahead tokens, const WayGraph::Shortcut& shortcut);
  /// Gives `base` the stack of the first way, and forgets the ways. The events that it gives last
  /// until the next call. `report` may be null.
  std::span<const Event> take_first(FusedStack& base, const Histories::Report* report);

 private:
  WayGraph graph_;
  std::vector<WayGraph::Way> ways_;
  std::size_t taken_ = 0;
  /// The ways as they were after n tokens are at n modulo its size.
  std::array<std::vector<WayGraph::Way>, most_taken_back> earlier_;
  Scratch<std::vector<WayGraph::Way>> after_;
  Scratch<WayGraph::Stack> stack_;
  Scratch<Buffer<Event>> events_;
};

}  // namespace llk
