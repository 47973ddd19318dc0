#include "compiler/emit/yacc/direct_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "compiler/grammar/shape.hpp"
#include "compiler/read/c_code.hpp"

namespace llk {
namespace {

/// Whether the code may have a label: a colon that no `case`, `default` or `?` accounts for.
bool has_label(std::string_view code) {
  std::size_t colons_awaited = 0;
  for (std::size_t at = 0; at < code.size();) {
    const std::size_t end =
        std::find_if_not(code.begin() + at, code.end(), is_c_name_part) - code.begin();
    const std::string_view word = code.substr(at, end - at);
    if (code[at] == '?' || word == "case" || word == "default") ++colons_awaited;
    if (code.substr(at).starts_with("::")) {
      at += 2;
      continue;
    }
    if (code[at] == ':' && colons_awaited == 0) return true;
    if (code[at] == ':') --colons_awaited;
    at = std::max({at + 1, end, skip_c_literal_or_comment(code, at)});
  }
  return false;
}

class DirectWriter {
 public:
  DirectWriter(CodeWriter& out, const Grammar& grammar, const ParserProgram& program,
               const RuleCode& rules)
      : out_(out),
        grammar_(grammar),
        program_(program),
        rules_(rules),
        order_(lay_out(program, Reach::parsing)),
        is_target_(program.instructions.size()) {}

  void write() {
    find_targets();
    out_ << "  switch (yyllk_entry) {\n";
    for (std::size_t number = program_.entries.size(); number-- > 0;) {
      const ParserProgram::Entry& entry = program_.entries[number];
      if (!entry.is_entered) continue;
      out_ << (number == 0 ? "  default:" : fmt::format("  case {}:", number))
           << go_to(entry.instruction);
    }
    out_ << "  }\n";
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const ParserInstruction& instruction = program_.instructions[order_[at]];
      if (is_target_[order_[at]]) out_ << fmt::format("yyllk_{}:\n", index(order_[at]));
      write_instruction(order_[at], instruction);
      if (needs_jump(at)) out_ << ' ' + go_to(instruction.next);
    }
    if (has_one_switch_) write_all_reductions();
    for (const auto& [rule, reductions] : reductions_) {
      if (!has_one_switch_ && reductions.size() > 1) write_shared_reduction(rule, reductions);
    }
  }

 private:
  using Kind = ParserInstruction::Kind;

  static std::string go_to(InstructionId target) {
    return fmt::format(" goto yyllk_{};\n", index(target));
  }

  bool is_shared_reduction(const ParserInstruction& instruction) const {
    if (instruction.kind != Kind::reduce) return false;
    const auto found = reductions_.find(make_id<Rule>(instruction.value));
    return found != reductions_.end() && (has_one_switch_ || found->second.size() > 1);
  }
  /// Whether the instruction's own code names its `next`.
  bool jumps_itself(const ParserInstruction& instruction) const {
    return instruction.has_cases() || is_shared_reduction(instruction);
  }
  bool needs_jump(std::size_t at) const {
    const ParserInstruction& instruction = program_.instructions[order_[at]];
    return instruction.goes_on() && !jumps_itself(instruction) &&
           (at + 1 == order_.size() || order_[at + 1] != instruction.next);
  }

  void find_targets() {
    for (const InstructionId id : order_) {
      const ParserInstruction& instruction = program_.instructions[id];
      const auto rule = make_id<Rule>(instruction.value);
      if (instruction.kind == Kind::reduce && rules_.has_action(rule))
        reductions_[rule].push_back(id);
    }
    // An action that conflicts have put out of reach is compiled too, as with Bison.
    has_one_switch_ =
        !reductions_.empty() && std::ranges::any_of(useful_rules(grammar_), [&](Rule rule) {
          const std::optional<Word>& action = grammar_.rules[rule].action;
          return action && (!reductions_.contains(rule) || has_label(action->text));
        });
    for (const ParserProgram::Entry& entry : program_.entries) {
      if (entry.is_entered) is_target_[entry.instruction] = true;
    }
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const ParserInstruction& instruction = program_.instructions[order_[at]];
      if (needs_jump(at) || jumps_itself(instruction)) is_target_[instruction.next] = true;
      for (const ParserInstruction::Case each : instruction.cases) {
        if (each.terminal != Terminal::error) is_target_[each.target] = true;
      }
    }
  }

  void write_instruction(InstructionId id, const ParserInstruction& instruction) {
    const std::uint32_t value = instruction.value;
    switch (instruction.kind) {
      case Kind::shift: out_ << "  YYLLK_SHIFT ();\n"; break;
      case Kind::push: out_ << fmt::format("  YYLLK_PUSH ({});\n", value); break;
      case Kind::note: out_ << fmt::format("  YYLLK_NOTE ({});\n", value); break;
      case Kind::set_aside: out_ << fmt::format("  YYLLK_SET_ASIDE ({});\n", value); break;
      case Kind::put_back: out_ << "  YYLLK_PUT_BACK ();\n"; break;
      case Kind::end_copy: out_ << "  YYLLK_END_COPY ();\n"; break;
      case Kind::leave: out_ << fmt::format("  YYLLK_LEAVE ({});\n", value); break;
      case Kind::accept: out_ << "  goto yyllk_accept;\n"; break;
      case Kind::shift_error:
      case Kind::error: out_ << "  goto yyllk_syntax_error;\n"; break;
      case Kind::decide: out_ << fmt::format("  YYLLK_LOOK ({});\n", value); [[fallthrough]];
      case Kind::choose: write_switch("yytoken", instruction); break;
      case Kind::peek:
        out_ << fmt::format("  YYLLK_PEEK ({});\n", value);
        write_switch(fmt::format("YYLLK_FURTHER_KIND ({})", value), instruction);
        break;
      case Kind::reduce:
        if (has_one_switch_ && is_shared_reduction(instruction)) {
          out_ << fmt::format("  yyllk_rule = {};\n  yyllk_back = {};\n  goto yyllk_action;\n",
                              value, index(id));
        } else if (is_shared_reduction(instruction)) {
          const std::vector<InstructionId>& all = reductions_[make_id<Rule>(value)];
          out_ << fmt::format("  yyllk_back = {};\n  goto yyllk_rule_{};\n",
                              std::ranges::find(all, id) - all.begin(), value);
        } else {
          write_reduction(make_id<Rule>(value));
        }
    }
  }

  void write_switch(std::string_view token, const ParserInstruction& decision) {
    std::map<InstructionId, std::string> labels;
    for (const ParserInstruction::Case each : decision.cases) {
      if (each.terminal != Terminal::error)
        labels[each.target] += fmt::format(" case {}:", index(each.terminal));
    }
    out_ << fmt::format("  switch ({}) {{\n", token);
    for (const auto& [target, cases] : labels) out_ << ' ' + cases + go_to(target);
    out_ << "  default:" + go_to(decision.next) + "  }\n";
  }

  void write_reduction(Rule rule) {
    const std::size_t length = grammar_.rules[rule].right.size();
    const std::string arguments = fmt::format("{}, {}, {}", index(rule), length, rules_.kind(rule));
    const std::string comment = c_comment(grammar_.text(rule));
    if (!rules_.has_action(rule)) {
      out_ << fmt::format("  {} ({}); {}\n", length == 1 ? "YYLLK_CHAIN" : "YYLLK_REDUCE",
                          arguments, comment);
      return;
    }
    // The switch is for an action that ends by `break`.
    out_ << fmt::format("  YYLLK_BEGIN_RULE ({}, {}); {}\n  switch (0) {{\n  default:\n",
                        index(rule), length, comment);
    rules_.write_action(rule);
    out_ << fmt::format("    break;\n  }}\n  YYLLK_END_RULE ({}, {});\n", length,
                        rules_.kind(rule));
  }

  void write_shared_reduction(Rule rule, const std::vector<InstructionId>& reductions) {
    out_ << fmt::format("yyllk_rule_{}:\n", index(rule));
    write_reduction(rule);
    out_ << "  switch (yyllk_back) {\n";
    for (std::size_t number = reductions.size(); number-- > 0;) {
      out_ << (number == 0 ? "  default:" : fmt::format("  case {}:", number))
           << go_to(program_.instructions[reductions[number]].next);
    }
    out_ << "  }\n";
  }

  void write_all_reductions() {
    out_ << "yyllk_action:\n  YYLLK_BEGIN_RULE (yyllk_rule, yyllk_rule_lengths[yyllk_rule]);\n"
         << "  switch (yyllk_rule) {\n";
    rules_.write_cases();
    out_ << "  default:\n    break;\n  }\n"
         << "  YYLLK_END_RULE (yyllk_rule_lengths[yyllk_rule], yyllk_rule_kinds[yyllk_rule]);\n"
         << "  switch (yyllk_back) {\n  default:\n";
    for (const auto& [rule, reductions] : reductions_) {
      for (const InstructionId id : reductions)
        out_ << fmt::format("  case {}:", index(id)) << go_to(program_.instructions[id].next);
    }
    out_ << "  }\n";
  }

  CodeWriter& out_;
  const Grammar& grammar_;
  const ParserProgram& program_;
  const RuleCode& rules_;
  const std::vector<InstructionId> order_;
  IdVector<InstructionId, bool> is_target_;
  /// For each rule with an action, the instructions that reduce by it.
  std::map<Rule, std::vector<InstructionId>> reductions_;
  bool has_one_switch_ = false;
};

}  // namespace

void write_direct_code(CodeWriter& out, const Grammar& grammar, const ParserProgram& program,
                       const RuleCode& rules) {
  DirectWriter(out, grammar, program, rules).write();
}

}  // namespace llk
