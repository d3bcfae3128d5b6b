// A study as tables for a spreadsheet.
#pragma once

#include <string>

#include "anchorsim/framework/study/study.hpp"

namespace anchorsim {

/// A row for each finished run: its settings, seed, status and figures.
std::string runs_csv(const Study& study);

/// A row for each variant: its settings, and each figure's mean and interval.
std::string summary_csv(const Study& study);

/// A varied value with its YAML quotes taken off, if it is plain text.
std::string plain_value(const std::string& value);

}  // namespace anchorsim
