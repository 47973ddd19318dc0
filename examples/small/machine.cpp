#include "machine.hpp"

#include <cmath>
#include <iomanip>
#include <llkrt/token_value.hpp>

namespace {

/// In the order of Op.
constexpr const char* mnemonics[] = {"LOD", "STO",  "ADD", "SUB", "MULT", "DIV",  "POW",
                                     "CIA", "SAZN", "BRU", "NOP", "EQ",   "NE",   "GT",
                                     "LT",  "FIX",  "CHK", "LDX", "LODX", "STOX", "OUT"};

bool names_cell(Op op) {
  return op != Op::CIA && op != Op::SAZN && op != Op::BRU && op != Op::NOP && op != Op::FIX &&
         op != Op::OUT;
}

}  // namespace

void list(const Program& program, std::ostream& out) {
  for (const Instruction& each : program.code) {
    const std::string label = 'L' + std::to_string(each.address + 1);
    out << std::left << std::setw(6) << (each.op == Op::NOP ? label : "")
        << mnemonics[static_cast<int>(each.op)];
    if (each.op == Op::BRU) out << ' ' << label;
    if (names_cell(each.op)) out << ' ' << program.cells[each.address].name;
    out << '\n';
  }
}

void run(Program program, std::ostream& out) {
  std::vector<std::size_t> places(program.labels);
  for (std::size_t at = 0; at < program.code.size(); ++at) {
    if (program.code[at].op == Op::NOP) places[program.code[at].address] = at;
  }
  double accumulator = 0;
  std::size_t index = 0;
  for (std::size_t at = 0; at < program.code.size(); ++at) {
    const Instruction& now = program.code[at];
    const auto cell = [&](std::size_t element = 0) -> double& {
      return program.cells[now.address].numbers[element];
    };
    switch (now.op) {
      case Op::LOD: accumulator = cell(); break;
      case Op::STO: cell() = accumulator; break;
      case Op::ADD: accumulator += cell(); break;
      case Op::SUB: accumulator -= cell(); break;
      case Op::MULT: accumulator *= cell(); break;
      case Op::DIV: accumulator /= cell(); break;
      case Op::POW: accumulator = std::pow(accumulator, cell()); break;
      case Op::CIA: accumulator = -accumulator; break;
      case Op::SAZN: at += accumulator != 0 ? 1 : 0; break;
      case Op::BRU: at = places[now.address]; break;
      case Op::NOP: break;
      case Op::EQ: accumulator = accumulator == cell(); break;
      case Op::NE: accumulator = accumulator != cell(); break;
      case Op::GT: accumulator = accumulator > cell(); break;
      case Op::LT: accumulator = accumulator < cell(); break;
      case Op::FIX: accumulator = std::round(accumulator); break;
      case Op::CHK:
        if (accumulator >= 1 && accumulator <= cell()) break;
        throw llkrt::ValueError(now.span, "this subscript is out of bounds");
      case Op::LDX: index = static_cast<std::size_t>(cell()) - 1; break;
      case Op::LODX: accumulator = cell(index); break;
      case Op::STOX: cell(index) = accumulator; break;
      // Adding zero makes -0 print as 0.
      case Op::OUT: out << std::setprecision(15) << accumulator + 0.0 << '\n'; break;
    }
    if (!std::isfinite(accumulator)) throw llkrt::ValueError(now.span, "this has no finite value");
  }
}
