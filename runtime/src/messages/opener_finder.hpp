#pragma once

#include <cstddef>
#include <cstdint>
#include <llkrt/events.hpp>
#include <llkrt/table.hpp>
#include <optional>
#include <span>

#include "lib/base/ids.hpp"
#include "runtime/src/base/buffer.hpp"

namespace llk {

/// Follows a parse's events to find what a closing token closes. It waits for the first rule to
/// complete that holds the closer and has an unmatched opening token before it: the '(' of
/// `'(' expr ')'`, or the WHILE of `WHILE expr DO block END`.
class OpenerFinder {
 public:
  struct Opener {
    std::size_t token;
    /// 0 if it is not known.
    int line;
    Terminal terminal;
  };

  /// `table` must outlive it.
  explicit OpenerFinder(const llkrt::Table& table) : table_(&table) {}

  /// `closer` is the index of the closing token. Until it is known, nothing is found.
  void look_for(std::size_t closer) { closer_ = closer; }
  std::optional<Opener> found() const { return found_; }
  /// How many tokens the events have taken.
  std::size_t tokens() const { return tokens_; }
  /// How many symbols are on the stack.
  std::size_t depth() const { return starts_.size(); }

  /// `lines` are those of the first tokens that the events take. Returns whether the search goes
  /// on.
  bool take(std::span<const llkrt::Event> events, std::span<const int> lines = {});

 private:
  struct Start {
    std::size_t token;
    int line;
  };

  /// The symbols of `right` are on the stack from `first` up.
  std::optional<Opener> opener_in(std::span<const Symbol> right, std::size_t first) const;

  const llkrt::Table* table_;
  std::size_t closer_ = SIZE_MAX;
  std::size_t tokens_ = 0;
  /// The first token of each symbol on the stack.
  Buffer<Start> starts_;
  std::optional<Opener> found_;
};

}  // namespace llk
