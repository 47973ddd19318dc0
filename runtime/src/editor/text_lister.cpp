#include "runtime/src/editor/text_lister.hpp"

namespace llk {

TextLister::TextLister(const TableData& table)
    : lexer_(table.lexer), sources_(lexer_.states()), ends_(table.terminals.size()) {
  const std::vector<std::uint16_t>& next_best = table.sections.contextual.next_best;
  for (std::size_t number = dead_state + 1; number < lexer_.states(); ++number) {
    const auto state = static_cast<std::uint16_t>(number);
    for (std::size_t column = 0; column < lexer_.classes; ++column) {
      std::vector<std::uint16_t>& sources =
          sources_[lexer_.transitions[state * lexer_.classes + column]];
      if (sources.empty() || sources.back() != state) sources.push_back(state);
    }
    for (std::uint16_t action = lexer_.accepts[state]; action != no_action;
         action = next_best.empty() ? no_action : next_best[action - 1]) {
      // After a cut or a delimiter, the token's text is not the text that was matched.
      const LexerAction& match = lexer_.action(action);
      if (match.cut == MatchCut::none && !match.until.used) ends_[match.terminal].push_back(state);
    }
  }
}

std::vector<std::string> TextLister::texts_of(Terminal terminal) {
  is_end_.assign(lexer_.states(), false);
  for (const std::uint16_t state : ends_[terminal]) is_end_[state] = true;
  leads_to_end_ = is_end_;
  for (std::vector<std::uint16_t> pending = ends_[terminal]; !pending.empty();) {
    const std::uint16_t state = pending.back();
    pending.pop_back();
    for (const std::uint16_t source : sources_[state]) {
      if (!leads_to_end_[source]) pending.push_back(source);
      leads_to_end_[source] = true;
    }
  }

  std::set<std::string> texts;
  for (const LexerCondition& condition : lexer_.conditions) {
    std::string text;
    if (!collect(condition.line_start, text, texts)) return {};
  }
  return {texts.begin(), texts.end()};
}

bool TextLister::collect(std::uint16_t state, std::string& text,
                         std::set<std::string>& texts) const {
  constexpr std::size_t most_texts = 20;
  constexpr std::size_t longest_text = 40;
  if (!leads_to_end_[state]) return true;
  if (is_end_[state] && !text.empty()) texts.insert(text);
  if (texts.size() > most_texts || text.size() > longest_text) return false;
  for (int code = 0; code < 256; ++code) {
    const auto byte = static_cast<char>(code);
    const std::uint16_t next = lexer_.next(state, byte);
    const bool is_capital = byte >= 'A' && byte <= 'Z';
    if (is_capital && next == lexer_.next(state, static_cast<char>(byte - 'A' + 'a'))) continue;
    text.push_back(byte);
    if (!collect(next, text, texts)) return false;
    text.pop_back();
  }
  return true;
}

}  // namespace llk
