#include "runtime/src/parse/own_messages.hpp"

#include <algorithm>

#include "lib/base/text.hpp"

namespace llk {
namespace {

/// One byte more than a Mistake holds shows whether a word goes on.
constexpr std::size_t compared_bytes = Mistake::max_text + 1;

bool starts_with_words(std::string_view text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  if (start.empty() || text.size() == start.size()) return true;
  return !is_byte_of_word(start.back()) || !is_byte_of_word(text[start.size()]);
}

bool ends_with_words(std::string_view text, std::string_view end) {
  if (!text.ends_with(end)) return false;
  if (end.empty() || text.size() == end.size()) return true;
  return !is_byte_of_word(end.front()) || !is_byte_of_word(text[text.size() - end.size() - 1]);
}

/// Both are in ascending order, so Terminal::end comes first.
bool expects_alike(std::span<const Terminal> example, std::span<const Terminal> error) {
  const bool may_end_or_go_on = example.size() > 1 && example[0] == Terminal::end;
  return may_end_or_go_on ? std::ranges::includes(error, example.subspan(1))
                          : std::ranges::equal(error, example);
}

/// A soft keyword counts as a name, since the parser may or may not have renamed it by now.
bool is_same_token(Terminal example, Terminal token, const TableData& table) {
  const auto as_name = [&](Terminal terminal) {
    const std::vector<SoftKeyword>& keywords = table.sections.fallback.keywords;
    const auto found = std::ranges::find(keywords, terminal, &SoftKeyword::keyword);
    return found == keywords.end() ? terminal : found->name;
  };
  return example == Mistake::any || as_name(example) == as_name(token);
}

/// The text up to `end`, as far as a stream is sure to have kept it for an error at `offset`.
std::string_view text_before(InputText::Piece piece, std::uint64_t end, std::uint64_t offset) {
  const std::uint64_t first =
      std::max(piece.offset, offset - std::min<std::uint64_t>(offset, excerpt_reach));
  return end < first ? std::string_view() : piece.text.substr(first - piece.offset, end - first);
}

std::string_view quoted_part(Quote quote, std::string_view match) {
  const std::size_t offset = std::min<std::size_t>(quote.offset, match.size());
  std::size_t begin = quote.from_end ? match.size() - offset : offset;
  // It does not begin in the middle of a character.
  while (begin > 0 && begin < match.size() && (match[begin] & 0xC0) == 0x80) --begin;
  match.remove_prefix(begin);
  if (!quote.is_character || match.empty()) return match;
  return match.substr(0, std::max<std::size_t>(utf8_length(match), 1));
}

std::string with_quotes(const MessageText& message, std::string_view match) {
  const std::string_view text = message.text;
  std::string out;
  std::size_t done = 0;
  for (const Quote quote : message.quotes) {
    out += printable(text.substr(done, quote.at - done), SIZE_MAX);
    out += printable(quoted_part(quote, match));
    done = quote.at;
  }
  return out + printable(text.substr(done), SIZE_MAX);
}

}  // namespace

void OwnMessages::explain(std::vector<llkrt::SyntaxError>& errors, Previous previous,
                          const TableData& table, TokenSource& source) {
  llkrt::SyntaxError& error = errors.back();
  if (!error.message.empty()) return;
  std::string_view before;
  std::string_view after;
  if (source.is_text()) {
    const InputText::Piece piece = source.text().piece_at(error.span.begin);
    if (error.span.begin >= piece.offset) {
      before = text_before(piece, previous.end, error.span.begin);
      after = piece.text.substr(error.span.begin - piece.offset);
    }
    const ReportedMatch* const match = source.scanner().reported_at(error.span);
    if (match != nullptr && error.found == Terminal::invalid) {
      error.message =
          with_quotes(*match->message, after.substr(0, error.span.end - error.span.begin));
      return;
    }
  }

  std::vector<Terminal> expected = error.expected;
  std::ranges::sort(expected);
  Choice choice{
      error.span.begin, errors.size() - 1, {}, std::string(after.substr(0, compared_bytes))};
  for (const Mistake& mistake : table.sections.mistakes.mistakes) {
    if (is_same_token(mistake.found, error.found, table) &&
        is_same_token(mistake.previous, previous.terminal, table) &&
        ends_with_words(before, mistake.before) && expects_alike(mistake.expected, expected)) {
      choice.candidates.push_back(&mistake);
    }
  }
  const bool is_last = !source.is_text() || source.chunk().last;
  if (!settle(choice, is_last, errors)) unsettled_.push_back(std::move(choice));
}

void OwnMessages::add_text(InputText::Piece piece, bool is_last,
                           std::vector<llkrt::SyntaxError>& errors) {
  for (Choice& choice : unsettled_) {
    choice.after.resize(std::min<std::uint64_t>(choice.after.size(), piece.offset - choice.offset));
    choice.after += piece.text.substr(0, compared_bytes);
  }
  std::erase_if(unsettled_, [&](const Choice& choice) { return settle(choice, is_last, errors); });
}

bool OwnMessages::settle(const Choice& choice, bool is_last,
                         std::vector<llkrt::SyntaxError>& errors) {
  // Recovery may have merged the error into the one before.
  if (choice.error >= errors.size() || errors[choice.error].span.begin != choice.offset)
    return true;
  for (const Mistake* mistake : choice.candidates) {
    const std::string& wanted = mistake->after;
    const bool ends_in_word = !wanted.empty() && is_byte_of_word(wanted.back());
    const bool is_too_short = choice.after.size() < wanted.size() + (ends_in_word ? 1 : 0);
    if (!is_last && is_too_short && wanted.starts_with(choice.after)) return false;
    if (!starts_with_words(choice.after, wanted)) continue;
    errors[choice.error].message = printable(mistake->message, SIZE_MAX);
    break;
  }
  return true;
}

}  // namespace llk
