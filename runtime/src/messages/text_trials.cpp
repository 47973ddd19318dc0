#include "runtime/src/messages/text_trials.hpp"

#include <algorithm>

namespace llk {
namespace {

using llkrt::TextEdit;

constexpr std::uint64_t least_trial_bytes = 4 << 20;
constexpr std::uint64_t trials_of_whole_text = 16;

/// The offset before the edits that corresponds to one after them.
std::uint64_t unedited_offset(std::uint64_t offset, std::span<const TextEdit> edits) {
  std::uint64_t done = 0;
  for (const TextEdit& edit : edits) {
    const std::uint64_t kept = edit.span.begin - done;
    if (offset < kept) break;
    if (offset < kept + edit.text.size()) return edit.span.begin;
    offset -= kept + edit.text.size();
    done = edit.span.end;
  }
  return done + offset;
}

}  // namespace

std::string edited_text(std::string_view source, Span stretch, std::span<const TextEdit> edits) {
  std::string text;
  std::uint64_t done = stretch.begin;
  for (const TextEdit& edit : edits) {
    text.append(source.substr(done, edit.span.begin - done)).append(edit.text);
    done = edit.span.end;
  }
  return text.append(source.substr(done, stretch.end - done));
}

TextTrials::TextTrials(const llkrt::Table& table, std::string_view source,
                       std::optional<Nonterminal> start)
    : source_(source),
      parser_(table, {.start = start}),
      budget_(least_trial_bytes + trials_of_whole_text * source.size()) {}

bool TextTrials::spend(std::uint64_t bytes) {
  if (bytes > budget_) return false;
  budget_ -= bytes;
  return true;
}

std::optional<std::uint64_t> TextTrials::reach(std::span<const TextEdit> edits) {
  if (!spend(source_.size() + adopted_.size())) return std::nullopt;
  std::vector<TextEdit> all = adopted_;
  all.insert(all.end(), edits.begin(), edits.end());
  std::ranges::stable_sort(all, {}, [](const TextEdit& edit) { return edit.span.begin; });
  std::uint64_t done = 0;
  for (const TextEdit& edit : all) {
    if (edit.span.begin < done || edit.span.end > source_.size()) return std::nullopt;
    done = edit.span.end;
  }
  const std::string text = edited_text(source_, {0, source_.size()}, all);
  const llkrt::Result& result = parser_.parse(text);
  if (result.accepted()) return accepted;
  if (result.errors.empty()) return std::nullopt;
  return unedited_offset(result.errors[0].span.begin, all);
}

void TextTrials::adopt(std::span<const TextEdit> edits) {
  adopted_.insert(adopted_.end(), edits.begin(), edits.end());
}

}  // namespace llk
