#include "tools/tables/warning_options.hpp"

#include <algorithm>

#include "lib/base/ids.hpp"
#include "tools/common/command_line.hpp"

namespace llk {
namespace {

/// Bison's categories that stand for none of our kinds. They are accepted, for makefiles' sake.
constexpr std::string_view idle_categories[] = {"counterexamples", "cex",        "dangling-alias",
                                                "deprecated",      "empty-rule", "midrule-values",
                                                "precedence",      "yacc",       "other"};

std::vector<Problem> all_kinds() {
  std::vector<Problem> all;
  for (const Problem each : IdRange<Problem>(problem_names().size())) all.push_back(each);
  return all;
}

/// The kinds that `name` stands for. `option` is for the message if it is unknown.
std::vector<Problem> kinds_called(std::string_view name, std::string_view option) {
  if (name == "all" || name == "everything") return all_kinds();
  if (name == "conflicts-sr") return {Problem::shift_reduce};
  if (name == "conflicts-rr") return {Problem::reduce_reduce};
  if (std::ranges::count(idle_categories, name) != 0) return {};
  std::vector<std::string> names;
  for (const Problem each : all_kinds()) {
    names.push_back(warning_name(each));
    if (name == names.back() || name == problem_names()[index(each)]) return {each};
  }
  std::string message = "unknown option -W" + printable(option);
  if (const std::string_view near = closest_word(name, names); !near.empty()) {
    message += "; did you mean -W";
    message.append(option.substr(0, option.size() - name.size())).append(near) += '?';
  }
  throw UsageError(message);
}

void set_membership(std::vector<Problem>& set, const std::vector<Problem>& kinds, bool is_in) {
  for (const Problem kind : kinds) {
    std::erase(set, kind);
    if (is_in) set.push_back(kind);
  }
}

void read_option(std::string_view option, WarningOptions& options) {
  std::string_view name = option;
  const bool is_on = !take_prefix(name, "no-");
  if (name == "error") {
    set_membership(options.fatal, all_kinds(), is_on);
  } else if (name == "none") {
    set_membership(options.silenced, all_kinds(), is_on);
  } else if (take_prefix(name, "error=")) {
    if (name == "none") return;
    const std::vector<Problem> kinds = kinds_called(name, option);
    set_membership(options.fatal, kinds, is_on);
    if (is_on) set_membership(options.silenced, kinds, false);
  } else {
    set_membership(options.silenced, kinds_called(name, option), !is_on);
  }
}

}  // namespace

WarningOptions read_warning_options(const std::vector<std::string>& values) {
  WarningOptions options;
  for (const std::string& value : values) {
    for (const std::string_view option : split_at_commas(value)) read_option(option, options);
  }
  return options;
}

}  // namespace llk
