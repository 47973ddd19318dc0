#include "runtime/src/recover/token_roles.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "lib/base/text.hpp"
#include "runtime/src/scan/token_text.hpp"

namespace llk {
namespace {

/// A literal may be a mere description, such as "number". A keyword may have no literal, and only
/// be named after its text.
std::string fixed_text(const LoadedTable& table, Terminal terminal) {
  const TerminalInfo& info = table.data.terminals[terminal];
  for (const std::string& text : {info.literal, lower_case(info.name), info.name}) {
    if (!text.empty() && is_text_of(table, terminal, text)) return text;
  }
  return "";
}

bool is_character_among(std::string_view text, std::string_view characters) {
  return text.size() == 1 && characters.find(text[0]) != std::string_view::npos;
}

/// Tokens that many rules use are common, and so are names, numbers and a few kinds of punctuation.
IdVector<Terminal, double> guess_frequencies(const TableData& table,
                                             const IdVector<Terminal, std::string>& texts) {
  IdVector<Terminal, double> weights(table.terminals.size());
  for (std::size_t rule = 1; rule < table.rules.size(); ++rule) {
    for (const Symbol symbol : table.rules[make_id<Rule>(rule)].subspan(1)) {
      if (symbol.is_terminal()) weights[symbol.terminal()] += 1;
    }
  }
  double total = 0;
  for (const Terminal terminal : weights.ids()) {
    const bool is_common = texts[terminal].empty() || is_character_among(texts[terminal], "(),=.");
    weights[terminal] = std::sqrt(weights[terminal] + 1) * (is_common ? 3 : 1);
    total += weights[terminal];
  }
  for (double& weight : weights) weight /= total;
  return weights;
}

/// Whether it is a keyword that starts nothing and is no operator.
bool only_joins(const Vocabulary& vocabulary, Terminal terminal) {
  const auto starts_with_it = [&](const Vocabulary::Phrase& phrase) {
    return std::ranges::binary_search(phrase.first, terminal);
  };
  return std::ranges::binary_search(vocabulary.keywords, terminal) &&
         !std::ranges::binary_search(vocabulary.operators, terminal) &&
         std::ranges::none_of(vocabulary.phrases, starts_with_it);
}

}  // namespace

TokenRoles::TokenRoles(const LoadedTable& table)
    : vocabulary(table.derived.get<Vocabulary>(table.data)) {
  for (const Terminal terminal : table.data.terminals.ids()) {
    texts.add(terminal > Terminal::invalid ? fixed_text(table, terminal) : "");
    is_punctuation.add(std::ranges::binary_search(vocabulary.closers, terminal) ||
                       is_character_among(texts[terminal], ",;:=") ||
                       (!texts[terminal].empty() && only_joins(vocabulary, terminal)));
  }
  usual_frequencies = guess_frequencies(table.data, texts);
  const std::optional<Terminal> opener = spelled("(");
  const std::optional<Terminal> closer = spelled(")");
  if (opener && closer) round_brackets = {*opener, *closer};
}

std::optional<Terminal> TokenRoles::spelled(std::string_view text) const {
  const auto found = std::ranges::find(texts, text);
  if (text.empty() || found == texts.end()) return std::nullopt;
  return make_id<Terminal>(found - texts.begin());
}

}  // namespace llk
