// The reader of each format of timetable.
#pragma once

#include <string>
#include <string_view>

#include "anchorsim/framework/records/timetables/timetable_file.hpp"

namespace anchorsim {

/// Rows of a table, or cells of a solver's paths.
inline constexpr std::size_t max_timetable_rows = 30'000'000;
inline constexpr std::string_view too_many_timetable_rows =
    "the timetable has more than 30 million waypoints; check it in parts";

TimetableFile read_waypoint_table(const std::string& bytes, const std::string& name,
                                  const TimetableOptions& options);

/// Whether one of the first lines begins as "Agent 0:" or "0:(". The bytes need not be decoded.
bool looks_like_mapf_paths(std::string_view bytes);
/// The number of one of the first lines that has such a label after a quote or a separator, as when
/// a spreadsheet has saved the file; else 0.
std::size_t line_of_mangled_path(std::string_view bytes);
TimetableFile read_mapf_paths(std::string_view text, const std::string& name,
                              const TimetableOptions& options);

}  // namespace anchorsim
