#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "runtime/src/viable/probe.hpp"
#include "runtime/src/ways/ways.hpp"

namespace llk {

/// Both arguments must outlive the result.
WayGraph::Shortcut shortcut_by_probe(FusedStack& stack, Probe& probe);

/// What the walker's trials are made of in a table with open choices: lists of ways. Its functions
/// do what those of Walker promise.
class WayTrials {
 public:
  struct List {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  WayTrials(FusedStack& stack, Probe& probe, Ways& ways);

  List start() const { return start_; }
  bool feed(List& list, Terminal terminal, WayGraph::Keywords keywords);
  std::uint64_t hash(List list) const;
  /// These two are of the list's first stack.
  std::size_t depth(List list) const { return graph_->depth(ways_[list.first]); }
  void unpack(List list, Overlay& overlay, std::size_t most_rows);
  std::uint64_t take_work();

 private:
  FusedStack& stack_;
  WayGraph::Shortcut shortcut_;
  /// Open ways lend their graph, since a copy would cost more the longer they have been open.
  std::unique_ptr<WayGraph> own_graph_;
  WayGraph* graph_;
  std::unique_ptr<WayGraph::Loan> loan_;
  std::vector<WayGraph::Way> ways_;
  std::vector<WayGraph::Way> after_;
  List start_;
  std::uint64_t work_taken_ = 0;
};

}  // namespace llk
