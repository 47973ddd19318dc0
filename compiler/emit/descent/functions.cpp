// Each routine becomes a function. A terminal becomes `match`, a nonterminal a call, a choice `if`
// or `switch`, and an alternative that ends by calling its own routine a `while`. The routines for
// left recursion and EBNF operators are written in line, where they are used. A routine with
// several exits returns the number of the one that it took.
//
// A converted grammar also loops through tail calls among several routines. C++ does not promise
// to make those jumps, so they go through a trampoline, and a long list needs no deep stack.
#include "compiler/emit/descent/functions.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cctype>

#include "compiler/base/graph.hpp"
#include "compiler/base/unique_names.hpp"
#include "compiler/emit/code_writer.hpp"
#include "compiler/ll/analyze/view_text.hpp"

namespace llk {
namespace {

class FunctionWriter {
 public:
  FunctionWriter(const Grammar& grammar, const Routines& routines, const DescentNames& names)
      : grammar_(grammar), routines_(routines), names_(names), infos_(routines.all.size()) {
    find_tail_cycles();
    UniqueNames taken;
    for (const GoalId id : routines.all.ids()) {
      const Routine& routine = routines.all[id];
      const std::string name = routine.role == Routine::Role::group  ? "group"
                               : routine.role == Routine::Role::loop ? routine.name + "loop"
                                                                     : routine.name;
      infos_[id].name = taken.take(descent_identifier("parse " + name), '_');
    }
  }

  DescentFunctions write() && {
    DescentFunctions result;
    for (const GoalId start : routines_.starts) result.starts.push_back(call_text(start) + ';');
    IdVector<GoalId, std::string> functions(routines_.all.size());
    while (!due_.empty()) {
      const GoalId id = due_.back();
      due_.pop_back();
      write_function(id);
      functions[id] = std::exchange(out_, {});
      result.jumps = result.jumps || infos_[id].jumps;
    }
    for (const std::string& function : functions) result.members += function;
    return result;
  }

 private:
  using Numbers = std::vector<std::uint32_t>;
  static constexpr unsigned deepest_inlining = 4;

  struct FunctionInfo {
    std::string name;
    /// Routines that lead to each other by tail calls have the same number.
    std::size_t cycle = 0;
    /// Its cycle has other routines in it, so tail calls within the cycle use the trampoline.
    bool jumps = false;
    /// Whether it repeats depends on the exit of a call, not on a token. So its body stands in
    /// `for (;;)`, and repeats by `continue`.
    bool restarts = false;
    bool is_called = false;
  };

  void find_tail_cycles() {
    Graph tails(routines_.all.size());
    for (const GoalId id : routines_.all.ids()) {
      for (const Alternative& each : routines_.all[id].alternatives) {
        for (const Element next : each.continuations) {
          // A routine that may spin keeps real calls, so that the depth limit can stop it.
          if (!next.is(Element::Kind::call) || routines_.all[id].may_spin) continue;
          tails[index(id)].push_back(next.value);
          if (next.goal() == id && each.continuations.size() > 1) infos_[id].restarts = true;
        }
      }
    }
    for (const Numbers& cycle : components(tails)) {
      for (const std::uint32_t member : cycle) {
        infos_.at(member).cycle = cycle[0];
        infos_.at(member).jumps = cycle.size() > 1;
      }
    }
  }

  bool returns_exit(GoalId id) const { return routines_.all[id].exits > 1 || infos_[id].jumps; }
  /// Whether its body simply runs off its end. If not, every path ends in `return` or `continue`.
  bool falls_through(GoalId id) const { return !returns_exit(id) && !infos_[id].restarts; }

  /// The name of the function. Only functions whose names are asked for are written.
  const std::string& function(GoalId id) {
    if (!std::exchange(infos_[id].is_called, true)) due_.push_back(id);
    return infos_[id].name;
  }

  std::string call_text(GoalId id) {
    return infos_[id].jumps ? fmt::format("run(&Parser::{})", function(id)) : function(id) + "()";
  }

  /// Writes an indented line. A newline in `text` is a space, at which a long line may be broken.
  void line(std::string_view text) {
    constexpr std::size_t width = 100;
    std::size_t start = out_.size();
    out_.append(2 * depth_, ' ');
    for (bool first = true; !text.empty(); first = false) {
      const std::string_view piece = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), piece.size() + 1));
      if (!first && out_.size() - start + piece.size() >= width) {
        start = out_.append(1, '\n').size();
        out_.append(2 * depth_ + 3, ' ');
      }
      out_.append(first ? "" : " ").append(piece);
    }
    out_ += '\n';
  }
  void open(std::string_view text) {
    line(text);
    ++depth_;
  }
  void close(std::string_view text = "}") {
    --depth_;
    line(text);
  }
  void reopen(std::string_view text) {
    close(text);
    ++depth_;
  }

  std::string test(std::span<const Terminal> terminals, unsigned ahead) const {
    const std::string token = ahead == 0 ? "token" : fmt::format("peek({})", ahead);
    if (terminals.size() == 1) return token + " == " + names_.terminals[terminals[0]];
    std::vector<std::string_view> names;
    for (const Terminal terminal : terminals) names.emplace_back(names_.terminals[terminal]);
    return fmt::format("among({}, {{{}}})", token, fmt::join(names, ",\n"));
  }

  static bool only_leads_to(const Arm& arm, const Numbers& wanted) {
    return std::ranges::includes(wanted, arm.alternatives);
  }

  /// The terms, to be joined by `||`, of the condition for the `wanted` alternatives. Recurses once
  /// for each token of a window.
  std::vector<std::string> terms(const std::vector<Arm>& arms, const Numbers& wanted,
                                 unsigned ahead) const {
    std::vector<Terminal> decisive;
    std::vector<std::string> all;
    for (const Arm& arm : arms) {
      if (only_leads_to(arm, wanted)) {
        decisive.insert(decisive.end(), arm.terminals.begin(), arm.terminals.end());
      } else if (const auto rest = terms(arm.further, wanted, ahead + 1); !rest.empty()) {
        all.push_back(test(arm.terminals, ahead) + " &&\n" +
                      (rest.size() > 1 ? '(' + either(rest) + ')' : rest[0]));
      }
    }
    std::ranges::sort(decisive);
    if (!decisive.empty()) all.insert(all.begin(), test(decisive, ahead));
    return all;
  }

  static std::string either(std::vector<std::string> terms) {
    for (std::string& term : terms) {
      if (terms.size() > 1 && term.find(" &&\n") != std::string::npos)
        term = fmt::format("({})", term);
    }
    return terms.empty() ? "false" : fmt::format("{}", fmt::join(terms, " ||\n"));
  }

  std::string condition(GoalId id, const Numbers& wanted) const {
    return either(terms(routines_.all[id].arms, wanted, 0));
  }

  void write_function(GoalId id) {
    const Routine& routine = routines_.all[id];
    out_ += '\n';
    if (routines_.converted || routine.role != Routine::Role::named) {
      line(c_comment(routine.name));
    } else {
      for (const Rule rule : grammar_.nonterminals[routine.origin].rules) {
        line(c_comment(grammar_.text(rule)));
      }
    }
    open(fmt::format("{} {}() {{", returns_exit(id) ? "int" : "void", infos_[id].name));
    line("const Level level(*this);");
    write_routine(id);
    close();
  }

  void write_routine(GoalId id) {
    const Routine& routine = routines_.all[id];
    Numbers repeats;
    Numbers others;
    for (std::uint32_t at = 0; at < routine.alternatives.size(); ++at) {
      const bool loops = routine.alternatives[at].continuations == std::vector{Element(id)} &&
                         !routine.may_spin && !infos_[id].restarts;
      (loops ? repeats : others).push_back(at);
    }
    if (!repeats.empty()) {
      open(fmt::format("while ({}) {{", condition(id, repeats)));
      write_choice(id, repeats, repeats.back(), true);
      close();
    }
    const bool has_otherwise = routine.otherwise && std::ranges::count(others, *routine.otherwise);
    if (infos_[id].restarts) open("for (;;) {");
    write_choice(id, others, has_otherwise ? routine.otherwise : std::nullopt, false);
    if (infos_[id].restarts) close();
  }

  /// Chooses among the `tested` alternatives. If no test holds it takes `last`, or fails.
  void write_choice(GoalId id, Numbers tested, std::optional<std::uint32_t> last, bool in_while) {
    const Routine& routine = routines_.all[id];
    if (last) std::erase(tested, *last);
    const auto write_last = [&] {
      if (!last) return line("fail();");
      if (!in_while && !routine.refused.empty()) {
        line(fmt::format("if ({}) fail();", test(routine.refused, 0)));
      }
      write_alternative(id, *last, in_while);
    };
    if (tested.empty()) return write_last();
    const auto looks_further = [](const Arm& arm) { return !arm.further.empty(); };
    if (tested.size() > 1 && std::ranges::none_of(routine.arms, looks_further)) {
      return write_switch(id, tested, in_while, last.has_value(), write_last);
    }
    for (const std::uint32_t at : tested) {
      const std::string head = fmt::format("if ({}) {{", condition(id, {at}));
      at == tested[0] ? open(head) : reopen("} else " + head);
      write_alternative(id, at, in_while);
    }
    const std::size_t before_else = out_.size();
    reopen("} else {");
    const std::size_t after_else = out_.size();
    write_last();
    // Take back an `else` that has stayed empty.
    if (out_.size() == after_else) out_.resize(before_else);
    close();
  }

  void write_switch(GoalId id, const Numbers& tested, bool in_while, bool has_last,
                    const std::function<void()>& write_last) {
    const bool breaks = in_while || falls_through(id);
    open("switch (token) {");
    for (const Arm& arm : routines_.all[id].arms) {
      if (!only_leads_to(arm, tested)) continue;
      std::string labels;
      for (const Terminal each : arm.terminals) labels += "case " + names_.terminals[each] + ":\n";
      open(labels);
      write_alternative(id, arm.alternatives[0], in_while);
      if (breaks) line("break;");
      --depth_;
    }
    open("default:");
    write_last();
    if (breaks && has_last) line("break;");
    --depth_;
    close();
  }

  // Writing a routine in line recurses, so its depth is limited.
  void write_call(GoalId id) {
    const bool is_inlined = routines_.all[id].role != Routine::Role::named && falls_through(id) &&
                            !routines_.converted && inlined_ < deepest_inlining;
    if (!is_inlined) return line(call_text(id) + ';');
    ++inlined_;
    write_routine(id);
    --inlined_;
  }

  void write_alternative(GoalId id, std::uint32_t at, bool in_while) {
    const Alternative& alternative = routines_.all[id].alternatives[at];
    const std::vector<Element>& ends = alternative.continuations;
    const std::span body(alternative.body);
    for (const Element element : body.first(body.size() - (ends.size() > 1 ? 1 : 0))) {
      if (element.is(Element::Kind::terminal)) {
        line(fmt::format("match({});", names_.terminals[element.terminal()]));
      } else if (element.is(Element::Kind::marker)) {
        line(fmt::format(
            "reduce({});{}", element.value,
            routines_.converted ? "  " + c_comment(grammar_.text(element.rule())) : ""));
      } else {
        write_call(element.goal());
      }
    }
    assert(!ends.empty());
    if (in_while) return;
    if (ends.size() == 1) return write_continuation(id, ends[0]);
    // Only the last element of a body can have several exits.
    assert(!body.empty() && body.back().is(Element::Kind::call));
    open(fmt::format("switch ({}) {{", call_text(body.back().goal())));
    for (std::size_t exit = 0; exit < ends.size(); ++exit) {
      open(exit + 1 < ends.size() ? fmt::format("case {}:", exit) : "default:");
      write_continuation(id, ends[exit]);
      if (falls_through(id)) line("break;");
      --depth_;
    }
    close();
  }

  void write_continuation(GoalId id, Element next) {
    if (next.is(Element::Kind::call)) {
      const GoalId callee = next.goal();
      if (callee == id && infos_[id].restarts) return line("continue;");
      if (infos_[id].jumps && infos_[callee].cycle == infos_[id].cycle) {
        return line(fmt::format("return jump(&Parser::{});", function(callee)));
      }
      if (returns_exit(id) && returns_exit(callee)) {
        return line(fmt::format("return {};", call_text(callee)));
      }
      write_call(callee);
    }
    const std::uint32_t exit = next.is(Element::Kind::exit) ? next.value : 0;
    if (!falls_through(id)) line(returns_exit(id) ? fmt::format("return {};", exit) : "return;");
  }

  const Grammar& grammar_;
  const Routines& routines_;
  const DescentNames& names_;
  IdVector<GoalId, FunctionInfo> infos_;
  std::vector<GoalId> due_;
  std::string out_;
  std::size_t depth_ = 1;
  unsigned inlined_ = 0;
};

}  // namespace

std::string descent_identifier(std::string_view text) {
  std::string name;
  for (const char each : text) {
    if (std::isalnum(static_cast<unsigned char>(each)) != 0) {
      name += each;
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.ends_with('_')) name.pop_back();
  return name;
}

DescentNames::DescentNames(const Grammar& grammar) {
  UniqueNames taken;
  for (const TerminalDeclaration& terminal : grammar.terminals) {
    const TerminalInfo& info = terminal.info;
    const bool is_character = info.number >= ' ' && info.number <= '~' &&
                              info.name == fmt::format("'{:c}'", static_cast<char>(info.number));
    const std::string word = descent_identifier(info.name);
    terminals.add(
        is_character ? info.name
                     : taken.take("t_" + (word.empty() ? std::to_string(info.number) : word), '_'));
  }
}

DescentFunctions descent_functions(const Grammar& grammar, const Routines& routines,
                                   const DescentNames& names) {
  return FunctionWriter(grammar, routines, names).write();
}

}  // namespace llk
