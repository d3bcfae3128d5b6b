// Time-pathing: the earliest way through some stops that keeps to the time windows.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "anchorsim/planner/links/step.hpp"
#include "anchorsim/planner/reservations/time_graph.hpp"
#include "anchorsim/planner/search/goal_estimate.hpp"

namespace anchorsim {

/// Where a path may begin. Part-way along an edge is a hidden node: see `subdivide`.
struct Source {
  VehicleId vehicle{};
  NodeId node{};
  Time time;
  MotionState motion;
  bool may_wait = true;  ///< If not, it goes on at once, but for a stop or a turn that it makes.

  // Where arcs are claimed ahead, there is at most one source that does not stand at its start.
  std::span<const Step> approach;  ///< The steps that lead to it.
  Time now;                        ///< No claim is earlier.
};

/// One of the paper's sequential destinations.
struct Stop {
  std::span<const NodeId> nodes;  ///< Parallel destinations: any one will do.
  Time stay;                      ///< The minimum stop. The last may be Time::forever().
  Event event = Event::none;      ///< Marks the step that ends the stay, with `demand`.
  DemandId demand{};
  bool loaded = false;  ///< Whether the vehicle is loaded on its way here.
};

struct SearchOptions {
  Heuristic heuristic = Heuristic::table;
  double weight = 1;
  /// Finish each stop as early as leaves the rest possible, not the last as early as can be.
  bool stop_by_stop = false;
  /// If not empty, the search keeps to the arcs marked here: a partial search. An arc has a bit
  /// for each stop on the way to which it may be used.
  std::span<const std::uint8_t> allowed_arcs;
  /// Gives up on paths that finish the last stop with an event later than this.
  Time give_up = Time::forever();
  /// Only the first vehicle to reach a window goes on from it, so many sources cost no more than
  /// one. That may miss a path: the first may be shut in by reservations that are gaps to another.
  bool share_windows = false;
  /// Gives up once it has made more labels than this.
  std::size_t most_labels = SIZE_MAX;

  static constexpr std::uint8_t every_stop = 0xff;
  /// The eighth stop and all later ones share a bit.
  static std::uint8_t bit_of(std::size_t stop) { return 1U << std::min<std::size_t>(stop, 7); }
};

struct FoundPath {
  VehicleId vehicle{};
  Time arrival;             ///< At the last stop.
  std::vector<Step> steps;  ///< From the source to the end of the last stay.
};

struct SearchFailure {
  enum class Cause {
    source_taken,  ///< Another vehicle holds each source at its time.
    no_route,      ///< No lanes lead through the stops, whatever the traffic.
    blocked,       ///< Other vehicles close every way.
  };
  Cause cause = Cause::no_route;
  std::size_t stop = 0;               ///< The first that could not be made.
  std::vector<VehicleId> in_the_way;  ///< In ascending order.
};

/// A* over (stop, node, motion state, time window), as in safe interval path planning. From a
/// source that may wait until the others have parked it finds a path whenever there is one, and
/// with a weight of 1 and without `stop_by_stop`, the earliest. It keeps its memory from one search
/// to the next.
class TimePather {
 public:
  /// All three must outlive this. The tables come with the drive models, for driving empty and
  /// loaded. With `claims_ahead`, an arc beyond a no_wait node must be free from when the vehicle
  /// last could wait.
  TimePather(const TimeGraph& graph, Distances& empty, Distances& loaded,
             bool claims_ahead = false);

  /// The path, valid until the next search, or null. There must be 1 to 65,535 stops.
  const FoundPath* find(std::span<const Source> sources, std::span<const Stop> stops,
                        const SearchOptions& options);

  /// How many labels all searches so far have made.
  std::size_t labels_made() const { return earlier_labels_ + labels_.size(); }

  /// Why the latest search failed. Its arguments and the time graph must be as they were.
  SearchFailure explain() const;

 private:
  static constexpr std::uint32_t none = ~0U;

  /// A stretch of time in which the vehicle can be at a node, with `stage` stops made. If it may
  /// wait there, that is the rest of a time window. If not, it can arrive at any of these times, by
  /// leaving later from where it last could wait.
  struct Label {
    Time arrival;
    Time latest;
    NodeId node;
    ArcId arc;  // The arc by which it came. Step::no_arc after a stop, or at a source.
    std::uint32_t parent;
    std::uint32_t next_at_node;
    VehicleId vehicle;
    MotionState motion;
    std::uint16_t stage;
    bool may_wait;
    bool braking;
  };

  /// A departure still to be tried. Reading the reservations is the costly part of the search, so
  /// it is put off until a departure is the most promising one, which most never are.
  struct Departure {
    std::int64_t rank;
    Time departure;
    std::uint32_t label;
    std::uint32_t hop;  // Among the node's arcs for an ideal vehicle, else among `drives_`. `none`
                        // to make the next stop here.
  };

  /// The part of a search that leads to one stop.
  struct Stage {
    GoalEstimate estimate;
    const DriveModel* model;
    Time rest;  // At least this long from reaching this stop to reaching the last.
    Time latest = Time::forever() - Time::tick();  // For reaching this stop.
    std::int64_t bias = 0;
    std::int64_t weight = 0;  // In 1024ths.

    // Only for a weighted search.
    Time opens;                      // The stop has no room before then.
    Time nearest = Time::forever();  // The least that has been left to go.
    std::size_t stalled = 0;         // The labels made since `nearest` fell.

    std::int64_t rank(Time arrival, Time to_go) const;
  };

  void prepare_stages(bool weighted);
  const FoundPath* search(bool weighted);
  Time opening_for(const Label& entry) const;
  void raise_weight_if_stalled(const Label& label);
  bool can_make(const Stop& stop, NodeId node) const;
  bool passes_through(const Label& label, const Hop& hop) const;
  void add_label(const Label& label);
  DriveOption option_of(const Departure& move) const;
  Time latest_after(const Label& label, Time stay) const;
  Label after(std::uint32_t from, const DriveOption& drive, Time departure) const;
  Time lead(std::uint32_t from, ArcId arc) const;
  Interval free_departures(const Departure& move, const DriveOption& drive) const;
  void offer(std::uint32_t from, std::uint32_t number, const DriveOption& drive, Time departure);
  void try_departure(const Departure& move);
  void make_stop(std::uint32_t at);
  const Label* dominating(const Label& like, bool any_heading = true) const;
  bool too_many_passing(const Label& label) const;
  void push(Departure move);
  Departure pop();
  const FoundPath* trace(std::uint32_t last);

  const Roadmap& roadmap_;
  const TimeGraph& graph_;
  Distances& empty_;
  Distances& loaded_;
  bool claims_ahead_;

  std::span<const Source> sources_;
  std::span<const Stop> stops_;
  SearchOptions options_;
  bool reopen_ = true;

  std::size_t earlier_labels_ = 0;
  std::vector<Stage> stages_;
  std::vector<Label> labels_;
  std::vector<DriveOption> drives_;
  std::vector<std::uint32_t> first_at_node_;
  std::vector<Departure> open_;      // A heap.
  std::optional<Departure> newest_;  // One more, kept out of the heap.
  FoundPath found_;
};

}  // namespace anchorsim
