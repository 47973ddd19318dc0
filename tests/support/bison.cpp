#include "tests/support/bison.hpp"

#include "tests/support/shell.hpp"

namespace llk::test {
namespace {

std::string between(std::string_view line, const std::string& opener, char closer) {
  const std::size_t begin = line.find(opener) + opener.size();
  return std::string(line.substr(begin, line.find(closer, begin) - begin));
}

std::string attribute(std::string_view line, const std::string& name) {
  return between(line, ' ' + name + "=\"", '"');
}

}  // namespace

std::optional<BisonParser> BisonParser::make(std::string_view grammar, const std::string& options) {
  const Folder folder;
  folder.write("g.y", grammar);
  // Some grammars ask for a header, and some languages have none.
  const std::string command = "bison -Wnone --xml=g.xml -o g.out " + options;
  if (folder.run(command + " g.y || " + command + " -d g.y").code != 0) return std::nullopt;
  BisonParser parser;
  parser.read(folder.read("g.xml"));
  return parser;
}

void BisonParser::read(std::string_view xml) {
  while (!xml.empty()) {
    xml.remove_prefix(xml.find_first_not_of(' '));
    const std::string_view line = xml.substr(0, xml.find('\n'));
    xml.remove_prefix(line.size() + 1);
    const auto act = [&](Action::Kind kind, unsigned target) {
      states_.back()[symbol(attribute(line, "symbol"))] = {kind, target};
    };
    if (line.starts_with("<lhs>")) {
      productions_.push_back({symbol(between(line, ">", '<')), 0});
    } else if (line.starts_with("<symbol>") && states_.empty()) {
      ++productions_.back().length;
    } else if (line.starts_with("<terminal ")) {
      const auto number = static_cast<unsigned>(std::stoul(attribute(line, "token-number")));
      numbers_.resize(std::stoul(attribute(line, "symbol-number")) + 1);
      numbers_.back() = number;
      symbol_of_number_[number] = symbol(attribute(line, "name"));
    } else if (line.starts_with("<state ")) {
      states_.emplace_back();
    } else if (line.starts_with("<transition ")) {
      act(Action::Kind::shift, static_cast<unsigned>(std::stoul(attribute(line, "state"))));
    } else if (line.starts_with("<error ")) {
      act(Action::Kind::error, 0);
    } else if (line.starts_with("<reduction ") && attribute(line, "enabled") == "true") {
      const std::string rule = attribute(line, "rule");
      // %nonassoc's errors come first in the report, and outrank reductions.
      if (states_.back().contains(symbol(attribute(line, "symbol")))) continue;
      act(rule == "accept" ? Action::Kind::accept : Action::Kind::reduce,
          rule == "accept" ? 0 : static_cast<unsigned>(std::stoul(rule)));
    }
  }
}

BisonParser::Run BisonParser::parse(std::span<const unsigned> numbers) const {
  Run run;
  std::vector<unsigned> stack{0};
  for (std::size_t idle = 0; idle < 5000; ++idle) {
    const auto& actions = states_[stack.back()];
    const auto token =
        symbol_of_number_.find(run.shifted < numbers.size() ? numbers[run.shifted] : 0);
    auto found = token == symbol_of_number_.end() ? actions.end() : actions.find(token->second);
    if (found == actions.end()) found = actions.find(0);
    const Action action = found == actions.end() ? Action() : found->second;
    if (action.kind == Action::Kind::shift) {
      stack.push_back(action.target);
      if (run.shifted == numbers.size()) continue;
      ++run.shifted;
      idle = 0;
    } else if (action.kind == Action::Kind::reduce) {
      run.reductions.push_back(action.target);
      stack.resize(stack.size() - productions_[action.target].length);
      stack.push_back(states_[stack.back()].at(productions_[action.target].lhs).target);
    } else {
      run.accepted = action.kind == Action::Kind::accept;
      return run;
    }
  }
  run.loops = true;
  return run;
}

}  // namespace llk::test
