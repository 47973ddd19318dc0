// What llk-parse does with one file: it parses it whole, by lines or as a stream, and collects what
// is to be printed.
#pragma once

#include <functional>
#include <llkrt/llkrt.hpp>

#include "tools/common/program.hpp"
#include "tools/parse/input_file.hpp"
#include "tools/parse/settings.hpp"

namespace llk {

/// Text for standard output, text for standard error, and the exit code so far.
struct Report {
  std::string output;
  std::string messages;
  ExitCode code = ExitCode::done;
};

/// Parses files as the settings say. Each thread needs its own.
class Checker {
 public:
  /// `flush` is called whenever more of the report is ready. It may print that text and remove it
  /// from the report; what it leaves is returned by `check_file`.
  Checker(const llkrt::Table& table, const Settings& settings, std::function<void(Report&)> flush);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  Report check_file(const std::string& path);

 private:
  void check_lines(InputFile& file);
  void check_whole(InputFile& file);
  void check_stream(InputFile& file);
  void check_text();
  void push_input(llkrt::Parser& parser);
  const llkrt::Result& finish_input(llkrt::Parser& parser);
  bool needs_tree() const { return settings_.tree || settings_.options.report_ambiguities; }
  llkrt::Tree tree_with_other_reading(std::size_t ambiguity);
  void lex();
  bool complete();
  std::string rules_members();
  const llkrt::Tokens& tokens();
  /// Reports how an input's parse ended. With --json, `members` are added to its object.
  void conclude(const llkrt::Result& result, const std::string& members);
  /// Ends an input that is too long to be held. `limit` is the name that --limit takes.
  void refuse_length(std::string_view what, std::string_view limit, std::uint64_t bytes);
  /// With --json, prints the object for an input that could not be parsed at all.
  void print_failure(std::string_view message);
  void print_object(const std::string& members);

  const llkrt::Table& table_;
  const Settings& settings_;
  const std::function<void(Report&)> flush_;
  llkrt::Parser parser_;
  llkrt::TreeBuilder builder_;
  std::optional<llkrt::Lexer> lexer_;
  Report report_;

  /// The current input. Of a stream, only the start is kept.
  std::string text_;
  llkrt::MessageOptions place_;
  /// `,"file":"NAME"`, which ends the input's JSON object. Empty for standard input.
  std::string file_member_;
  /// The tokens of `text_`, once `tokens()` has been asked for them.
  std::optional<llkrt::Tokens> tokens_;
  /// For --rules: the numbers of the rules completed so far, between commas.
  std::string reductions_;
};

}  // namespace llk
