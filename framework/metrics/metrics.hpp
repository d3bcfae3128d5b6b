// The figures of a run, computed from its log. docs/metrics.md defines each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

/// What a vehicle is doing: driving loaded or empty, loading or unloading, held by traffic,
/// standing with no work where it may stay, turning on the spot, or stopped by a disturbance.
enum class Occupation : std::uint8_t { loaded, empty, handling, held, parked, turning, stopped };
inline constexpr std::size_t occupation_count = 7;

/// The enumerator's name.
std::string_view name_of(Occupation occupation);

/// An occupation from `start` to the start of the next span, or to the makespan.
struct OccupationSpan {
  Time start;
  Occupation occupation{};
};

struct VehicleMetrics {
  std::size_t delivered = 0;
  double distance_loaded = 0;
  double distance_empty = 0;
  std::array<double, occupation_count> seconds{};  ///< By Occupation, from Metrics::shares_from.
  std::vector<OccupationSpan> timeline;            ///< Only if asked for. Includes the warm-up.
};

/// The use of a node or an arc.
struct PlaceMetrics {
  double passes = 0;    ///< Arrivals at a node; crossings of an arc, a part counting as a part.
  double occupied = 0;  ///< Seconds for which a vehicle stood or drove there.
  double waiting = 0;   ///< Seconds held by traffic there; for an arc, also just before entering.
  double waiting_part_way = 0;  ///< Of an arc's waiting, the part that was at no node.
};

struct DemandOutcome {
  std::optional<VehicleId> vehicle;
  std::optional<Time> picked_up;  ///< The end of loading.
  std::optional<Time> delivered;  ///< The end of unloading.
  std::optional<Time> cancelled;  ///< When it was called off, if that was in time.
  std::optional<Time>
      loading;  ///< The start of loading, if that is not `load_time` before its end.
};

/// A vehicle's stop, or the closure of a lane.
struct Hindrance {
  Time start;
  Time end;
  double x = 0;  ///< Where the vehicle stands, or the lane's node `from`.
  double y = 0;
  LevelId level{};
  std::optional<VehicleId> vehicle;  ///< Absent for a closure.
  NodeId from{};                     ///< The ends of a closed lane.
  NodeId to{};
  double time_lost = 0;  ///< Seconds for which vehicles were held behind it, after the warm-up.
};

/// Of some durations, in seconds. The figures are absent if there are none.
struct Spread {
  std::optional<double> mean;
  std::optional<double> p95;
  std::optional<double> max;
};

/// The whole run, warm-up included, in equal steps from time 0.
struct Series {
  double step = 0;                 ///< Seconds.
  std::vector<double> backlog;     ///< The mean number released and not yet delivered.
  std::vector<double> throughput;  ///< Deliveries an hour.
};

struct Metrics {
  // Of the whole run.
  std::size_t delivered = 0;
  double makespan = 0;
  std::vector<DemandOutcome> demands;  ///< By DemandId.
  Series series;
  std::size_t cancelled = 0;
  std::vector<Hindrance> hindrances;  ///< In order of start.

  // Of what follows the warm-up.
  double warmup = 0;
  Spread service_time;
  Spread pickup_wait;
  Spread lateness;  ///< Of demands with a deadline, those in time counting as 0.
  std::size_t late = 0;
  std::optional<double> throughput;  ///< Deliveries an hour.
  double backlog_mean = 0;
  std::size_t backlog_max = 0;
  bool overloaded = false;
  double distance = 0;
  double distance_loaded = 0;
  double distance_empty = 0;
  double distance_making_way = 0;  ///< Part of the two above.
  std::size_t stops = 0;
  double time_lost = 0;    ///< The sum of the hindrances'.
  double shares_from = 0;  ///< The first release, or the end of the warm-up if that is later.
  double utilisation = 0;  ///< The share of the fleet's time not parked.
  std::array<double, occupation_count> share{};  ///< Of the fleet's time, by Occupation.
  std::vector<VehicleMetrics> vehicles;          ///< By VehicleId.
  std::vector<PlaceMetrics> nodes;               ///< By NodeId.
  std::vector<PlaceMetrics> arcs;                ///< By ArcId.
};

struct Scalar {
  std::string_view name;  ///< Such as "service_time_p95".
  std::string_view unit;  ///< "s", "m", "1/h", or "" for a count or a share.
  std::optional<double> value;
  std::string_view label;  ///< For people: "Mean service time".
};

/// The single figures by name. The names and their order are the same for any `metrics`.
std::vector<Scalar> scalars(const Metrics& metrics);

}  // namespace anchorsim
