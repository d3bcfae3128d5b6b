#include "anchorsim/framework/api/stepped_run.hpp"

#include <fmt/core.h>

#include <functional>
#include <utility>

namespace anchorsim::api {

SteppedRun::SteppedRun(RunRequest request, Observer& observer)
    : request_(std::move(request)),
      observer_(observer),
      loaded_(request_, LoadedRun::Demands::optional),
      recording_(loaded_.scenario.fleet),
      simulation_(loaded_.scenario, std::move(loaded_.rules),
                  recording_.observers(std::bind_front(&Observer::progress, &observer))) {
  if (loaded_.report.wanted()) {
    throw InputError("a stepped run takes no " + Message::option("report") +
                     "; make the report of its database");
  }
  observer.warn_of_each(loaded_.scenario.warnings);
}

std::vector<DemandEvent> SteppedRun::take_events() {
  const sim::DemandQueue& demands = simulation_.demands();
  std::vector<DemandEvent> events;
  for (; releases_taken_ < demands.released(); ++releases_taken_) {
    const auto id = id_at<DemandId>(releases_taken_);
    events.push_back({demands[id].release, "release", id, demands[id].id});
  }
  waypoints_taken_.resize(recording_.timetable.size());
  for (std::size_t i = 0; i < waypoints_taken_.size(); ++i) {
    const TimePath& path = recording_.timetable[i];
    for (const Waypoint& at :
         std::span(path).subspan(std::exchange(waypoints_taken_[i], path.size()))) {
      if (loads_gained(at.event) == 0) continue;
      events.push_back({at.time, at.event == Event::picked_up ? "pickup" : "delivery", at.demand,
                        demands[at.demand].id, id_at<VehicleId>(i), at.node});
    }
  }
  std::ranges::stable_sort(events, {}, &DemandEvent::time);
  return events;
}

Time SteppedRun::time_ahead(double seconds) const {
  const Time time = Time::from_seconds(seconds);
  if (time < simulation_.now()) {
    throw InputError(fmt::format("{} s is in the past: the simulation is at {} s", seconds,
                                 simulation_.now().seconds()));
  }
  return time;
}

RunResult SteppedRun::finish() {
  RecordedRun finished = finish_run(simulation_, recording_, loaded_.metrics);
  if (!request_.output.empty()) finished.save(request_.output, request_.force);
  return loaded_.conclude(std::move(finished), {}, observer_);
}

}  // namespace anchorsim::api
