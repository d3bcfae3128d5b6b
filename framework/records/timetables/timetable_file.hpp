// Reads anybody's timetable: a table of waypoints, or the paths that a MAPF solver wrote.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/tables/table.hpp"
#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim {

/// What a table calls a level with no name beside named ones, where an empty cell would be in
/// doubt.
constexpr std::string_view unnamed_level = "(none)";

struct TimetableOptions {
  const Layout* layout = nullptr;  ///< Gives node names their places, and grid cells their size.
  double speed = 1;                ///< Gives a solver's step of one cell its duration.
  TableOptions table;
};

struct TimetableFile {
  Tracks tracks;
  std::string origin;              ///< The date and time of time 0, if the table gave dates.
  std::vector<std::string> notes;  ///< What was assumed in reading, for the user to see.
};

/// Tells the format from the content. `name` is for messages. Throws InputError.
TimetableFile read_timetable(const std::string& bytes, const std::string& name,
                             const TimetableOptions& options = {});

}  // namespace anchorsim
