// simdjson, as the limit of what a parser written for one language can do. Its DOM parser is the
// one that checks a whole document; it also converts the numbers and strings, as no other entry
// does.
#include <simdjson.h>

#include "bench/contest.hpp"

namespace llk::bench {
namespace {

static_assert(Document::padding >= simdjson::SIMDJSON_PADDING);

Answer judge_by_simdjson(Document& document) {
  static simdjson::dom::parser parser;
  const std::string_view text = document.text();
  return {parser.parse(text.data(), text.size(), false).error() == simdjson::SUCCESS};
}

const Entrant simdjson_entrant({"json", "verdict", "simdjson", judge_by_simdjson});

}  // namespace
}  // namespace llk::bench
