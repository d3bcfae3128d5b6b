// Takes jobs along their routes: it runs the machines, and releases a demand for each move.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/framework/sim/banker.hpp"
#include "anchorsim/framework/sim/demand_queue.hpp"
#include "anchorsim/models/random.hpp"

namespace anchorsim::sim {

/// A move is released only when its part is ready and a place is reserved for it. So no vehicle
/// waits for a machine's buffer, and the planner's guarantee holds as it is.
class ShopFloor {
 public:
  /// Both must outlive this.
  ShopFloor(const Scenario& scenario, DemandQueue& demands);

  /// Hears that a demand was loaded or delivered. It may be of no job.
  void note(const Waypoint& handled);
  /// When the machine will have done the part that it works on, if any.
  std::optional<Time> due(MachineId machine) const { return machines_[index_of(machine)].due; }
  void finish_work(MachineId machine, Time now);
  /// Starts the jobs that are due, and makes every move that is safe.
  void advance(Time now);

  /// When the next listed job starts.
  Time next_job() const;
  /// Whether it will release no more demands.
  bool is_done() const;
  /// Adds the jobs and operations so far.
  void record(Plant& plant) const;

 private:
  struct Part {
    Job job;
    std::size_t step = 0;        // That it is at, or bound for.
    std::optional<Berth> berth;  // Absent at a plain station.
    NodeId station{};            // Where it is next loaded.
    std::optional<NodeId> origin;
    std::optional<MachineId> leaving;  // Whose output buffer it still lies in.
    std::optional<std::size_t> operation;
    DemandId brought_by{};
  };
  /// Parts that could make the same move, the most urgent and then the oldest first.
  using Line = std::set<std::pair<double, JobId>>;
  /// A route, a step, and the berth there.
  using Stage = std::tuple<std::size_t, std::size_t, std::optional<Berth>>;
  struct MachineState {
    std::optional<Time> due;
    std::optional<JobId> part;
    std::size_t lying_out =
        0;  // In its output buffer, with those that only wait for their vehicles.
    std::size_t bound_here = 0;  // Sent to it, and not yet worked on.
    Time last_chosen;
  };

  void start(Job job);
  void start_in_progress(std::size_t route, Time now);
  NodeId draw_origin(const RouteStep& step);
  void line_up(JobId id);
  bool try_to_move(JobId id, Time now);
  bool try_to_start_work(JobId id, Time now);
  bool try_to_clear(JobId id, Time now);
  bool try_to_ship(JobId id, Time now);
  std::vector<MachineId> least_busy_first(const RouteStep& step) const;
  void release(JobId id, std::size_t step, NodeId dropoff, Time now);
  void arrive(JobId id, const Waypoint& delivery);

  const Scenario& scenario_;
  const Plant& plant_;
  DemandQueue& demands_;
  Banker banker_;
  Random places_;
  std::deque<Part> parts_;  // By JobId.
  std::map<Stage, Line> lines_;
  std::vector<MachineState> machines_;
  std::vector<Operation> operations_;
  std::multiset<NodeId> origins_in_use_;
  std::vector<std::size_t>
      to_restart_;  // Routes that are kept in progress, once for each job that they lack.
  std::size_t listed_started_ = 0;
  std::size_t restarted_ = 0;
  std::size_t unfinished_ = 0;
};

}  // namespace anchorsim::sim
