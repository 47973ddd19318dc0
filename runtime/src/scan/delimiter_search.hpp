// The search for the text that closes a long bracket, a raw string or a here-document.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "lib/format/lexer_data.hpp"

namespace llk {

class DelimiterSearch {
 public:
  /// Begins to look for the closer that `delimiter` makes of `opener`.
  void start(const Delimiter& delimiter, std::string_view opener);
  /// Reads the next piece of text, up to the closer's end, and gives the number of bytes read.
  std::size_t advance(std::string_view piece);
  bool found() const { return matched_ == closer_.size(); }

 private:
  /// How many bytes of the closer are matched after `byte`, if `matched` were before it.
  std::size_t extend(std::size_t matched, char byte) const;

  std::string closer_;
  /// For each prefix of the closer, the length of the longest shorter prefix that it ends with.
  std::vector<std::size_t> borders_;
  std::size_t matched_ = 0;
};

}  // namespace llk
