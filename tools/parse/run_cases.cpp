#include "tools/parse/run_cases.hpp"

#include <algorithm>
#include <llkrt/tree.hpp>
#include <stdexcept>

#include "lib/base/files.hpp"
#include "lib/base/text.hpp"
#include "tools/common/output_files.hpp"
#include "tools/parse/case_file.hpp"
#include "tools/parse/spelled_tokens.hpp"
#include "tools/parse/tree_output.hpp"

namespace llk {
namespace {

// It uses the terminals' names, and no message, so that better wording does not fail a case.
std::string error_line(const llkrt::Table& table, const llkrt::SyntaxError& error) {
  std::string line = "error " + std::to_string(error.position.line) + ':' +
                     std::to_string(error.position.column) + ": found " +
                     printable(table.name(error.found), SIZE_MAX) + ", expected";
  for (const Terminal each : error.expected) line += ' ' + printable(table.name(each), SIZE_MAX);
  return line + '\n';
}

/// The lines in which two texts differ, after the last that they share at the start.
std::string difference(std::string_view expected, std::string_view actual) {
  constexpr std::size_t most_shown = 12;
  const std::vector<std::string_view> wanted = significant_lines(expected);
  const std::vector<std::string_view> got = significant_lines(actual);
  const auto [first_wanted, first_got] = std::ranges::mismatch(wanted, got);
  const auto [last_wanted, last_got] =
      std::mismatch(wanted.rbegin(), std::make_reverse_iterator(first_wanted), got.rbegin(),
                    std::make_reverse_iterator(first_got));
  std::string text;
  const auto show = [&](const char* mark, std::span<const std::string_view> lines) {
    for (const std::string_view line : lines.first(std::min(lines.size(), most_shown)))
      text += mark + printable(line, SIZE_MAX) + '\n';
    if (lines.size() > most_shown) text += mark + std::string("...\n");
  };
  if (first_wanted != wanted.begin()) show("    ", {first_wanted - 1, 1});
  show("  - ", {first_wanted, last_wanted.base()});
  show("  + ", {first_got, last_got.base()});
  return text;
}

class CaseRunner {
 public:
  CaseRunner(const llkrt::Table& table, const Settings& settings)
      : table_(table), settings_(settings), parser_(table, settings.options), builder_(table) {
    parser_.listen(builder_.listener());
  }

  void run_file(const std::string& path) {
    const std::uint64_t most = settings_.max_input_bytes;
    const std::string text =
        path == "-" ? read_stream(stdin, "the input", most) : read_file(path, most);
    if (text.size() > most)
      throw std::length_error(printable(path, SIZE_MAX) +
                              " is longer than --limit input-size allows");
    try {
      run_text(path, text);
    } catch (const BadCaseFile& fault) {
      complain(path, fault.line, fault.what());
      code_ = ExitCode::usage;
    }
  }

  ExitCode finish() {
    if (code_ == ExitCode::usage) return code_;
    write_files(updated_files_);
    print(std::to_string(cases_) + (cases_ == 1 ? " case, " : " cases, ") +
          std::to_string(differing_) + (settings_.update ? " updated\n" : " failed\n"));
    if (code_ == ExitCode::wrong)
      print("if the new results are right, --update writes them down\n");
    return code_;
  }

 private:
  static void complain(const std::string& path, std::uint64_t line, const std::string& text) {
    print_message(format_message(path, {0, line, 1}, Severity::error, text, {}, use_color()));
  }

  void run_text(const std::string& path, const std::string& text) {
    const std::vector<TestCase> cases = read_cases(text);
    const std::uint64_t differing_before = differing_;
    std::vector<std::string> results;
    for (const TestCase& each : cases) {
      const std::string& result = results.emplace_back(result_of(each.input));
      ++cases_;
      if (significant_lines(result) == significant_lines(each.expected)) continue;
      ++differing_;
      if (settings_.update) continue;
      complain(path, each.line, "the case \"" + printable(each.name, 100) + "\" fails");
      print_message(difference(each.expected, result));
      code_ = std::max(code_, ExitCode::wrong);
    }
    if (settings_.update && differing_ > differing_before)
      updated_files_.push_back({path, with_results(text, cases, results)});
  }

  std::string result_of(std::string_view input) {
    llkrt::Result result;
    if (settings_.tokens) {
      llkrt::Tokens tokens = read_spelled_tokens(table_, input);
      tokens.terminals.push_back(Terminal::end);
      tokens.spans.push_back({input.size(), input.size()});
      result = parser_.parse(tokens.terminals, tokens.spans);
      llkrt::locate(result, input);
    } else {
      result = parser_.parse(input);
    }
    const llkrt::Tree tree = builder_.finish(result, input);
    if (result.status == llkrt::Status::out_of_memory) throw std::bad_alloc();
    std::string text;
    for (const llkrt::SyntaxError& error : result.errors) text += error_line(table_, error);
    if (!result.message.empty()) text += "error: " + result.message + '\n';
    return result.accepted() || result.recovered ? text + tree_text(tree.root()) : text;
  }

  const llkrt::Table& table_;
  const Settings& settings_;
  llkrt::Parser parser_;
  llkrt::TreeBuilder builder_;
  std::vector<OutputFile> updated_files_;
  std::uint64_t cases_ = 0;
  std::uint64_t differing_ = 0;
  ExitCode code_ = ExitCode::done;
};

}  // namespace

ExitCode run_cases(const llkrt::Table& table, const Settings& settings) {
  CaseRunner runner(table, settings);
  for (const std::string& path : settings.files) runner.run_file(path);
  return runner.finish();
}

}  // namespace llk
