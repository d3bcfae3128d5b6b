// Machines, the routes that jobs take through them, and what a run made of those.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/ids.hpp"
#include "anchorsim/models/time.hpp"
#include "anchorsim/models/tour.hpp"

namespace anchorsim {

/// It works on one part at a time, between an input and an output buffer.
struct Machine {
  static constexpr std::size_t max_count = 200;
  static constexpr std::size_t max_buffer = 1'000'000'000;  ///< As good as none.

  std::string name;
  NodeId in{};
  NodeId out{};
  Time time;
  double spread = 0;  ///< The standard deviation of `time`, as a share of it.
  std::size_t buffer_in = max_buffer;
  std::size_t buffer_out = max_buffer;
  /// The part stays on its vehicle at `in`, so the machine has no buffers.
  bool keeps_vehicle = false;
};

/// Any one of some machines, or of some stations. With neither, it is where the job began.
struct RouteStep {
  std::vector<MachineId> machines;
  std::vector<NodeId> stations;
  std::optional<GroupId> group;  ///< If the stations are one, so that the dispatcher may choose.
};

struct Route {
  static constexpr std::size_t max_steps = 100;

  std::vector<RouteStep> steps;  ///< The first and the last are no machines.
  std::size_t in_progress = 0;   ///< If above 0, a new job starts as one ends.
  double priority = 0;           ///< These three are for the jobs that start so.
  std::optional<Time> due_in;
  std::optional<ClassId> vehicle_class;
};

/// One part's way along a route, in a demand for each move.
struct Job {
  std::string id;
  Time release;
  std::size_t route = 0;
  double priority = 0;
  std::optional<Time> deadline;  ///< For its last delivery.
  std::optional<ClassId> vehicle_class;
};

/// One part's stay in a machine that has buffers.
struct Operation {
  MachineId machine{};
  DemandId brought_by{};
  DemandId taken_by{};
  Time start;    ///< It left the input buffer,
  Time done;     ///< the work was over,
  Time cleared;  ///< and it entered the output buffer.
};

struct Plant {
  std::vector<Machine> machines;
  std::vector<Route> routes;
  std::vector<Job> jobs;  ///< In order of release. After a run, with those that it started itself.
  /// Routes that are kept in progress start no job after this time, and this many in all.
  Time until = Time::forever();
  std::size_t most_started = 0;

  // What a run adds.
  std::vector<Operation> operations;
  std::vector<Round> rounds;
};

}  // namespace anchorsim
