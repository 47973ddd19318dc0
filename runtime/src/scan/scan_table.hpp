// What the scanner derives from a stored lexer in order to run fast.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lib/format/lexer_data.hpp"
#include "runtime/src/scan/byte_rows.hpp"
#include "runtime/src/scan/byte_run.hpp"
#include "runtime/src/scan/contextual_states.hpp"
#include "runtime/src/scan/looped_dfa.hpp"
#include "runtime/src/table/loaded_table.hpp"

namespace llk {

/// A verified lexer in the form that runs. Immutable; serves any number of threads.
class ScanTable {
 public:
  /// `lexer` must outlive this.
  explicit ScanTable(const LexerData& lexer, const ContextualSection& contextual = {},
                     const LexerMessagesSection& messages = {});

  const LexerData& lexer() const { return *lexer_; }
  const LoopedDfa& looped() const { return looped_; }
  const ByteRows& byte_rows() const { return byte_rows_; }
  /// Null unless there are `%contextual` tokens.
  const ContextualStates* contextual() const { return contextual_ ? &*contextual_ : nullptr; }
  /// Null if the action has none.
  const ActionMessages* messages_of(std::uint16_t action) const {
    const std::uint16_t number = message_numbers_[action];
    return number == 0 ? nullptr : &messages_[number - 1].messages;
  }
  /// Whether no byte can lengthen a match that has reached `state`.
  bool is_final(std::uint16_t state) const { return traits_[state].final; }
  /// The bytes on which `state` leads back to itself. There must be at least one.
  const RunSet& loop_of(std::uint16_t state) const { return loops_[traits_[state].loop]; }

 private:
  struct Traits {
    std::uint16_t loop = 0;
    bool final = false;
  };

  const LexerData* lexer_;
  std::optional<ContextualStates> contextual_;
  LoopedDfa looped_;
  ByteRows byte_rows_{looped_};
  std::vector<Traits> traits_;
  std::vector<RunSet> loops_;
  std::vector<LexerMessage> messages_;
  /// For each action, its place in `messages_`, counted from 1.
  std::vector<std::uint16_t> message_numbers_;
};

/// The one that all scanners of `table` share.
const ScanTable& shared_scan_table(const LoadedTable& table);

}  // namespace llk
