// One-address code, and the machine that runs it: an accumulator, an index register, and a store
// of named arrays of numbers. A plain variable is an array of one.
#pragma once

#include <cstddef>
#include <llkrt/ids.hpp>
#include <ostream>
#include <string>
#include <vector>

/// README.md says what each does.
enum class Op {
  LOD,
  STO,
  ADD,
  SUB,
  MULT,
  DIV,
  POW,
  CIA,
  SAZN,
  BRU,
  NOP,
  EQ,
  NE,
  GT,
  LT,
  FIX,
  CHK,
  LDX,
  LODX,
  STOX,
  OUT
};

struct Instruction {
  Op op;
  /// A label for BRU and NOP, else a cell.
  std::size_t address = 0;
  /// What to blame if it fails.
  llkrt::Span span;
};

struct Cell {
  std::string name;
  std::vector<double> numbers;
};

struct Program {
  std::vector<Instruction> code;
  std::vector<Cell> cells;
  std::size_t labels = 0;
};

void list(const Program& program, std::ostream& out);
/// Throws llkrt::ValueError for a subscript out of bounds, or a result that is no number.
void run(Program program, std::ostream& out);
