#pragma once

#include <llkrt/trace.hpp>
#include <string_view>

#include "runtime/src/parse/engine.hpp"

namespace llk {

/// The tokens of a table that has steering, for a caller who does not want a parse. Where the
/// parser steers the lexer, one runs out of sight for as long as the text is valid. From an error
/// on, no token is inserted, and contextual ones are guessed from the token before them.
class SteeredLexer {
 public:
  enum class Trivia : std::uint8_t { dropped, kept };
  SteeredLexer(const llkrt::Table& table, const llkrt::Options& options, Trivia trivia);

  void reset();
  /// These two add to `tokens`. They do nothing once there is a `limit`.
  void push(std::string_view text);
  void finish();
  /// The caller may remove from it.
  llkrt::Tokens& tokens() { return tokens_; }
  bool has_ended() const { return engine_.result().accepted(); }
  /// Null unless the lexer has reached a limit.
  const llkrt::Result* limit() const {
    return engine_.result().status == Status::limit ? &engine_.result() : nullptr;
  }

 private:
  void add(const llkrt::Batch& batch);
  template <class Work>
  void run(Work&& work);

  Engine engine_;
  Trivia trivia_;
  llkrt::Tokens tokens_;
};

}  // namespace llk
