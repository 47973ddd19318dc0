#include "bench/contest.hpp"
#include "bench/typed/evaluate.hpp"

namespace llk::bench {
namespace {

template <Evaluate evaluate, std::string Document::*text>
Answer evaluate_document(Document& document) {
  static std::uint64_t value = 0;
  const std::optional<std::uint64_t> result =
      evaluate((document.*text).data(), document.text().size());
  value = result.value_or(0);
  return {result.has_value(), {bytes_of(&value, 1)}};
}

const Entrant typed_entrants[] = {
    Entrant({"lua", "typed", "llkrt", evaluate_document<evaluate_by_llkrt, &Document::padded>}),
    Entrant({"lua", "typed", "flex+bison", evaluate_document<evaluate_by_bison, &Document::scratch>,
             true}),
};

}  // namespace
}  // namespace llk::bench
