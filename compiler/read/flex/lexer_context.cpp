#include "compiler/read/flex/lexer_context.hpp"

namespace llk {

void LexerContext::warn(Problem problem, std::string_view piece, std::string text,
                        std::string_view advice) const {
  constexpr std::size_t most_of_a_kind = 20;
  const Location place = at(piece);
  std::size_t of_this_kind = 0;
  for (const Diagnostic& earlier : diagnostics.all()) {
    if (earlier.problem != problem) continue;
    const bool same_place =
        earlier.location.source == place.source && earlier.location.begin == place.begin;
    if (same_place || ++of_this_kind == most_of_a_kind) return;
  }
  diagnostics.warning(problem, place, std::move(text)).note(std::string(advice));
}

}  // namespace llk
