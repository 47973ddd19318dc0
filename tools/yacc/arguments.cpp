// Bison reads its options with getopt_long, and so does this file. That gives joined short options,
// abbreviated long ones, optional values and options after the file name, all as in Bison.
#include "tools/yacc/arguments.hpp"

#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>

#include "tools/common/shared_options.hpp"
#include "tools/common/yacc_options.hpp"
#include "tools/yacc/about.hpp"
#include "tools/yacc/keywords.hpp"

namespace llk {
namespace {

/// The codes of the options that have no letter.
enum LongOption : int {
  color_option = 256,
  explain_errors_option,
  fixed_output_files_option,
  form_option,
  html_option,
  limit_option,
  locations_option,
  lookahead_option,
  print_datadir_option,
  print_localedir_option,
  report_file_option,
  style_option,
};

/// The colon at the front keeps getopt_long from printing messages of its own.
constexpr const char* short_options = ":b:dD:f::F:g::hH::klL:M:o:p:r:S:tT::uvVW::x::y";

constexpr option long_options[] = {
    {"color", optional_argument, nullptr, color_option},
    {"debug", no_argument, nullptr, 't'},
    {"define", required_argument, nullptr, 'D'},
    {"defines", optional_argument, nullptr, 'H'},
    {"feature", optional_argument, nullptr, 'f'},
    {"file-prefix", required_argument, nullptr, 'b'},
    {"file-prefix-map", required_argument, nullptr, 'M'},
    {"fixed-output-files", no_argument, nullptr, fixed_output_files_option},
    {"force-define", required_argument, nullptr, 'F'},
    {"graph", optional_argument, nullptr, 'g'},
    {"header", optional_argument, nullptr, 'H'},
    {"help", no_argument, nullptr, 'h'},
    {"html", optional_argument, nullptr, html_option},
    {"language", required_argument, nullptr, 'L'},
    {"locations", no_argument, nullptr, locations_option},
    {"name-prefix", required_argument, nullptr, 'p'},
    {"no-lines", no_argument, nullptr, 'l'},
    {"output", required_argument, nullptr, 'o'},
    {"output-file", required_argument, nullptr, 'o'},
    {"print-datadir", no_argument, nullptr, print_datadir_option},
    {"print-localedir", no_argument, nullptr, print_localedir_option},
    {"report", required_argument, nullptr, 'r'},
    {"report-file", required_argument, nullptr, report_file_option},
    {"skeleton", required_argument, nullptr, 'S'},
    {"style", optional_argument, nullptr, style_option},
    {"token-table", no_argument, nullptr, 'k'},
    {"trace", optional_argument, nullptr, 'T'},
    {"update", no_argument, nullptr, 'u'},
    {"verbose", no_argument, nullptr, 'v'},
    {"version", no_argument, nullptr, 'V'},
    {"warnings", optional_argument, nullptr, 'W'},
    {"xml", optional_argument, nullptr, 'x'},
    {"yacc", no_argument, nullptr, 'y'},
    // Ours.
    {"explain-errors", no_argument, nullptr, explain_errors_option},
    {"form", required_argument, nullptr, form_option},
    {"limit", required_argument, nullptr, limit_option},
    {"lookahead", required_argument, nullptr, lookahead_option},
    // The abbreviations that Bison accepts, and that ours would make ambiguous.
    {"fo", required_argument, nullptr, 'F'},
    {"for", required_argument, nullptr, 'F'},
    {"lo", no_argument, nullptr, locations_option},
    {},
};
constexpr std::size_t abbreviation_count = 3;

constexpr Keyword report_keywords[] = {
    {"states", report_part::states},
    {"itemsets", report_part::states | report_part::closures},
    {"lookaheads", report_part::states | report_part::lookaheads},
    {"solved", report_part::states | report_part::resolutions},
    {"counterexamples", report_part::examples},
    {"cex", report_part::examples},
    {"all", ~0U},
    {"none", 0},
};

constexpr unsigned caret_feature = 1;
constexpr unsigned fixit_feature = 2;
constexpr unsigned syntax_only_feature = 4;

constexpr Keyword feature_keywords[] = {
    {"caret", caret_feature},
    {"diagnostics-show-caret", caret_feature},
    {"fixit", fixit_feature},
    {"diagnostics-parseable-fixits", fixit_feature},
    {"syntax-only", syntax_only_feature},
    {"all", ~0U},
    {"none", 0},
};

/// Says what is wrong after getopt_long has failed. `typed` is the last argument that it finished.
[[noreturn]] void refuse_option(int code, std::string_view typed) {
  const std::string name(typed.substr(0, typed.find('=')));
  if (code == ':') throw UsageError(printable(name) + " needs a value");
  std::vector<std::string> all;
  std::vector<std::string> meant;
  bool has_needless_value = false;
  for (const option& each :
       std::span(long_options, std::size(long_options) - abbreviation_count - 1)) {
    all.push_back(fmt::format("--{}", each.name));
    if (!all.back().starts_with(name)) continue;
    meant.push_back(all.back());
    has_needless_value = has_needless_value || (each.val == optopt && name != typed);
  }
  if (has_needless_value) throw UsageError(printable(name) + " takes no value");
  if (optopt != 0)
    throw UsageError("unknown option -" + printable(std::string(1, static_cast<char>(optopt))));
  if (!meant.empty()) {
    throw UsageError(fmt::format("{} is ambiguous: {}", printable(name), fmt::join(meant, ", ")));
  }
  const std::string_view near = closest_word(name, all);
  throw UsageError(fmt::format("unknown option {}{}", printable(name),
                               near.empty() ? "" : fmt::format("; did you mean {}?", near)));
}

/// As in Bison, a word that is not known means `auto`.
bool wants_color(std::string_view when) {
  if (when.empty() || when == "always" || when == "yes") return true;
  return when != "never" && when != "no" && use_color();
}

/// On the command line, a later definition of a variable replaces an earlier one.
void add_definition(YaccOptions& yacc, const YaccOptions::Definition& definition) {
  std::erase_if(yacc.definitions,
                [&](const auto& each) { return each.variable == definition.variable; });
  yacc.definitions.push_back(definition);
}

/// The text that an option asks for in place of a parser, if it is such an option.
std::optional<std::string> answer_to(int code) {
  switch (code) {
    case 'h': return std::string(help_text());
    case 'V': return version_text();
    case print_datadir_option: return shared_folder_line("llk");
    case print_localedir_option: return shared_folder_line("locale");
    default: return std::nullopt;
  }
}

/// `given` is the option's value, or null.
void obey_option(int code, const char* given, YaccArguments& arguments, unsigned& features) {
  YaccOptions& yacc = arguments.yacc;
  const std::string value = given == nullptr ? "" : given;
  const std::string value_or_all = given == nullptr ? "all" : given;
  const auto file_name = [&](std::string_view option) {
    if (value.empty()) throw UsageError(fmt::format("the file name of {} is empty", option));
    return std::string(value);
  };
  switch (code) {
    case 'o': yacc.output = file_name("--output"); break;
    case fixed_output_files_option: yacc.output = "y.tab.c"; break;
    case 'b': yacc.file_prefix = value; break;
    case 'y': yacc.posix = true; break;
    case 'd':
    case 'H':
      yacc.header = given == nullptr ? yacc.header.value_or("") : file_name("--header");
      break;
    case 'v': arguments.report |= report_part::states; break;
    case 'r': apply_keywords("--report", value, report_keywords, arguments.report); break;
    case report_file_option: arguments.report_file = file_name("--report-file"); break;
    case 'g':
      arguments.graph_file =
          given == nullptr ? arguments.graph_file.value_or("") : file_name("--graph");
      break;
    case 'x': arguments.unwritten.emplace_back("--xml"); break;
    case html_option: arguments.unwritten.emplace_back("--html"); break;
    case 'M': arguments.prefix_map.add(value); break;

    case 'D':
    case 'F': add_definition(yacc, read_definition_option(value, code == 'F')); break;
    case 'p': yacc.name_prefix = value; break;
    case 't': yacc.debug = true; break;
    case locations_option: yacc.locations = true; break;
    case 'l': yacc.no_lines = true; break;
    case 'L': check_language_option(value); break;
    case 'S': check_skeleton_option(value); break;

    case 'W': arguments.warnings.read(value_or_all); break;
    case 'f': apply_keywords("--feature", value_or_all, feature_keywords, features); break;
    case color_option: arguments.style.color = wants_color(value); break;
    case 'u': throw UsageError("--update is not supported: llk-yacc never changes a grammar");

    case lookahead_option:
      arguments.options.k =
          static_cast<unsigned>(parse_number("--lookahead", value, 1, most_yacc_lookahead));
      break;
    case form_option:
      yacc.form = make_id<YaccOptions::Form>(parse_choice("--form", value, form_names));
      break;
    case explain_errors_option: yacc.explain_errors = true; break;
    case limit_option: set_limit(limit_options(arguments.options.limits), value); break;
    // Every parser has the names that -k asks for. --style and --trace tune Bison's own messages.
    default: break;
  }
}

}  // namespace

std::optional<YaccArguments> parse_yacc_arguments(int argc, char** argv) {
  YaccArguments arguments;
  arguments.yacc.is_llk_yacc = true;
  arguments.style.color = use_color();
  unsigned features = caret_feature;
  for (;;) {
    const int code = getopt_long(argc, argv, short_options, long_options, nullptr);
    if (code == -1) break;
    if (code == '?' || code == ':') refuse_option(code, argv[optind - 1]);
    if (const std::optional<std::string> answer = answer_to(code)) {
      print(*answer);
      return std::nullopt;
    }
    obey_option(code, optarg, arguments, features);
  }
  arguments.style.excerpts = (features & caret_feature) != 0;
  arguments.writes = (features & syntax_only_feature) == 0;
  compile_like_yacc(arguments.options);

  if (optind >= argc || *argv[optind] == '\0') throw UsageError("no grammar is named");
  if (optind + 1 < argc) throw UsageError("unexpected argument " + printable(argv[optind + 1]));
  arguments.grammar = argv[optind];
  if (arguments.grammar == "-" && arguments.writes && arguments.yacc.output.empty())
    throw UsageError("a grammar on standard input needs -o");
  return arguments;
}

}  // namespace llk
