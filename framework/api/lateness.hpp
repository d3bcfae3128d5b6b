// How late a timetable ends when its vehicles meet a scenario's disturbances and keep their order.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/api/observer.hpp"
#include "anchorsim/framework/scenario/check_timetable.hpp"
#include "anchorsim/framework/verify/track_order.hpp"

namespace anchorsim::api {

/// Seconds behind the timetable, over the replications.
struct LateBy {
  double mean = 0;
  double worst = 0;
};

struct Lateness {
  std::size_t replications = 0;
  double planned_end = 0;        ///< The time of the last waypoint.
  LateBy end;                    ///< Of the timetable as a whole.
  VehicleId last{};              ///< The vehicle that ends last in the worst replication.
  std::vector<LateBy> vehicles;  ///< Of each one's own last waypoint.
};

struct DrivenTimetable {
  std::optional<Lateness> lateness;  ///< Absent if the timetable cannot be driven as it is written.
  std::optional<verifier::Jam> jam;
  std::string jam_message;  ///< One line: who waits for whom, when and where.
};

/// `checked` must have a scenario.
DrivenTimetable drive_timetable(const CheckedTimetable& checked,
                                std::optional<std::size_t> replications, Observer& observer);

}  // namespace anchorsim::api
