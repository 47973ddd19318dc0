#include "tools/tables/sentences.hpp"

#include <fmt/core.h>

#include <llkrt/parser.hpp>
#include <stdexcept>
#include <string>

#include "compiler/emit/table/table_files.hpp"
#include "compiler/grammar/samples.hpp"
#include "tools/common/program.hpp"

namespace llk {
namespace {

// Precedence and yacc's defaults can take sentences out of the language, so each one is tried.
Sentence accepted_sentence(Sampler& sampler, llkrt::Parser& parser) {
  constexpr std::size_t most_tries = 10'000;
  constexpr std::size_t most_expansions = 60;
  for (std::size_t tries = 0; tries < most_tries; ++tries) {
    Sentence sentence = sampler.sentence(1 + sampler.random().below(most_expansions));
    if (parser.parse(sentence).accepted()) return sentence;
  }
  throw std::length_error(
      fmt::format("the table rejected {} random sentences in a row; its conflicts or its `error` "
                  "rules leave few or none",
                  most_tries));
}

}  // namespace

void print_sentences(const Compilation& compilation, std::uint64_t count, std::uint64_t seed) {
  const Grammar& grammar = *compilation.grammar;
  llkrt::Parser parser(llkrt::Table::load_binary(emit_binary(compilation.built.value().table)));
  Sampler sampler(grammar, seed);
  for (; count > 0; --count) {
    std::string line;
    for (const Terminal terminal : accepted_sentence(sampler, parser))
      line.append(line.empty() ? "" : " ").append(grammar.name(terminal));
    print(line + '\n');
  }
}

}  // namespace llk
