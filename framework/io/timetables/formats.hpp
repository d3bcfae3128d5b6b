// The reader of each format of timetable.
#pragma once

#include <string>
#include <string_view>

#include "anchorsim/framework/io/timetables/timetable_file.hpp"

namespace anchorsim {

TimetableFile read_waypoint_table(std::string bytes, const std::string& name,
                                  const TimetableOptions& options);

/// Whether one of the first lines begins as "Agent 0:" or "0:(". The bytes need not be decoded.
bool looks_like_mapf_paths(std::string_view bytes);
TimetableFile read_mapf_paths(std::string_view text, const std::string& name,
                              const TimetableOptions& options);

}  // namespace anchorsim
