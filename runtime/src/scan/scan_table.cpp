// One pass over the DFA's rows finds the states that lead nowhere and those that loop.
#include "runtime/src/scan/scan_table.hpp"

namespace llk {

const ScanTable& shared_scan_table(const LoadedTable& table) {
  return table.derived.get<ScanTable>(table.data.lexer, table.data.sections.contextual);
}

ScanTable::ScanTable(const LexerData& lexer, const ContextualSection& contextual)
    : lexer_(&lexer),
      contextual_(contextual.terminals.empty()
                      ? std::nullopt
                      : std::optional(ContextualStates(lexer, contextual))),
      looped_(contextual_ ? LoopedDfa(contextual_->without_doubt(lexer)) : LoopedDfa(lexer)),
      traits_(lexer.states()) {
  std::vector<RunSet> class_sets(lexer.classes);
  for (unsigned byte = 0; byte < 256; ++byte) class_sets[lexer.byte_classes[byte]].add(byte);
  traits_[dead_state].final = true;
  for (std::uint16_t state = 1; state != lexer.states(); ++state) {
    const std::uint16_t* row = &lexer.transitions[std::size_t{state} * lexer.classes];
    std::uint16_t any_target = 0;
    std::uint16_t loops = 0;
    for (std::size_t c = 0; c < lexer.classes; ++c) {
      any_target |= row[c];
      loops |= static_cast<std::uint16_t>(row[c] == state);
    }
    traits_[state].final = any_target == dead_state;
    if (loops == 0) continue;
    traits_[state].loop = static_cast<std::uint16_t>(loops_.size());
    RunSet loop;
    for (std::size_t c = 0; c < lexer.classes; ++c) {
      if (row[c] == state) loop.add(class_sets[c]);
    }
    loops_.push_back(loop);
  }
}

}  // namespace llk
