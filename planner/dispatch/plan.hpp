// One vehicle's plan: the steps that are left of its time path, and the demands that they serve.
#pragma once

#include <optional>
#include <span>

#include "anchorsim/planner/dispatch/gauge.hpp"
#include "anchorsim/planner/dispatch/sliding_vector.hpp"
#include "anchorsim/planner/links/step.hpp"

namespace anchorsim {

/// A point from which a plan can be changed: it keeps its first `keep` steps, counted from the
/// start of the run, and is then free at `node` from `time`. It may be passing at speed.
struct Cut {
  std::size_t keep = 0;
  NodeId node{};
  Time time;
  Poise poise;
};

class Plan {
 public:
  /// When a demand is handled, and the numbers of the steps that end its two stops.
  struct Job {
    Time loading;
    Time picked_up;
    Time delivered;
    NodeId dropoff{};
    std::size_t pickup_step = 0;
    std::size_t delivery_step = 0;
  };

  /// Stands at `start` from time 0 for ever. The gauge, if it has a battery, must outlive this.
  explicit Plan(NodeId start, const Gauge* gauge = nullptr);

  /// Forgets the steps and jobs that are over at `now`, as far as a change from step number
  /// `unsent` on could still be undone. Steps are remembered for `memory` longer.
  void advance(Time now, std::size_t unsent, Time memory);
  /// Keeps `keep` steps and appends `steps`.
  void replace(std::size_t keep, std::span<const Step> steps);
  /// Sets the true time and charge of a step that is over. All later steps must then be replaced.
  void finish(std::size_t number, Time time, double charge);
  /// No cut keeps fewer than `steps`: the vehicle has been cleared for those.
  void make_firm(std::size_t steps) { firm_ = steps; }
  /// The vehicle has stopped, and is guessed to go on at `time`. No cut is earlier.
  void hold_until(Time time) { held_until_ = time; }
  Time held_until() const { return held_until_; }

  /// A hint that `advance` and the cuts will be needed soon.
  [[gnu::always_inline]] void prefetch() const {
    const std::size_t last = steps_.size() - 1;
    const std::size_t delivery = jobs_.empty() ? 0 : jobs_[0].delivery_step - forgotten_;
    for (const std::size_t i : {std::size_t{1}, std::size_t{2}, delivery, delivery + 1}) {
      __builtin_prefetch(&steps_[std::min(i, last)]);
    }
  }

  /// The earliest cut: the node that it stands on or reaches next, once any handling there is over.
  /// A vehicle that has begun to turn drives the arc that it turns for.
  Cut cut_at(Time now) const;
  /// The cut at the end of the first `count` jobs, or if there are none, at `now`.
  Cut cut_after(std::size_t count, Time now) const;

  /// The cut at the end of step number `number`.
  Cut cut_behind(std::size_t number) const {
    const std::size_t i = number - forgotten_;
    // A drive keeps the speed that it was planned to end with, even if the vehicle is then held up.
    const bool rests = i + 1 < steps_.size() && steps_[i + 1].entry == 0;
    return {number + 1,
            steps_[i].node,
            steps_[i].time,
            {steps_[i].poise.heading, rests ? 0 : steps_[i].poise.speed}};
  }

  /// The cut where it parks, which must not be in the past.
  Cut last_cut() const { return cut_behind(forgotten_ + steps_.size() - 2); }

  std::size_t first_step() const { return forgotten_; }
  std::span<const Step> steps_from(std::size_t number) const {
    return steps_.items().subspan(number - forgotten_);
  }
  /// The number of the last step that is over before `time`, or of the first that is remembered.
  std::size_t last_step_before(Time time) const;
  /// Whether it drives to make way in any step from this one on.
  bool makes_way_from(std::size_t number) const;
  NodeId anchor() const { return steps_.back().node; }
  Time parked_from() const { return steps_[steps_.size() - 2].time; }

  /// The undelivered jobs, and their demands, in order.
  std::span<const Job> jobs() const { return jobs_.items(); }
  std::span<const DemandId> demands() const { return demands_.items(); }
  /// How many of the jobs have begun to load.
  std::size_t begun(Time now) const;
  /// The first pickup or delivery after `now`.
  std::optional<Time> next_event(Time now) const;

  const Gauge* gauge() const { return gauge_; }
  /// The share of its battery that is left at a time from now on. 1 if it has none.
  double charge_at(Time time) const;

  Time last_delivery() const { return last_delivery_; }
  std::size_t deliveries() const { return deliveries_; }

 private:
  /// The last moment up to which nothing can change.
  Time settled(Time now) const { return std::max(now, held_until_ - Time::tick()); }
  Cut past_claims(Cut cut, Time now) const;

  SlidingVector<Step> steps_;
  const Gauge* gauge_;
  SlidingVector<double> charges_;  // At the end of each step, if it has a battery.
  std::size_t firm_ = 0;
  Time held_until_;
  std::size_t forgotten_ = 0;
  SlidingVector<Job> jobs_;
  SlidingVector<DemandId> demands_;
  Time last_delivery_;
  std::size_t deliveries_ = 0;
};

}  // namespace anchorsim
