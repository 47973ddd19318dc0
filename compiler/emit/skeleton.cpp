#include "compiler/emit/skeleton.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// Removes `prefix` from the front of `text`, if it is there.
bool strip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Writes `line` with each `$name$` replaced. Any other `$` is copied, as in `"-> $$ ="`.
void write_with_texts(CodeWriter& out, std::string_view line, const SkeletonValues& values) {
  for (std::size_t dollar = line.find('$'); dollar != npos; dollar = line.find('$')) {
    out << line.substr(0, dollar);
    line.remove_prefix(dollar + 1);
    const std::string_view name = line.substr(0, line.find('$'));
    const bool is_closed = name.size() < line.size();
    if (is_closed && !name.empty() && std::ranges::all_of(name, is_c_name_part)) {
      out << values.texts.at(name);
      line.remove_prefix(name.size() + 1);
    } else {
      out << "$";
    }
  }
  out << line << "\n";
}

}  // namespace

void write_skeleton(CodeWriter& out, std::string_view skeleton, const SkeletonValues& values) {
  // For each `if` that is open, whether the lines of its present arm are kept.
  std::vector<bool> arms;
  while (!skeleton.empty()) {
    const std::string_view line = skeleton.substr(0, skeleton.find('\n'));
    skeleton.remove_prefix(std::min(line.size() + 1, skeleton.size()));
    const bool is_kept = std::find(arms.begin(), arms.end(), false) == arms.end();

    std::string_view mark = trimmed(line);
    if (!strip_prefix(mark, "//@")) {
      if (is_kept) write_with_texts(out, line, values);
    } else if (strip_prefix(mark, " insert ")) {
      if (is_kept) values.inserts.at(mark)();
    } else if (strip_prefix(mark, " if ")) {
      arms.push_back(values.conditions.at(mark));
    } else if (mark == " else") {
      assert(!arms.empty());
      arms.back().flip();
    } else if (mark == " end") {
      assert(!arms.empty());
      arms.pop_back();
    } else {
      assert(mark.starts_with('@') && "any other mark must be a note");
    }
  }
  assert(arms.empty());
}

}  // namespace llk
