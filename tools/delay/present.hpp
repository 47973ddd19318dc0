// Measurements as text, JSON and a plot.
#pragma once

#include "tools/delay/measure.hpp"
#include "tools/delay/recovery.hpp"

namespace llk {

/// The text forms are Markdown tables.
std::string delay_text(const std::vector<Measurement>& measurements);
std::string delay_json(const std::vector<Measurement>& measurements, unsigned k);
std::string recovery_text(const std::vector<RecoveryMeasurement>& measurements);
std::string recovery_json(const std::vector<RecoveryMeasurement>& measurements);

/// A line for each table: its rows, its errors by delay, and its wasted expansions.
std::string delay_svg(const std::vector<Measurement>& measurements, std::string_view title);

}  // namespace llk
