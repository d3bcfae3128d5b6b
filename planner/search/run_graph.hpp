// Least driving times for a vehicle with motion limits: they count each stop and each turn.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/planner/motion/drive_model.hpp"

namespace anchorsim {

/// A run goes from one standstill to the next. One that reaches full speed costs its cruising time,
/// a start and a stop. Shorter runs are listed one by one. That is exact where a run's lanes have
/// one speed limit, and else falls short by what changing speed costs.
class RunGraph {
 public:
  /// `model` must outlive this. Throws InputError past 50 million pairs of arcs that meet.
  explicit RunGraph(const DriveModel& model);

  /// The ticks to a standstill at the nearest goal, or those of Time::forever(): for each node from
  /// rest there, and then for each arc from rest at its start, facing along it. No way uses a
  /// `barred` arc.
  void solve(std::span<const NodeId> goals, std::span<const ArcId> barred,
             std::vector<std::int64_t>& times);

 private:
  /// An arc that can come before another, and the ticks that it adds.
  struct Predecessor {
    std::uint32_t arc;
    std::int32_t ticks;
  };
  struct Entry {
    // Where its three lists begin in `predecessors_`. Each ends where the next begins.
    std::uint32_t turns = 0;
    std::uint32_t cruises = 0;
    std::uint32_t short_runs = 0;
    std::int32_t start = 0;
    std::int32_t stop = 0;  // With the arc's own cruising time.
    NodeId from{};
  };
  /// The best known times to the goal.
  struct State {
    std::int64_t resting;   // At the arc's end.
    std::int64_t cruising;  // At its start, at full speed.
    std::int64_t queued;    // Its bucket, if it waits in one.
  };

  bool build(double speed);
  void rest_after(std::uint32_t arc, std::int64_t time);
  void cruise_into(std::uint32_t arc, std::int64_t time);
  void set_off(std::uint32_t arc, std::int64_t time);
  void enqueue(std::uint32_t arc, std::int64_t time);

  const DriveModel& model_;
  std::vector<Entry> entries_;  // By arc, and one more.
  std::vector<Predecessor> predecessors_;

  std::vector<State> states_;
  std::int64_t* setting_off_ = nullptr;
  int bucket_shift_ = 0;
  std::int64_t bucket_ = 0;
  std::size_t waiting_ = 0;
  std::vector<std::vector<std::uint32_t>> buckets_;  // A ring.
};

}  // namespace anchorsim
