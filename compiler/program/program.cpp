// Labels, and the notation: `label || pattern [lookahead] (success) (failure)`.
#include "compiler/program/program.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cctype>

#include "compiler/ll/build/rows.hpp"

namespace llk {
namespace {

// This recurses only once, since a branch holds no branch.
std::string floyd_action_text(const FloydProgram& program, FloydAction action) {
  using Kind = FloydAction::Kind;
  switch (action.kind) {
    case Kind::read: return "*";
    case Kind::rule: return std::to_string(action.value);
    case Kind::call: return program.lists.at(action.value).label;
    case Kind::next: return "#";
    case Kind::exit: return fmt::format("^{}", action.value);
    case Kind::error: return "ERROR";
    case Kind::accept: return "EXIT";
    case Kind::conflict: return "CONFLICT";
    case Kind::branch: break;
  }
  std::string text;
  for (const FloydAction each : program.branches[action.value]) {
    assert(each.kind != Kind::branch);
    text += (text.empty() ? '[' : '|') + floyd_action_text(program, each);
  }
  return text + ']';
}

std::string floyd_actions_text(const FloydProgram& program, const FloydActions& actions) {
  using Kind = FloydAction::Kind;
  std::vector<std::string> words;
  for (const FloydAction action : actions) words.push_back(floyd_action_text(program, action));
  const Kind last = actions.empty() ? Kind::read : actions.back().kind;
  if (last == Kind::read || last == Kind::rule || last == Kind::exit || last == Kind::branch) {
    words.emplace_back("RETURN");
  }
  return fmt::format("({})", fmt::join(words, ", "));
}

std::string floyd_pattern(const Grammar& grammar, const Window& window) {
  std::string first = shown(grammar, window[0]);
  if (window.size() == 1) return first;
  return fmt::format("{} [{}]", first, shown(grammar, Window(window.begin() + 1, window.end())));
}

}  // namespace

FloydBuilder::FloydBuilder(const Limits& limits) : left_(table_budget(limits)) {
  for (const char* word : {"ERROR", "EXIT", "RETURN", "CONFLICT"}) labels_.take(word, '.');
}

LabelId FloydBuilder::add(const std::string& label) {
  spend(1, 0);
  return program.lists.add({label.empty() ? "" : labels_.take(label, '.')});
}

std::vector<LabelId> FloydBuilder::add_starts(std::size_t count) {
  std::vector<LabelId> starts;
  while (starts.size() < count) {
    starts.push_back(add("START"));
    FloydList& end = program.lists[add("")];
    end.tests = {{{Terminal::end}, {{FloydAction::Kind::accept}}}};
    end.otherwise = {{FloydAction::Kind::error}};
  }
  return starts;
}

void FloydBuilder::spend(std::size_t statements, std::size_t actions) {
  // Most of an action's memory is its text.
  const std::size_t bytes = 32 * actions;
  if (statements > left_.rows) {
    TooManyRows error;
    error.past_row_limit = true;
    throw std::move(error);
  }
  if (bytes > left_.bytes) throw OverBudget();
  left_.rows -= statements;
  left_.bytes -= bytes;
}

std::string floyd_label(const Routine& routine) {
  return routine.role == Routine::Role::group ? "group" : shown(routine.name);
}

std::string floyd_label(const std::string& routine, std::size_t alternative) {
  const bool ends_in_digit = std::isdigit(static_cast<unsigned char>(routine.back())) != 0;
  return fmt::format("{}{}{}", routine, ends_in_digit ? "." : "", alternative + 1);
}

std::string show_floyd(const Compilation& compilation, bool optimize, const Limits& limits) {
  const Routines routines = make_routines(compilation, limits);
  return floyd_text(*compilation.grammar,
                    optimize ? optimized_floyd(routines, limits) : plain_floyd(routines, limits));
}

std::string floyd_text(const Grammar& grammar, const FloydProgram& program) {
  std::vector<TextLine> lines;
  for (const FloydList& list : program.lists) {
    const std::string otherwise = floyd_actions_text(program, list.otherwise);
    if (list.tests.empty()) lines.push_back({list.label, "||", "σ", otherwise});
    for (const FloydList::Test& test : list.tests) {
      lines.push_back({&test == list.tests.data() ? list.label : "", "||",
                       floyd_pattern(grammar, test.window),
                       floyd_actions_text(program, test.actions),
                       &test == &list.tests.back() ? otherwise : "(#)"});
    }
  }
  return aligned(lines);
}

}  // namespace llk
