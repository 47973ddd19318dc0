#include "runtime/src/messages/block_guesses.hpp"

#include <algorithm>

#include "lib/base/source_lines.hpp"
#include "runtime/src/messages/wording.hpp"
#include "runtime/src/recover/token_roles.hpp"

namespace llk {
namespace {

class BlockGuesser {
 public:
  BlockGuesser(const llkrt::Table& table, std::string_view source, const Outline& outline,
               const llkrt::SyntaxError& error)
      : roles_(table.loaded().derived.get<TokenRoles>(table.loaded())),
        source_(source),
        outline_(outline),
        tokens_(outline.tokens),
        error_(error) {}

  std::vector<Guess> run() {
    const std::size_t open = outline_.open_block();
    if (open != none) {
      std::size_t block = open;
      for (std::size_t inner = thief_in(open); inner != none; inner = thief_in(inner))
        block = inner;
      guess_split_keyword(block);
      guess_missing_closer(block);
      if (block != open) guess_missing_closer(open);
    }
    std::size_t block = none;
    for (std::size_t inner = closed_early_in(open); inner != none; inner = closed_early_in(inner))
      block = inner;
    if (block != none) guess_spare_closer(tokens_[block].closer);
    return std::move(guesses_);
  }

 private:
  static constexpr std::size_t none = Outline::none;

  std::size_t width(std::size_t at) const { return indentation_width(tokens_[at].indentation); }
  const std::string& text(std::size_t at) const { return roles_.texts[tokens_[at].terminal]; }
  Terminal closer_of(std::size_t block) const { return tokens_[tokens_[block].closer].terminal; }
  std::size_t end_of(std::size_t block) const {
    return block == none ? outline_.error : std::min(tokens_[block].closer, outline_.error);
  }

  /// The blocks directly in `block`, or in the whole input, whose closers start a line.
  std::vector<std::size_t> blocks_in(std::size_t block) const {
    std::vector<std::size_t> found;
    for (std::size_t at = block == none ? 0 : block + 1; at < end_of(block);
         at = outline_.skip(at)) {
      const std::size_t closer = tokens_[at].closer;
      if (closer < outline_.error && tokens_[closer].starts_line) found.push_back(at);
    }
    return found;
  }

  /// The block in `block` that has taken its closer.
  std::size_t thief_in(std::size_t block) const {
    for (const std::size_t inner : blocks_in(block)) {
      const std::size_t closer_width = width(tokens_[inner].closer);
      if (closer_of(inner) == closer_of(block) && closer_width < width(inner) &&
          closer_width <= width(block)) {
        return inner;
      }
    }
    return none;
  }

  /// The last block in `block` whose closer is indented more than its opener.
  std::size_t closed_early_in(std::size_t block) const {
    std::size_t found = none;
    for (const std::size_t inner : blocks_in(block)) {
      if (width(tokens_[inner].closer) > width(inner)) found = inner;
    }
    return found;
  }

  /// `else if` opens a block that `elseif` does not.
  void guess_split_keyword(std::size_t block) {
    for (std::size_t at = block + 1; at < end_of(block); at = outline_.skip(at)) {
      if (tokens_[at].closer == none || tokens_[at].starts_line || text(at - 1).empty()) continue;
      const std::string joined = text(at - 1) + text(at);
      if (width(at) != width(block) || !roles_.spelled(joined)) continue;
      const Span both{tokens_[at - 1].span.begin, tokens_[at].span.end};
      const std::string note = "this " + in_quotes(text(at)) + " needs its own " +
                               in_quotes(roles_.texts[closer_of(at)]);
      guesses_.push_back(
          {{"write " + in_quotes(joined), {{both, joined}}}, {{tokens_[at].span, note}}});
      return;
    }
  }

  /// Whether a line that starts so lies outside a block. At the block's own depth, a word such as
  /// `else` goes on with it.
  bool ends_block(std::size_t block, Terminal terminal, std::size_t line_width) const {
    if (line_width != width(block)) return line_width < width(block);
    return !roles_.is_punctuation[terminal] ||
           std::ranges::binary_search(roles_.vocabulary.closers, terminal);
  }

  /// The first token that is indented as if it came after the block.
  std::size_t first_outside(std::size_t block) const {
    bool has_body = false;
    std::size_t at = block + 1;
    for (; at < end_of(block); at = outline_.skip(at)) {
      if (!tokens_[at].starts_line) continue;
      has_body = has_body || width(at) > width(block);
      if (!ends_block(block, tokens_[at].terminal, width(at))) continue;
      // A `do` on a line of its own, right under its `while`, is not yet the end.
      const bool is_lone_word = at + 1 < end_of(block) && tokens_[at + 1].starts_line &&
                                width(at + 1) > width(at) && width(at) == width(block);
      if (has_body || !is_lone_word) return at;
    }
    if (at < outline_.error || error_.found == Terminal::end) return end_of(block);
    const std::uint64_t offender = error_.span.begin;
    const bool starts_line = blanks_begin(source_, offender) == line_begin(source_, offender);
    const std::size_t line_width = indentation_width(indentation_at(source_, offender));
    return starts_line && ends_block(block, error_.found, line_width) ? outline_.error : none;
  }

  /// The end of the line of the block's last token, or of the comments that are indented under it.
  std::size_t end_of_body(std::size_t block, std::uint64_t last_end, std::uint64_t next) const {
    std::size_t end = line_end(source_, last_end);
    for (std::size_t at = end; at < source_.size();) {
      const std::size_t first = source_.find_first_not_of(" \t\r\n", at);
      if (first >= next || indentation_width(indentation_at(source_, first)) <= width(block)) break;
      end = at = line_end(source_, first);
    }
    return end <= next ? end : last_end;
  }

  void guess_missing_closer(std::size_t block) {
    const std::size_t after = first_outside(block);
    const Span opener = tokens_[block].span;
    if (after == none || opener.begin == opener.end) return;
    std::size_t last = after - 1;
    while (tokens_[last].span.begin == tokens_[last].span.end) --last;
    const std::uint64_t last_end = tokens_[last].span.end;
    const auto body = std::span(tokens_).first(after).subspan(block + 1);
    const bool is_one_line = std::ranges::none_of(body, &Outline::Token::starts_line);
    const bool is_bracket =
        !std::ranges::binary_search(roles_.vocabulary.keywords, closer_of(block));
    // Indentation says nothing of `f(a, b`, nor in a file that has none.
    if (is_bracket && text(block) != "{" && (is_one_line || !body[0].starts_line)) return;
    const auto is_indented = [](const Outline::Token& each) { return !each.indentation.empty(); };
    if (std::ranges::none_of(tokens_, is_indented)) return;

    const std::string& closer = roles_.texts[closer_of(block)];
    const bool is_empty =
        last == block || (roles_.is_punctuation[tokens_[last].terminal] && text(last).size() > 1);
    llkrt::TextEdit edit{{last_end, last_end}, closer};
    if (is_one_line && !is_empty) {
      if (!is_bracket || source_[opener.end] == ' ') edit.text.insert(0, " ");
    } else {
      const std::uint64_t next =
          after < outline_.error ? tokens_[after].span.begin : error_.span.begin;
      const std::size_t offset = end_of_body(block, last_end, next);
      edit.span = {offset, offset};
      edit.text =
          std::string(line_break_near(source_, offset)).append(tokens_[block].indentation) + closer;
    }
    guesses_.push_back({{"insert " + in_quotes(closer), {edit}}, not_closed(source_, opener)});
  }

  void guess_spare_closer(std::size_t closer) {
    const Span span = tokens_[closer].span;
    Span erased = span;
    const std::size_t end = line_end(source_, span.end);
    if (blanks_end(source_, span.end) == end && end < source_.size())
      erased = {line_begin(source_, span.begin), end + line_break_near(source_, end).size()};
    const std::string name = in_quotes(text(closer));
    guesses_.push_back({{"delete that " + name, {{erased, ""}}},
                        {{span, "by its indentation, this " + name + " closes nothing"}}});
  }

  const TokenRoles& roles_;
  std::string_view source_;
  const Outline& outline_;
  const std::vector<Outline::Token>& tokens_;
  const llkrt::SyntaxError& error_;
  std::vector<Guess> guesses_;
};

}  // namespace

std::vector<Guess> guess_from_blocks(const llkrt::Table& table, std::string_view source,
                                     const Outline& outline, const llkrt::SyntaxError& error) {
  return BlockGuesser(table, source, outline, error).run();
}

}  // namespace llk
