// The figures of a run, computed from its log. docs/metrics.md defines each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/explain/occupation.hpp"
#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"

namespace anchorsim {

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
  double topping_up = 0;  ///< Of the seconds charging, those in which it was free for work.
  std::vector<OccupationSpan> timeline;  ///< Only if asked for. Includes the warm-up.
  std::optional<double> energy;          ///< Watt-hours drawn. Absent with no battery.
  std::optional<double> ran_flat;        ///< When its battery was first empty, warm-up included.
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
  std::optional<NodeId> pickup;  ///< Where it was loaded: one of a group, if it names one.
  std::optional<NodeId> dropoff;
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

/// Of one class's vehicles and the demands that they carried, each as in Metrics.
struct ClassMetrics {
  std::string name;
  std::size_t vehicles = 0;
  std::size_t delivered = 0;
  Spread service_time;
  Spread pickup_wait;
  std::size_t late = 0;
  double distance = 0;
  double distance_loaded = 0;
  double distance_empty = 0;
  double utilisation = 0;
  std::array<double, occupation_count> share{};
  std::size_t ran_flat = 0;
  std::optional<double> energy;
};

/// The shares are of the time from the machine's first part, or the end of the warm-up, to its
/// last.
struct MachineUse {
  std::string name;
  std::size_t parts = 0;
  double working = 0;
  double starved = 1;
  double blocked =
      0;  ///< It has a part that it may not put out, or one that it may not yet start on.
};

struct Metrics {
  // Of the whole run.
  std::size_t delivered = 0;
  double makespan = 0;
  std::vector<DemandOutcome> demands;  ///< By DemandId.
  Series series;
  std::size_t cancelled = 0;
  std::vector<Hindrance> hindrances;  ///< In order of start.
  std::size_t ran_flat = 0;           ///< Vehicles whose battery was ever empty.

  // Of what follows the warm-up.
  double warmup = 0;
  Spread service_time;
  Spread pickup_wait;
  Spread lateness;  ///< Of demands with a deadline, those in time counting as 0.
  std::size_t late = 0;
  std::optional<double> throughput;       ///< Deliveries an hour.
  std::optional<double> throughput_peak;  ///< The most deliveries in any one hour.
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
  double utilisation = 0;  ///< The share of the fleet's time neither parked nor topping up.
  std::array<double, occupation_count> share{};  ///< Of the fleet's time, by Occupation.
  std::vector<VehicleMetrics> vehicles;          ///< By VehicleId.
  std::vector<PlaceMetrics> nodes;               ///< By NodeId.
  std::vector<PlaceMetrics> arcs;                ///< By ArcId.
  std::optional<double> energy;                  ///< Watt-hours drawn. Absent with no batteries.
  double share_unexplained = 0;                  ///< Part of the share that is held.
  /// The share of the energy drawn that the fleet had no time or no charger to put back. Absent
  /// unless some batteries start spread.
  std::optional<double> charge_shortfall;
  Explanation explanation;
  std::vector<ClassMetrics> classes;  ///< By ClassId. Empty if the fleet has no classes.
  std::size_t jobs = 0;               ///< Those that were finished, warm-up included.
  Spread lead_time;
  std::optional<double>
      work_in_progress;                  ///< The mean number of jobs that have begun and not ended.
  std::optional<double> job_throughput;  ///< Jobs an hour.
  std::vector<MachineUse> machines;      ///< By MachineId.
  std::size_t rounds = 0;
  std::optional<double>
      round_fullness;           ///< The mean of the most loads on board, over the capacity.
  std::size_t left_behind = 0;  ///< Loads that a round had no room for, once for each round.
};

struct Scalar {
  std::string_view name;  ///< Such as "service_time_p95".
  std::string_view unit;  ///< "s", "m", "1/h", "Wh", or "" for a count or a share.
  std::optional<double> value;
  std::string_view label;  ///< For people: "Mean service time".
};

/// The single figures by name. The names and their order are the same for any `metrics`.
std::vector<Scalar> scalars(const Metrics& metrics);
/// The same for one class: `vehicles`, and then some of the fleet's figures.
std::vector<Scalar> class_scalars(const ClassMetrics& metrics);

std::vector<Scalar> machine_scalars(const MachineUse& use);

/// What must not pass in silence: each of the first few vehicles that ran flat, and when.
std::vector<std::string> warnings_of(const Metrics& metrics);

}  // namespace anchorsim
