#include "tools/yacc/about.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "compiler/emit/yacc/settings.hpp"

namespace llk {

std::string_view help_text() {
  return R"(Writes a predictive parser in C for a yacc grammar, in place of Bison's.
Usage: llk-yacc [OPTION]... FILE

Files:
  -o, --output=FILE              Write the parser there; by default NAME.tab.c
  -b, --file-prefix=PREFIX       Write PREFIX.tab.c
  -y, --yacc                     Write y.tab.c, with a macro for each token
  -d                             Also write a header
  -H, --header[=FILE]            The same, and name it; also --defines[=FILE]
  -v, --verbose                  Also write NAME.output, with the grammar and its LALR states
  -r, --report=THINGS            The same, with any of states, itemsets, lookaheads, solved,
                                 counterexamples, all and none
  --report-file=FILE             The name of that report
  -g, --graph[=FILE]             Also write the states for Graphviz, as NAME.gv
  -M, --file-prefix-map=OLD=NEW  In the files, write NEW for an OLD at the start of a path

The parser:
  -D, --define=NAME[=VALUE]      As %define
  -F, --force-define=NAME[=VALUE]  The same, and override the grammar
  -p, --name-prefix=PREFIX       In place of yy in yyparse and the like
  -t, --debug                    As %define parse.trace
  --locations                    As %locations
  -l, --no-lines                 Write no #line
  -k, --token-table              Provide yytname, which is always there
  -L, --language=c               The only language
  -S, --skeleton=yacc.c          The only skeleton

Messages:
  -W, --warnings[=CATEGORIES]    Turn on conflicts-sr, conflicts-rr, counterexamples,
                                 dangling-alias, deprecated, empty-rule, midrule-values,
                                 precedence, yacc, other or all; or say none, no-CATEGORY, error,
                                 error=CATEGORY or no-error=CATEGORY
  -f, --feature[=FEATURES]       syntax-only writes no file; no-caret shows no source lines
  --color[=WHEN]                 always, never or auto

Beyond Bison:
  --lookahead=N                  Read up to N tokens ahead where a choice needs it: 1, 2 or 3
  --form=auto|direct|bytecode    Direct code is faster, and bytecode compiles sooner
  --explain-errors               Give yyerror llk's messages; the program must link libllkrt
  --limit=NAME=N                 Change one of the limits of llk-tables

Others:
  -h, --help                     Print this
  -V, --version                  Print the version, and that of Bison which it is compatible with
  --print-datadir                Print the folder of llk's grammars and tables
  --print-localedir              Print the folder for translations, of which there are none

--html, --xml, --style and --trace are accepted and write nothing. --update is refused.
)";
}

// Build systems look for Bison's version in the first line, and CMake finds it only if that line is
// exactly Bison's. Some search all lines for "GNU Bison", so no other line has those words.
std::string version_text() {
  return fmt::format(
      "bison (GNU Bison) {0}\n"
      "This is llk-yacc " LLK_VERSION
      ", not Bison. It is compatible with Bison {0},\n"
      "and the line above says so in the form that build systems read.\n",
      fmt::join(imitated_bison, "."));
}

std::string shared_folder_line(std::string_view name) {
  const std::filesystem::path programs =
      std::filesystem::read_symlink("/proc/self/exe").parent_path();
  return (programs / LLK_DATA_FROM_PROGRAMS / name).lexically_normal().string() + '\n';
}

}  // namespace llk
