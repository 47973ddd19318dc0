// The data is kept as text, which is small and needs no work at start-up. It is a list of
// hexadecimal numbers and pairs, such as "41-5A AA ". In a property a pair is a range. In the case
// foldings it is a character and what that folds to.
#include "compiler/read/flex/unicode_data.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string>
#include <utility>

#include "compiler/read/flex/lexer_context.hpp"

namespace llk {
namespace {

struct UnicodeProperty {
  /// "gc" for a general category, "sc" for a script, and else empty.
  const char* kind;
  /// Between blanks.
  const char* names;
  const char* ranges;
};

#include "compiler/read/flex/unicode_tables.inc"

std::vector<std::string_view> words_between_blanks(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    words.push_back(text.substr(0, text.find(' ')));
    text.remove_prefix(std::min(text.size(), words.back().size() + 1));
  }
  return words;
}

/// A single number is given as a pair of itself and itself.
std::vector<CharSet::Range> read_pairs(std::string_view text) {
  std::vector<CharSet::Range> pairs;
  for (const std::string_view word : words_between_blanks(text)) {
    const char* const end = word.data() + word.size();
    std::uint32_t first = 0;
    const char* const hyphen = std::from_chars(word.data(), end, first, 16).ptr;
    std::uint32_t second = first;
    if (hyphen != end) std::from_chars(hyphen + 1, end, second, 16);
    pairs.push_back({first, second});
  }
  return pairs;
}

std::string loosely(std::string_view name) {
  std::string loose = lower_case(name);
  std::erase_if(loose, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return loose;
}

}  // namespace

std::optional<CharSet> unicode_class(std::string_view name) {
  std::string kind;
  if (const std::size_t sign = name.find('='); sign != std::string_view::npos) {
    kind = loosely(name.substr(0, sign));
    name.remove_prefix(sign + 1);
    if (kind == "generalcategory") kind = "gc";
    if (kind == "script") kind = "sc";
  }
  const std::string wanted = loosely(name);
  if (kind.empty() && wanted == "any") return CharSet(0, last_code_point);
  if (kind.empty() && wanted == "ascii") return CharSet(0, 0x7F);
  for (const UnicodeProperty& property : unicode_properties) {
    if (!kind.empty() && kind != property.kind) continue;
    if (std::ranges::count(words_between_blanks(property.names), wanted, loosely) > 0)
      return CharSet(read_pairs(property.ranges));
  }
  return std::nullopt;
}

std::string_view closest_unicode_class(std::string_view typed) {
  std::vector<std::string_view> all;
  for (const UnicodeProperty& property : unicode_properties) {
    // The long name is the better suggestion, and comes after the short one.
    const std::vector<std::string_view> names = words_between_blanks(property.names);
    all.insert(all.end(), names.rbegin(), names.rend());
  }
  return closest_word(typed.substr(typed.find('=') + 1), all);
}

CharSet with_all_cases(const CharSet& characters) {
  static const std::vector<CharSet::Range> foldings = read_pairs(case_foldings);
  // First add what the members fold to, and then all else that folds to a member.
  std::vector<CharSet::Range> ranges = characters.ranges();
  for (const auto [character, folded] : foldings) {
    if (characters.contains(character)) ranges.push_back({folded, folded});
  }
  const CharSet with_folded(ranges);
  for (const auto [character, folded] : foldings) {
    if (with_folded.contains(folded)) ranges.push_back({character, character});
  }
  return CharSet(std::move(ranges));
}

}  // namespace llk
