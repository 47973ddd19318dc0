// Options that change the generated code are honoured. Those that ask for a report on the LR
// automaton, or tune Bison's own messages, are accepted and do nothing.
#include "tools/tables/bison_arguments.hpp"

#include <algorithm>

#include "tools/common/yacc_options.hpp"

namespace llk {
namespace {

constexpr std::string_view report_words[] = {
    "state",      "states", "itemset",         "itemsets", "lookahead", "look-ahead",
    "lookaheads", "solved", "counterexamples", "cex",      "all",       "none"};

// Bison's `--report` takes words such as `states,solved`, and ours takes a file name.
bool is_bison_report(std::string_view value) {
  return std::ranges::all_of(split_at_commas(value), [](std::string_view word) {
    return std::ranges::count(report_words, word) != 0;
  });
}

}  // namespace

bool BisonArguments::take(std::string_view argument) {
  const bool is_long = argument.starts_with("--");
  const std::string_view name = argument.substr(0, is_long ? argument.find('=') : 2);
  const std::string_view value = argument.substr(std::min(argument.size(), name.size() + is_long));
  if (name == "--header" || name == "--defines" || name == "-H") {
    options_.header = value;
    return true;
  }
  if (name == "--report") return is_bison_report(value);
  if (name == "-f" || name == "--feature")
    return value != "all" && value.find("syntax-only") == std::string_view::npos;
  constexpr std::string_view ignored[] = {"-g", "--graph", "-x", "--xml", "--html", "--color"};
  return std::ranges::count(ignored, name) != 0 || argument == "-W" || argument == "--warnings";
}

std::vector<const char*> BisonArguments::extract(int argc, const char* const* argv) {
  std::vector<const char*> rest;
  bool past_options = false;
  for (const char* argument : std::span(argv, argc)) {
    const std::string_view previous = rest.empty() ? "" : rest.back();
    past_options = past_options || previous == "--";
    const bool is_option = !rest.empty() && !past_options && previous != "-o";
    if (is_option && previous == "--report" && is_bison_report(argument)) {
      rest.pop_back();
    } else if (!is_option || !take(argument)) {
      rest.push_back(argument);
    }
  }
  return rest;
}

void BisonArguments::add_to(CommandLine& line) {
  line.flag("-d", wants_header_,
            "yacc: also write a header; --header=FILE, --defines=FILE or -HFILE names it");
  line.flag("-y,--yacc", options_.posix, "yacc: write y.tab.c, with macros for the tokens");
  line.text("-b,--file-prefix", options_.file_prefix, "yacc: write PREFIX.tab.c", "PREFIX");
  line.text("-p,--name-prefix", options_.name_prefix, "yacc: in place of yy in yyparse", "PREFIX");
  line.list("-D,--define", definitions_, "yacc: as %define", "NAME[=VALUE]");
  line.list("-F,--force-define", forced_definitions_, "yacc: override a %define", "NAME[=VALUE]");
  line.flag("-t,--debug", options_.debug, "yacc: as %define parse.trace");
  line.flag("--locations", options_.locations, "yacc: as %locations");
  line.flag("-l,--no-lines", options_.no_lines, "yacc: write no #line");
  line.choice(
      "--form", {std::begin(form_names), std::end(form_names)},
      [this](std::size_t at) { options_.form = make_id<YaccOptions::Form>(at); },
      "yacc: direct code is faster, and bytecode compiles sooner; auto goes by size");
  line.flag("--explain-errors", options_.explain_errors,
            "yacc: give yyerror llk's messages; the program must link libllkrt");
  line.text("-L,--language", language_, "yacc: only c", "NAME");
  line.text("-S,--skeleton", skeleton_, "yacc: only yacc.c", "NAME");
  line.flag("--token-table", ignored_flag_, "yacc: accepted; yytname is always there");
  line.text("-r,--report-file,--style,-M,--file-prefix-map", ignored_text_,
            "yacc: accepted and ignored, as are --graph, --html and --xml", "TEXT");
}

bool BisonArguments::asks_for_yacc() const {
  return options_.form != YaccOptions::Form::by_size || options_.explain_errors || wants_header_ ||
         options_.header || options_.posix || options_.debug || options_.locations ||
         options_.no_lines || !options_.file_prefix.empty() || !options_.name_prefix.empty() ||
         !definitions_.empty() || !forced_definitions_.empty();
}

YaccOptions BisonArguments::options() const {
  check_language_option(language_);
  check_skeleton_option(skeleton_);
  YaccOptions options = options_;
  if (wants_header_ && !options.header) options.header = "";
  for (const std::string& each : definitions_)
    options.definitions.push_back(read_definition_option(each, false));
  for (const std::string& each : forced_definitions_)
    options.definitions.push_back(read_definition_option(each, true));
  return options;
}

}  // namespace llk
