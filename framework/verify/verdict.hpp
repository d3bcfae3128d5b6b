// What the verifier found, in seconds and metres.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim {

enum class ViolationKind : std::uint8_t {
  separation,  ///< Two vehicles are nearer than the buffer, or their footprints than the clearance.
  zone,        ///< Two vehicles are in one exclusive zone.
  speed,       ///< Faster than the vehicle, the lane or the lift allows, or a jump in no time.
  lane,        ///< A place or a move that is on no lane.
  direction,   ///< A move against a one-way lane.
  path,        ///< Time goes back, or a run's path does not lead from time 0 to an anchor or slot.
  demand,      ///< A demand is handled wrongly, or not at all.
  altered,     ///< A run database was changed after it was written.
  acceleration,   ///< A vehicle speeds up or brakes harder than it can.
  turn,           ///< A corner is taken without a stop, or without the time to turn.
  no_wait,        ///< A vehicle waits or parks on a node where nobody may.
  closure,        ///< A vehicle enters a closed lane, though it could have stopped short.
  vehicle_class,  ///< A class uses a lane that is barred to it, or carries another's demand.
  battery,        ///< The logged charge does not follow from what the vehicle did.
  lift,           ///< A ride starts before the cabin can have come.
  wall,           ///< A vehicle's footprint reaches into a wall.
  heading,        ///< A vehicle faces, drives or turns a way that it or the layout does not allow.
  capacity,       ///< A vehicle has more loads on board than it has room for.
  buffer_full,    ///< A machine or one of its buffers holds more parts than it has room for.
};

/// The enumerator's name, but "class" for `vehicle_class`.
std::string_view name_of(ViolationKind kind);

/// One incident, however many waypoints it spans.
struct Violation {
  ViolationKind kind{};
  double time = 0;  ///< The closest approach where there is one, else the start.
  double start = 0;
  double end = 0;  ///< At most the time of the timetable's last waypoint.
  std::vector<VehicleId> vehicles;
  double x = 0;  ///< Where the vehicle is at `time`, or midway between the two.
  double y = 0;
  LevelId level{};
  std::optional<double> distance;  ///< At the closest approach.
  std::vector<std::size_t> rows;   ///< The rows of a table that give the moves at `time`.
  std::string message;             ///< One line: who, when, where and what.
};

/// The most by which any one vehicle's whole timetable may be put later, with every smaller delay
/// safe too, and what happens beyond that.
struct Slack {
  double seconds = 0;
  VehicleId vehicle{};  ///< The one that is late.
  VehicleId meets{};
  double time = 0;  ///< When they meet, by the timetable of the one that is on time.
  double x = 0;     ///< Midway between the two, or where the one on time enters the zone.
  double y = 0;
  LevelId level{};
  std::optional<std::size_t> zone;  ///< In Layout::zones. Absent if they meet at the buffer.
  std::string message;              ///< One line: who, when and where.
};

struct Verdict {
  /// The most violations, and the most near misses, that are listed.
  static constexpr std::size_t max_listed = 100'000;

  bool ok() const { return violations.empty(); }

  /// The least distance between two vehicles. Absent if no two ever share a level.
  std::optional<double> min_separation;
  std::vector<Violation> violations;   ///< In order of start.
  std::vector<Violation> near_misses;  ///< Likewise, if asked for. They break no rule.
  bool truncated = false;              ///< There are more than are listed.
  std::size_t waypoints = 0;           ///< How many were checked.
  std::optional<Slack> slack;          ///< If asked for. Absent if no delay does harm.
  /// The least by which two vehicles' distance exceeds the mean of their buffers, or the gap
  /// between their footprints their clearance.
  std::optional<double> min_margin;
};

/// The messages of the first `most` violations, one a line, and how many more there are.
std::string describe(const std::vector<Violation>& violations, std::size_t most = 20);

}  // namespace anchorsim
