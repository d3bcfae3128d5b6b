// A run's views as tables, for a spreadsheet or another program.
#pragma once

#include <string>

#include "anchorsim/framework/store/run_reader.hpp"

namespace anchorsim {

/// A CSV file with the rows and columns of the `waypoints` view.
std::string timetable_csv(RunReader& run);

/// A CSV file with the rows and columns of one of `derived_run_views`.
std::string view_csv(RunReader& run, const RunView& view);

}  // namespace anchorsim
