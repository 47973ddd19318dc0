#include "tools/common/yacc_options.hpp"

#include "tools/common/program.hpp"

namespace llk {

void compile_like_yacc(CompileOptions& options) {
  options.k = options.k.value_or(1);
  options.like_yacc = true;
  options.deterministic_format = "yacc";
  // The generated parser has one row for each nonterminal, and --stats is to say so.
  if (!options.minimize && options.algorithm == Algorithm::tokuda)
    options.minimize = Minimize::guarded;
}

YaccOptions::Definition read_definition_option(const std::string& text, bool forced) {
  const std::size_t equals = text.find('=');
  return {text.substr(0, equals), equals == std::string::npos ? "" : text.substr(equals + 1),
          forced};
}

void check_language_option(const std::string& language) {
  if (language != "c" && language != "C")
    throw UsageError("--language=" + printable(language) + " is not supported");
}

void check_skeleton_option(const std::string& skeleton) {
  if (skeleton != "yacc.c")
    throw UsageError("--skeleton=" + printable(skeleton) + " is not supported");
}

}  // namespace llk
