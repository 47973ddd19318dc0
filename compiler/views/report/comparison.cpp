// The steps go into the page as inert markup, which the script reads back as text.
#include "compiler/views/report/comparison.hpp"

#include <fmt/format.h>

#include "compiler/emit/table/table_files.hpp"
#include "compiler/ll/build/rows.hpp"
#include "compiler/views/report/html.hpp"

namespace llk {
namespace {

constexpr std::string_view algorithm_titles[] = {"Tokuda", "Lewis–Stearns", "Wood"};

std::optional<TableData> table_within(const Compilation& compilation,
                                      const CompileOptions& options) {
  try {
    Diagnostics ignored;
    return build_table(*compilation.grammar, *compilation.plan, options, ignored).table;
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

std::string run_html(const SampleRuns& sample, const SampleRuns::Run& run) {
  std::string steps;
  for (const SampleRuns::Snapshot& step : run.steps) {
    steps +=
        fmt::format(R"(<ol data-position="{}" data-kept="{}" data-action="{}">)",
                    step.position - sample.skipped_tokens, step.kept_rows, html_text(step.action));
    for (const std::string& label : step.rows) steps.append("<li>").append(html_text(label));
    steps += "</ol>\n";
  }
  std::string tape = sample.skipped_tokens > 0 ? "… " : "";
  for (std::size_t at = 0; at < sample.words.size(); ++at) {
    const std::size_t token = sample.skipped_tokens + at;
    tape += fmt::format(R"(<kbd class="{0} {1}" title="{2}">{2}</kbd> )",
                        sample.error && token == sample.error->leftmost ? "leftmost" : "",
                        sample.error && token == sample.error->token ? "wrong" : "",
                        html_text(sample.words[at]));
  }
  const std::size_t consumed = run.steps.back().position;
  const std::size_t delay = sample.error ? consumed - sample.error->leftmost : 0;
  const std::string verdict = sample.error ? fmt::format("stops after {} token{}, delay {}",
                                                         consumed, consumed == 1 ? "" : "s", delay)
                                           : "accepts";
  return fmt::format(
      R"(<div class="run card"><h3>{}</h3><p class="verdict {}">{}</p><p class="tape">{}</p>)"
      R"(<p class="action"></p><ol class="stack" aria-label="Stack, top first"></ol><template>{}</template></div>)",
      algorithm_titles[index(run.algorithm)], delay > 0 ? "late" : "", verdict, tape, steps);
}

}  // namespace

std::vector<Contender> build_contenders(const Compilation& compilation, const LexerData& lexer,
                                        const CompileOptions& options) {
  // A page is not worth the wait for the very large tables.
  CompileOptions each{.limits = options.limits};
  each.limits.rows = std::min<std::uint64_t>(each.limits.rows, 50'000);
  each.limits.memory = std::min<std::uint64_t>(each.limits.memory, 100);
  const Plan& plan = *compilation.plan;
  const auto found = class_within(plan.grammar, plan.k, table_budget(options.limits));
  std::vector<Contender> all;
  for (const Algorithm algorithm : IdRange<Algorithm>(std::size(algorithm_names))) {
    Contender& contender = all.emplace_back(Contender{algorithm, {}, "too large"});
    if (!found) continue;
    if (!plan.is_open && !suits(*found, algorithm)) {
      contender.excuse = *found == Classified::Class::general ? "not strong" : "conflicts";
      continue;
    }
    each.algorithm = algorithm;
    each.minimize = Minimize::none;
    contender.table = table_within(compilation, each);
    if (!contender.table && algorithm == Algorithm::tokuda) {
      each.minimize = Minimize::guarded;
      contender.table = table_within(compilation, each);
    }
    if (contender.table) contender.table->lexer = lexer;
  }
  return all;
}

std::string sizes_html(const std::vector<Contender>& contenders) {
  std::size_t most_rows = 0;
  for (const Contender& each : contenders) {
    if (each.table) most_rows = std::max(most_rows, each.table->rows.size());
  }
  std::string out = R"(<div class="side-by-side">)";
  for (const Contender& each : contenders) {
    const bool is_guarded = each.table && each.table->minimize == Minimize::guarded;
    out += fmt::format(R"(<div class="size card"><h3>{}{}</h3>)",
                       algorithm_titles[index(each.algorithm)], is_guarded ? ", guarded" : "");
    out += each.table ? fmt::format(R"(<p><b>{0}</b> rows, {1} bytes</p>)"
                                    R"(<div class="bar" style="width:{2}%"></div>)",
                                    each.table->rows.size(), emit_binary(*each.table).size(),
                                    100 * each.table->rows.size() / most_rows)
                      : fmt::format(R"(<p class="hint">No table: {}</p>)", each.excuse);
    out += "</div>";
  }
  return out + "</div>\n";
}

std::string sample_html(const SampleRuns& sample) {
  if (sample.runs.empty()) return R"(<p class="hint">No table can parse the sample.</p>)";
  std::string out;
  if (sample.error) {
    out = fmt::format(
        R"(<p class="legend"><span>{}</span><kbd class="leftmost">leftmost error position</kbd> )"
        R"(<kbd class="wrong">wrong token</kbd></p>)",
        html_text(sample.error->message));
  }
  out += fmt::format(
      R"(<div class="controls"><button id="first">First</button><button id="back">Back</button>)"
      R"(<button id="forward">Step</button><button id="last">Last</button>)"
      R"(<input id="step" type="range" min="0" aria-label="Step" data-skipped="{}">)"
      R"(<output id="count"></output></div><div class="side-by-side">)",
      sample.skipped_steps);
  for (const SampleRuns::Run& run : sample.runs) out += run_html(sample, run);
  out += R"(</div><p class="hint">Each card has the input, the next action, and the stack with )"
         R"(its top first. The delay is how many tokens a parser consumes past the leftmost error )"
         R"(position. <a href="#legend">What [A:L], L1, {7} and ^0 mean</a></p>)";
  if (sample.skipped_steps == 0) return out;
  return out + fmt::format(R"(<p class="hint">The page leaves out the first {} steps; )"
                           "llk-parse --trace prints them all.</p>",
                           sample.skipped_steps);
}

}  // namespace llk
