// The stands and the handlings of one vehicle through the whole run. In between, it drove.
#pragma once

#include <vector>

#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/explain/occupation.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::explain {

struct Period {
  Time start;
  Time end;
};

struct Handling : Period {
  Event event = Event::none;
  DemandId demand{};
  std::optional<NodeId> station;
};

struct LoggedStop : Period {
  Obstacle place;
};

/// Each list is in order of time.
struct VehicleDiary {
  std::vector<Handling> handlings;
  std::vector<Period> idle;
  std::vector<Period> charging;  ///< With its waits for a charger.
  std::vector<LoggedStop> stopped;
  /// When it entered a lane that is closed at some time, with the closure's number.
  std::vector<std::pair<Time, std::uint32_t>> closing_lanes;
};

}  // namespace anchorsim::explain
