#include "tools/delay/recovery.hpp"

#include <algorithm>
#include <map>

#include "tools/delay/stopwatch.hpp"

namespace llk {
namespace {

/// Damages a text as Sampler::damage does a list of tokens.
class TextDamager {
 public:
  TextDamager(const llkrt::Table& table, const std::vector<Sample>& originals) {
    std::map<Terminal, std::string_view> first_texts;
    for (const Sample& original : originals) {
      for (std::size_t at = 0; original.text && at < original.tokens.spans.size(); ++at) {
        const llkrt::Span span = original.tokens.spans[at];
        first_texts.try_emplace(
            original.tokens.terminals[at],
            std::string_view(*original.text).substr(span.begin, span.end - span.begin));
      }
    }
    // The middle of a template string, for one, is no token by itself.
    for (const auto& [terminal, text] : first_texts) {
      const std::vector<Terminal> alone = llkrt::scan(table, text).terminals;
      if (!text.empty() && std::ranges::count(alone, Terminal::invalid) == 0 && !alone.empty() &&
          alone[0] == terminal)
        texts_.push_back(text);
    }
  }

  /// Blanks keep the tokens round the damage apart, but no line's indentation changes.
  std::string damage(std::string text, llkrt::Span token, Random& random) const {
    enum Kind : std::uint8_t { insert, remove, replace };
    const std::size_t kind = texts_.empty() ? std::size_t{remove} : random.below(3);
    const bool follows_blank = token.begin == 0 || is_blank(text[token.begin - 1]);
    std::string written = follows_blank ? "" : " ";
    if (kind != remove) written.append(random.pick(texts_)).append(" ");
    std::size_t end = kind == insert ? token.begin : token.end;
    while (end < text.size() && text[end] == ' ') ++end;
    return text.replace(token.begin, end - token.begin, written);
  }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

  /// One for each terminal.
  std::vector<std::string_view> texts_;
};

/// A parser that keeps the terminals which it has parsed, as its repairs have made them.
class Recorder {
 public:
  Recorder(const llkrt::Table& table, const llkrt::Options& options) : parser_(table, options) {
    parser_.listen([this](const llkrt::Batch& batch) {
      std::size_t token = 0;
      for (const llkrt::Event event : batch.events) {
        if (is_reduction(event) || event == llkrt::Event::discard) continue;
        if (event != llkrt::Event::skipped) parsed_.push_back(batch.terminals[token]);
        ++token;
      }
      return true;
    });
  }
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  const llkrt::Result& parse(const Sample& input) {
    parsed_.clear();
    return input.text ? parser_.parse(*input.text) : parser_.parse(input.tokens.terminals);
  }
  const Sentence& parsed() const { return parsed_; }

 private:
  llkrt::Parser parser_;
  Sentence parsed_;
};

void measure_one(Recorder& parser, const Sample& mutant, const Sentence& original,
                 RecoveryMeasurement& measured) {
  const Stopwatch watch;
  const llkrt::Result& result = parser.parse(mutant);
  measured.milliseconds += watch.milliseconds();
  const auto is_repaired = [](const llkrt::SyntaxError& error) {
    return !error.skipped && !error.repair.empty();
  };
  ++measured.inputs;
  measured.errors += result.errors.size();
  for (const llkrt::SyntaxError& error : result.errors) measured.edits += error.repair.size();
  if (!result.recovered) return;
  if (std::ranges::all_of(result.errors, is_repaired)) ++measured.without_skipping;
  if (result.errors.size() == 1) ++measured.with_one_error;
  if (parser.parsed() == original) ++measured.restored;
}

}  // namespace

std::vector<RecoveryMeasurement> measure_recovery(const llkrt::Table& table,
                                                  const std::vector<Sample>& originals,
                                                  Sampler& sampler, std::size_t count) {
  std::vector<RecoveryMeasurement> all{{"repair"}, {"skipping"}, {"unranked repair"}};
  Recorder methods[] = {{table, {.recover = true, .rank_repairs = true}},
                        {table, {.recover = true, .max_repair_work = 0}},
                        {table, {.recover = true}}};
  Recorder plain(table, {});
  const TextDamager damager(table, originals);

  // Where each original would end if all stood in one row, with a place for end of input in each.
  std::vector<std::size_t> ends;
  std::vector<Sentence> parsed;
  for (const Sample& each : originals) {
    ends.push_back((ends.empty() ? 0 : ends.back()) + each.tokens.terminals.size() + 1);
    plain.parse(each);
    parsed.push_back(plain.parsed());
  }
  llkrt::Parser judge(table);
  for (std::size_t tries = 0; all[0].inputs < count && tries / 50 < count; ++tries) {
    const std::size_t hit =
        std::ranges::upper_bound(ends, sampler.random().below(ends.back())) - ends.begin();
    const Sample& original = originals[hit];
    Sample mutant;
    if (original.text) {
      if (original.tokens.spans.empty()) continue;
      const llkrt::Span token = sampler.random().pick(original.tokens.spans);
      if (token.begin == token.end) continue;
      mutant.text = damager.damage(*original.text, token, sampler.random());
      judge.parse(*mutant.text);
    } else {
      mutant.tokens.terminals = sampler.damage(original.tokens.terminals, true);
      judge.parse(mutant.tokens.terminals);
    }
    if (judge.result().status != llkrt::Status::rejected) continue;
    for (std::size_t method = 0; method < all.size(); ++method)
      measure_one(methods[method], mutant, parsed[hit], all[method]);
  }
  return all;
}

}  // namespace llk
