// One vehicle's plan: the steps that are left of its time path, and the demands that they serve.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "anchorsim/planner/links/step.hpp"
#include "anchorsim/planner/motion/battery_model.hpp"
#include "anchorsim/planner/plans/sliding_vector.hpp"

namespace anchorsim {

/// A point from which a plan can be changed: it keeps its first `keep` steps, counted from the
/// start of the run, and is then free at `node` from `time`. It may be passing at speed.
struct Cut {
  std::size_t keep = 0;
  NodeId node{};
  Time time;
  MotionState motion;
};

/// When a vehicle really finished the step with this number, and its charge then.
struct StepReport {
  std::size_t number = 0;
  Time time;
  double charge = 1;
};

struct StationStop {
  NodeId station{};
  Event event = Event::none;  ///< None where a tour only passes by.
  DemandId demand{};

  friend bool operator==(const StationStop&, const StationStop&) = default;
};

/// A stop in a plan, at a pose, and the number of the step that ends it.
struct PlannedStop : StationStop {
  std::size_t step = 0;
};

class Plan {
 public:
  /// One demand in the plan: when and where it is handled, and the numbers of the steps that end
  /// its two stops.
  struct Job {
    Time loading;  ///< When loading begins.
    Time picked_up;
    Time delivered;
    NodeId pickup{};  ///< These two are poses, where the roadmap has those.
    NodeId dropoff{};
    std::size_t pickup_step = 0;
    std::size_t delivery_step = 0;
    bool starts_empty = true;  ///< All the jobs before it are delivered first.
  };

  /// Stands at `start` from time 0 for ever. The battery model, if it has one, must outlive this.
  explicit Plan(NodeId start, const BatteryModel* battery = nullptr, double charge = 1);

  /// Forgets the jobs that are over at `now`, and the steps that were over `memory` before that.
  /// Steps from number `unsent` on are kept, since a change to them may yet be undone.
  void forget_past(Time now, std::size_t unsent, Time memory);
  /// Keeps `keep` steps and appends `steps`.
  void replace(std::size_t keep, std::span<const Step> steps);
  /// Works the charges out again, from this one of the steps that it remembers.
  void count_charges_from(std::size_t first);
  /// Sets the true time and charge of a step that is over. All later steps must then be replaced.
  void record(const StepReport& report);
  /// No cut keeps fewer than `steps`: the vehicle has been cleared for those.
  void set_cleared(std::size_t steps) { cleared_ = steps; }
  /// The vehicle has stopped, and is guessed to go on at `time`. No cut is earlier.
  void hold_until(Time time) { held_until_ = time; }
  Time held_until() const { return held_until_; }
  bool is_held() const { return held_until_ > Time(); }

  /// Tells the processor that the steps which the cuts read will be needed soon.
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
  /// The cut behind all that the first `count` jobs do before the next is loaded, or if that is
  /// nothing, at `now`. Only a vehicle with room for several can have loads on board there.
  Cut cut_after(std::size_t count, Time now) const;
  /// The first cut from the end of this step on that is not past, or claimed.
  Cut cut_after_step(std::size_t number, Time now) const;

  /// The cut at the end of step number `number`.
  Cut cut_behind(std::size_t number) const {
    const std::size_t i = number - forgotten_;
    // A drive keeps the speed that it was planned to end with, even if the vehicle is then held up.
    const bool rests = i + 1 < steps_.size() && steps_[i + 1].entry == 0;
    return {number + 1,
            steps_[i].node,
            steps_[i].time,
            {steps_[i].motion.heading, rests ? 0 : steps_[i].motion.speed}};
  }

  /// The cut at the end of its last stop. It must have a job.
  Cut cut_after_last_stop() const { return cut_behind(last_stop_of(jobs_.size())); }
  /// The cut where it parks, which must not be in the past.
  Cut last_cut() const { return cut_behind(forgotten_ + steps_.size() - 2); }

  /// The number of the first step that is remembered.
  std::size_t first_step() const { return forgotten_; }
  std::span<const Step> steps_from(std::size_t number) const {
    return steps_.items().subspan(number - forgotten_);
  }
  /// The number of the last step that is over before `time`, or of the first that is remembered.
  std::size_t last_step_before(Time time) const;
  /// Whether it drives to make way in any step from this one on.
  bool makes_way_from(std::size_t number) const;
  /// How many loads it has on board after its first `keep` steps.
  std::size_t loads_after(std::size_t keep) const;
  /// Its stops from step number `keep` on, in order.
  std::vector<PlannedStop> stops_from(std::size_t keep) const;
  /// Whether its first `keep` steps make this stop.
  bool has_made(const StationStop& stop, std::size_t keep) const;
  /// Whether it ever has two loads on board, or calls at a machine.
  bool is_interleaved() const;
  /// When its last delivery ends. It must have a job.
  Time finish() const { return steps_[last_stop_of(jobs_.size()) - forgotten_].time; }
  Time parked_from() const { return steps_[steps_.size() - 2].time; }

  /// The undelivered jobs, and their demands, in the order of their pickups.
  std::span<const Job> jobs() const { return jobs_.items(); }
  std::span<const DemandId> demands() const { return demands_.items(); }
  /// How many of the jobs have begun to load.
  std::size_t begun(Time now) const;
  /// The first pickup or delivery after `now`.
  std::optional<Time> next_event(Time now) const;

  const BatteryModel* battery() const { return battery_; }
  /// The share of its battery that is left at a time from now on. 1 if it has none.
  double charge_at(Time time) const;

  Time last_delivery() const { return last_delivery_; }
  std::size_t deliveries() const { return deliveries_; }

 private:
  /// The last moment up to which nothing can change.
  Time settled(Time now) const { return std::max(now, held_until_ - Time::tick()); }
  Cut past_claims(Cut cut, Time now) const;
  /// Of the first `count` jobs, the first since the vehicle was last empty.
  std::size_t first_of_trip(std::size_t count) const;
  /// The number of the last step that ends a stop of those jobs, before the next job is loaded.
  std::size_t last_stop_of(std::size_t count) const;

  SlidingVector<Step> steps_;
  const BatteryModel* battery_;
  SlidingVector<double> charges_;  // At the end of each step, if it has a battery.
  std::size_t cleared_ = 0;
  Time held_until_;
  std::size_t forgotten_ = 0;
  SlidingVector<Job> jobs_;
  SlidingVector<DemandId> demands_;
  SlidingVector<PlannedStop> calls_;
  Time last_delivery_;
  std::size_t deliveries_ = 0;
};

}  // namespace anchorsim
