#include "anchorsim/framework/records/timetables/timetable_file.hpp"

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/timetables/formats.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

TimetableFile read_any_timetable(const std::string& bytes, const std::string& name,
                                 const TimetableOptions& options) {
  if (looks_like_mapf_paths(bytes)) {
    const std::string text = decode_text(bytes, name, options.table.encoding);
    if (text.starts_with("schedule:") || text.find("\nschedule:") != std::string::npos) {
      fail_at(name, 0,
              "is a solver's YAML schedule, a format that is not read; save it as a table with the "
              "columns vehicle, time, x and y");
    }
    return read_mapf_paths(text, name, options);
  }
  const std::size_t mangled = line_of_mangled_path(bytes);
  try {
    return read_waypoint_table(bytes, name, options);
  } catch (const InputError&) {
    if (mangled == 0) throw;
    fail_at(name, mangled,
            "this is a solver's path, but it was quoted or reordered as if it were a table; give "
            R"(the file as the solver wrote it, with lines that begin "Agent 0:" or "0:")");
  }
}

}  // namespace

TimetableFile read_timetable(const std::string& bytes, const std::string& name,
                             const TimetableOptions& options) {
  TimetableFile file = read_any_timetable(bytes, name, options);
  const std::vector<Track>& tracks = file.tracks.tracks;
  // An empty file must not pass a pipeline's gate as a safe one.
  if (std::all_of(tracks.begin(), tracks.end(), [](const Track& track) { return track.empty(); })) {
    fail_at(name, 0, "has no waypoints");
  }
  return file;
}

}  // namespace anchorsim
