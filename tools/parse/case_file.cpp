#include "tools/parse/case_file.hpp"

#include <algorithm>

#include "lib/base/text.hpp"

namespace llk {
namespace {

struct TextFileLine {
  std::string_view text;
  /// LF, CRLF or CR; or empty at the end of the file.
  std::string_view end;

  const char* next() const { return end.data() + end.size(); }
};

std::vector<TextFileLine> split_lines(std::string_view text) {
  std::vector<TextFileLine> lines;
  while (!text.empty()) {
    const std::string_view own = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(own.size());
    lines.push_back({own, text.substr(0, text.starts_with("\r\n") ? 2 : 1)});
    text.remove_prefix(lines.back().end.size());
  }
  return lines;
}

std::string_view without_blanks_after(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// How many `=` a line that starts a case has, or 0 for any other line.
std::size_t heading_length(std::string_view line) {
  const std::size_t length = std::min(line.find_first_not_of('='), line.size());
  return length >= 3 ? length : 0;
}

}  // namespace

std::vector<TestCase> read_cases(std::string_view text) {
  if (looks_like_utf16(text)) throw BadCaseFile(0, "this file is in UTF-16; save it as UTF-8");
  if (text.starts_with(utf8_bom)) text.remove_prefix(utf8_bom.size());
  const std::vector<TextFileLine> lines = split_lines(text);
  const auto next_heading = [&](auto from) {
    return std::find_if(from, lines.end(), [](auto line) { return heading_length(line.text) > 0; });
  };
  std::vector<TestCase> cases;
  for (auto heading = next_heading(lines.begin()); heading != lines.end();) {
    const std::size_t length = heading_length(heading->text);
    const std::string dashes(length, '-');
    const auto divider = std::find_if(heading + 1, lines.end(), [&](TextFileLine line) {
      return without_blanks_after(line.text) == dashes || heading_length(line.text) == length;
    });
    TestCase& each = cases.emplace_back();
    each.line = heading - lines.begin() + 1;
    if (divider == lines.end() || divider->text[0] != '-')
      throw BadCaseFile(each.line, "this case has no line " + dashes + " after its input");
    each.name = without_blanks_after(heading->text.substr(length));
    each.name.remove_prefix(std::min(each.name.find_first_not_of(" \t"), each.name.size()));
    if (divider != heading + 1) each.input = {heading->next(), (divider - 1)->end.data()};
    heading = next_heading(divider);
    each.expected = {divider->next(), (heading - 1)->next()};
  }
  if (cases.empty())
    throw BadCaseFile(0, "there is no case here; one starts with a line \"=== name\"");
  return cases;
}

std::vector<std::string_view> significant_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (const TextFileLine line : split_lines(text)) {
    const std::string_view own = without_blanks_after(line.text);
    if (!own.empty() || !lines.empty()) lines.push_back(own);
  }
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

std::string with_results(std::string_view text, const std::vector<TestCase>& cases,
                         const std::vector<std::string>& results) {
  const std::string_view line_end = split_lines(text)[0].end;
  std::string updated;
  const char* copied = text.data();
  for (std::size_t at = 0; at < cases.size(); ++at) {
    const std::string_view old = cases[at].expected;
    const std::vector<std::string_view> lines = significant_lines(results[at]);
    if (lines == significant_lines(old)) continue;
    updated.append(copied, old.data());
    copied = old.data() + old.size();
    if (updated.ends_with('-')) updated += line_end;
    for (const std::string_view line : lines) updated.append(line).append(line_end);
    if (at + 1 < cases.size()) updated += line_end;
  }
  return updated.append(copied, text.data() + text.size());
}

}  // namespace llk
