#include "runtime/src/messages/repair_hint.hpp"

#include <algorithm>
#include <cctype>

#include "lib/base/text.hpp"
#include "runtime/src/messages/wording.hpp"
#include "runtime/src/recover/token_roles.hpp"

namespace llk {
namespace {

using llkrt::Edit;

std::string_view without_spacing(std::string_view text) {
  const std::size_t begin = text.find_first_not_of(" \t\r\n");
  if (begin == std::string_view::npos) return {};
  return text.substr(begin, text.find_last_not_of(" \t\r\n") + 1 - begin);
}

class HintWriter {
 public:
  HintWriter(const llkrt::Table& table, std::string_view source, const llkrt::SyntaxError& error)
      : table_(table),
        roles_(table.loaded().derived.get<TokenRoles>(table.loaded())),
        source_(source),
        error_(error) {}

  /// The words for the edits from `first` up to `end`, which are of neighbouring tokens.
  std::string words(std::size_t first, std::size_t end) const {
    const auto edits = std::span(error_.repair).subspan(first, end - first);
    const auto removed = edits.size() - std::ranges::count(edits, Edit::Op::insert, &Edit::op);
    const bool is_offender = removed == 1 && std::ranges::any_of(edits, [&](const Edit& edit) {
                               return edit.op != Edit::Op::insert && edit.at == error_.token;
                             });
    const std::string typed = typed_text(first, end);
    const std::string meant = new_tokens(edits);
    if (removed == 0) return "insert " + meant;
    if (meant.empty() && typed.empty()) return "delete " + name_in_hint(table_, edits[0].terminal);
    if (meant.empty()) return "delete " + (is_offender ? "it" : in_quotes(typed));
    if (typed.empty() && !is_offender) return "write " + meant;
    if (edits.size() > 1) return "write " + meant;
    const std::string& word = roles_.texts[edits[0].terminal];
    if (is_misspelling(typed, word)) return "did you mean " + meant + '?';
    return "replace " + (is_offender ? "it" : in_quotes(typed)) + " with " + meant;
  }

 private:
  static bool is_misspelling(std::string_view typed, std::string_view word) {
    return !word.empty() && std::isalpha(static_cast<unsigned char>(word[0])) != 0 &&
           slip_distance(typed, word) != no_resemblance;
  }

  std::string typed_text(std::size_t first, std::size_t end) const {
    if (error_.text_edits.empty() || error_.text_edits[end - 1].span.end > source_.size())
      return error_.repair[first].at == error_.token && end == first + 1 ? error_.text : "";
    const std::uint64_t begin = error_.text_edits[first].span.begin;
    return std::string(
        without_spacing(source_.substr(begin, error_.text_edits[end - 1].span.end - begin)));
  }

  /// `'else if'`, `'()'`, or `a name and ')'`.
  std::string new_tokens(std::span<const Edit> edits) const {
    std::string spelled;
    std::vector<std::string> names;
    bool are_fixed = true;
    for (const Edit& edit : edits) {
      if (edit.op == Edit::Op::remove) continue;
      const std::string& text = roles_.texts[edit.terminal];
      are_fixed = are_fixed && !without_spacing(text).empty();
      const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0; };
      if (are_fixed && !spelled.empty() && (is_letter(spelled.back()) || is_letter(text[0])))
        spelled += ' ';
      spelled += text;
      names.push_back(name_in_hint(table_, edit.terminal));
    }
    return are_fixed && names.size() > 1 ? in_quotes(spelled) : join_words(names, " and ");
  }

  const llkrt::Table& table_;
  const TokenRoles& roles_;
  std::string_view source_;
  const llkrt::SyntaxError& error_;
};

}  // namespace

llkrt::Hint hint_for_repair(const llkrt::Table& table, std::string_view source,
                            const llkrt::SyntaxError& error) {
  const HintWriter writer(table, source, error);
  const std::vector<Edit>& edits = error.repair;
  std::vector<std::string> changes;
  for (std::size_t first = 0, end = 1; end <= edits.size(); ++end) {
    const Edit& last = edits[end - 1];
    const std::uint64_t next_token = last.at + (last.op == Edit::Op::insert ? 0 : 1);
    if (end < edits.size() && edits[end].at == next_token) continue;
    changes.push_back(writer.words(std::exchange(first, end), end));
  }
  llkrt::Hint hint{join_words(changes, ", and "), {}};
  for (const llkrt::TextEdit& edit : error.text_edits) {
    if (!hint.edits.empty() && hint.edits.back().span.end == edit.span.begin) {
      hint.edits.back().span.end = edit.span.end;
      hint.edits.back().text += edit.text;
    } else if (edit.span.begin != edit.span.end || !edit.text.empty()) {
      hint.edits.push_back(edit);
    }
  }
  return hint;
}

}  // namespace llk
