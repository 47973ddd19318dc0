// The targets that read a grammar or a lexer file.
#include "compiler/emit/cpp/cpp.hpp"
#include "compiler/emit/descent/descent.hpp"
#include "compiler/program/program.hpp"
#include "compiler/views/graph/syntax_graph.hpp"
#include "compiler/views/lr_report.hpp"
#include "compiler/views/report/report.hpp"
#include "compiler/views/sets.hpp"
#include "compiler/views/show_grammar.hpp"
#include "compiler/views/table_view.hpp"
#include "tests/fuzz/common.hpp"
#include "tests/fuzz/compiling.hpp"
#include "tests/fuzz/exercise.hpp"
#include "tests/fuzz/targets.hpp"
#include "tools/common/yacc_options.hpp"

namespace llk::fuzz {
namespace {

/// Whatever name a grammar includes, it gets this text. So no run reads the disk.
void include_always(Source& grammar_file, std::string_view text) {
  grammar_file.unsaved_text = [text](const std::string&) { return std::string(text); };
}

/// Runs a pass that may give up at a limit.
template <class Pass>
void run_within_limits(const Pass& pass) {
  try {
    pass();
  } catch (const Stopped&) {
    return;
  } catch (const OverBudget&) {
    return;
  }
}

void make_views(const Compilation& compilation, const CompileOptions& options,
                const Diagnostics& diagnostics) {
  show_sets(compilation, options);
  show_graph(*compilation.grammar);
  std::vector<Contender> contenders;
  if (compilation.plan) {
    show_table(compilation, options);
    show_grammar(*compilation.grammar, compilation.plan->grammar);
    show_floyd(compilation, true, options.limits);
    contenders = build_contenders(compilation, LexerData(), options);
  }
  make_report({"g.y", compilation, options, diagnostics, contenders, std::nullopt});
}

void make_yacc_parser(const Source& grammar_file, std::size_t choice) {
  CompileOptions options = modest_options();
  if (choice % 5 == 0) options.k = 2;
  compile_like_yacc(options);
  Diagnostics diagnostics;
  const Compilation compilation = compile_checked(grammar_file, nullptr, options, diagnostics);
  if (!compilation.built) return;
  lr_report(*compilation.lr, {});
  lr_graph(*compilation.lr, {});
  for (const YaccOptions::Form form : {YaccOptions::Form::direct, YaccOptions::Form::bytecode}) {
    const YaccOptions yacc{.is_llk_yacc = choice % 2 == 0,
                           .form = form,
                           .output = "g.c",
                           .header = "g.h",
                           .debug = choice % 3 == 0,
                           .explain_errors = choice % 7 < 3};
    emit_yacc(compilation, yacc, options.limits, diagnostics);
  }
  diagnostics.format("g.y", false);
}

}  // namespace

void grammar(std::string_view bytes) {
  const std::vector<std::string_view> parts = parts_of(bytes, 3);
  const std::size_t choice = parts[0].size();
  CompileOptions options = varied_options(choice);
  options.as_written = choice % 7 == 0;
  Source grammar_file("g.y", parts[0]);
  include_always(grammar_file, parts[2]);
  Diagnostics diagnostics;
  const Compilation compilation = compile_checked(grammar_file, nullptr, options, diagnostics);
  if (!compilation.built) return;

  const TableData& data = compilation.built->table;
  const llkrt::Table loaded = write_and_load(data, choice);
  Sampler sampler(*compilation.grammar, choice);
  exercise(loaded, parts[1].empty() ? spell(data, sampler.sentence(10)) : std::string(parts[1]));
}

void lexer(std::string_view bytes) {
  const std::vector<std::string_view> parts = parts_of(bytes, 2);
  const std::string contextual = parts[0].size() % 3 == 0 ? "%contextual A NUM\n" : "";
  const Source grammar_file("g.y",
                            contextual + "%token A B NUM ID\n%%\ns: (A | B | NUM '+' | '(' ID)*;");
  const Source lexer_file("g.l", parts[0]);
  Diagnostics diagnostics;
  const Compilation compilation =
      compile_checked(grammar_file, &lexer_file, modest_options(), diagnostics);
  if (compilation.built) exercise(write_and_load(compilation.built->table, bytes.size()), parts[1]);
}

void generators(std::string_view bytes) {
  enum class Output : std::uint8_t { cpp, descent, yacc, views };
  const auto output = static_cast<Output>(bytes.size() % 4);
  const std::size_t choice = bytes.size() / 4;
  Source grammar_file("g.y", bytes);
  include_always(grammar_file, "");
  if (output == Output::yacc)
    return run_within_limits([&] { make_yacc_parser(grammar_file, choice); });

  CompileOptions options = choice % 4 == 0 ? varied_options(choice / 4) : modest_options();
  if (output == Output::descent) options.deterministic_format = "descent";
  Diagnostics diagnostics;
  const Compilation compilation = compile_checked(grammar_file, nullptr, options, diagnostics);
  run_within_limits([&] {
    if (output == Output::views && compilation.grammar) {
      make_views(compilation, options, diagnostics);
    } else if (output == Output::cpp && compilation.built) {
      emit_cpp(compilation, "g.hpp", diagnostics);
    } else if (output == Output::descent && compilation.built) {
      emit_descent(compilation, "g.cpp", diagnostics, options.limits);
    }
  });
  diagnostics.format("g.y", false);
}

}  // namespace llk::fuzz
