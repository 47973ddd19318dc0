#include "tests/views/floyd_machine.hpp"

#include <sstream>

namespace llk::test {
namespace {

std::string branch_entry(const std::string& branch, unsigned exit) {
  std::istringstream entries(branch.substr(1, branch.size() - 2));
  std::string entry;
  for (unsigned at = 0; at <= exit; ++at) {
    if (!std::getline(entries, entry, '|')) throw std::logic_error("no such exit in " + branch);
  }
  return entry;
}

bool is_rule_number(const std::string& action) { return action[0] >= '0' && action[0] <= '9'; }

}  // namespace

FloydMachine::FloydMachine(const std::string& text, const llkrt::Table& table) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string word;
    if (words >> word; word != "||") {
      if (!labels_.emplace(word, statements_.size()).second)
        throw std::logic_error(word + " twice");
      words >> word;
    }
    Statement& statement = statements_.emplace_back();
    while (words >> word && word[0] != '(') {
      if (word.front() == '[') word.erase(0, 1);
      if (word.back() == ']') word.pop_back();
      if (word == "σ") continue;
      statement.window.push_back(word == "$end" ? Terminal::end : table.terminal(word));
    }
    std::vector<std::string>* actions = &statement.success;
    do {
      const std::size_t start = word[0] == '(' ? 1 : 0;
      actions->push_back(word.substr(start, word.size() - start - 1));
      if (word.back() == ')') actions = &statement.failure;
    } while (words >> word);
  }
}

FloydMachine::Run FloydMachine::run(const Sentence& input) const {
  Run run;
  std::vector<unsigned> rules;
  std::size_t position = 0;
  unsigned exit = 0;
  /// The actions still to do, each with its statement. Running out of them is returning.
  std::vector<std::pair<const std::string*, std::size_t>> stack;
  const auto enter = [&](std::size_t at) {
    const Statement& statement = statements_.at(at);
    std::size_t ahead = position;
    const bool holds = std::ranges::all_of(statement.window, [&](Terminal terminal) {
      ++run.comparisons;
      return terminal == (ahead < input.size() ? input[ahead++] : Terminal::end);
    });
    const std::vector<std::string>& actions = holds ? statement.success : statement.failure;
    const std::string& first = *std::ranges::find_if_not(actions, is_rule_number);
    if (holds && !statement.window.empty() && first != "*" && first != "EXIT") ++run.idle_matches;
    for (std::size_t left = actions.size(); left-- > 0;) stack.emplace_back(&actions[left], at);
  };
  enter(labels_.at("START"));
  for (std::size_t steps = 0; steps < 1'000'000 && !stack.empty(); ++steps) {
    const auto [next, statement] = stack.back();
    stack.pop_back();
    const std::string action =
        next->front() == '[' ? branch_entry(*next, std::exchange(exit, 0)) : *next;
    if (action == "EXIT") run.outcome = rules;
    if (action == "EXIT" || action == "ERROR") return run;
    if (action == "*") {
      position = std::min(position + 1, input.size());
    } else if (action[0] == '^') {
      exit = static_cast<unsigned>(std::stoul(action.substr(1)));
    } else if (is_rule_number(action)) {
      rules.push_back(static_cast<unsigned>(std::stoul(action)));
    } else if (action != "RETURN") {
      enter(action == "#" ? statement + 1 : labels_.at(action));
    }
  }
  throw std::logic_error("the program does not stop");
}

}  // namespace llk::test
