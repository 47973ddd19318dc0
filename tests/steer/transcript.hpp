// A whole parse of a text, written down so that two can be compared.
#pragma once

#include <functional>
#include <llkrt/llkrt.hpp>
#include <string>
#include <string_view>

#include "compiler/grammar/samples.hpp"

namespace llk::test {

struct Transcript {
  llkrt::Result result;
  /// The tokens that became symbols or were skipped, and not those that recovery made up.
  llkrt::Tokens tokens;
  /// Every event, span, text and error.
  std::string details;
  /// What the tree prints back.
  std::string printed;
};

using Prepare = std::function<void(llkrt::Parser&)>;

Transcript transcribe(const llkrt::Table& table, std::string_view text,
                      const llkrt::Options& options = {}, const Prepare& prepare = {});
/// Pushes random pieces of up to `longest` bytes. Between them it asks what is expected, and moves
/// to another parser by a snapshot.
Transcript transcribe_pieces(const llkrt::Table& table, std::string_view text, Random& random,
                             std::size_t longest, const llkrt::Options& options = {},
                             const Prepare& prepare = {});

/// Each token's text, or its name if it has none, with blanks between them.
std::string spell_tokens(const llkrt::Table& table, const llkrt::Tokens& tokens,
                         std::string_view text);

}  // namespace llk::test
