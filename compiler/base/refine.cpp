// Looking at every node again after each split takes quadratic time on a long chain, where each
// round parts just one node from the rest. So a node is looked at again only when one of its
// successors has moved to another class. And, as in Hopcroft's algorithm, the largest part of a
// class keeps its number, so a node moves at most log n times.
#include "compiler/base/refine.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace llk {
namespace {

class Refiner {
 public:
  Refiner(std::vector<std::uint32_t> classes, const Lists<RefineNode, RefineNode>& successors)
      : class_of_(std::move(classes)),
        successors_(successors),
        nodes_(class_of_.size()),
        place_(class_of_.size()),
        is_due_(class_of_.size(), true) {
    find_predecessors();
    std::iota(nodes_.begin(), nodes_.end(), 0U);
    std::ranges::stable_sort(nodes_, {}, [&](std::uint32_t node) { return class_of_[node]; });
    for (std::uint32_t at = 0; at < nodes_.size(); ++at) {
      place_[nodes_[at]] = at;
      ranges_.resize(class_of_[nodes_[at]] + 1, {at, at});
      ranges_.back().end = at + 1;
    }
    due_ = nodes_;
  }

  std::vector<std::uint32_t> run() && {
    while (!due_.empty()) round();
    constexpr std::uint32_t unnumbered = UINT32_MAX;
    std::vector<std::uint32_t> numbers(ranges_.size(), unnumbered);
    std::uint32_t count = 0;
    for (std::uint32_t& each : class_of_) {
      if (numbers[each] == unnumbered) numbers[each] = count++;
      each = numbers[each];
    }
    return std::move(class_of_);
  }

 private:
  /// A stretch of `nodes_`.
  struct Range {
    std::uint32_t begin;
    std::uint32_t end;

    std::uint32_t size() const { return end - begin; }
  };
  /// A signature stands for a node's class and the classes of its successors.
  enum class Signature : std::uint32_t {};
  struct DueNode {
    std::uint32_t node_class;
    Signature signature;
    std::uint32_t node;
  };

  void find_predecessors() {
    first_predecessor_.resize(class_of_.size() + 1);
    for (const RefineNode node : successors_.ids()) {
      for (const RefineNode next : successors_[node]) ++first_predecessor_[index(next)];
    }
    std::partial_sum(first_predecessor_.begin(), first_predecessor_.end(),
                     first_predecessor_.begin());
    predecessors_.resize(first_predecessor_.back());
    for (const RefineNode node : successors_.ids()) {
      for (const RefineNode next : successors_[node]) {
        predecessors_[--first_predecessor_[index(next)]] = index(node);
      }
    }
  }

  void round() {
    ListPool<Signature, std::uint32_t> signatures;
    std::vector<DueNode> due;
    std::vector<std::uint32_t> key;
    for (const std::uint32_t node : std::exchange(due_, {})) {
      is_due_[node] = false;
      if (ranges_[class_of_[node]].size() == 1) continue;
      key.assign(1, class_of_[node]);
      for (const RefineNode next : successors_[make_id<RefineNode>(node)]) {
        key.push_back(class_of_[index(next)]);
      }
      due.push_back({class_of_[node], signatures.intern(key), node});
    }
    std::ranges::sort(due, {}, [](DueNode each) {
      return std::uint64_t{each.node_class} << 32 | index(each.signature);
    });
    for (auto begin = due.begin(); begin != due.end();) {
      const auto end = std::find_if(
          begin, due.end(), [&](DueNode each) { return each.node_class != begin->node_class; });
      split({begin, end});
      begin = end;
    }
  }

  // The parts of a class are its due nodes of each signature, and all its other nodes. The others
  // have no successor that just moved, so none of them has a due node's signature.
  void split(std::span<const DueNode> due) {
    const std::uint32_t old_class = due[0].node_class;
    const Range whole = ranges_[old_class];
    std::vector<Range> parts;
    for (std::uint32_t at = 0; at < due.size(); ++at) {
      const std::uint32_t place = whole.begin + at;
      move_to(due[at].node, place);
      if (at == 0 || due[at].signature != due[at - 1].signature) parts.push_back({place, place});
      parts.back().end = place + 1;
    }
    if (parts.back().end < whole.end) parts.push_back({parts.back().end, whole.end});

    const auto largest = std::ranges::max_element(parts, {}, &Range::size);
    ranges_[old_class] = *largest;
    parts.erase(largest);
    for (const Range part : parts) make_class(part);
  }

  void move_to(std::uint32_t node, std::uint32_t place) {
    const std::uint32_t other = nodes_[place];
    std::swap(nodes_[place], nodes_[place_[node]]);
    std::swap(place_[node], place_[other]);
  }

  void make_class(Range part) {
    for (const std::uint32_t node : std::span(nodes_).subspan(part.begin, part.size())) {
      class_of_[node] = static_cast<std::uint32_t>(ranges_.size());
      for (std::uint32_t at = first_predecessor_[node]; at < first_predecessor_[node + 1]; ++at) {
        if (is_due_[predecessors_[at]]) continue;
        is_due_[predecessors_[at]] = true;
        due_.push_back(predecessors_[at]);
      }
    }
    ranges_.push_back(part);
  }

  std::vector<std::uint32_t> class_of_;
  const Lists<RefineNode, RefineNode>& successors_;
  std::vector<std::uint32_t> first_predecessor_;
  std::vector<std::uint32_t> predecessors_;
  /// The nodes, with those of one class together, and where each node and each class is in it.
  std::vector<std::uint32_t> nodes_;
  std::vector<std::uint32_t> place_;
  std::vector<Range> ranges_;
  /// The nodes to look at in the next round.
  std::vector<std::uint32_t> due_;
  std::vector<bool> is_due_;
};

}  // namespace

std::vector<std::uint32_t> refine(std::vector<std::uint32_t> classes,
                                  const Lists<RefineNode, RefineNode>& successors) {
  return Refiner(std::move(classes), successors).run();
}

}  // namespace llk
