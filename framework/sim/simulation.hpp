// A run that goes step by step, and may gain demands and disturbances between its steps.
#pragma once

#include <memory>

#include "anchorsim/framework/sim/simulate.hpp"

namespace anchorsim::sim {

class Cast;

/// Steps make no difference to the run. After any exception, or `finish`, it can only be destroyed.
/// All of that must happen on the thread that simulates: see Stage.
class Simulation {
 public:
  /// `scenario` must outlive this.
  Simulation(const Scenario& scenario, Rules rules, VehicleReport report, CancelReport cancelled,
             ChargeReport charged = {});
  ~Simulation();

  Time now() const;
  /// What a rule would see now. Valid until the next call.
  const View& view();

  /// Runs to the end of the tick `until`, which must not be before now.
  void advance(Time until);
  /// Runs to the end of the next tick that has a decision. False if there is none to come.
  bool advance_to_decision();
  /// Runs until every demand is delivered and every vehicle is parked.
  PlanningTimes finish();

  /// Call before the scenario gains anything. From then on the run ends only with `finish`.
  void open();

  // These tell what the scenario has gained, none of it before now. The next step acts on it.

  /// It was put in behind every demand that is released no later, so those behind it have new ids.
  void demand_added(DemandId demand);
  /// The first two need guarded execution.
  void add(const Disturbances::Stop& stop);
  void add(const Disturbances::Closure& closure);
  void add(const Disturbances::Cancellation& cancellation);
  /// Has the next step begin with a decision.
  void ask_rules();

 private:
  std::unique_ptr<Cast> cast_;
};

}  // namespace anchorsim::sim
