#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/format/table_data.hpp"

namespace llk {

/// Which terminal can stand right after which, anywhere in any sentence. These are the textbook's
/// FOLLOW sets, taken for terminals too.
class Neighbours {
 public:
  explicit Neighbours(const TableData& table);

  bool can_follow(Terminal first, Terminal second) const {
    return follow_.has(index(first), second);
  }

 private:
  /// Numbered sets of terminals, as bits.
  class Sets {
   public:
    Sets(std::size_t count, std::size_t terminals)
        : words_(terminals / 64 + 1), bits_(count * words_) {}
    bool has(std::size_t set, Terminal terminal) const {
      return (bits_[set * words_ + index(terminal) / 64] >> index(terminal) % 64 & 1) != 0;
    }
    void add(std::size_t set, Terminal terminal) {
      bits_[set * words_ + index(terminal) / 64] |= std::uint64_t{1} << index(terminal) % 64;
    }
    /// Returns whether `set` has grown.
    bool add_all(std::size_t set, const Sets& others, std::size_t other);

   private:
    std::size_t words_;
    std::vector<std::uint64_t> bits_;
  };

  /// Terminals have the first sets, and nonterminals the rest.
  std::size_t set_of(Symbol symbol) const {
    return symbol.is_terminal() ? index(symbol.terminal())
                                : terminals_ + index(symbol.nonterminal());
  }
  /// Adds what one rule says to the sets. Returns whether any has grown.
  bool apply_rule(std::span<const Symbol> rule, Sets& first, std::vector<bool>& nullable);

  std::size_t terminals_;
  Sets follow_;
};

}  // namespace llk
