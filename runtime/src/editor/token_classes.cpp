#include "runtime/src/editor/token_classes.hpp"

#include <algorithm>
#include <cctype>

#include "runtime/src/editor/text_lister.hpp"
#include "runtime/src/recover/token_roles.hpp"
#include "runtime/src/scan/token_samples.hpp"

namespace llk {
namespace {

bool has_only(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// The class of a token that has only a few texts, of which `text` is one.
TokenClass class_of_spelling(std::string_view text) {
  if (text.find_first_of("\"'`") != std::string_view::npos) return TokenClass::string;
  if (std::isdigit(static_cast<unsigned char>(text[0])) != 0) return TokenClass::number;
  if (std::ranges::any_of(text, [](unsigned char c) { return std::isalpha(c) != 0; }))
    return TokenClass::keyword;
  const bool is_punctuation = text.size() == 1 && has_only(text, "()[]{},;:.");
  return is_punctuation || has_only(text, " \t\r\n") ? TokenClass::none : TokenClass::operator_sign;
}

/// The class of a token that has many texts, of which `sample` is one.
TokenClass class_of_pattern(const TableData& table, Terminal terminal, const std::string& sample) {
  const std::vector<std::string> words = words_of_name(table.terminals[terminal].name);
  const auto is_called = [&](std::string_view start) {
    return std::ranges::any_of(words, [&](const auto& word) { return word.starts_with(start); });
  };
  const TokenClass by_sample = class_of_spelling(sample);
  const bool has_blanks = matches_as(table.lexer, sample + ' ' + sample, terminal);
  if (is_called("comment")) return TokenClass::comment;
  if (is_called("regex")) return TokenClass::regexp;
  if (by_sample == TokenClass::string) return by_sample;
  if (by_sample == TokenClass::number || is_called("num") || is_called("float") ||
      (by_sample != TokenClass::keyword && sample.find_first_of("01") != std::string::npos)) {
    return TokenClass::number;
  }
  if (by_sample == TokenClass::keyword && !has_blanks)
    return is_called("type") ? TokenClass::type : TokenClass::variable;
  if (is_called("str")) return TokenClass::string;
  return has_blanks ? TokenClass::none : by_sample;
}

TokenClass guess_class(const TableData& table, Terminal terminal,
                       const std::vector<std::string>& texts) {
  const std::string sample = texts.empty() ? sample_text(table.lexer, terminal) : texts[0];
  if (has_only(sample, " \t\r\n")) return TokenClass::none;
  if (std::ranges::binary_search(table.sections.trivia.terminals, terminal))
    return TokenClass::comment;
  return texts.empty() ? class_of_pattern(table, terminal, sample) : class_of_spelling(sample);
}

}  // namespace

std::vector<std::string> words_of_name(std::string_view name) {
  std::vector<std::string> words;
  unsigned char before = ' ';
  for (const unsigned char c : name) {
    if (std::isalpha(c) != 0) {
      if (std::isalpha(before) == 0 || (std::islower(before) != 0 && std::isupper(c) != 0))
        words.emplace_back();
      words.back() += static_cast<char>(std::tolower(c));
    }
    before = c;
  }
  return words;
}

TokenClasses::TokenClasses(const LoadedTable& table)
    : texts(table.data.terminals.size()), classes(table.data.terminals.size()) {
  const TokenRoles& roles = table.derived.get<TokenRoles>(table);
  TextLister lister(table.data);
  for (const Terminal terminal : texts.ids()) {
    if (terminal <= Terminal::invalid) continue;
    const std::string& spelled = roles.texts[terminal];
    texts[terminal] = spelled.empty() ? lister.texts_of(terminal) : std::vector{spelled};
    classes[terminal] = guess_class(table.data, terminal, texts[terminal]);
  }
  // The first mark holds, as it does for nodes.
  const std::vector<TokenMark>& marks = table.data.sections.editor.tokens;
  for (auto mark = marks.rbegin(); mark != marks.rend(); ++mark)
    classes[mark->terminal] = mark->token_class;
}

}  // namespace llk

namespace llkrt {

std::span<const std::string> Table::texts(Terminal terminal) const {
  return loaded_->derived.get<llk::TokenClasses>(*loaded_).texts.at(llk::index(terminal));
}

TokenClass Table::token_class(Terminal terminal) const {
  return loaded_->derived.get<llk::TokenClasses>(*loaded_).classes.at(llk::index(terminal));
}

}  // namespace llkrt
