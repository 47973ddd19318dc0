#include "compiler/emit/yacc/bytecode.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace llk {
namespace {

/// In the order of `enum yyllk_op` in skeletons/bytecode.c.
enum class Opcode : std::uint8_t {
  shift,
  reduce,
  push,
  decide,
  jump,
  choose,
  peek,
  note,
  set_aside,
  put_back,
  end_copy,
  leave,
  shift_error,
  error,
  accept,
};

class Assembler {
 public:
  Assembler(const Grammar& grammar, const ParserProgram& program)
      : terminals_(grammar.terminals.size()),
        program_(program),
        places_(program.instructions.size()) {}

  Bytecode run() && {
    const std::vector<InstructionId> order = lay_out(program_, Reach::all);
    for (std::size_t at = 0; at < order.size(); ++at) {
      const InstructionId id = order[at];
      const bool is_last = at + 1 == order.size();
      places_[id] = static_cast<std::uint32_t>(out_.code.size());
      const ParserInstruction& instruction = program_.instructions[id];
      write(opcode_of(instruction.kind), instruction.value);
      if (instruction.has_cases()) {
        write_cases(instruction);
      } else if (instruction.goes_on() && (is_last || order[at + 1] != instruction.next)) {
        out_.code.push_back(index(Opcode::jump));
        refer_to(instruction.next);
      }
    }
    for (const auto& [place, target] : references_) out_.code[place] = places_[target];
    for (const ParserProgram::Entry& entry : program_.entries)
      out_.entries.push_back(places_[entry.instruction]);
    return std::move(out_);
  }

 private:
  using Kind = ParserInstruction::Kind;

  static Opcode opcode_of(Kind kind) {
    switch (kind) {
      case Kind::shift: return Opcode::shift;
      case Kind::reduce: return Opcode::reduce;
      case Kind::push: return Opcode::push;
      case Kind::note: return Opcode::note;
      case Kind::set_aside: return Opcode::set_aside;
      case Kind::put_back: return Opcode::put_back;
      case Kind::end_copy: return Opcode::end_copy;
      case Kind::decide: return Opcode::decide;
      case Kind::choose: return Opcode::choose;
      case Kind::peek: return Opcode::peek;
      case Kind::leave: return Opcode::leave;
      case Kind::shift_error: return Opcode::shift_error;
      case Kind::accept: return Opcode::accept;
      case Kind::error: break;
    }
    return Opcode::error;
  }

  void write(Opcode opcode, std::uint32_t value) {
    out_.code.insert(out_.code.end(), {index(opcode), value});
  }

  void refer_to(InstructionId target) {
    references_.emplace_back(out_.code.size(), target);
    out_.code.push_back(0);
  }

  /// A row's entries are bytes. The cases for which they do not suffice go to the last target,
  /// which is a further decision on the same token. This recurses once for each of those.
  void write_cases(const ParserInstruction& decision) {
    constexpr std::uint32_t last_target = UINT8_MAX;
    std::vector<InstructionId> targets{decision.next};
    std::vector<std::uint32_t> row(terminals_);
    std::map<InstructionId, std::uint32_t> numbers{{decision.next, 0}};
    ParserInstruction further{decision.kind == Kind::peek ? Kind::peek : Kind::choose,
                              decision.value, decision.next};
    for (const ParserInstruction::Case each : decision.cases) {
      if (!numbers.contains(each.target) && targets.size() < last_target) {
        numbers[each.target] = static_cast<std::uint32_t>(targets.size());
        targets.push_back(each.target);
      }
      const auto known = numbers.find(each.target);
      row[index(each.terminal)] = known != numbers.end() ? known->second : last_target;
      if (known == numbers.end()) further.cases.push_back(each);
    }
    out_.code.push_back(place_of_row(std::move(row)));
    for (const InstructionId target : targets) refer_to(target);
    if (further.cases.empty()) return;
    out_.code.push_back(static_cast<std::uint32_t>(out_.code.size() + 1));
    write(opcode_of(further.kind), further.value);
    write_cases(further);
  }

  std::uint32_t place_of_row(std::vector<std::uint32_t> row) {
    const auto [known, is_new] = row_places_.try_emplace(std::move(row));
    if (!is_new) return known->second;
    // A row's leading zeros can be the last ones of the row before.
    const std::vector<std::uint32_t>& added = known->first;
    const auto is_set = [](std::uint32_t each) { return each != 0; };
    const auto shared =
        std::min(std::ranges::find_if(added, is_set) - added.begin(),
                 std::find_if(out_.rows.rbegin(), out_.rows.rend(), is_set) - out_.rows.rbegin());
    known->second = static_cast<std::uint32_t>(out_.rows.size() - shared);
    out_.rows.insert(out_.rows.end(), added.begin() + shared, added.end());
    return known->second;
  }

  const std::size_t terminals_;
  const ParserProgram& program_;
  Bytecode out_;
  IdVector<InstructionId, std::uint32_t> places_;
  /// The words of the code that are to hold the place of an instruction.
  std::vector<std::pair<std::size_t, InstructionId>> references_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> row_places_;
};

}  // namespace

Bytecode make_bytecode(const Grammar& grammar, const ParserProgram& program) {
  return Assembler(grammar, program).run();
}

}  // namespace llk
