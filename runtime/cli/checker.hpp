#pragma once

#include <functional>
#include <llkrt/llkrt.hpp>

#include "lib/program/program.hpp"
#include "runtime/cli/input_file.hpp"
#include "runtime/cli/settings.hpp"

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
  Checker(const llkrt::Table& table, const Settings& settings);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  /// With `--lines`, `flush` is called whenever the lines that have arrived are done.
  void check_file(const std::string& path, Report& report, const std::function<void()>& flush);

 private:
  struct Place {
    std::string_view file;
    std::uint64_t line;
  };

  void check_lines(InputFile& file, Report& report, const std::function<void()>& flush);
  void check_stream(InputFile& file, Report& report);
  void check_text(std::string_view text, Place place, Report& report);
  /// `text` is the input, or as much of its start as was kept. `extra` are more JSON members.
  void conclude(llkrt::Result result, std::string_view text, Place place, const std::string& extra,
                Report& report) const;
  std::string rules_json(std::span<const llkrt::Terminal> terminals) const;

  const llkrt::Table& table_;
  const Settings& settings_;
  const bool color_ = use_color();
  llkrt::Parser parser_;
  std::string text_;
  std::string reductions_;
};

}  // namespace llk
