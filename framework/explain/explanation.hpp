// Why vehicles and demands waited, and what limits the site. docs/explain.md defines each part.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// What time went on. A hold has one of the first six.
enum class Cause : std::uint8_t {
  traffic,
  station,
  stop,
  closure,
  lift,
  unexplained,
  unassigned,
  charging,
  approach,
  handling,
  carrying,
};
inline constexpr std::size_t cause_count = 11;

/// The enumerator's name.
std::string_view name_of(Cause cause);

using TimeByCause = std::array<Time, cause_count>;

/// What was at the head of the queue in which a vehicle stood.
struct Obstacle {
  double x = 0;
  double y = 0;
  LevelId level{};
  Time time;                         ///< A moment at which it was there.
  std::optional<VehicleId> vehicle;  ///< Absent for a closure.
  std::optional<NodeId> station;     ///< Where that vehicle handled a load.
  std::uint32_t closure = 0;         ///< In Disturbances::closures.
};

/// A stand with work to do, or each part of one that has a cause or a blocker of its own.
struct Hold {
  VehicleId vehicle{};
  Time start;
  Time end;
  Cause cause = Cause::unexplained;
  std::optional<VehicleId> blocker;  ///< The vehicle that was in its way.
  std::optional<Obstacle> head;      ///< Absent if the log shows nothing in its way.

  Time length() const { return end - start; }
};

/// Where one demand's service time went.
struct DemandDelays {
  TimeByCause time{};  ///< All 0 unless it was delivered.
  std::optional<VehicleId> vehicle;
  Time began;  ///< When that vehicle was free for it, and had been given it.
  /// The part of `unassigned` in which a vehicle of the same class stood idle, which only a pinned
  /// demand has a reason for.
  Time beside_idle_vehicle;

  Time operator[](Cause cause) const { return time[index_of(cause)]; }
  Time total() const;
};

struct StationUse {
  NodeId node{};
  std::size_t visits = 0;
  double utilisation = 0;  ///< The share of the time in which a vehicle loaded or unloaded there.
  double queue_mean = 0;   ///< Vehicles that were held for it.
  std::size_t queue_max = 0;
  /// `utilisation`, with the time that vehicles take to change places there.
  double fullness = 0;
  Time waited;  ///< By all demands together, for this station.
};

enum class LimitKind : std::uint8_t { none, vehicles, station, traffic, charging, machine };

/// The enumerator's name.
std::string_view name_of(LimitKind kind);

struct SiteLimit {
  LimitKind kind = LimitKind::none;
  std::optional<NodeId> place;  ///< The station, or the node nearest to the worst traffic.
  std::string message;          ///< What limits the site, and what would help.
  std::string machine;          ///< Its name, if that is the limit.
};

/// The holds and the demands are of the whole run. The rest leaves out the warm-up.
struct Explanation {
  std::vector<Hold> holds;            ///< By vehicle, and then by time.
  std::vector<DemandDelays> demands;  ///< By DemandId.
  std::vector<StationUse> stations;   ///< Those with a visit, in the layout's order.
  Time unexplained;                   ///< Summed over the vehicles.
  Time unexplained_max;
  SiteLimit limit;
};

}  // namespace anchorsim
