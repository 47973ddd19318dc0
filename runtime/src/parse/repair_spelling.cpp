#include "runtime/src/parse/repair_spelling.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "lib/base/source_lines.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/recover/token_roles.hpp"
#include "runtime/src/scan/token_samples.hpp"

namespace llk {
namespace {

using llkrt::TextEdit;
using Op = llkrt::Edit::Op;

bool is_among(char c, std::string_view characters) {
  return characters.find(c) != std::string_view::npos;
}

bool is_spacing(char c) { return is_among(c, " \t\r\n"); }

bool is_in_word(char c) { return is_byte_of_word(c) || is_among(c, "$\"'"); }

/// Whether two tokens that end and start so might be read as one.
bool would_join(char left, char right) {
  constexpr std::string_view separate = " \t\r\n()[]{},;";
  if (is_among(left, separate) || is_among(right, separate)) return false;
  return is_in_word(left) == is_in_word(right);
}

/// Whether people put a blank between two tokens that end and start so.
bool wants_blank(char left, char right) {
  if (is_spacing(left) || is_spacing(right)) return false;
  if (would_join(left, right)) return true;
  if (is_among(left, "([{.") || is_among(right, ")]},;:.")) return false;
  return !is_among(right, "([") || !(is_in_word(left) || is_among(left, ")]"));
}

/// Spells the edits of one repair, from the first to the last. Offsets are those in `text`.
class Speller {
 public:
  Speller(const LoadedTable& table, std::string_view text)
      : table_(table.data), roles_(table.derived.get<TokenRoles>(table)), text_(text) {}

  std::string text_of(Terminal terminal) {
    if (is_line_break(terminal)) return "\n";
    if (table_.sections.layout.makes(terminal)) return "";
    if (!roles_.texts[terminal].empty()) return roles_.texts[terminal];
    const auto [sample, is_new] = samples_.try_emplace(terminal);
    if (is_new) sample->second = sample_text(table_.lexer, terminal);
    return sample->second;
  }

  /// The next edit starts at `limit`. If that is where this one ends, the two are one change.
  TextEdit spell(const llkrt::Edit& edit, Span span, std::size_t limit) {
    span = {std::max(span.begin, done_), std::max(span.end, done_)};
    limit_ = std::max<std::size_t>(limit, span.end);
    if (span.begin != done_) {
      last_ = text_[span.begin - 1];
      has_written_ = false;
    }
    TextEdit spelled = choose(edit, span);
    spelled.span.begin = std::clamp<std::uint64_t>(spelled.span.begin, done_, limit_);
    spelled.span.end = std::clamp<std::uint64_t>(spelled.span.end, spelled.span.begin, limit_);
    done_ = spelled.span.end;
    if (!spelled.text.empty()) {
      last_ = spelled.text.back();
      has_written_ = true;
    }
    return spelled;
  }

 private:
  bool is_line_break(Terminal terminal) const {
    const LayoutSection& layout = table_.sections.layout;
    return (layout.is_present() && terminal == layout.newline) ||
           std::ranges::binary_search(roles_.vocabulary.only_supplied, terminal);
  }

  char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\n'; }

  TextEdit choose(const llkrt::Edit& edit, Span span) {
    if (is_line_break(edit.terminal)) return edit.op == Op::remove ? join(span) : split(span);
    if (table_.sections.layout.makes(edit.terminal)) return indent(edit, span);
    return edit.op == Op::remove ? erase(span) : write(text_of(edit.terminal), span);
  }

  TextEdit write(std::string text, Span span) const {
    if (text.empty()) return {span, ""};
    // A replacement keeps the spacing that the author chose, if it can.
    const bool is_word = is_in_word(text[0]) || text[0] == '{';
    const auto needs_blank = span.begin == span.end || is_word ? wants_blank : would_join;
    if (needs_blank(last_, text[0])) text.insert(0, " ");
    if (span.end != limit_ && needs_blank(text.back(), at(span.end))) text += ' ';
    return {span, std::move(text)};
  }

  TextEdit erase(Span span) const {
    if (span.end == limit_) return {span, ""};
    const std::size_t before = blanks_begin(text_, span.begin);
    const std::size_t after = blanks_end(text_, span.end);
    const bool starts_line = before == 0 || is_among(text_[before - 1], "\r\n");
    if (has_written_ || before < done_) {
      if (is_spacing(last_)) return {{span.begin, after}, ""};
    } else if (is_among(at(after), "\r\n") && starts_line) {
      const std::size_t next_line = after + line_break_near(text_, after).size();
      return {{before, std::min(next_line, text_.size())}, ""};
    } else if (is_among(at(after), "\r\n)],;") && !starts_line) {
      return {{before, after}, ""};
    } else if (is_spacing(last_) || is_among(last_, "([")) {
      return {{span.begin, after}, ""};
    }
    return {span, would_join(last_, at(span.end)) ? " " : ""};
  }

  TextEdit split(Span span) const {
    std::string text(line_break_near(text_, span.begin));
    const std::size_t after = blanks_end(text_, span.end);
    // If the line ends here anyway, what the repair has made before needs no other end.
    if (is_among(at(after), "\r\n") && after < limit_) return {span, ""};
    return {{span.begin, after}, text.append(indentation_at(text_, span.begin))};
  }

  std::size_t next_text(std::size_t offset) const {
    return std::min(text_.find_first_not_of(" \t\r\n", offset), text_.size());
  }

  TextEdit join(Span span) const { return {{span.begin, next_text(span.end)}, " "}; }

  /// The indentation of the last line before `offset` that has text and is less deep than `width`.
  std::string_view indentation_before(std::size_t offset, std::size_t width) const {
    for (std::size_t line = line_begin(text_, offset); line > 0;) {
      line = line_begin(text_, line - 1);
      const std::string_view found = indentation_at(text_, line);
      if (!is_spacing(at(line + found.size())) && indentation_width(found) < width) return found;
    }
    return "";
  }

  TextEdit indent(const llkrt::Edit& edit, Span span) const {
    const bool is_indent = edit.terminal == table_.sections.layout.indent;
    if (has_written_) return {span, is_indent && edit.op != Op::remove ? "    " : ""};
    // The token is about the next line, unless it already stands at the start of one.
    const bool starts_line = blanks_begin(text_, span.begin) == line_begin(text_, span.begin);
    const std::size_t first = next_text(starts_line ? span.end : line_end(text_, span.end));
    if (first >= text_.size()) return {span, ""};
    std::string indentation(indentation_before(first, SIZE_MAX));
    if (edit.op != Op::remove && is_indent) {
      indentation += indentation.ends_with('\t') ? "\t" : "    ";
    } else if (edit.op != Op::remove) {
      indentation = indentation_before(first, indentation_width(indentation));
    }
    return {{line_begin(text_, first), first}, std::move(indentation)};
  }

  const TableData& table_;
  const TokenRoles& roles_;
  std::string_view text_;
  std::map<Terminal, std::string> samples_;
  /// The present edit must stay between these two.
  std::uint64_t done_ = 0;
  std::size_t limit_ = 0;
  /// The character before it in the mended text, and whether the same change has written text.
  char last_ = '\n';
  bool has_written_ = false;
};

}  // namespace

void spell_edits(const LoadedTable& table, const TextChunk& known, llkrt::SyntaxError& error) {
  Speller speller(table, known.text);
  std::vector<TextEdit>& edits = error.text_edits;
  for (std::size_t at = 0; at < edits.size(); ++at) {
    const Span span = edits[at].span;
    const bool has_left_side = span.begin > known.base || known.base == 0;
    if (!has_left_side || span.end > known.end()) {
      const bool removes = error.repair[at].op == Op::remove;
      edits[at].text = removes ? " " : ' ' + speller.text_of(error.repair[at].terminal) + ' ';
      continue;
    }
    const std::uint64_t limit =
        at + 1 < edits.size() ? std::max(edits[at + 1].span.begin, span.end) : UINT64_MAX;
    edits[at] = speller.spell(error.repair[at], {span.begin - known.base, span.end - known.base},
                              std::min<std::uint64_t>(limit - known.base, SIZE_MAX));
    edits[at].span = {edits[at].span.begin + known.base, edits[at].span.end + known.base};
  }
}

}  // namespace llk
