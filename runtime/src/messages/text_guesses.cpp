#include "runtime/src/messages/text_guesses.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <span>

#include "lib/base/odd_characters.hpp"
#include "lib/base/source_lines.hpp"
#include "runtime/src/messages/wording.hpp"

namespace llk {
namespace {

/// How many bytes of a line are searched on each side of an error.
constexpr std::size_t searched_bytes = 200;

struct PlacedOddity {
  Span span;
  OddCharacter character;

  bool is_quote() const { return character.plain == "'" || character.plain == "\""; }
};

std::vector<PlacedOddity> oddities_near(std::string_view source, std::size_t offset) {
  const std::size_t begin =
      std::max(line_begin(source, offset), offset - std::min(offset, searched_bytes));
  const std::size_t end = std::min(line_end(source, offset), offset + searched_bytes);
  std::vector<PlacedOddity> found;
  for (std::size_t at = begin; at < end; ++at) {
    if (std::optional<OddCharacter> odd = odd_character(source.substr(at)))
      found.push_back({{at, at + odd->bytes}, std::move(*odd)});
  }
  return found;
}

/// Replaces the first of `oddities`, and with it those that have the same name or touch it.
Guess plain_instead(std::span<const PlacedOddity> oddities, bool all_of_the_kind) {
  const PlacedOddity& first = oddities[0];
  const std::string& plain = first.character.plain;
  Guess guess;
  for (const PlacedOddity& each : oddities) {
    std::vector<llkrt::TextEdit>& edits = guess.hint.edits;
    const bool is_partner = first.is_quote() && each.is_quote() && edits.size() == 1;
    if (edits.empty() || is_partner || all_of_the_kind || edits.back().span.end == each.span.begin)
      edits.push_back({each.span, each.character.plain});
  }
  guess.hint.message = first.is_quote() ? "use straight quotes"
                       : plain.empty()  ? "delete it"
                       : plain == " "   ? "replace it with an ordinary space"
                       : plain == "\n"  ? "replace it with a line break"
                                        : "replace it with ASCII " + in_quotes(plain);
  guess.note = {first.span, "this is " + first.character.name};
  return guess;
}

}  // namespace

std::vector<Guess> guess_odd_characters(std::string_view source, const llkrt::SyntaxError& error) {
  constexpr std::size_t most_tried = 3;
  const std::vector<PlacedOddity> oddities = oddities_near(source, error.span.begin);
  std::vector<Guess> guesses;
  // The one in the offending token comes first, and then those before it: a lexer that knows
  // Unicode takes a keyword with a Cyrillic letter for a name, and the error shows only later.
  const auto in_token = std::ranges::find_if(
      oddities, [&](const PlacedOddity& each) { return each.span.end > error.span.begin; });
  if (in_token != oddities.end() && in_token->span.begin < error.span.end) {
    guesses.push_back(plain_instead({in_token, oddities.end()}, false));
    Guess all = plain_instead({in_token, oddities.end()}, true);
    if (all.hint.edits != guesses[0].hint.edits) guesses.push_back(std::move(all));
  }
  for (auto each = in_token; each != oddities.begin() && guesses.size() < most_tried;)
    guesses.push_back(plain_instead({--each, oddities.end()}, false));
  return guesses;
}

std::vector<Guess> guess_faulty_string(std::string_view source, const llkrt::SyntaxError& error) {
  const std::size_t end = line_end(source, error.span.begin);
  // A prefix such as the `r` of r"..." may be a part of the token.
  const std::size_t open = source.substr(0, end).find_first_of("\"'", error.span.begin);
  constexpr std::size_t longest_prefix = 2;
  // A lexer may report a string and still return it.
  const bool is_faulty = error.found == Terminal::invalid || !error.message.empty();
  if (!is_faulty || open >= error.span.end || open > error.span.begin + longest_prefix) {
    return {};
  }
  const std::string quote(1, source[open]);
  Guess doubled{{"double the backslash", {}}};
  for (std::size_t at = open + 1; at < end; ++at) {
    if (source[at] == source[open]) {
      if (doubled.hint.edits.size() > 1) doubled.hint.message = "double the backslashes";
      return doubled.hint.edits.empty() ? std::vector<Guess>() : std::vector{doubled};
    }
    if (source[at] != '\\' || ++at == end) continue;
    if (source[at] != '\\' && source[at] != source[open])
      doubled.hint.edits.push_back({{at, at}, "\\"});
  }

  // The string may have swallowed the brackets and separators that end its line.
  constexpr std::size_t most_swallowed = 6;
  const auto closed_at = [&](Span span) {
    return Guess{{"close it with " + in_quotes(quote), {{span, quote}}},
                 std::nullopt,
                 "this string is not closed"};
  };
  std::vector<Guess> guesses;
  std::size_t at = blanks_begin(source, end);
  for (std::size_t count = 0; count <= most_swallowed && at > open; ++count) {
    const char last = source[at - 1];
    if (at - 1 > open && (last == '"' || last == '\'')) guesses.push_back(closed_at({at - 1, at}));
    guesses.push_back(closed_at({at, at}));
    if (std::string_view(")]},;:{").find(last) == std::string_view::npos) break;
    at = blanks_begin(source, at - 1);
  }
  // Of several places that work, the earliest leaves the fewest such signs in the string.
  std::ranges::stable_sort(guesses, {},
                           [](const Guess& each) { return each.hint.edits[0].span.begin; });
  return guesses;
}

std::vector<Guess> guess_inner_quote(std::string_view source, const llkrt::SyntaxError& error) {
  const std::size_t at = error.span.begin;
  const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0; };
  if (at < 2 || at == source.size() || !is_letter(source[at])) return {};
  const char quote = source[at - 1];
  if (quote != '\'' && quote != '"') return {};
  const auto escape_at = [](std::size_t offset) { return llkrt::TextEdit{{offset, offset}, "\\"}; };
  const llkrt::Note note{{at - 1, at}, "this quote ends the string"};
  std::vector<Guess> guesses{{{"put a backslash before that quote", {escape_at(at - 1)}}, note}};
  const std::size_t partner = source.substr(0, line_end(source, at)).find(quote, at);
  if (partner != std::string_view::npos) {
    guesses.push_back(
        {{"put a backslash before the inner quotes", {escape_at(at - 1), escape_at(partner)}},
         note});
  }
  return guesses;
}

std::vector<Guess> guess_round_brackets(std::string_view source, const llkrt::SyntaxError& error) {
  const std::size_t begin = error.span.begin;
  const std::size_t last = blanks_begin(source, line_end(source, begin));
  if (last <= begin || blanks_begin(source, begin) == line_begin(source, begin)) return {};
  const std::size_t brace = source.substr(0, last).find('{', begin);
  const bool has_separator = source[last - 1] == ';' || source[last - 1] == ':';
  const std::size_t end = blanks_begin(source, std::min(brace, last - (has_separator ? 1 : 0)));
  if (end <= begin) return {};
  return {{{"put it in round brackets", {{{begin, begin}, "("}, {{end, end}, ")"}}}}};
}

std::vector<Guess> guess_indentation(std::string_view source, std::size_t offset) {
  constexpr std::size_t most_tried = 4;
  const std::size_t begin = line_begin(source, offset);
  const std::string_view own = indentation_at(source, offset);
  // The levels that are open, from the line before outwards.
  std::vector<std::string> levels;
  for (std::size_t line = begin; line > 0 && (levels.empty() || !levels.back().empty());) {
    line = line_begin(source, line - 1);
    const std::string_view level = indentation_at(source, line);
    if (line + level.size() == line_end(source, line)) continue;
    if (levels.empty() || indentation_width(level) < indentation_width(levels.back()))
      levels.emplace_back(level);
  }
  if (levels.empty()) levels.emplace_back();
  const bool has_step = levels.size() > 1 && levels[0].starts_with(levels[1]);
  levels.push_back(levels[0] + (has_step ? levels[0].substr(levels[1].size()) : "    "));
  std::erase(levels, own);
  const auto change = [&](const std::string& level) {
    return static_cast<std::ptrdiff_t>(indentation_width(level) - indentation_width(own));
  };
  std::ranges::stable_sort(levels, {},
                           [&](const std::string& each) { return std::abs(change(each)); });
  levels.resize(std::min(levels.size(), most_tried));

  std::vector<Guess> guesses;
  for (const std::string& level : levels) {
    const bool has_other_blanks = !own.starts_with(level) && !level.starts_with(own);
    const char* words = has_other_blanks    ? "indent this line as the lines before it are"
                        : change(level) > 0 ? "indent this line more"
                                            : "indent this line less";
    guesses.push_back({{words, {{{begin, begin + own.size()}, level}}}});
  }
  return guesses;
}

}  // namespace llk
