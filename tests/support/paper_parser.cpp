#include "tests/support/paper_parser.hpp"

#include <algorithm>

namespace llk::test {
namespace {

bool is_terminal_letter(char symbol) { return symbol >= 'a'; }

bool add_strings(std::set<std::string>& to, const std::set<std::string>& added) {
  const std::size_t before = to.size();
  to.insert(added.begin(), added.end());
  return to.size() != before;
}

}  // namespace

PaperParser::PaperParser(const RandomGrammar& grammar, unsigned k, Algorithm algorithm) : k_(k) {
  const char start = grammar.productions[0].lhs;
  std::map<char, Strings> follow{{start, {""}}};
  for (const auto& each : grammar.productions) first_[each.lhs];
  for (bool grew = true; std::exchange(grew, false);) {
    for (const auto& each : grammar.productions) {
      grew = add_strings(first_[each.lhs], first(each.rhs, {""})) || grew;
      for (std::size_t at = 0; at < each.rhs.size(); ++at) {
        grew =
            add_strings(follow[each.rhs[at]], first(each.rhs.substr(at + 1), follow[each.lhs])) ||
            grew;
      }
    }
  }
  row_for({start, algorithm == Algorithm::wood ? follow[start] : Strings{""}});
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Label label = rows_[row];
    for (unsigned rule = 1; rule <= grammar.productions.size(); ++rule) {
      if (grammar.productions[rule - 1].lhs != label.first) continue;
      const std::string& rhs = grammar.productions[rule - 1].rhs;
      Entry entry{rule, {}};
      for (std::size_t at = 0; at < rhs.size(); ++at) {
        Strings context;
        if (!is_terminal_letter(rhs[at])) {
          context = algorithm == Algorithm::wood ? follow[rhs[at]]
                                                 : first(rhs.substr(at + 1), label.second);
        } else if (algorithm == Algorithm::tokuda) {
          context = first(rhs.substr(at), label.second);
        }
        entry.pushes.push_back(row_for({rhs[at], context}));
      }
      for (const std::string& window : first(rhs, label.second)) entries_[{row, window}] = entry;
    }
  }
}

PaperParser::Strings PaperParser::first(std::string_view symbols, Strings after) const {
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    Strings longer;
    for (const std::string& head :
         is_terminal_letter(*symbol) ? Strings{{*symbol}} : first_.at(*symbol)) {
      for (const std::string& tail : after) longer.insert((head + tail).substr(0, k_));
    }
    after = std::move(longer);
  }
  return after;
}

std::size_t PaperParser::row_for(const Label& label) {
  const std::size_t row = std::ranges::find(rows_, label) - rows_.begin();
  if (row == rows_.size()) rows_.push_back(label);
  return row;
}

PaperParser::Run PaperParser::parse(const std::string& input) const {
  Run run;
  // A row, or with a rule the end of that rule.
  std::vector<std::pair<std::size_t, unsigned>> stack{{0, 0}};
  while (!stack.empty()) {
    const auto [row, rule] = stack.back();
    stack.pop_back();
    const auto& [symbol, context] = rows_[row];
    const std::string window = input.substr(run.consumed, k_);
    if (rule != 0) {
      run.reductions.push_back(rule);
    } else if (is_terminal_letter(symbol)) {
      if (context.empty() ? !window.starts_with(symbol) : !context.contains(window)) return run;
      ++run.consumed;
    } else {
      const auto found = entries_.find({row, window});
      if (found == entries_.end()) return run;
      const Entry& entry = found->second;
      run.expansions.push_back(entry.rule);
      stack.emplace_back(0, entry.rule);
      for (auto each = entry.pushes.rbegin(); each != entry.pushes.rend(); ++each)
        stack.emplace_back(*each, 0);
    }
  }
  run.accepted = run.consumed == input.size();
  return run;
}

}  // namespace llk::test
