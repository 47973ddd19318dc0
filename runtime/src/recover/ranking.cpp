#include "runtime/src/recover/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace llk {
namespace {

/// So many tokens on each side of the error are kept at hand.
constexpr std::size_t near_tokens = 40;
/// A triple reaches so far. As many tokens stand before the input's start and after its end.
constexpr std::size_t margin = 2;

/// What each kind of slip costs. Only differences matter; 0 is for forgetting an ordinary token. A
/// difference of 1 makes a slip about three times as likely, and one of 5 a hundred and fifty
/// times.
namespace cost {
/// By Lookalike::Kind. A neighbour before the offender is mostly an opening bracket, which is less
/// often the wrong one than its partner is.
constexpr double lookalike[] = {-5, -5, -1.5};
constexpr double earlier_neighbour = 1;
constexpr double forgotten_punctuation = -2;
/// Two tokens that belong together are one slip, though the model is surprised at both.
constexpr double second_token = -3;
constexpr double wrong_indentation = 2;
constexpr double wrong_line_break = 4;
constexpr double doubled_token = 1;
constexpr double stray_punctuation = 2.5;
/// These are added to the cost of hitting on that very token. A name or a number is less often
/// typed for nothing than a token with a fixed text.
constexpr double stray_fixed_token = 2;
constexpr double stray_name = 3.5;
constexpr double in_place_of_another = 0.5;
/// For a token on a later line than the one before it.
constexpr double new_line = 1;
/// For an edit before the offender, and for each token in between. A misspelling is spared these.
constexpr double earlier = 1.3;
constexpr double each_token_earlier = 0.1;
}  // namespace cost

bool has_terminal(const std::vector<Terminal>& sorted, Terminal terminal) {
  return std::ranges::binary_search(sorted, terminal);
}

/// Finds the line breaks between tokens that are shown to it in order.
class LineBreakReader {
 public:
  explicit LineBreakReader(const TextChunk* text) : text_(text) {}

  LineBreak before(Span token) {
    if (text_ == nullptr) return LineBreak::none;
    const std::uint64_t from = std::exchange(last_end_, token.end);
    if (from >= token.begin) return LineBreak::none;
    const std::string_view gap = text_->slice(from, token.begin);
    std::size_t line = gap.size();
    while (line > 0 && gap[line - 1] != '\n' && gap[line - 1] != '\r') --line;
    if (line == 0) return LineBreak::none;
    std::size_t width = 0;
    for (; line < gap.size() && (gap[line] == ' ' || gap[line] == '\t'); ++line)
      width += gap[line] == '\t' ? 8 - width % 8 : 1;
    const std::size_t earlier = std::exchange(indentation_, width);
    if (width == earlier) return LineBreak::level;
    return width > earlier ? LineBreak::deeper : LineBreak::shallower;
  }

 private:
  const TextChunk* text_;
  /// Nothing is known of the gap before the first token.
  std::uint64_t last_end_ = UINT64_MAX;
  std::size_t indentation_ = 0;
};

}  // namespace

Ranking::Ranking(const TableData& table, const TokenRoles& roles, std::span<const TokenRun> before,
                 const ComingTokens& coming, std::size_t offender, const TextChunk* text,
                 std::shared_ptr<const TokenCounts>& counts)
    : table_(table),
      roles_(roles),
      before_(before),
      coming_(coming),
      offender_(offender),
      text_(text),
      counts_(counts),
      near_(written(near_tokens, offender + near_tokens)),
      first_coming_(written(near_tokens, 0).size() - margin) {}

// The tokens that the author wrote, so without those that layout or a repair has made.
std::vector<WrittenToken> Ranking::written(std::size_t tokens_before,
                                           std::size_t coming_tokens) const {
  std::vector<WrittenToken> tokens(margin, {Terminal::end, LineBreak::none, {}});
  coming_tokens = std::min(coming_tokens, coming_.terminals.size());
  tokens.reserve(tokens_before + coming_tokens + 2 * margin);
  LineBreakReader breaks(text_);
  std::size_t to_skip = 0;
  for (const TokenRun& run : before_) to_skip += run.terminals.size();
  to_skip -= std::min(to_skip, tokens_before);
  for (const TokenRun& run : before_) {
    for (std::size_t at = to_skip; at < run.terminals.size(); ++at) {
      const Span span = run.spans.empty() ? Span() : run.spans[at];
      if (text_ == nullptr || span.begin != span.end)
        tokens.push_back({run.terminals[at], breaks.before(span), span});
    }
    to_skip -= std::min(to_skip, run.terminals.size());
  }
  for (std::size_t at = 0; at < coming_tokens; ++at) {
    const Span span = coming_.spans.empty() ? Span() : coming_.spans[at];
    if (coming_.terminals[at] != dropped_token)
      tokens.push_back({coming_.terminals[at], breaks.before(span), span});
  }
  tokens.resize(tokens.size() + margin, {Terminal::end, LineBreak::none, {}});
  return tokens;
}

// The place in `near_` of a coming token.
std::size_t Ranking::place_of(std::size_t at) const {
  return first_coming_ + at - std::ranges::count(coming_.terminals.first(at), dropped_token);
}

const TokenModel& Ranking::model() {
  if (model_) return *model_;
  if (!counts_) counts_ = std::make_shared<const TokenCounts>(written(tokens_remembered, SIZE_MAX));
  const std::size_t end = place_of(offender_) + margin + 1;
  return model_.emplace(roles_, *counts_,
                        std::span(near_).first(end).subspan(first_coming_ - margin));
}

std::vector<Lookalike> Ranking::lookalikes(std::size_t at, std::size_t count) const {
  constexpr std::size_t longest_spelling = 40;
  if (text_ == nullptr || at + count > coming_.spans.size()) return {};
  const Span first = coming_.spans[at];
  const Span last = coming_.spans[at + count - 1];
  if (last.end > first.begin + longest_spelling || last.begin == last.end) return {};
  const std::string_view typed = text_->slice(first.begin, last.end);
  if (typed.find_first_of("\r\n") != std::string_view::npos) return {};
  std::vector<Lookalike> found = find_lookalikes(roles_, typed);
  // A name that stands several times nearby is meant as it is, and so is a keyword.
  const auto is_same = [&](const WrittenToken& each) {
    return each.span.begin != each.span.end &&
           text_->slice(each.span.begin, each.span.end) == typed;
  };
  const bool is_keyword = count == 1 && roles_.texts[coming_.terminals[at]] == typed;
  if (!found.empty() && (is_keyword || std::ranges::count_if(near_, is_same) > 2))
    std::erase_if(found,
                  [](const Lookalike& each) { return each.kind == Lookalike::Kind::misspelling; });
  return found;
}

// Whether it is a token that layout or `%insert` makes, and that has no text.
bool Ranking::is_unwritten(Terminal terminal) const {
  return (coming_.layout != nullptr && table_.sections.layout.makes(terminal)) ||
         has_terminal(roles_.vocabulary.only_supplied, terminal);
}

// The cost of leaving out the tokens.
double Ranking::cost_of_forgetting(std::span<const Terminal> tokens) const {
  const LayoutSection& layout = table_.sections.layout;
  if (is_unwritten(tokens[0])) {
    const bool is_indentation = tokens[0] == layout.indent || tokens[0] == layout.dedent;
    return is_indentation ? cost::wrong_indentation : cost::wrong_line_break;
  }
  if (tokens.size() > 1) return cost::second_token;
  return roles_.is_punctuation[tokens[0]] ? cost::forgotten_punctuation : 0;
}

// The cost of typing what the input has, if the changed tokens were meant.
double Ranking::cost_of_slip(const Change& change) {
  if (change.likeness == Lookalike::Kind::neighbour && change.next.at < offender_)
    return cost::earlier_neighbour;
  if (change.likeness)
    return cost::lookalike[index(*change.likeness)] +
           (change.inserted.size() > 1 ? cost::second_token : 0);
  if (change.removed == 0) return cost_of_forgetting(change.inserted);
  const Terminal typed = change.next.terminal;
  if (change.next.is_made) {
    const bool is_indentation = typed != table_.sections.layout.newline && change.inserted.empty();
    return is_indentation ? cost::wrong_indentation : cost::wrong_line_break + 1;
  }

  // A stray token may be any token, or one of those that the author writes most.
  const bool has_fixed_text = !roles_.texts[typed].empty();
  const double any = 1.0 / static_cast<double>(table_.terminals.size());
  const double stray = -std::log((any + model().frequency(typed)) / 2) +
                       (has_fixed_text ? cost::stray_fixed_token : cost::stray_name);
  if (!change.inserted.empty()) {
    return stray +
           (is_unwritten(change.inserted[0]) ? cost::wrong_line_break : cost::in_place_of_another);
  }
  // Two opening brackets in a row are no sign of a slip, since the parser takes both.
  const bool is_doubled =
      change.next.at == offender_ && near_[place_of(offender_) - 1].terminal == typed;
  if (has_fixed_text && is_doubled) return cost::doubled_token;
  return roles_.is_punctuation[typed] ? std::min(stray, cost::stray_punctuation) : stray;
}

// `first` is the line break before the first inserted token, and `after` that after the last.
double Ranking::change_in_surprise(std::size_t place, std::size_t removed,
                                   std::span<const Terminal> inserted, LineBreak first,
                                   LineBreak after) {
  const auto typed = std::span(near_).subspan(place - margin, removed + 2 * margin);
  std::vector<WrittenToken> meant(typed.begin(), typed.begin() + margin);
  for (const Terminal terminal : inserted)
    meant.push_back({terminal, std::exchange(first, LineBreak::none), {}});
  meant.insert(meant.end(), typed.end() - margin, typed.end());
  meant[meant.size() - margin].before = after;
  return model().surprise(meant) - model().surprise(typed);
}

Ranking::Rating Ranking::rate(const Change& change) {
  const double distance = static_cast<double>(offender_ - std::min(offender_, change.next.at));
  const bool is_misspelt = change.likeness == Lookalike::Kind::misspelling;
  const double slip =
      cost_of_slip(change) +
      (distance == 0 || is_misspelt ? 0 : cost::earlier + cost::each_token_earlier * distance);
  const std::size_t place = place_of(change.next.at);
  const std::size_t removed = change.next.is_made ? 0 : change.removed;
  const bool inserts = !change.inserted.empty() && !is_unwritten(change.inserted[0]);
  const std::span<const Terminal> inserted =
      inserts ? change.inserted : std::span<const Terminal>();
  const auto rating = [&](LineBreak first, LineBreak after) {
    Rating result{slip + change_in_surprise(place, removed, inserted, first, after)};
    const bool starts_line = first != LineBreak::none && after == LineBreak::none;
    if (removed == 0 && starts_line) result.offset = near_[place].span.begin;
    return result;
  };

  const LineBreak here = near_[place].before;
  const LineBreak next = near_[place + removed].before;
  if (!inserts)
    return removed == 0 ? Rating{slip} : rating(here, next == LineBreak::none ? here : next);
  if (removed > 0) return rating(here, next);
  // At a line break, a new token may end the one line, start the other, or have a line of its own.
  if (change.follows_made && coming_.layout != nullptr) return rating(here, LineBreak::none);
  Rating best = rating(LineBreak::none, here);
  if (here == LineBreak::none || change.next.is_made) return best;
  for (const LineBreak after :
       {LineBreak::none, LineBreak::deeper, LineBreak::level, LineBreak::shallower}) {
    const Rating other = rating(here, after);
    if (other.cost + cost::new_line < best.cost) best = {other.cost + cost::new_line, other.offset};
  }
  return best;
}

}  // namespace llk
