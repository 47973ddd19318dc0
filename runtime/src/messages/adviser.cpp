#include "runtime/src/messages/adviser.hpp"

#include <algorithm>
#include <llkrt/parser.hpp>

#include "lib/base/odd_characters.hpp"
#include "lib/base/source_lines.hpp"
#include "runtime/src/messages/block_guesses.hpp"
#include "runtime/src/messages/hindsight.hpp"
#include "runtime/src/messages/repair_hint.hpp"
#include "runtime/src/messages/text_guesses.hpp"
#include "runtime/src/messages/text_trials.hpp"
#include "runtime/src/messages/wording.hpp"
#include "runtime/src/recover/token_roles.hpp"

namespace llk {
namespace {

using llkrt::Edit;
using llkrt::SyntaxError;

/// The tokens that the indexes of errors count. With steering, repairs change the later ones, so
/// these are then found by recovering once more, in the way that gives the same repairs.
llkrt::Tokens tokens_of(const llkrt::Table& table, std::span<const SyntaxError> errors,
                        const llkrt::MessageOptions& message) {
  llkrt::Options options{.start = message.start, .max_token_bytes = UINT64_MAX};
  if (errors[0].repair.empty() || !table.loaded().data.sections.has_steering())
    return llkrt::scan(table, message.source, options);
  options.recover = true;
  options.always_repair = true;
  options.max_errors = errors.size() + 1;
  options.max_repair_work = message.max_repair_work;
  llkrt::Tokens tokens;
  for (const bool ranks : {true, false}) {
    options.rank_repairs = ranks;
    llkrt::Parser parser(table, options);
    tokens = {};
    parser.listen([&](const llkrt::Batch& batch) {
      std::size_t next = 0;
      for (const llkrt::Event event : batch.events) {
        if (is_reduction(event) || event == llkrt::Event::discard) continue;
        const std::size_t at = next++;
        if (event == llkrt::Event::missing || batch.terminals[at] < Terminal::invalid) continue;
        tokens.terminals.push_back(batch.terminals[at]);
        tokens.spans.push_back(batch.spans[at]);
      }
      return true;
    });
    const std::vector<SyntaxError>& again = parser.parse(message.source).errors;
    const auto [left, right] =
        std::ranges::mismatch(errors, again, {}, &SyntaxError::repair, &SyntaxError::repair);
    if (left == errors.end() || right == again.end()) break;
  }
  return tokens;
}

/// The first error with the repair that recovery would have made.
SyntaxError with_repair(const llkrt::Table& table, const SyntaxError& error,
                        const llkrt::MessageOptions& message) {
  // The last error that is allowed gets no repair.
  llkrt::Options options{.start = message.start, .recover = true, .max_errors = 2};
  options.rank_repairs = true;
  // A long search ends in a repair of many edits, which is no hint anyway.
  options.max_repair_work =
      std::min<std::uint64_t>(message.max_repair_work, 10'000 + 16ULL * message.source.size());
  llkrt::Parser parser(table, options);
  const std::vector<SyntaxError>& again = parser.parse(message.source).errors;
  const bool is_same =
      !again.empty() && again[0].span == error.span && again[0].expected == error.expected;
  return is_same ? again[0] : error;
}

/// An author's message may name a cure of its own. A hint that it does not bear out would only
/// contradict it, as "delete '+'" does "there is no '+='".
bool agrees_with(std::string_view message, const llkrt::Hint& hint) {
  const std::size_t open = hint.message.rfind('\'', hint.message.rfind('\'') - 1);
  const bool deletes = hint.message.starts_with("delete");
  if (deletes || open == std::string::npos) {
    return deletes && (message.find("delete") != std::string_view::npos ||
                       message.find("remove") != std::string_view::npos);
  }
  const std::string_view quoted =
      std::string_view(hint.message).substr(open, hint.message.rfind('\'') + 1 - open);
  return message.find(quoted) != std::string_view::npos;
}

class Adviser {
 public:
  Adviser(const llkrt::Table& table, std::span<const SyntaxError> errors,
          const llkrt::MessageOptions& options)
      : table_(table),
        roles_(table.loaded().derived.get<TokenRoles>(table.loaded())),
        options_(options),
        source_(options.source) {
    if (source_.empty()) return;
    if (has_own_lexer()) scanned_ = tokens_of(table, errors, options);
    hindsight_.emplace(table, source_, has_own_lexer() ? scanned_ : *options.tokens, options.start);
    trials_.emplace(table, source_, options.start);
  }

  /// The errors must come in order, and last as long as this.
  llkrt::Advice advise(const SyntaxError& error) {
    move_to(error);
    llkrt::Advice advice{error.span, error.message, {}, std::nullopt};
    std::optional<Guess> guess = best_guess();
    if (guess && advice.message.empty()) advice.message = guess->message;
    const bool is_explained = !advice.message.empty();
    if (!is_explained) advice.message = unexpected_text();
    if (guess && guess->note && !repeats_message(*guess->note))
      advice.notes.push_back(*guess->note);
    if (!is_explained && !(guess && guess->note)) {
      if (std::optional<llkrt::Note> note = unclosed(guess.has_value()))
        advice.notes.push_back(*note);
    }
    if (trials_) trials_->adopt(guess ? guess->hint.edits : error.text_edits);
    if (guess) advice.hint = std::move(guess->hint);
    if (advice.hint && (!has_own_lexer() || error.position.line == 0)) advice.hint->edits.clear();
    return advice;
  }

 private:
  bool has_own_lexer() const { return options_.tokens == nullptr; }
  bool closes(Terminal terminal) const {
    return std::ranges::binary_search(roles_.vocabulary.closers, terminal) &&
           is_visible_delimiter(table_, terminal);
  }

  void move_to(const SyntaxError& error) {
    // Each look back copies the stack, so only the first errors get one.
    constexpr std::size_t most_looks_back = 100;
    // A parse with a listener costs about as much as so many without.
    constexpr std::uint64_t outline_cost = 2;
    error_ = &error;
    if (hindsight_ && (++advised_ > most_looks_back || !hindsight_->move_to(error)))
      hindsight_.reset();
    // A hook, or an earlier hint, may make the text parse in another way than it did.
    can_try_ = trials_ && has_own_lexer() && trials_->reach({}) == error.span.begin;
    outline_ = {};
    if (hindsight_ && trials_ && trials_->spend(outline_cost * error.span.begin))
      outline_ = make_outline(table_, source_, hindsight_->tokens_before(), options_.start);
  }

  std::string unexpected_text() const {
    std::string text = "unexpected " + found_text(table_, *error_);
    if (error_->position.line == 0) text += " at token " + std::to_string(error_->token);
    if (error_->expected.empty() || starts_oddly()) return text;
    WordingStyle style;
    if (outline_.error < outline_.tokens.size())
      style.due = outline_.tokens[outline_.error].terminal;
    return text + ", expected " + expected_text(table_, *error_, style);
  }

  bool starts_oddly() const {
    return error_->found == Terminal::invalid && odd_character(error_->text);
  }
  bool repeats_message(const llkrt::Note& note) const {
    return error_->message.empty() && starts_oddly() && note.span.begin == error_->span.begin;
  }

  /// A guess, and the offset of the first error that is left if it is followed.
  struct Tried {
    std::optional<Guess> guess;
    std::uint64_t reach = 0;
  };

  /// The first of the guesses that get furthest, if they get past the error.
  Tried try_out(std::vector<Guess> guesses) {
    Tried best{std::nullopt, error_->span.begin};
    for (Guess& guess : guesses) {
      if (!trials_ || best.reach == TextTrials::accepted) break;
      const std::uint64_t reach = trials_->reach(guess.hint.edits).value_or(0);
      if (reach > best.reach) best = {std::move(guess), reach};
    }
    return best;
  }

  std::optional<Guess> best_guess() {
    std::optional<Guess> repair = guess_from_repair();
    if (!can_try_) return repair ? repair : guess_misspelling();
    if (Tried odd = try_out(guess_odd_characters(source_, *error_)); odd.guess) return odd.guess;
    if (Tried text = try_out(guess_faulty_string(source_, *error_)); text.guess) {
      const bool mends_line = text.reach > line_end(source_, error_->span.begin);
      return mends_line ? text.guess : std::nullopt;
    }

    Tried best{std::nullopt, error_->span.begin};
    if (repair && trials_) {
      // If the budget does not allow a trial, the parser's word is taken for it.
      const std::uint64_t reach = trials_->reach(repair->hint.edits).value_or(TextTrials::accepted);
      if (reach > best.reach) best = {std::move(repair), reach};
    }
    const auto consider = [&](std::vector<Guess> guesses, bool wins_tie) {
      if (best.reach == TextTrials::accepted && !wins_tie) return;
      Tried other = try_out(std::move(guesses));
      if (other.guess && (other.reach > best.reach || (wins_tie && other.reach == best.reach)))
        best = std::move(other);
    };
    if (is_about_indentation()) consider(guess_indentation(source_, error_->span.begin), true);
    if (!error_->message.empty()) return best.guess;
    consider(guess_inner_quote(source_, *error_), false);
    if (lacks_round_bracket()) consider(guess_round_brackets(source_, *error_), false);
    if (std::optional<Guess> spelling = guess_misspelling()) consider({*spelling}, false);
    consider(guess_from_blocks(table_, source_, outline_, *error_),
             !best.guess || !repair_opens_block());
    // To get a token or two further is no cure.
    const bool stops_in_line = best.reach < line_end(source_, error_->span.begin);
    return stops_in_line && !error_->is_convincing ? std::nullopt : best.guess;
  }

  std::optional<Guess> guess_from_repair() const {
    constexpr std::size_t most_edits = 6;
    const SyntaxError& error = *error_;
    if (!error.is_convincing || error.repair.empty() || error.repair.size() > most_edits)
      return std::nullopt;
    // A faulty string or number is to be mended, and not to be exchanged for some other token.
    const bool is_faulty_literal = error.found == Terminal::invalid &&
                                   (error.text.find_first_of("\"'0123456789") != std::string::npos);
    if (is_faulty_literal) return std::nullopt;
    llkrt::Hint hint = hint_for_repair(table_, source_, error);
    if (!error.message.empty() && !agrees_with(error.message, hint)) return std::nullopt;
    return Guess{std::move(hint)};
  }

  std::optional<Guess> guess_misspelling() {
    const auto slip =
        hindsight_ && error_->message.empty() ? hindsight_->misspelling() : std::nullopt;
    if (!slip) return std::nullopt;
    return Guess{{"did you mean " + in_quotes(slip->keyword) + '?',
                  {{slip->span, std::string(slip->keyword)}}}};
  }

  /// Whether '(' is one of very few tokens that could stand there.
  bool lacks_round_bracket() const {
    const std::optional<Terminal> bracket = roles_.spelled("(");
    return bracket && error_->expected.size() <= 3 &&
           std::ranges::count(error_->expected, *bracket) > 0;
  }

  /// Whether the offender starts a line of a language with layout, and another depth might do.
  bool is_about_indentation() const {
    const LayoutSection& layout = table_.loaded().data.sections.layout;
    const Span span = error_->span;
    if (!layout.is_present() || span.begin >= source_.size()) return false;
    if (blanks_begin(source_, span.begin) != line_begin(source_, span.begin)) return false;
    return span.begin == span.end || layout.makes(error_->found) ||
           std::ranges::count(error_->expected, layout.indent) > 0 ||
           roles_.is_punctuation[error_->found];
  }

  /// Whether the repair puts an opener at the end of a line that has deeper lines under it. The
  /// closer that looks spare then has a partner.
  bool repair_opens_block() const {
    if (error_->text_edits.empty() || error_->repair[0].op == Edit::Op::remove ||
        closes(error_->repair[0].terminal)) {
      return false;
    }
    const std::uint64_t offset = error_->text_edits[0].span.end;
    const std::size_t next = source_.find_first_not_of(" \t\r\n", offset);
    return next != std::string_view::npos && indentation_width(indentation_at(source_, next)) >
                                                 indentation_width(indentation_at(source_, offset));
  }

  // The closing token, such as ')' or `end`, whose absence probably caused the error. That it is
  // expected says little: between the statements of a block, the block's end always is. So there
  // must be another sign, such as a hint that inserts it, or the input ending.
  std::optional<Terminal> missing_closer(bool has_hint) const {
    const SyntaxError& error = *error_;
    const auto closer =
        std::ranges::find_if(error.expected, [&](Terminal each) { return closes(each); });
    if (closer == error.expected.end()) return std::nullopt;
    if (error.found == Terminal::end) return *closer;
    if (has_hint) {
      const bool is_hinted = !error.repair.empty() && error.repair[0].op != Edit::Op::remove &&
                             error.repair[0].terminal == *closer;
      return is_hinted ? std::optional(*closer) : std::nullopt;
    }
    const bool is_bracket = roles_.texts[*closer] == ")" || roles_.texts[*closer] == "]";
    const bool is_likely = closes(error.found) || (is_bracket && error.found != Terminal::invalid);
    return is_likely ? std::optional(*closer) : std::nullopt;
  }

  std::optional<llkrt::Note> unclosed(bool has_hint) {
    const std::optional<Terminal> closer = missing_closer(has_hint);
    if (!closer || !hindsight_) return std::nullopt;
    const std::optional<Span> opener = hindsight_->opener(*closer);
    return opener ? std::optional(not_closed(source_, *opener)) : std::nullopt;
  }

  const llkrt::Table& table_;
  const TokenRoles& roles_;
  const llkrt::MessageOptions& options_;
  std::string_view source_;
  llkrt::Tokens scanned_;
  std::optional<Hindsight> hindsight_;
  std::optional<TextTrials> trials_;
  std::size_t advised_ = 0;

  /// The present error, and what is known of it.
  const SyntaxError* error_ = nullptr;
  Outline outline_;
  bool can_try_ = false;
};

}  // namespace

std::vector<llkrt::Advice> advise_on(const llkrt::Table& table, std::span<const SyntaxError> errors,
                                     const llkrt::MessageOptions& options) {
  if (errors.empty()) return {};
  Adviser adviser(table, errors, options);
  const bool has_text = options.tokens == nullptr && !options.source.empty() &&
                        errors[0].span.end <= options.source.size();
  if (errors.size() == 1 && errors[0].repair.empty() && has_text)
    return {adviser.advise(with_repair(table, errors[0], options))};
  std::vector<llkrt::Advice> all;
  for (const SyntaxError& error : errors) all.push_back(adviser.advise(error));
  return all;
}

}  // namespace llk

std::vector<llkrt::Advice> llkrt::advise(const Table& table, const Result& result,
                                         const MessageOptions& options) {
  return llk::advise_on(table, result.errors, options);
}
