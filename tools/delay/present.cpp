#include "tools/delay/present.hpp"

#include <fmt/format.h>

#include "tools/common/json_string.hpp"

namespace llk {
namespace {

using Texts = std::vector<std::string>;

// The first column is aligned left and the others right.
std::string markdown_table(const std::vector<Texts>& lines) {
  std::vector<std::size_t> widths(lines[0].size());
  for (const Texts& line : lines) {
    for (std::size_t at = 0; at < line.size(); ++at)
      widths[at] = std::max(widths[at], line[at].size());
  }
  std::string out;
  for (const Texts& line : lines) {
    out += fmt::format("| {:<{}} |", line[0], widths[0]);
    for (std::size_t at = 1; at < line.size(); ++at)
      out += fmt::format(" {:>{}} |", line[at], widths[at]);
    out += '\n';
    if (&line != lines.data()) continue;
    for (const std::size_t& width : widths)
      out += fmt::format("| {:->{}} ", &width == widths.data() ? "-" : ":", width);
    out += "|\n";
  }
  return out;
}

double per_input(double total, const RecoveryMeasurement& measured) {
  return total / static_cast<double>(std::max<std::size_t>(measured.inputs, 1));
}

}  // namespace

std::string delay_text(const std::vector<Measurement>& measurements) {
  std::vector<Texts> lines{{"table", "rows", "bytes", "build ms", "Mtokens/s", "errors by delay",
                            "mean delay", "wasted expansions", "wasted reductions"}};
  std::string failures;
  for (const Measurement& each : measurements) {
    if (!each.failure.empty()) {
      failures +=
          fmt::format("{}- {}: {}\n", failures.empty() ? "\n" : "", each.name(), each.failure);
      continue;
    }
    lines.push_back({each.name(), std::to_string(each.rows), std::to_string(each.bytes),
                     fmt::format("{:.0f}", each.build_ms), fmt::format("{:.0f}", each.speed),
                     fmt::format("{}", fmt::join(each.delays, " / ")),
                     fmt::format("{:.2f}", each.mean_delay()),
                     fmt::format("{:.2f}", each.per_error(each.wasted_expansions)),
                     fmt::format("{:.2f}", each.per_error(each.wasted_reductions))});
  }
  return markdown_table(lines) + failures;
}

std::string delay_json(const std::vector<Measurement>& measurements, unsigned k) {
  Texts results;
  Texts failures;
  for (const Measurement& each : measurements) {
    const std::string head =
        fmt::format(R"({{"algorithm":"{}","minimize":"{}",)",
                    algorithm_names[index(each.algorithm)], minimize_names[index(each.minimize)]);
    if (!each.failure.empty()) {
      failures.push_back(head + "\"reason\":" + json_string(each.failure) + '}');
      continue;
    }
    results.push_back(
        head +
        fmt::format(
            R"("k":{},"rows":{},"bytes":{},"build_ms":{:.1f},"million_tokens_per_second":{:.1f},)"
            R"("errors":{},"delays":[{}],"mean_delay":{},"max_delay":{},)"
            R"("mean_wasted_expansions":{},"mean_wasted_reductions":{}}})",
            k, each.rows, each.bytes, each.build_ms, each.speed, each.errors(),
            fmt::join(each.delays, ","), each.mean_delay(), each.max_delay(),
            each.per_error(each.wasted_expansions), each.per_error(each.wasted_reductions)));
  }
  return fmt::format("{{\"results\":[{}],\"not_built\":[{}]}}\n", fmt::join(results, ","),
                     fmt::join(failures, ","));
}

std::string recovery_text(const std::vector<RecoveryMeasurement>& measurements) {
  std::vector<Texts> lines{{"method", "inputs", "repaired without skipping", "exactly one error",
                            "restored exactly", "errors per input", "edits per input",
                            "ms per input"}};
  for (const RecoveryMeasurement& each : measurements) {
    const auto mean = [&](std::size_t total, double scale) {
      return fmt::format("{:.2f}", per_input(scale * static_cast<double>(total), each));
    };
    lines.push_back({each.method, std::to_string(each.inputs),
                     mean(each.without_skipping, 100) + '%', mean(each.with_one_error, 100) + '%',
                     mean(each.restored, 100) + '%', mean(each.errors, 1), mean(each.edits, 1),
                     fmt::format("{:.2f}", per_input(each.milliseconds, each))});
  }
  return markdown_table(lines);
}

std::string recovery_json(const std::vector<RecoveryMeasurement>& measurements) {
  Texts results;
  for (const RecoveryMeasurement& each : measurements) {
    results.push_back(fmt::format(
        R"({{"method":"{}","inputs":{},"without_skipping":{},"with_one_error":{},"restored":{},"errors":{},"edits":{},"ms":{:.1f}}})",
        each.method, each.inputs, each.without_skipping, each.with_one_error, each.restored,
        each.errors, each.edits, each.milliseconds));
  }
  return fmt::format("{{\"results\":[{}]}}\n", fmt::join(results, ","));
}

}  // namespace llk
