#include "compiler/cli/tables/views.hpp"

#include "compiler/cli/shared_options.hpp"
#include "compiler/cli/tables/arguments.hpp"
#include "compiler/explain/show_grammar.hpp"

namespace llk {

void add_view_options(CommandLine& line, Views& views) {
  const std::vector<std::string_view> names{"grammar"};
  line.choice(
      "--show", names, [&views, names](std::size_t at) { views.show = names[at]; },
      "Print a view; a table is then written only with -o");
}

ExitCode run_views(const Arguments& arguments, const Source& /*grammar*/, const Source* /*lexer*/,
                   const Compilation& compilation, const Diagnostics& diagnostics) {
  if (compilation.plan && arguments.views.show == "grammar") {
    print(show_grammar(*compilation.grammar, compilation.plan->grammar));
  }
  return exit_code(diagnostics);
}

}  // namespace llk
