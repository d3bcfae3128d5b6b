#include "anchorsim/framework/records/timetables/timetable_file.hpp"

#include <algorithm>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/records/timetables/formats.hpp"

namespace anchorsim {

TimetableFile read_timetable(std::string bytes, const std::string& name,
                             const TimetableOptions& options) {
  TimetableFile file = looks_like_mapf_paths(bytes)
                           ? read_mapf_paths(decode_text(std::move(bytes), name), name, options)
                           : read_waypoint_table(std::move(bytes), name, options);
  const std::vector<Track>& tracks = file.tracks.tracks;
  // An empty file must not pass a pipeline's gate as a safe one.
  if (std::all_of(tracks.begin(), tracks.end(), [](const Track& track) { return track.empty(); })) {
    fail_at(name, 0, "has no waypoints");
  }
  return file;
}

}  // namespace anchorsim
