#include "runtime/src/recover/lookalikes.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "lib/base/text.hpp"

namespace llk {
namespace {

using Spellings = std::array<std::string_view, 6>;

/// Each line has ways in which common languages write one thing.
constexpr Spellings synonyms[] = {
    {"!=", "~=", "<>", "/=", "=!", "!=="},
    {"==", "=", "==="},
    {"==", "= ="},
    {"=", ":=", "<-"},
    {">=", "=>", "> ="},
    {"<=", "=<", "< ="},
    {"=>", "->", "= >"},
    {"&&", "and"},
    {"||", "or"},
    {"!", "not"},
    {"**", "^"},
    {"elif", "elseif", "elsif", "else if"},
    {"function", "def", "func", "fn", "fun"},
    {"local", "let", "var", "const"},
    {"for", "foreach"},
    {"catch", "except", "rescue"},
    {"throw", "raise"},
    {"end", "endif", "fi", "done"},
};

/// Each line has tokens that play similar parts, or share a key.
constexpr Spellings neighbours[] = {
    {")", "]", "}"}, {"(", "[", "{"}, {",", ";"},        {",", "."},
    {":", ";"},      {":", "="},      {".", "->", "::"}, {"then", "do", ":", "{"},
    {"end", "}"},    {"in", "of"},    {"in", "="},
};

/// Words that other languages put before a name, and that may simply have to go.
constexpr Spellings needless_words = {"var", "let", "local", "const", "new", "int"};

void add_spelling(const TokenRoles& roles, std::string_view spelling, Lookalike::Kind kind,
                  std::vector<Lookalike>& found) {
  const std::size_t blank = spelling.find(' ');
  const std::optional<Terminal> first = roles.spelled(spelling.substr(0, blank));
  if (!first) return;
  if (blank == std::string_view::npos) return found.push_back({kind, {*first}});
  if (const std::optional<Terminal> second = roles.spelled(spelling.substr(blank + 1)))
    found.push_back({kind, {*first, *second}});
}

void add_from(const TokenRoles& roles, std::span<const Spellings> lines, std::string_view typed,
              Lookalike::Kind kind, std::vector<Lookalike>& found) {
  for (const Spellings& line : lines) {
    if (std::ranges::count(line, typed) == 0) continue;
    for (const std::string_view spelling : line) {
      if (!spelling.empty() && spelling != typed) add_spelling(roles, spelling, kind, found);
    }
  }
}

}  // namespace

std::vector<Lookalike> find_lookalikes(const TokenRoles& roles, std::string_view typed) {
  std::vector<Lookalike> found;
  if (typed.empty()) return found;
  add_from(roles, synonyms, typed, Lookalike::Kind::synonym, found);
  if (found.empty() && std::ranges::count(needless_words, typed) > 0 && !roles.spelled(typed))
    found.push_back({Lookalike::Kind::synonym, {}});
  for (const Terminal keyword : roles.vocabulary.keywords) {
    const std::string& word = roles.texts[keyword];
    // A keyword with another token beside it is no misspelling of itself.
    const bool has_keyword =
        typed.find(' ') != std::string_view::npos && typed.find(word) != std::string_view::npos;
    if (!word.empty() && word != typed && !has_keyword &&
        slip_distance(typed, word) != no_resemblance)
      found.push_back({Lookalike::Kind::misspelling, {keyword}});
  }
  add_from(roles, neighbours, typed, Lookalike::Kind::neighbour, found);
  return found;
}

}  // namespace llk
