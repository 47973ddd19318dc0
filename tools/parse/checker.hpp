#pragma once

#include <functional>
#include <llkrt/llkrt.hpp>

#include "tools/common/program.hpp"
#include "tools/parse/input_file.hpp"
#include "tools/parse/settings.hpp"

namespace llk {

/// What there is to say of some inputs.
struct Report {
  std::string output;
  std::string messages;
  ExitCode code = ExitCode::done;
};

/// Parses files as the settings say. One for each thread.
class Checker {
 public:
  /// `flush` may empty the report; it is called when a part of it is ready.
  Checker(const llkrt::Table& table, const Settings& settings, std::function<void(Report&)> flush);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  Report check_file(const std::string& path);

 private:
  void check_lines(InputFile& file);
  void check_whole(InputFile& file);
  void check_stream(InputFile& file);
  void check_text();
  bool complete();
  std::string rules_members();
  const llkrt::Tokens& tokens();
  /// `members` are further ones for the JSON.
  void conclude(const llkrt::Result& result, const std::string& members);
  /// Ends an input that is too long to be held. `limit` is the name that --limit takes.
  void refuse_length(std::string_view what, std::string_view limit, std::uint64_t bytes);
  /// With --json, gives an input that was never parsed its object.
  void print_failure(std::string_view message);
  void print_object(const std::string& members);

  const llkrt::Table& table_;
  const Settings& settings_;
  const std::function<void(Report&)> flush_;
  llkrt::Parser parser_;
  llkrt::TreeBuilder builder_;
  Report report_;

  /// The present input, or as much of its start as is kept.
  std::string text_;
  llkrt::MessageOptions place_;
  /// The last member of its JSON object, with a comma before it. Empty for standard input.
  std::string file_member_;
  std::optional<llkrt::Tokens> tokens_;
  std::string reductions_;
};

}  // namespace llk
