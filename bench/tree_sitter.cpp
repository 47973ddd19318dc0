// Text to tree against tree-sitter, for Python and JavaScript.
//
// This is not one of the contests of contest.hpp, whose parsers share a grammar and must give the
// same bytes. Here the grammars differ a little. So only the files that both parsers accept are
// timed, and both trees of each must hold the same number of functions.
//
// scripts/bench fetches tree-sitter's grammars and compiles each to a shared object. They are
// loaded at run time, so this program can be built without them.
#include "bench/tree_sitter.hpp"

#include <benchmark/benchmark.h>
#include <dlfcn.h>
#include <fmt/format.h>
#include <tree_sitter/api.h>

#include <deque>
#include <fstream>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>

#include "bench/contest.hpp"
#include "lib/base/files.hpp"

namespace llk::bench {
namespace {

using Names = std::set<std::string_view>;

struct Language {
  std::string name;
  const char* description;
  /// The kinds of node that are functions, in our trees and in tree-sitter's.
  Names our_functions;
  Names their_functions;
};

const Language languages[] = {
    {"python", "Python", {"function_definition", "lambda"}, {"function_definition", "lambda"}},
    {"javascript",
     "JavaScript",
     {"function_declaration", "generator_declaration", "async_function_declaration",
      "async_generator_declaration", "anonymous_function_declaration", "function_expression",
      "generator_expression", "async_function_expression", "async_generator_expression",
      "arrow_function", "method_definition", "class_method"},
     {"function_declaration", "generator_function_declaration", "function_expression",
      "generator_function", "arrow_function", "method_definition"}},
};

/// A parser for one start symbol, which is reused for all files.
class OurParser {
 public:
  OurParser(const llkrt::Table& table, llkrt::Nonterminal start)
      : builder_(table), parser_(table, {.start = start}) {
    parser_.listen(builder_.listener());
  }

  /// No tree if the text is rejected.
  std::optional<llkrt::Tree> parse(std::string_view text) {
    const llkrt::Result& result = parser_.parse(text);
    llkrt::Tree tree = builder_.finish(result, text);
    if (!result.accepted()) return std::nullopt;
    return tree;
  }

 private:
  llkrt::TreeBuilder builder_;
  llkrt::Parser parser_;
};

using TheirTree = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

class TheirParser {
 public:
  explicit TheirParser(const std::string& language) {
    const std::string path = LLK_BENCH_TABLES "/tree-sitter-" + language + ".so";
    void* const library = dlopen(path.c_str(), RTLD_NOW);
    void* const symbol =
        library == nullptr ? nullptr : dlsym(library, ("tree_sitter_" + language).c_str());
    if (symbol == nullptr) throw std::runtime_error("cannot load " + path + "; run scripts/bench");
    const auto grammar = reinterpret_cast<const TSLanguage* (*)()>(symbol);
    if (!ts_parser_set_language(parser_.get(), grammar())) {
      throw std::runtime_error(path + " is for another version of tree-sitter");
    }
  }

  /// No tree if the text has an error.
  TheirTree parse(std::string_view text) {
    const auto size = static_cast<std::uint32_t>(text.size());
    TheirTree tree(ts_parser_parse_string(parser_.get(), nullptr, text.data(), size),
                   ts_tree_delete);
    if (ts_node_has_error(ts_tree_root_node(tree.get()))) tree.reset();
    return tree;
  }

 private:
  std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser_{ts_parser_new(), ts_parser_delete};
};

std::size_t count_nodes(const llkrt::Tree& tree, const Names& kinds) {
  std::size_t count = 0;
  for (std::size_t index = 0; index < tree.size(); ++index) {
    count += kinds.count(tree.node(index).name());
  }
  return count;
}

/// Moves to the next node in pre-order; false after the last.
bool advance(TSTreeCursor& cursor) {
  if (ts_tree_cursor_goto_first_child(&cursor)) return true;
  while (!ts_tree_cursor_goto_next_sibling(&cursor)) {
    if (!ts_tree_cursor_goto_parent(&cursor)) return false;
  }
  return true;
}

std::size_t count_nodes(const TheirTree& tree, const Names& kinds) {
  std::size_t count = 0;
  TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree.get()));
  while (advance(cursor)) {
    // The keyword "lambda" is a node too, but not a named one.
    const TSNode node = ts_tree_cursor_current_node(&cursor);
    if (ts_node_is_named(node)) count += kinds.count(ts_node_type(node));
  }
  ts_tree_cursor_delete(&cursor);
  return count;
}

/// Both parsers of a language, and the files on which they have been found to agree.
class Match {
 public:
  explicit Match(const Language& language) : theirs_(language.name) {
    const auto table = llkrt::Table::load_binary_file(table_path(language.name));
    for (const llkrt::Nonterminal start : table.start_symbols()) ours_.emplace_back(table, start);
    const std::string path = LLK_BENCH_TABLES "/" + language.name + ".txt";
    std::ifstream list(path);
    for (std::string file; std::getline(list, file); ++listed_) add_if_accepted(file, language);
    if (files_.empty()) throw std::runtime_error(path + " lists no valid files; run scripts/bench");
  }

  void run_ours() {
    for (const File& file : files_) benchmark::DoNotOptimize(file.parser->parse(file.text));
  }

  void run_theirs() {
    for (const File& file : files_) benchmark::DoNotOptimize(theirs_.parse(file.text));
  }

  std::size_t listed() const { return listed_; }
  std::size_t timed() const { return files_.size(); }
  double megabytes() const { return static_cast<double>(bytes_) / 1e6; }

 private:
  struct File {
    std::string text;
    /// That of the first start symbol that accepts it: JavaScript has scripts and modules.
    OurParser* parser;
  };

  void add_if_accepted(const std::string& path, const Language& language) {
    std::string text = read_file(path, UINT32_MAX);
    const TheirTree their_tree = theirs_.parse(text);
    if (!their_tree) return;
    for (OurParser& parser : ours_) {
      const std::optional<llkrt::Tree> our_tree = parser.parse(text);
      if (!our_tree) continue;
      if (count_nodes(*our_tree, language.our_functions) !=
          count_nodes(their_tree, language.their_functions)) {
        throw std::runtime_error("tree-sitter finds another number of functions in " + path);
      }
      bytes_ += text.size();
      files_.push_back({std::move(text), &parser});
      return;
    }
  }

  std::deque<OurParser> ours_;
  TheirParser theirs_;
  std::vector<File> files_;
  std::size_t listed_ = 0;
  std::size_t bytes_ = 0;
};

/// Made on first use, so that a filtered run reads only the files that it needs.
Match& match_for(const Language& language) {
  static std::map<std::string, Match> matches;
  return matches.try_emplace(language.name, language).first->second;
}

std::string title(const Language& language, const char* parser) {
  return language.name + "/tree/" + parser;
}

void register_side(const Language& language, const char* parser, void (Match::*run)()) {
  const auto time = [&language, run](benchmark::State& state) {
    Match& match = match_for(language);
    while (state.KeepRunning()) (match.*run)();
  };
  // One pass of tree-sitter takes seconds, so there are fewer than in other benchmarks.
  benchmark::RegisterBenchmark(title(language, parser).c_str(), time)->Repetitions(5);
}

}  // namespace

void register_tree_sitter() {
  for (const Language& language : languages) {
    register_side(language, "llkrt", &Match::run_ours);
    register_side(language, "tree-sitter", &Match::run_theirs);
  }
}

std::string tree_sitter_summary(const Times& times) {
  std::string rows;
  for (const Language& language : languages) {
    const auto ours = times.find(title(language, "llkrt"));
    const auto theirs = times.find(title(language, "tree-sitter"));
    if (ours == times.end() || theirs == times.end()) continue;
    const Match& match = match_for(language);
    rows += fmt::format("| {} | {} of {} | {:.1f} | {:.0f} | {:.1f} | {:.1f}× |\n",
                        language.description, match.timed(), match.listed(), match.megabytes(),
                        match.megabytes() / ours->second, match.megabytes() / theirs->second,
                        theirs->second / ours->second);
  }
  if (rows.empty()) return "";
  return "\n| text to tree | files that both accept | MB | MB/s | tree-sitter's MB/s | speed over "
         "it |\n| --- | --: | --: | --: | --: | --: |\n" +
         rows;
}

}  // namespace llk::bench
