// Reads the corpus, and compares each entry's answers with libllkrt's.
#include "bench/contest.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <stdexcept>

#include "bench/calc/sums.hpp"
#include "lib/base/files.hpp"

namespace llk::bench {
namespace {

std::vector<std::byte> joined(const Answer& answer) {
  std::vector<std::byte> bytes;
  for (const auto output : answer.outputs) bytes.insert(bytes.end(), output.begin(), output.end());
  return bytes;
}

}  // namespace

Document::Document(std::string document_name, std::string_view text, const llkrt::Table& table)
    : name(std::move(document_name)), padded(std::string(text).append(padding, '\0')) {
  llkrt::Tokens tokens = llkrt::scan(table, text);
  terminals = std::move(tokens.terminals);
  spans = std::move(tokens.spans);
  terminals.push_back(llkrt::Terminal::end);
  spans.push_back({text.size(), text.size()});
}

std::vector<Entry>& entries() {
  static std::vector<Entry> all;
  return all;
}

std::uint16_t* output_for(const Document& document) {
  static std::vector<std::uint16_t> output;
  const std::size_t size = (document.terminals.size() + 1) * most_events_per_token;
  if (output.size() < size) output.resize(size);
  return output.data();
}

std::string table_path(const std::string& name) { return LLK_BENCH_TABLES "/" + name + ".llk"; }

std::vector<Document>& corpus(const std::string& language) {
  static std::map<std::string, std::vector<Document>> corpora;
  std::vector<Document>& documents = corpora[language];
  if (!documents.empty()) return documents;
  const std::string path = LLK_BENCH_TABLES "/" + language + ".txt";
  const auto table = llkrt::Table::load_binary_file(table_path(language));
  for (unsigned seed = 0; language == "calc" && seed < 20; ++seed) {
    documents.emplace_back("random sums", random_sums(seed, 100'000), table);
  }
  std::ifstream list(path);
  for (std::string file; std::getline(list, file);) {
    documents.emplace_back(file, read_file(file, UINT32_MAX), table);
  }
  if (documents.empty()) throw std::runtime_error(path + " lists no files; run scripts/bench");
  return documents;
}

void check(const Entry& entry) {
  const auto named = [&](std::string_view name) {
    return std::ranges::find_if(entries(), [&](const Entry& each) {
      return each.language == entry.language && each.work == entry.work && each.name == name;
    });
  };
  const auto judge = named("llkrt") != entries().end() ? named("llkrt") : named("bison");
  const auto compare = [&](Document& document) {
    const Answer expected = judge->run(document);
    const std::vector<std::byte> output = joined(expected);
    if (entry.uses_scratch) document.scratch = document.padded;
    const Answer actual = entry.run(document);
    // Parsers differ in how much they have done when they notice an error.
    if (actual.accepted != expected.accepted || (actual.accepted && joined(actual) != output)) {
      throw std::runtime_error(entry.title() + " differs from " + judge->name + " on " +
                               document.name);
    }
    return actual.accepted;
  };

  const auto table = llkrt::Table::load_binary_file(table_path(entry.language));
  std::size_t rejected = 0;
  for (Document& document : corpus(entry.language)) {
    if (!compare(document)) throw std::runtime_error("all parsers reject " + document.name);
    const std::size_t cut = std::min<std::size_t>(document.text().size() / 2, 4000);
    Document front("the front of " + document.name, document.text().substr(0, cut), table);
    rejected += compare(front) ? 0 : 1;
  }
  if (rejected == 0) throw std::runtime_error(entry.title() + " rejects nothing");
}

}  // namespace llk::bench
