#include "bench/stillness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace anchorsim::bench {
namespace {

struct Drive {
  std::size_t vehicle = 0;
  Time begin;
  Time end;
  bool gives_up_slot = false;  ///< To make way, after standing there.
};

std::vector<Drive> drives_in(const Timetable& timetable, const std::vector<NodeId>& slots) {
  const auto apart = [](const Waypoint& a, const Waypoint& b) {
    return a.x != b.x || a.y != b.y || a.level != b.level || a.node != b.node;
  };
  std::vector<Drive> drives;
  for (std::size_t vehicle = 0; vehicle < timetable.size(); ++vehicle) {
    const TimePath& path = timetable[vehicle];
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Waypoint& from = path[i - 1];
      if (!apart(from, path[i])) continue;
      const bool stood = i > 1 && !apart(path[i - 2], from) && from.doing != Doing::turning;
      const bool at_slot = from.node && std::ranges::count(slots, *from.node) > 0;
      drives.push_back({vehicle, from.time, path[i].time,
                        stood && at_slot && path[i].doing == Doing::making_way});
    }
  }
  return drives;
}

[[noreturn]] void blame_drive(const Drive& drive, const char* fault) {
  throw std::runtime_error(fmt::format("with no work, {} {} at {} s",
                                       name_of(id_at<VehicleId>(drive.vehicle)), fault,
                                       drive.begin.seconds()));
}

void require_rest_between(const std::vector<Drive>& drives, Time begin, Time end) {
  for (const Drive& drive : drives) {
    if (drive.begin <= begin || drive.begin >= end) continue;
    if (drive.begin > begin + Time(long_lull.ticks() / 2)) blame_drive(drive, "still drives");
    const auto follows = [&](const Drive& other) {
      return other.vehicle != drive.vehicle && other.end >= drive.begin && other.begin < end;
    };
    if (drive.gives_up_slot && std::ranges::none_of(drives, follows))
      blame_drive(drive, "makes way for nobody");
  }
}

}  // namespace

void require_stillness(const Scenario& scenario, const Timetable& timetable) {
  const std::vector<Drive> drives = drives_in(timetable, scenario.site.slots);
  const std::vector<Demand>& demands = scenario.demands;
  if (scenario.fleet.placement == Placement::anchors) {
    for (const Drive& drive : drives) {
      if (demands.empty() || drive.begin < demands.front().release) blame_drive(drive, "sets off");
    }
  }
  std::vector<Time> delivered(demands.size());
  for (const TimePath& path : timetable) {
    for (const Waypoint& waypoint : path) {
      if (waypoint.event == Event::delivered) delivered[index_of(waypoint.demand)] = waypoint.time;
    }
  }
  Time done;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    done = std::max(done, delivered[i]);
    const Time next = i + 1 < demands.size() ? demands[i + 1].release : Time::forever();
    if (next - demands[i].release >= long_lull) require_rest_between(drives, done, next);
  }
}

}  // namespace anchorsim::bench
