#include "tools/lsp/language/steady_outline.hpp"

#include <algorithm>
#include <map>
#include <string_view>

namespace llk::lsp {
namespace {

using llkrt::OutlineEntry;
using llkrt::Span;

/// The one stretch in which two texts differ.
class Difference {
 public:
  Difference(std::string_view before, std::string_view after) {
    begin_ = std::ranges::mismatch(before, after).in1 - before.begin();
    before.remove_prefix(begin_);
    after.remove_prefix(begin_);
    const auto same = std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend());
    old_end_ = begin_ + (before.rend() - same.first);
    new_end_ = begin_ + (after.rend() - same.second);
  }

  bool touches_old(Span span) const { return span.end >= begin_ && span.begin <= old_end_; }
  bool touches_new(Span span) const { return span.end >= begin_ && span.begin <= new_end_; }
  std::uint64_t new_end() const { return new_end_; }

  /// Where a span of the old text is in the new one.
  Span moved(Span span) const {
    const auto past = [&](std::uint64_t offset) {
      return std::max(offset, old_end_) - old_end_ + new_end_;
    };
    const std::uint64_t begin =
        span.begin < old_end_ ? std::min(span.begin, begin_) : past(span.begin);
    return {begin, span.end <= begin_ ? span.end : past(span.end)};
  }

 private:
  std::uint64_t begin_ = 0;
  std::uint64_t old_end_ = 0;
  std::uint64_t new_end_ = 0;
};

}  // namespace

std::vector<OutlineEntry> steady_outline(const llkrt::Tree& now, const llkrt::Tree& better) {
  if (now.root() == better.root()) return llkrt::outline(now);
  const Difference difference(better.text(), now.text());
  std::vector<OutlineEntry> entries;
  // For each entry whose name has been edited, by where it begins: where it ends.
  std::map<std::uint64_t, std::uint64_t> known_ends;
  for (const OutlineEntry& entry : llkrt::outline(better)) {
    const Span span = difference.moved(entry.span);
    if (difference.touches_old(entry.name)) {
      known_ends[span.begin] = span.end;
    } else {
      entries.push_back({span, difference.moved(entry.name), entry.kind});
    }
  }
  for (OutlineEntry entry : llkrt::outline(now)) {
    if (!difference.touches_new(entry.name)) continue;
    const auto known = known_ends.find(entry.span.begin);
    const std::uint64_t latest_end =
        known != known_ends.end() ? known->second : difference.new_end();
    entry.span.end = std::max(std::min(entry.span.end, latest_end), entry.name.end);
    entries.push_back(entry);
  }
  std::ranges::stable_sort(entries, {}, [](const OutlineEntry& each) {
    return std::pair(each.span.begin, UINT64_MAX - each.span.end);
  });
  return entries;
}

}  // namespace llk::lsp
