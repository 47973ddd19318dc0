#include "tools/lsp/language/suggestions.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "lib/base/text.hpp"

namespace llk::lsp {
namespace {

using llkrt::Candidate;
using llkrt::Node;

constexpr unsigned rank_of_fitting_name = 0;
constexpr unsigned rank_of_word = 1;
constexpr unsigned rank_of_punctuation = 2;

/// By their texts.
using SuggestionMap = std::map<std::string_view, Suggestion>;

void add_spellings(const llkrt::Table& table, llkrt::Terminal terminal, SuggestionMap& found) {
  const TokenClass token_class = table.token_class(terminal);
  if (token_class == TokenClass::number || token_class == TokenClass::string) return;
  const bool is_word = token_class != TokenClass::none && token_class != TokenClass::operator_sign;
  for (const std::string& text : table.texts(terminal)) {
    if (text.find_first_of("\r\n") != std::string::npos || text.starts_with(' ')) continue;
    found.try_emplace(text,
                      Suggestion{text, token_class, is_word ? rank_of_word : rank_of_punctuation});
  }
}

/// Whether `token` stands where the candidate would: after `goto`, say, or after a dot.
bool has_same_role(Node token, const Candidate& candidate, const llkrt::Table& table) {
  if (candidate.open.empty() || candidate.open[0].starts_here) return false;
  const llkrt::OpenRule& open = candidate.open[0];
  return open.field != llkrt::FieldId::none && token.field_id() == open.field &&
         token.parent().nonterminal() == table.lhs(open.rule);
}

/// The word that is being typed is not among them.
void add_names(Analysis& analysis, const Candidate& candidate, Span word, SuggestionMap& found) {
  const llkrt::Tree& tree = analysis.tree();
  const std::vector<llkrt::Highlight>& highlights = analysis.highlights();
  const TokenClass plain = tree.table().token_class(candidate.terminal);
  auto highlight = highlights.begin();
  for (std::size_t at = 0; at < tree.size(); ++at) {
    const Node token = tree.node(at);
    if (token.terminal() != candidate.terminal || token.kind() == Node::Kind::missing) continue;
    const Span span = token.span();
    if (span.begin == word.begin && word.begin < word.end) continue;
    auto [entry, is_new] = found.try_emplace(token.text());
    Suggestion& name = entry->second;
    if (is_new) name = {std::string(token.text()), plain, rank_of_word};
    if (has_same_role(token, candidate, tree.table())) name.rank = rank_of_fitting_name;

    // If it is a function in one place, that says more than the other places do.
    while (highlight != highlights.end() && highlight->span.begin < span.begin) ++highlight;
    if (name.token_class == plain && highlight != highlights.end() && highlight->span == span)
      name.token_class = highlight->token_class;
  }
}

bool starts_alike(std::string_view text, std::string_view typed) {
  const auto small = [](unsigned char c) { return std::tolower(c); };
  return std::ranges::equal(text.substr(0, typed.size()), typed, {}, small, small);
}

/// Clients filter the list themselves, and more cleverly. So that is done here only if it is long.
void cut_short(Suggestions& suggestions, std::string_view typed) {
  constexpr std::size_t most = 1000;
  std::vector<Suggestion>& all = suggestions.all;
  if (all.size() <= most) return;
  suggestions.is_cut_short = true;
  std::erase_if(all, [&](const Suggestion& each) { return !starts_alike(each.text, typed); });
  std::ranges::stable_sort(all, {}, [](const Suggestion& each) {
    return std::pair(is_name(each.token_class), each.rank);
  });
  all.resize(std::min(all.size(), most));
}

}  // namespace

Suggestions suggest(Analysis& analysis, const Text& text, std::uint64_t offset) {
  const llkrt::Table& table = analysis.tree().table();
  llkrt::Parser parser(table, analysis.options());
  parser.push(text.bytes().substr(0, offset));
  llkrt::Completion completion = parser.complete(llkrt::Caret::typing);
  // A number is not the start of any word that could be offered, so it is to stay.
  const std::string_view typed = text.bytes(completion.word);
  const bool follows_number =
      !typed.empty() && std::isdigit(static_cast<unsigned char>(typed[0])) != 0;
  if (follows_number) completion = parser.complete(llkrt::Caret::after_token);

  SuggestionMap found;
  for (const Candidate& each : completion.candidates) add_spellings(table, each.terminal, found);
  if (follows_number)
    std::erase_if(found, [](const auto& entry) { return is_byte_of_word(entry.first[0]); });
  for (const Candidate& each : completion.candidates) {
    if (!follows_number && is_name(table.token_class(each.terminal)) &&
        table.texts(each.terminal).empty())
      add_names(analysis, each, completion.word, found);
  }
  Suggestions suggestions{text.range(completion.word)};
  for (auto& entry : found) suggestions.all.push_back(std::move(entry.second));
  cut_short(suggestions, text.bytes(completion.word));
  return suggestions;
}

}  // namespace llk::lsp
