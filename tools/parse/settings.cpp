#include "tools/parse/settings.hpp"

#include <algorithm>

#include "tools/common/command_line.hpp"

namespace llk {
namespace {

void check_combination(const Settings& settings) {
  const bool recover = settings.options.recover;
  if (settings.rules && !settings.json) throw UsageError("--rules needs --json");
  if (settings.trace && (settings.json || recover)) {
    throw UsageError("--trace goes with neither --json nor --recover");
  }
  const bool shows_parse = settings.tree || settings.trace || settings.rules;
  if (settings.complete && shows_parse) {
    throw UsageError("--complete goes with none of --tree, --trace and --rules");
  }
  if (settings.lex && (shows_parse || recover || settings.complete || settings.tokens)) {
    throw UsageError(
        "--lex runs only the lexer, so it goes with no option about tokens or parsing");
  }
  if (settings.test &&
      (shows_parse || settings.complete || settings.lex || settings.json || settings.lines)) {
    throw UsageError(
        "--test goes with no option that chooses another input or output but --tokens");
  }
  if (settings.options.report_ambiguities && (settings.complete || settings.lex || settings.test)) {
    throw UsageError("--ambiguities goes with none of --complete, --lex and --test");
  }
  if (settings.update && !settings.test) throw UsageError("--update needs --test");
  if (settings.update && std::ranges::count(settings.files, "-") > 0) {
    throw UsageError("--update needs the names of the files that it is to rewrite");
  }
}

}  // namespace

std::optional<Settings> parse_settings(int argc, const char* const* argv) {
  Settings settings;
  bool keep_bom = false;
  std::string k;
  std::string algorithm;
  std::string lexer;
  std::vector<std::string> warnings;
  CommandLine line("llk-parse", "Parses files with a table made by llk-tables.");
  line.required("table", settings.table, "A binary or JSON table, or a .y file to compile first");
  line.list("files", settings.files, "The inputs; by default standard input");
  line.flag("--tokens", settings.tokens,
            "The input is terminals, spelled as in the grammar, between blanks");
  line.flag("--lines", settings.lines, "Each line is an input of its own");
  line.flag("--json", settings.json, "Print one JSON object for each input");
  line.flag("--rules", settings.rules, "With --json, add the expansions and reductions");
  line.flag("--tree", settings.tree, "Print the tree; with --json, as its member \"tree\"");
  line.flag("--trace", settings.trace, "Print the stack, the input and the action of each step");
  line.flag("--recover", settings.options.recover, "Go on after errors");
  line.flag("--complete", settings.complete, "Print the tokens that may follow the input");
  line.flag("--ambiguities", settings.options.report_ambiguities,
            "Say where the input has two readings, and show both");
  line.flag("--lex", settings.lex, "Print the tokens, and do not parse");
  line.flag("--test", settings.test, "The files hold inputs with their expected trees or errors");
  line.flag("--update", settings.update, "With --test, write the results into the files");
  line.text("-k", k, "For a grammar, as in llk-tables", "N");
  line.text("--algo", algorithm, "For a grammar, as in llk-tables", "NAME");
  line.text("--lexer", lexer, "For a grammar, as in llk-tables");
  line.list("-W,--warnings", warnings, "For a grammar, as in llk-tables", "WHAT");
  line.text("--start", settings.start, "One of the grammar's start symbols", "SYMBOL");
  line.flag("--keep-bom", keep_bom, "Give a leading byte order mark to the lexer");
  line.number("-j,--jobs", settings.jobs, 1, 1024,
              "Parse so many files at once; output stays in order");
  line.limits({{"depth", &settings.options.max_depth},
               {"token-length", &settings.options.max_token_bytes},
               {"line-length", &settings.max_line_bytes},
               {"input-size", &settings.max_input_bytes},
               {"ways", &settings.options.max_ways},
               {"held-back", &settings.options.max_held_bytes},
               {"errors", &settings.options.max_errors},
               {"repair-work", &settings.options.max_repair_work}});
  if (!line.parse(argc, argv)) return std::nullopt;
  for (const auto& [name, value] :
       {std::pair("-k", k), {"--algo", algorithm}, {"--lexer", lexer}}) {
    if (!value.empty())
      settings.compile_options.insert(settings.compile_options.end(), {name, value});
  }
  for (const std::string& warning : warnings) settings.compile_options.push_back("-W" + warning);
  settings.options.skip_bom = !keep_bom;
  settings.options.rank_repairs = settings.options.recover;
  settings.options.track_open_rules = settings.complete;
  if (settings.files.empty()) settings.files.emplace_back("-");
  check_combination(settings);
  return settings;
}

}  // namespace llk
