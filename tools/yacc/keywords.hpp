// The words in the values of -W, -r and -f. Each stands for a set of bits.
#pragma once

#include <span>
#include <string_view>

namespace llk {

struct Keyword {
  std::string_view name;
  unsigned bits;
};

/// The bits of the keyword that `word` is, or is the start of. Throws UsageError, which names
/// `option`, if there is none or if that leaves a choice.
unsigned match_keyword(std::string_view option, std::string_view word,
                       std::span<const Keyword> keywords);

/// Changes `bits` by a list such as `all,no-solved`. A keyword without bits clears them all.
void apply_keywords(std::string_view option, std::string_view list,
                    std::span<const Keyword> keywords, unsigned& bits);

}  // namespace llk
