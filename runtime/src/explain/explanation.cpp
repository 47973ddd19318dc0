// Words the message of `--explain-errors`. A yacc parser has given us only the kinds of its tokens,
// and none after the wrong one. So where the grammar does not show which token is an operand or
// ends a block, that is guessed from the token's name.
#include "runtime/src/explain/explanation.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "lib/base/text.hpp"
#include "runtime/src/messages/wording.hpp"
#include "runtime/src/recover/repair.hpp"
#include "runtime/src/table/loaded_table.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {
namespace {

/// The compiler has chosen the names; see compiler/emit/yacc/readable_names.hpp. A yacc grammar's
/// nonterminals were seldom named for its users, so tokens are listed where that is bearable.
constexpr WordingStyle yacc_style{
    .uses_table_names = true, .most_spelled_out = 8, .most_listed = 24};

std::string name_in_table(const llkrt::Table& table, Terminal terminal) {
  return std::string(table.name(terminal));
}

bool sounds_like_an_operand(const std::string& name) {
  constexpr std::array<std::string_view, 9> words{"id",  "ident",  "identifier", "name",   "var",
                                                  "num", "number", "integer",    "literal"};
  return std::ranges::count(words, lower_case(name)) > 0;
}

bool sounds_like_an_end(const std::string& name) {
  const std::string word = lower_case(name);
  constexpr std::array<std::string_view, 6> others{"fi", "od", "esac", "done", "close", "stop"};
  return word.starts_with("end") || word.ends_with("_end") || word.ends_with("_close") ||
         word.starts_with("close_") || std::ranges::count(others, word) > 0;
}

class Explainer {
 public:
  Explainer(Follower& follower, Terminal found)
      : follower_(follower),
        table_(follower.table()),
        data_(table_.loaded().data),
        vocabulary_(table_.loaded().derived.get<Vocabulary>(data_)),
        walker_(follower.walker()),
        here_(follower.trial_here(walker_)) {
    error_.found = found;
  }

  std::optional<Explanation> explain() {
    if (fits_after({})) return std::nullopt;
    for (const Terminal each : data_.terminals.ids()) {
      Walker::Trial trial = here_;
      if (each != Terminal::error && feed_if_viable(walker_, trial, each))
        error_.expected.push_back(each);
    }
    find_ending();
    error_.repair = guess_repair();
    prefer_plain_operand();

    std::string text = "syntax error, unexpected " + name_in_table(table_, error_.found);
    WordingStyle style = yacc_style;
    if (!ending_.empty()) style.due = ending_[0];
    if (!error_.expected.empty()) text += ", expected " + expected_text(table_, error_, style);
    if (const std::optional<OpenerFinder::Opener> opener = unclosed()) {
      text += "; " + name_in_table(table_, opener->terminal);
      if (opener->line > 0) text += " on line " + std::to_string(opener->line);
      text += error_.found == Terminal::end ? " is not closed" : " is not closed yet";
    }
    if (!error_.repair.empty()) text += "; hint: " + hint();
    for (std::size_t at = 0; (at = text.find('%', at)) != std::string::npos;)
      text.replace(at, 1, "<percent>");
    return Explanation{std::move(text), std::move(error_.repair)};
  }

 private:
  static constexpr std::size_t most_inserted_at_end = 6;

  bool is_one_of(Terminal terminal, std::string_view characters) const {
    const std::string& literal = data_.terminals[terminal].literal;
    return literal.size() == 1 && characters.find(literal[0]) != std::string_view::npos;
  }

  // Without a lexer, the vocabulary cannot tell END from NUMBER: both may only ever end rules.
  bool closes(Terminal terminal) const {
    const TerminalInfo& info = data_.terminals[terminal];
    return is_one_of(terminal, ")]}") ||
           (std::ranges::binary_search(vocabulary_.closers, terminal) &&
            sounds_like_an_end(info.literal.empty() ? info.name : info.literal));
  }

  bool is_expected(Terminal terminal) const {
    return std::ranges::binary_search(error_.expected, terminal);
  }

  /// Whether the wrong token is viable once these are put before it.
  bool fits_after(Ahead inserted) {
    Walker::Trial trial = here_;
    const auto feed = [&](Terminal each) { return feed_if_viable(walker_, trial, each); };
    return std::ranges::all_of(inserted, feed) && feed(error_.found);
  }

  void find_ending() {
    constexpr std::size_t most_kept = 64;
    constexpr std::array nothing_more{Terminal::end};
    Damage cut_short(walker_, here_, {nothing_more}, {0, 0});
    const auto edits = skip_to_fit(cut_short, table_.loaded().derived.get<Endings>(data_));
    if (!edits) return;
    for (const Edit& edit : std::span(*edits).first(std::min(most_kept, edits->size())))
      ending_.push_back(edit.terminal);
  }

  static std::vector<Edit> insertions(Ahead terminals) {
    std::vector<Edit> edits;
    for (const Terminal each : terminals) edits.push_back({Edit::Op::insert, 0, each});
    return edits;
  }

  // Any repair that lets the parser take the wrong token will do, so the order is all that counts.
  std::vector<Edit> guess_repair() {
    const Ahead ending = ending_;
    if (error_.found == Terminal::end)
      return insertions(ending.first(std::min(ending.size(), most_inserted_at_end + 1)));
    if (!ending.empty() && fits_after(ending.first(1))) return insertions(ending.first(1));
    // An opening bracket makes almost anything fit, and is then itself not closed.
    for (const Terminal& each : vocabulary_.by_likelihood) {
      if (is_expected(each) && !is_one_of(each, "([{") && fits_after({&each, 1}))
        return insertions({&each, 1});
    }
    constexpr std::size_t most_inserted = 3;
    for (std::size_t count = 2; count <= std::min(most_inserted, ending.size()); ++count) {
      if (fits_after(ending.first(count))) return insertions(ending.first(count));
    }
    for (const Terminal& each : error_.expected) {
      if (each != Terminal::end && !closes(error_.found) && fits_after({&each, 1}))
        return insertions({&each, 1});
    }
    const bool is_wrong_closer = !ending.empty() && closes(ending[0]) && closes(error_.found);
    if (is_wrong_closer || (!ending.empty() && error_.expected.size() == 1))
      return {{Edit::Op::replace, 0, ending[0]}};
    return {{Edit::Op::remove, 0, error_.found}};
  }

  // Where any operand will do, a name or a number is a better hint than, say, BUILTIN.
  void prefer_plain_operand() {
    if (error_.repair.empty() || error_.repair[0].op != Edit::Op::insert) return;
    const TerminalInfo& guessed = data_.terminals[error_.repair[0].terminal];
    if (guessed.literal.size() == 1 || sounds_like_an_operand(guessed.name)) return;
    if (closes(error_.repair[0].terminal)) return;
    std::vector<Terminal> inserted;
    for (const Edit& edit : error_.repair) inserted.push_back(edit.terminal);
    for (const Terminal each : error_.expected) {
      inserted[0] = each;
      if (!sounds_like_an_operand(data_.terminals[each].name) || !fits_after(inserted)) continue;
      error_.repair[0].terminal = each;
      return;
    }
  }

  std::string hint() const {
    const Edit& first = error_.repair[0];
    if (first.op == Edit::Op::remove) return "delete it";
    if (first.op == Edit::Op::replace)
      return "replace it with " + name_in_table(table_, first.terminal);
    std::string text = "insert";
    for (std::size_t at = 0; at < error_.repair.size(); ++at) {
      text += ' ';
      text += at < most_inserted_at_end ? name_in_table(table_, error_.repair[at].terminal)
                                        : "and more";
    }
    return text;
  }

  // The innermost thing that is open, if that may be the cause. Between the statements of a block,
  // the block always is, so there must be another sign.
  std::optional<OpenerFinder::Opener> unclosed() {
    for (std::size_t at = 0; at < ending_.size(); ++at) {
      const Terminal closer = ending_[at];
      const auto opener = closes(closer) ? follower_.opener(ending_, at) : std::nullopt;
      if (!opener) continue;
      const bool is_hinted = std::ranges::any_of(error_.repair, [&](const Edit& edit) {
        return edit.op != Edit::Op::remove && edit.terminal == closer;
      });
      const bool ends_something_else =
          error_.found == Terminal::end || (closes(error_.found) && error_.found != closer);
      const bool is_due =
          is_one_of(closer, ")]") && is_expected(closer) && error_.found != Terminal::invalid;
      return is_hinted || ends_something_else || is_due ? opener : std::nullopt;
    }
    return std::nullopt;
  }

  Follower& follower_;
  const llkrt::Table& table_;
  const TableData& data_;
  const Vocabulary& vocabulary_;
  Walker walker_;
  const Walker::Trial here_;
  /// Its expected tokens are in ascending order.
  llkrt::SyntaxError error_;
  /// The start of a short way to finish the input from here.
  std::vector<Terminal> ending_;
};

}  // namespace

std::optional<Explanation> explain_error(Follower& follower, Terminal found) {
  return Explainer(follower, found).explain();
}

}  // namespace llk
