// One pass over the DFA's rows finds the states that lead nowhere and those that loop.
#include "runtime/src/scan/scan_table.hpp"

namespace llk {
namespace {

/// The fast path must not take a match that has a message, so it is shown those as plain errors.
LoopedDfa looped_without_messages(const LexerData& lexer, const LexerMessagesSection& messages) {
  std::optional<LexerData> changed;
  for (const LexerMessage& each : messages.actions) {
    if (each.messages.on_match.empty() || lexer.action(each.action).is_error()) continue;
    if (!changed) changed = lexer;
    changed->actions[each.action - 1].terminal = Terminal::invalid;
  }
  return LoopedDfa(changed ? *changed : lexer);
}

}  // namespace

const ScanTable& shared_scan_table(const LoadedTable& table) {
  return table.derived.get<ScanTable>(table.data.lexer, table.data.sections.contextual,
                                      table.data.sections.lexer_messages);
}

ScanTable::ScanTable(const LexerData& lexer, const ContextualSection& contextual,
                     const LexerMessagesSection& messages)
    : lexer_(&lexer),
      contextual_(contextual.terminals.empty()
                      ? std::nullopt
                      : std::optional(ContextualStates(lexer, contextual))),
      looped_(contextual_ ? looped_without_messages(contextual_->without_doubt(lexer), messages)
                          : looped_without_messages(lexer, messages)),
      traits_(lexer.states()),
      messages_(messages.actions),
      message_numbers_(lexer.actions.size() + 1) {
  for (std::size_t at = 0; at < messages_.size(); ++at)
    message_numbers_[messages_[at].action] = static_cast<std::uint16_t>(at + 1);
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
