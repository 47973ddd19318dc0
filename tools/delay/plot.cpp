#include <fmt/core.h>

#include <cmath>

#include "tools/delay/present.hpp"

namespace llk {
namespace {

constexpr double line_height = 24;
constexpr double panel_width = 160;
constexpr double rows_x = 160;
constexpr double delay_x = 390;
constexpr double waste_x = 620;
constexpr double first_y = 56;

std::string xml_text(double x, double y, std::string_view text, std::string_view style = "") {
  std::string escaped;
  for (const char c : printable(text, 100))
    escaped += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  return fmt::format("<text x=\"{:.0f}\" y=\"{:.0f}\"{}>{}</text>\n", x, y + 12, style, escaped);
}

std::string bar(double x, double y, double width, std::string_view color) {
  return fmt::format(
      "<rect x=\"{:.1f}\" y=\"{:.0f}\" width=\"{:.1f}\" height=\"15\" fill=\"{}\"/>\n", x, y, width,
      color);
}

std::string_view delay_color(std::size_t delay) {
  constexpr std::string_view colors[max_k] = {"#9ecae1", "#fdae6b", "#e6550d", "#a63603",
                                              "#7f2704", "#5c1c03", "#3b1202", "#000000"};
  return colors[delay];
}

}  // namespace

std::string delay_svg(const std::vector<Measurement>& measurements, std::string_view title) {
  std::vector<Measurement> built = measurements;
  std::erase_if(built, [](const Measurement& each) { return !each.failure.empty(); });
  double most_rows = 2;
  double most_waste = 1;
  for (const Measurement& each : built) {
    most_rows = std::max(most_rows, static_cast<double>(each.rows));
    most_waste = std::max(most_waste, each.per_error(each.wasted_expansions));
  }
  const std::string_view bold = " font-weight=\"bold\"";
  std::string body = xml_text(12, 8, title, bold) + xml_text(rows_x, 32, "rows (log scale)", bold) +
                     xml_text(delay_x, 32, "errors by delay, and the mean", bold) +
                     xml_text(waste_x, 32, "wasted expansions per error", bold);
  double y = first_y;
  for (const Measurement& each : built) {
    const double rows =
        panel_width * std::log(static_cast<double>(each.rows)) / std::log(most_rows);
    body += xml_text(12, y, each.name()) + bar(rows_x, y, rows, "#969696") +
            xml_text(rows_x + rows + 5, y, std::to_string(each.rows));
    double x = delay_x;
    for (std::size_t delay = 0; delay < each.delays.size(); ++delay) {
      const double width = panel_width * each.per_error(each.delays[delay]);
      if (width > 0) body += bar(x, y, width, delay_color(delay));
      x += width;
    }
    body += xml_text(delay_x + panel_width + 5, y, fmt::format("{:.2f}", each.mean_delay()));
    const double waste = each.per_error(each.wasted_expansions);
    body +=
        bar(waste_x, y, panel_width * waste / most_waste, "#756bb1") +
        xml_text(waste_x + panel_width * waste / most_waste + 5, y, fmt::format("{:.2f}", waste));
    y += line_height;
  }
  for (std::size_t delay = 0; !built.empty() && delay < built[0].delays.size(); ++delay) {
    const double x = delay_x + 40 * static_cast<double>(delay);
    body += bar(x, y, 15, delay_color(delay)) + xml_text(x + 19, y, std::to_string(delay));
  }
  body += xml_text(delay_x - 100, y, "delay in tokens:");
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"840\" height=\"{0:.0f}\" viewBox=\"0 0 "
      "840 {0:.0f}\" "
      "font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" "
      "fill=\"white\"/>\n{1}</svg>\n",
      y + line_height + 4, body);
}

}  // namespace llk
