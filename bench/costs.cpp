// What libllkrt costs apart from its steady speed: loading, the first parse, a tiny input, and
// inputs of two sizes whose shapes tempt a parser or a lexer to take more than linear time.
#include <benchmark/benchmark.h>

#include <fstream>
#include <llkrt/llkrt.hpp>
#include <stdexcept>

#include "bench/contest.hpp"
#include "bench/summary.hpp"
#include "lib/base/files.hpp"

namespace llk::bench {
namespace {

llkrt::Table load(const std::string& name) {
  return llkrt::Table::load_binary_file(table_path(name));
}

void must_accept(llkrt::Parser& parser, std::string_view text) {
  if (!parser.parse(text).accepted()) throw std::runtime_error("a valid input was rejected");
}

/// Stretches of 100 KB of whole files, from all over the corpus.
std::vector<std::vector<std::string_view>> lua_stretches() {
  constexpr std::size_t stretch_bytes = 100'000;
  std::vector<std::vector<std::string_view>> stretches(1);
  std::size_t bytes = 0;
  for (const Document& document : corpus("lua")) {
    if (bytes + document.text().size() > stretch_bytes) continue;
    stretches.back().push_back(document.text());
    bytes += document.text().size();
    if (bytes < stretch_bytes * 98 / 100) continue;
    stretches.emplace_back();
    bytes = 0;
  }
  stretches.pop_back();
  return stretches;
}

void load_lua(benchmark::State& state) {
  const std::string bytes = read_file(table_path("lua"), UINT32_MAX);
  while (state.KeepRunning()) benchmark::DoNotOptimize(llkrt::Table::load_binary(bytes));
}

void parse_100_kb(benchmark::State& state) {
  static llkrt::Parser parser(load("lua"));
  const auto stretches = lua_stretches();
  const auto pass = [&] {
    for (const auto& stretch : stretches) {
      for (const std::string_view text : stretch) must_accept(parser, text);
    }
  };
  pass();
  while (state.KeepRunningBatch(static_cast<std::int64_t>(stretches.size()))) pass();
}

void load_and_parse_100_kb(benchmark::State& state) {
  const std::string bytes = read_file(table_path("lua"), UINT32_MAX);
  const auto stretches = lua_stretches();
  while (state.KeepRunningBatch(static_cast<std::int64_t>(stretches.size()))) {
    for (const auto& stretch : stretches) {
      llkrt::Parser parser(llkrt::Table::load_binary(bytes));
      for (const std::string_view text : stretch) must_accept(parser, text);
    }
  }
}

void parse_again_and_again(benchmark::State& state, const std::string& table, std::string_view text,
                           std::int64_t batch) {
  llkrt::Parser parser(load(table));
  must_accept(parser, text);
  while (state.KeepRunningBatch(batch)) {
    for (std::int64_t done = 0; done < batch; ++done) must_accept(parser, text);
  }
}

void parse_50_bytes(benchmark::State& state) {
  constexpr std::string_view text = R"({"id": 4711, "tags": ["red", "new"], "sold": true})";
  static_assert(text.size() == 50);
  parse_again_and_again(state, "json", text, 1000);
}

std::string repeated(std::string_view piece, std::size_t bytes) {
  std::string text;
  while (text.size() < bytes) text += piece;
  return text;
}

void parse_with_events(benchmark::State& state, std::string_view statement) {
  const std::string text = repeated(statement, choices_in_an_input * statement.size());
  llkrt::Parser parser(load("choices"));
  parser.listen([](const llkrt::Batch&) { return true; });
  must_accept(parser, text);
  while (state.KeepRunning()) must_accept(parser, text);
}

std::string shaped(std::string_view shape, std::size_t bytes) {
  if (shape == "list") return '[' + repeated("12, ", bytes) + "0]";
  if (shape == "nesting") return std::string(bytes / 2, '[') + std::string(bytes / 2, ']');
  if (shape == "string") return '"' + repeated("text ", bytes) + '"';
  if (shape == "context") return std::string(bytes, 'd') + 'e';
  return repeated(shape == "overrun" ? "a" : "ccc ", bytes);
}

/// Whole real files that come to just under `scaling_bytes`.
std::string real_text(const llkrt::Table& table, const std::string& language) {
  constexpr std::size_t smallest_file = 5000;
  std::ifstream list(LLK_BENCH_TABLES "/" + language + ".txt");
  llkrt::Parser parser(table);
  std::string text;
  for (std::string path; std::getline(list, path);) {
    const std::string file = read_file(path, UINT32_MAX) + '\n';
    const bool fits = file.size() >= smallest_file && text.size() + file.size() <= scaling_bytes;
    if (fits && parser.parse(text + file).accepted()) text += file;
  }
  if (text.empty()) throw std::runtime_error("no files of " + language + "; run scripts/bench");
  return text;
}

/// Deletes a closing bracket in every 5 KB.
void damage(std::string& text) {
  constexpr std::size_t spacing = 5000;
  for (std::size_t at = 0; (at = text.find(')', at + spacing)) != std::string::npos;)
    text[at] = ' ';
}

void parse_real_text(benchmark::State& state, const Shape& shape, std::size_t bytes) {
  static std::map<std::string, std::string> texts;
  const llkrt::Table table = load(shape.table);
  const bool is_faulty = std::string_view(shape.name).starts_with("faulty");
  if (!texts.contains(shape.table)) texts[shape.table] = real_text(table, shape.table);
  std::string piece = texts[shape.table];
  if (is_faulty) damage(piece);
  const std::string text = repeated(piece, piece.size() * (bytes / scaling_bytes));

  llkrt::Parser parser(table, {.recover = true, .max_errors = UINT64_MAX, .rank_repairs = true});
  llkrt::TreeBuilder builder(table);
  parser.listen(builder.listener());
  const auto pass = [&] {
    const llkrt::Result& result = parser.parse(text);
    if (is_faulty ? !result.recovered : !result.accepted())
      throw std::runtime_error("the parser did not get to the end");
    benchmark::DoNotOptimize(builder.finish(result, text));
    benchmark::DoNotOptimize(llkrt::advise(table, result, {.source = text}));
  };
  pass();
  while (state.KeepRunning()) pass();
}

}  // namespace

void register_costs() {
  benchmark::RegisterBenchmark("cost/load", load_lua);
  benchmark::RegisterBenchmark("cost/100KB", parse_100_kb);
  benchmark::RegisterBenchmark("cost/load+100KB", load_and_parse_100_kb);
  benchmark::RegisterBenchmark("cost/50B", parse_50_bytes);
  for (const ChoicePair& pair : choice_pairs) {
    benchmark::RegisterBenchmark(choice_title(pair, "open").c_str(), parse_with_events, pair.open);
    benchmark::RegisterBenchmark(choice_title(pair, "closed").c_str(), parse_with_events,
                                 pair.closed);
  }
  for (const Shape& shape : shapes) {
    for (const std::size_t bytes : {scaling_bytes, 10 * scaling_bytes}) {
      // Both sizes run equally long, or the small one would more often slip between disturbances.
      const std::int64_t batch = bytes == scaling_bytes ? 10 : 1;
      benchmark::RegisterBenchmark(
          scaling_title(shape, bytes).c_str(), [=](benchmark::State& state) {
            if (shape.is_real) return parse_real_text(state, shape, bytes);
            parse_again_and_again(state, shape.table, shaped(shape.name, bytes), batch);
          });
    }
  }
}

}  // namespace llk::bench
