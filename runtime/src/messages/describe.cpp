// llkrt::describe, which prints what adviser.hpp has to say about syntax errors.
#include <algorithm>
#include <llkrt/lines.hpp>
#include <llkrt/result.hpp>

#include "lib/base/source_lines.hpp"
#include "lib/base/text.hpp"
#include "runtime/src/messages/adviser.hpp"
#include "runtime/src/messages/text_trials.hpp"

namespace llk {
namespace {

class Describer {
 public:
  explicit Describer(const llkrt::MessageOptions& options)
      : options_(options), source_(options.source) {}

  std::string describe(const llkrt::Table& table, std::span<const llkrt::SyntaxError> errors) {
    std::string out;
    const std::vector<llkrt::Advice> all = advise_on(table, errors, options_);
    for (std::size_t at = 0; at < errors.size(); ++at) {
      const llkrt::SyntaxError& error = errors[at];
      const llkrt::Advice& advice = all[at];
      out += message(error.position, Severity::error, advice.message, {error.line, error.marks});
      for (const llkrt::Note& note : advice.notes) {
        out += message(position(note.span.begin), Severity::note, note.message,
                       make_excerpt(source_, note.span.begin, note.span.end));
      }
      if (advice.hint) {
        out.append("  hint: ").append(advice.hint->message).append("\n");
        out += mended_line(advice.hint->edits);
      }
    }
    return out;
  }

  std::string message(Position position, Severity severity, std::string_view text,
                      const Excerpt& excerpt) const {
    if (position.line != 0) position.line += options_.first_line - 1;
    return format_message(options_.file, position, severity, text, excerpt, options_.color);
  }

 private:
  Position position(std::uint64_t offset) {
    if (!lines_) lines_.emplace(source_);
    return lines_->position(offset);
  }

  /// The line of the first edit as it is after the edits, with marks under what is new. A line that
  /// goes altogether is not shown.
  std::string mended_line(std::span<const llkrt::TextEdit> edits) {
    if (edits.empty() || edits.back().span.end > source_.size()) return "";
    const llkrt::TextEdit& first = edits[0];
    const std::uint64_t begin =
        first.span.begin - std::min<std::uint64_t>(first.span.begin, 2 * excerpt_reach);
    const std::uint64_t end =
        std::min<std::uint64_t>(edits.back().span.end + 2 * excerpt_reach, source_.size());
    const std::string text = edited_text(source_, {begin, end}, edits);
    const std::size_t offset = first.span.begin - begin;
    const std::string_view removed =
        source_.substr(first.span.begin, first.span.end - first.span.begin);
    const bool starts_line = line_begin(text, offset) == offset;
    const bool ends_line =
        removed.ends_with('\n') || removed.ends_with('\r') || first.span.end == source_.size();
    if (first.text.empty() && starts_line && ends_line) return "";

    // Of "\n  end", the word is marked. Of mere white space, what follows it is.
    const std::size_t spacing =
        std::min(first.text.find_first_not_of(" \t\r\n"), first.text.size());
    const std::size_t new_end = blanks_begin(text, offset + first.text.size());
    PositionCounter counter;
    counter.advance(std::string_view(first.text).substr(0, spacing));
    Position place = position(first.span.begin);
    place.line += counter.position().line - 1;
    // It looks like the excerpt of a note, without the note's own line.
    const std::string note =
        message(place, Severity::note, "", make_excerpt(text, offset + spacing, new_end));
    return note.substr(note.find('\n') + 1);
  }

  const llkrt::MessageOptions& options_;
  std::string_view source_;
  std::optional<llkrt::LineMap> lines_;
};

}  // namespace
}  // namespace llk

namespace llkrt {

std::string describe(const Table& table, const SyntaxError& error, const MessageOptions& options) {
  return llk::Describer(options).describe(table, {&error, 1});
}

std::string describe(const Table& table, const Result& result, const MessageOptions& options) {
  if (result.accepted()) return {};
  llk::Describer describer(options);
  const std::string out = describer.describe(table, result.errors);
  const std::string cause =
      result.status == Status::out_of_memory ? "out of memory" : result.message;
  return cause.empty() ? out
                       : out + describer.message(result.position, llk::Severity::error, cause, {});
}

}  // namespace llkrt
