#include "tools/yacc/keywords.hpp"

#include <fmt/format.h>

#include <set>

#include "lib/base/text.hpp"
#include "tools/common/command_line.hpp"

namespace llk {

unsigned match_keyword(std::string_view option, std::string_view word,
                       std::span<const Keyword> keywords) {
  std::set<unsigned> meanings;
  std::vector<std::string_view> names;
  for (const Keyword& each : keywords) {
    if (each.name == word) return each.bits;
    if (each.name.starts_with(word)) meanings.insert(each.bits);
    names.push_back(each.name);
  }
  if (meanings.size() == 1) return *meanings.begin();
  throw UsageError(fmt::format("'{}' is {} for {}, which takes {}", printable(word),
                               meanings.empty() ? "unknown" : "ambiguous", option,
                               fmt::join(names, ", ")));
}

void apply_keywords(std::string_view option, std::string_view list,
                    std::span<const Keyword> keywords, unsigned& bits) {
  for (std::string_view word : split_at_commas(list)) {
    if (word.empty()) continue;
    const bool is_negated = take_prefix(word, "no-");
    const unsigned named = match_keyword(option, word, keywords);
    if (named == 0) {
      bits = is_negated ? ~0U : 0;
    } else {
      bits = is_negated ? bits & ~named : bits | named;
    }
  }
}

}  // namespace llk
