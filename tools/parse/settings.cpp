#include "tools/parse/settings.hpp"

#include "tools/common/command_line.hpp"

namespace llk {

std::optional<Settings> parse_settings(int argc, const char* const* argv) {
  Settings settings;
  bool keep_bom = false;
  CommandLine line("llk-parse", "Parses files with a table made by llk-tables.");
  line.required("table", settings.table, "A binary or JSON table");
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
  line.text("--start", settings.start, "One of the grammar's start symbols", "SYMBOL");
  line.flag("--keep-bom", keep_bom, "Give a leading byte order mark to the lexer");
  line.number("-j,--jobs", settings.jobs, 1, 1024,
              "Parse so many files at once; output stays in order");
  line.limits({{"depth", &settings.options.max_depth},
               {"token-length", &settings.options.max_token_bytes},
               {"line-length", &settings.max_line_bytes},
               {"input-size", &settings.max_input_bytes},
               {"errors", &settings.options.max_errors},
               {"repair-work", &settings.options.max_repair_work}});
  if (!line.parse(argc, argv)) return std::nullopt;
  if (settings.rules && !settings.json) throw UsageError("--rules needs --json");
  if (settings.trace && (settings.json || settings.options.recover)) {
    throw UsageError("--trace goes with neither --json nor --recover");
  }
  if (settings.complete &&
      (settings.tree || settings.trace || settings.rules || settings.options.recover)) {
    throw UsageError("--complete goes with none of --tree, --trace, --rules and --recover");
  }
  settings.options.skip_bom = !keep_bom;
  if (settings.files.empty()) settings.files.emplace_back("-");
  return settings;
}

}  // namespace llk
