#include "tools/common/command_line.hpp"

#include <CLI/CLI.hpp>
#include <cassert>
#include <charconv>

#include "lib/base/text.hpp"

namespace llk {
namespace {

std::string suggestion(std::string_view typed, const std::vector<std::string>& words) {
  const std::string_view near = closest_word(typed, words);
  return near.empty() ? "" : "; did you mean " + std::string(near) + '?';
}

/// Each limit with its value, after a space.
std::string limit_list(std::span<const LimitOption> known) {
  std::string out;
  for (const LimitOption& each : known) out += ' ' + each.name + '=' + std::to_string(*each.value);
  return out;
}

}  // namespace

std::uint64_t parse_number(const std::string& option, std::string_view text, std::uint64_t least,
                           std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_number = error == std::errc() && end == text.data() + text.size();
  if (is_number && least <= value && value <= most) return value;
  throw UsageError(option + " takes a number from " + std::to_string(least) +
                   (most == UINT64_MAX ? " up" : " to " + std::to_string(most)) + ", not '" +
                   printable(text) + "'");
}

std::size_t parse_choice(const std::string& option, std::string_view word,
                         std::span<const std::string_view> words) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return found - words.begin();
  const std::vector<std::string> known(words.begin(), words.end());
  throw UsageError(option + " takes " + CLI::detail::join(known, "|") + ", not '" +
                   printable(word) + "'" + suggestion(word, known));
}

void set_limit(std::span<const LimitOption> known, const std::string& setting) {
  const std::size_t equals = setting.find('=');
  const auto limit = std::find_if(known.begin(), known.end(), [&](const auto& each) {
    return each.name == setting.substr(0, equals);
  });
  if (limit == known.end() || equals == std::string::npos) {
    throw UsageError("'" + printable(setting) + "' is no limit; they are" + limit_list(known));
  }
  const std::uint64_t asked =
      parse_number("--limit " + limit->name, setting.substr(equals + 1), 1, UINT64_MAX);
  *limit->value = std::min(asked, limit->most);
}

std::vector<std::string_view> split_at_commas(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at <= text.size();) {
    words.push_back(text.substr(at, text.find(',', at) - at));
    at += words.back().size() + 1;
  }
  return words;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

CommandLine::CommandLine(const std::string& program, const std::string& description)
    : app_(std::make_unique<CLI::App>(description, program)) {
  app_->set_version_flag("--version", program + " " LLK_VERSION);
  app_->option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app_->allow_extras();
}

CommandLine::~CommandLine() = default;

void CommandLine::flag(const std::string& names, bool& value, const std::string& help) {
  app_->add_flag(names, value, help);
}

void CommandLine::text(const std::string& names, std::string& value, const std::string& help,
                       const std::string& placeholder) {
  app_->add_option(names, value, help)->type_name(placeholder);
}

void CommandLine::required(const std::string& name, std::string& value, const std::string& help) {
  app_->add_option(name, value, help)->required()->type_name("FILE");
}

void CommandLine::list(const std::string& names, std::vector<std::string>& values,
                       const std::string& help, const std::string& placeholder) {
  app_->add_option_function<std::vector<std::string>>(
          names, [&values](const auto& given) { values = given; }, help)
      ->type_name(placeholder)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->allow_extra_args(names[0] != '-');
}

void CommandLine::number(const std::string& names, std::uint64_t& value, std::uint64_t least,
                         std::uint64_t most, const std::string& help) {
  assert(least <= most);
  const auto set = [=, &value](const std::string& text) {
    value = parse_number(names, text, least, most);
  };
  app_->add_option_function<std::string>(names, set, help)->type_name("N");
}

void CommandLine::choice(const std::string& names, std::vector<std::string_view> words,
                         const std::function<void(std::size_t)>& choose, const std::string& help) {
  const std::string all = CLI::detail::join(words, "|");
  const auto set = [=, words = std::move(words)](const std::string& word) {
    choose(parse_choice(names, word, words));
  };
  app_->add_option_function<std::string>(names, set, help)->type_name(all);
}

void CommandLine::limits(std::vector<LimitOption> known) {
  const std::string defaults = limit_list(known);
  const auto set = [known = std::move(known)](const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) set_limit(known, setting);
  };
  app_->add_option_function<std::vector<std::string>>("--limit", set, "Change a limit:" + defaults)
      ->type_name("NAME=N")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->allow_extra_args(false);
}

bool CommandLine::parse(int argc, const char* const* argv) {
  try {
    app_->parse(argc, argv);
  } catch (const CLI::Success& done) {
    std::ostringstream out;
    app_->exit(done, out);
    print(out.str());
    return false;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const std::string& extra : app_->remaining()) {
    if (extra == "--") continue;
    std::vector<std::string> names;
    for (const CLI::Option* option : app_->get_options()) {
      for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
    throw UsageError((extra.starts_with('-') ? "unknown option " : "unexpected argument ") +
                     printable(extra) + suggestion(extra.substr(0, extra.find('=')), names));
  }
  return true;
}

}  // namespace llk
