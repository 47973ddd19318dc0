// The paper's parser, one row at a time: slow, and for showing what a table does.
#pragma once

#include <llkrt/export.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <llkrt/parser.hpp>
#include <span>
#include <string>
#include <vector>

namespace llkrt {

struct TraceStep {
  enum class Action : std::uint8_t { expand, pop, reduce, accept, error };
  Action action;
  /// How many tokens were consumed before this step.
  std::size_t position;
  /// The rule that is reduced, or the rule that is expanded if the grammar was not converted.
  Rule rule;
  /// The stack before this step, top first: at most so many labels, such as `[A:L]`.
  std::function<std::vector<std::string>(std::size_t)> stack;
};

/// Parses `terminals`, which need no Terminal::end, and shows each step to `visit`.
LLKRT_API Result trace(const Table& table, std::span<const Terminal> terminals,
                       const std::function<void(const TraceStep&)>& visit,
                       const Options& options = {});

/// The tokens of a text, as the built-in lexer gives them to the parser: without trivia.
/// Throws std::length_error if a token passes `options.max_token_bytes`.
LLKRT_API Tokens scan(const Table& table, std::string_view text, const Options& options = {});

}  // namespace llkrt
