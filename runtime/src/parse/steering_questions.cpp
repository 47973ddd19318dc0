// The part of steering that asks the parser what it can take: for `%contextual` and `%insert`.
#include <algorithm>
#include <cassert>
#include <string>

#include "runtime/src/parse/steering.hpp"
#include "runtime/src/table/vocabulary.hpp"

namespace llk {

bool Steering::can_follow(Terminal first, Terminal second) {
  if (neighbours_ == nullptr) neighbours_ = &table_->derived.get<Neighbours>(table_->data);
  return neighbours_->can_follow(first, second);
}

// A trial starts with the first `count` tokens of the queue.
void Steering::start_trial(std::size_t count, const TokenQueue& queue, const Checkpoint& parser) {
  trial_.clear();
  trial_.append(queue.terminals().first(count).subspan(parser.ways().taken()));
}

// Whether the trial can go on with `terminals`. It stays as it was.
bool Steering::can_take(Checkpoint& parser, std::initializer_list<Terminal> terminals) {
  const std::size_t size = trial_.size();
  trial_.append(terminals);
  const bool is_viable = parser.can_take(trial_.view());
  trial_.set_size(size);
  return is_viable;
}

Steering::Doubt Steering::current_doubt(TokenSource& source) const {
  return {source.scanner().question(), waiting_end(), last_scanned_, gap_reader_};
}

// Whether the previous token alone shows that the parser cannot take the one in question.
bool Steering::is_ruled_out(const Doubt& doubt) {
  const Terminal previous = doubt.previous;
  const Terminal wanted = doubt.question.terminal;
  const Gap gap = doubt.gaps.gap();
  const bool parser_may_see_other =
      previous == Terminal::invalid || is_hooked(previous) || (layout_ && gap.has_line_break());
  if (doubt.question.kind != Question::Kind::contextual || parser_may_see_other ||
      can_follow(previous, wanted))
    return false;
  return std::ranges::none_of(insertions(), [&](const Insertion& each) {
    return may_insert(each, wanted, gap) && can_follow(previous, each.terminal) &&
           can_follow(each.terminal, wanted);
  });
}

// The contextual token is taken unless a shorter rival would do as well: after ')', a slash is more
// often a division.
Answer Steering::guess_answer(const Doubt& doubt) {
  const std::optional<Terminal> rival = doubt.question.shorter_rival;
  return rival && can_follow(doubt.previous, *rival) ? Answer::no : Answer::yes;
}

Answer Steering::judge(const Doubt& doubt, const TokenQueue& queue, Checkpoint* parser) {
  if (parser == nullptr) return guess_answer(doubt);
  start_trial(queue.size(), queue, *parser);
  // What layout would make before the token is only tried, since the match may yet be skipped.
  const Gap gap = doubt.gaps.gap();
  if (layout_) {
    LayoutState state = cursor_.layout;
    while (const std::optional<Terminal> due = layout_->due(state, gap)) {
      trial_.push_back(*due);
      layout_->pass_due(state, *due, gap);
    }
  }
  const Question& question = doubt.question;
  if (can_take(*parser, {question.terminal})) return Answer::yes;
  const bool is_after_error = !trial_.empty() && !can_take(*parser, {});
  if (is_after_error) return guess_answer(doubt);
  if (question.kind == Question::Kind::settled_on) return Answer::no;

  const bool fits_after_insertion = std::ranges::any_of(insertions(), [&](const Insertion& each) {
    return may_insert(each, question.terminal, gap) &&
           can_take(*parser, {each.terminal, question.terminal});
  });
  return fits_after_insertion ? Answer::as_last_resort : Answer::no;
}

void Steering::give_answer(TokenSource& source, Doubt doubt, Answer answer) {
  // Only a repair can make an answer wrong.
  if (recovers_) {
    doubt.mark = source.scanner().mark();
    doubt.answer = answer;
    doubts_.push_back(doubt);
  }
  source.scanner().answer(answer);
}

void Steering::answer(TokenSource& source, const TokenQueue& queue, Checkpoint* parser) {
  assert(cursor_.token == waiting_end() && checked_doubts_ == doubts_.size());
  const Doubt doubt = current_doubt(source);
  give_answer(source, doubt, judge(doubt, queue, parser));
  checked_doubts_ = doubts_.size();
}

bool Steering::check_doubt(TokenSource& source, const TokenQueue& queue, Checkpoint* parser) {
  const Doubt doubt = doubts_[checked_doubts_];
  if (parser == nullptr || judge(doubt, queue, parser) == doubt.answer) {
    ++checked_doubts_;
    return false;
  }
  // The scanner will ask again, and this time the parser will answer.
  source.scanner().rewind(doubt.mark);
  source.trivia().forget_from(doubt.mark.token_begin);
  doubts_.set_size(checked_doubts_);
  waiting_.cut_to(position(cursor_));
  gaps_.set_size(waiting_.size());
  gap_reader_ = doubt.gaps;
  last_scanned_ = doubt.previous;
  return true;
}

// The gap before the queue's token at `at`. A token that was made has none.
Gap Steering::gap_before(std::size_t at, const TokenQueue& queue) const {
  if (at == queue.size()) return gap_reader_.gap();
  const std::size_t found = first_waiting_from(queue.span(at).begin);
  return found < waiting_.size() && waiting_.span(found) == queue.span(at) ? gaps_[found] : Gap();
}

bool Steering::insert_before(std::size_t at, TokenQueue& queue, Checkpoint& parser) {
  if (insertions().empty() || (recovers_ && at < first_editable(queue))) return false;
  const Terminal offender = queue.terminals()[at];
  const Gap gap = gap_before(at, queue);
  start_trial(at, queue, parser);
  for (const Insertion& each : insertions()) {
    if (!may_insert(each, offender, gap)) continue;
    if (can_take(parser, {offender})) return false;
    if (!can_take(parser, {each.terminal, offender})) continue;
    if (recovers_) origins_.insert(origins_.size() - (queue.size() - at), origin(at, queue));
    const std::uint64_t offset = queue.offset_for_new(at);
    queue.insert(at, each.terminal, {offset, offset});
    return true;
  }
  return false;
}

std::vector<Terminal> Steering::expected_at(std::size_t at, const TokenQueue& queue,
                                            Checkpoint& parser) {
  const Ahead before = queue.terminals().first(at);
  std::vector<Terminal> expected = parser.expected_after(before);
  if (insertions().empty()) return expected;

  const TableData& table = table_->data;
  const Gap gap = gap_before(at, queue);
  for (const Insertion& each : insertions()) {
    std::vector<Terminal> with_inserted(before.begin(), before.end());
    with_inserted.push_back(each.terminal);
    for (const Terminal terminal : parser.expected_after(with_inserted)) {
      if (may_insert(each, terminal, gap) && std::ranges::count(expected, terminal) == 0)
        expected.push_back(terminal);
    }
  }
  for (const Terminal each : table_->derived.get<Vocabulary>(table).only_supplied)
    std::erase(expected, each);
  std::ranges::sort(expected, {},
                    [&](Terminal each) -> const std::string& { return table.name(each); });
  return expected;
}

}  // namespace llk
