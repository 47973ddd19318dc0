// The declaration tables: one for each open block, searched from the innermost outwards. A label
// can be used before it is placed, so a jump waits until the end of a block that has its label.
// Every fault is thrown as a llkrt::ValueError.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "machine.hpp"

enum class Type { integer, real, boolean };

/// A word of the program, and where it is.
struct Word {
  std::string_view text;
  llkrt::Span span;
};

struct Variable {
  Type type;
  std::size_t cell;
  /// One for each subscript.
  std::vector<std::size_t> bounds;
};

class Scopes {
 public:
  void open() { blocks_.emplace_back(); }
  /// Fills in the jumps of `code` that lead to this block's labels.
  void close(std::vector<Instruction>& code);

  void declare(Word name, Variable variable);
  const Variable& find(Word name) const;

  void place_label(Word name, std::size_t label);
  void add_jump(Word name, std::size_t instruction);

 private:
  struct Jump {
    Word name;
    std::size_t instruction;
  };
  struct Block {
    std::map<std::string_view, Variable> variables;
    std::map<std::string_view, std::size_t> labels;
    std::vector<Jump> jumps;
  };

  std::vector<Block> blocks_;
};

[[noreturn]] void fail(Word word, const std::string& fault);
