// Parsing of command lines. CLI11 does the work, but its headers take longer to compile than any of
// the programs, so only command_line.cpp includes them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/common/program.hpp"

namespace CLI {
class App;
}

namespace llk {

/// One limit that `--limit NAME=N` can set.
struct LimitOption {
  std::string name;
  std::uint64_t* value;
  /// A request for more than this is lowered to it.
  std::uint64_t most = UINT64_MAX;
};

// For a program that reads its options without CommandLine. These throw UsageError.
std::uint64_t parse_number(const std::string& option, std::string_view text, std::uint64_t least,
                           std::uint64_t most);
/// The index of `word` among the values that `option` takes.
std::size_t parse_choice(const std::string& option, std::string_view word,
                         std::span<const std::string_view> words);
/// Obeys one `--limit NAME=N`.
void set_limit(std::span<const LimitOption> known, const std::string& setting);

/// The words of a value such as `states,solved`.
std::vector<std::string_view> split_at_commas(std::string_view text);
/// Removes `prefix` from `text` if that starts with it, and returns whether it did.
bool take_prefix(std::string_view& text, std::string_view prefix);

/// Declare the options, each with the variable that is to receive it, and then call `parse`. The
/// variables must still exist then. `names` are written as in "-o,--output"; a name without a
/// hyphen is a positional argument.
class CommandLine {
 public:
  CommandLine(const std::string& program, const std::string& description);
  ~CommandLine();

  void flag(const std::string& names, bool& value, const std::string& help);
  void text(const std::string& names, std::string& value, const std::string& help,
            const std::string& placeholder = "FILE");
  void required(const std::string& name, std::string& value, const std::string& help);
  /// The remaining positional arguments, or each use of an option.
  void list(const std::string& names, std::vector<std::string>& values, const std::string& help,
            const std::string& placeholder = "FILE");
  void number(const std::string& names, std::uint64_t& value, std::uint64_t least,
              std::uint64_t most, const std::string& help);
  /// An option whose value must be one of `words`. Calls `choose` with the index of that word.
  void choice(const std::string& names, std::vector<std::string_view> words,
              const std::function<void(std::size_t)>& choose, const std::string& help);
  /// `--limit NAME=N`, any number of times.
  void limits(std::vector<LimitOption> known);

  /// False if the program has nothing more to do, as after `--help`. Throws UsageError.
  bool parse(int argc, const char* const* argv);

 private:
  std::unique_ptr<CLI::App> app_;
};

}  // namespace llk
