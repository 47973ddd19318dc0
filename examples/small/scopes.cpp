#include "scopes.hpp"

#include <llkrt/token_value.hpp>

void fail(Word word, const std::string& fault) {
  throw llkrt::ValueError(word.span, std::string(word.text).append(" ").append(fault));
}

void Scopes::close(std::vector<Instruction>& code) {
  const Block block = std::move(blocks_.back());
  blocks_.pop_back();
  for (const Jump& jump : block.jumps) {
    if (const auto found = block.labels.find(jump.name.text); found != block.labels.end()) {
      code[jump.instruction].address = found->second;
    } else if (blocks_.empty()) {
      fail(jump.name, "is not a label of this block or of one around it");
    } else {
      blocks_.back().jumps.push_back(jump);
    }
  }
}

void Scopes::declare(Word name, Variable variable) {
  if (!blocks_.back().variables.emplace(name.text, std::move(variable)).second) {
    fail(name, "is already declared in this block");
  }
}

const Variable& Scopes::find(Word name) const {
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    const auto found = block->variables.find(name.text);
    if (found != block->variables.end()) return found->second;
  }
  fail(name, "is not declared");
}

void Scopes::place_label(Word name, std::size_t label) {
  if (!blocks_.back().labels.emplace(name.text, label).second) {
    fail(name, "is already a label in this block");
  }
}

void Scopes::add_jump(Word name, std::size_t instruction) {
  blocks_.back().jumps.push_back({name, instruction});
}
