#include "anchorsim/framework/report/floor.hpp"
#include "anchorsim/framework/report/report.hpp"

namespace anchorsim {

std::string timetable_report(const std::string& file, const CheckedTimetable& checked) {
  constexpr std::int64_t microseconds = 1'000'000;
  const Tracks& tracks = checked.file.tracks;
  Site site = checked.scenario ? checked.scenario->site : Site();
  site.layout.levels = tracks.levels;
  Fleet fleet = checked.scenario ? checked.scenario->fleet : Fleet();
  fleet.buffer = checked.buffer;
  // The table, and not the scenario, says which vehicles there are.
  for (Fleet& each : fleet.classes) each.count = 0;
  for (std::size_t i = 0; i < checked.classes.size(); ++i) {
    Fleet& own = fleet.classes[index_of(checked.classes[i])];
    ++own.count;
    own.buffer = checked.buffers[i];
  }
  report::Motion motion(file, site, fleet, checked.verdict, microseconds);
  for (std::size_t i = 0; i < tracks.tracks.size(); ++i) {
    const ClassId own = checked.classes.empty() ? ClassId() : checked.classes[i];
    motion.add(tracks.vehicles[i], own, tracks.tracks[i]);
  }
  std::vector<std::string> notes = checked.file.notes;
  if (!checked.file.origin.empty()) notes.push_back("time 0 is " + checked.file.origin);
  return report::page("timetable", file, notes, motion.finish());
}

}  // namespace anchorsim
