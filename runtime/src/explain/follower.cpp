#include "runtime/src/explain/follower.hpp"

#include <algorithm>

#include "runtime/src/table/loaded_table.hpp"

namespace llk {

void LinedTokens::push_back(Terminal terminal, int line) {
  if (line != 0) {
    lines.resize(size());
    lines.push_back(line);
  }
  terminals.push_back(terminal);
}

void LinedTokens::append(const LinedTokens& other, std::size_t begin, std::size_t end) {
  if (begin < other.lines.size()) {
    lines.resize(size());
    lines.insert(lines.end(), other.lines.data() + begin,
                 other.lines.data() + std::min(end, other.lines.size()));
  }
  terminals.insert(terminals.end(), other.terminals.data() + begin, other.terminals.data() + end);
}

void LinedTokens::erase(std::size_t begin, std::size_t end) {
  const auto erase_from = [&](auto& values) {
    values.erase(values.begin() + static_cast<std::ptrdiff_t>(std::min(begin, values.size())),
                 values.begin() + static_cast<std::ptrdiff_t>(std::min(end, values.size())));
  };
  erase_from(terminals);
  erase_from(lines);
}

// The yacc parser has a limit of its own on the depth.
Follower::Follower(const llkrt::Table& table)
    : table_(&table),
      checkpoint_(shared_fuser(table.loaded(), Events::kept), table.loaded().data.starts[0].row,
                  UINT32_MAX),
      finder_(table) {}

// Moves the checkpoint over as many of the waiting tokens as it can. False if one stops it.
bool Follower::advance() {
  const auto [passed, run] = checkpoint_.advance(waiting_.terminals);
  finder_.take(passed.events, waiting_.lines);
  waiting_.erase(0, passed.tokens);
  return !run.stopped && !run.too_deep;
}

bool Follower::take(const LinedTokens& tokens, std::size_t begin, std::size_t end) {
  // A copy of the checkpoint includes the events of its last batch, so batches are small.
  constexpr std::size_t batch = 256;
  for (; begin < end; begin += batch) {
    waiting_.append(tokens, begin, std::min(end, begin + batch));
    if (!advance()) return false;
  }
  return waiting_.size() == 0 || checkpoint_.can_take(waiting_.terminals);
}

bool Follower::try_to_take(Terminal terminal, int line) {
  waiting_.push_back(terminal, line);
  const bool is_viable = checkpoint_.can_take(waiting_.terminals);
  if (is_viable && terminal != Terminal::end) {
    advance();
  } else {
    waiting_.erase(waiting_.size() - 1, waiting_.size());
  }
  return is_viable;
}

Walker::Trial Follower::trial_here(Walker& walker) const {
  Walker::Trial trial = walker.start();
  for (const Terminal terminal : waiting_.terminals) walker.feed(trial, terminal);
  return trial;
}

std::optional<OpenerFinder::Opener> Follower::opener(Ahead ending, std::size_t closer) {
  const std::size_t taken = finder_.tokens() + waiting_.size();
  std::vector<Terminal> tokens = waiting_.terminals;
  tokens.insert(tokens.end(), ending.begin(), ending.end());
  OpenerFinder finder = finder_;
  finder.look_for(taken + closer);
  finder.take(checkpoint_.foresee(tokens).events, waiting_.lines);
  const std::optional<OpenerFinder::Opener> found = finder.found();
  return found && found->token < taken ? found : std::nullopt;
}

bool feed_if_viable(Walker& walker, Walker::Trial& trial, Terminal terminal) {
  Walker::Trial tried = trial;
  if (!walker.feed(tried, terminal)) return false;
  if (terminal != Terminal::end && !walker.is_viable(tried)) return false;
  trial = tried;
  return true;
}

}  // namespace llk
