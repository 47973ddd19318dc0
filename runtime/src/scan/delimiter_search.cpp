// Knuth, Morris and Pratt's search: it reads each byte once, so it can pause anywhere and is linear
// however long the closer is. While nothing is matched it skips to the closer's first byte.
#include "runtime/src/scan/delimiter_search.hpp"

#include <algorithm>

namespace llk {

void DelimiterSearch::start(const Delimiter& delimiter, std::string_view opener) {
  opener.remove_prefix(std::min<std::size_t>(delimiter.drop_front, opener.size()));
  opener.remove_suffix(std::min<std::size_t>(delimiter.drop_back, opener.size()));
  closer_.assign(delimiter.before).append(opener).append(delimiter.after);
  borders_.assign(closer_.size() + 1, 0);
  for (std::size_t i = 1; i < closer_.size(); ++i)
    borders_[i + 1] = extend(borders_[i], closer_[i]);
  matched_ = 0;
}

std::size_t DelimiterSearch::advance(std::string_view piece) {
  std::size_t at = 0;
  while (!found()) {
    if (matched_ == 0) at = piece.find(closer_.front(), at);
    if (at >= piece.size()) return piece.size();
    matched_ = extend(matched_, piece[at++]);
  }
  return at;
}

std::size_t DelimiterSearch::extend(std::size_t matched, char byte) const {
  while (matched > 0 && closer_[matched] != byte) matched = borders_[matched];
  return closer_[matched] == byte ? matched + 1 : 0;
}

}  // namespace llk
