// A run's timetable as a table, for a spreadsheet or another program.
#pragma once

#include <string>

#include "anchorsim/framework/store/run_reader.hpp"

namespace anchorsim {

/// A CSV file with the rows and columns of the `waypoints` view.
std::string timetable_csv(RunReader& run);

}  // namespace anchorsim
