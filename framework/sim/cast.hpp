// The actors of one simulation.
#pragma once

#include <chrono>
#include <deque>
#include <optional>
#include <vector>

#include "anchorsim/framework/sim/batteries.hpp"
#include "anchorsim/framework/sim/decision_times.hpp"
#include "anchorsim/framework/sim/driver.hpp"
#include "anchorsim/framework/sim/simulate.hpp"
#include "anchorsim/framework/sim/stage.hpp"

namespace anchorsim::sim {

/// The three kinds of actor and the messages between them. Within a tick, vehicles report and the
/// source releases as soon as they wake; the one decision follows, by way of Stage::on_main_stack.
/// Vehicles that keep to the timetable's times carry out orders. The others get commands.
///
/// A run that is only stepped must end on the tick on which it would have ended. Its actors then
/// lie still, and the stage's clock stays behind, until it is finished or gains something.
class Cast {
 public:
  Cast(const Scenario& scenario, Rules rules, VehicleReport report, CancelReport cancelled,
       ChargeReport charged);

 private:
  friend class Simulation;

  struct Radio {
    ActorId actor{};
    std::vector<Order> orders;
  };

  /// A vehicle's report ends at this position in `reported_`.
  struct ReportEnd {
    VehicleId vehicle{};
    std::size_t end = 0;
  };

  void add_closure(const Disturbances::Closure& closure);
  bool over() const;
  /// Whether no decision is left to make. If demands still wait, the rules get one last chance.
  bool all_is_ordered();
  void add_cancellation(Disturbances::Cancellation cancellation);
  void wake_all();
  void play_source();
  /// The next closure or cancellation.
  Time next_incident() const;
  Time next_duty() const;
  void play_dispatcher();
  /// Sends out the commands that are due, to `awake` without waking it, and sees whether all is
  /// done.
  void clear(std::optional<VehicleId> awake = {});
  /// Does `work`, and counts what it adds to `reported_` as a report of this vehicle.
  template <class Work>
  void reporting(VehicleId id, Work work);
  void play_driver(VehicleId id);
  void play_vehicle(VehicleId id);
  void decide();
  void brief_drivers(const std::vector<Order>& starts);
  void send(std::vector<Order>& orders);
  void pass_on_reports();

  const std::chrono::steady_clock::time_point made_ = std::chrono::steady_clock::now();
  const std::vector<Demand>& demands_;
  Dispatcher dispatcher_;
  double setup_seconds_;
  Batteries batteries_;  ///< Reports go out through them.
  CancelReport cancelled_;
  std::vector<Disturbances::Closure> closures_;
  std::vector<Disturbances::Cancellation> cancellations_;

  ActorId source_actor_{};
  ActorId dispatcher_actor_{};
  std::vector<Radio> radios_;
  std::deque<Driver> drivers_;  ///< Empty if vehicles carry out orders.
  Time alarm_;                  ///< When the dispatcher wakes by itself.

  std::size_t released_ = 0;  ///< By the source.
  std::size_t known_ = 0;     ///< To the dispatcher.
  bool closed_ = false;
  bool all_ordered_ = false;  ///< No decision is left to make.
  std::optional<Time> next_decision_ = Time(0);
  TimePath reported_;
  std::vector<ReportEnd> report_ends_;
  DecisionTimes times_;
  std::size_t decisions_ = 0;
  bool decided_at_rest_ = false;  ///< After the latest decision, no vehicle had anything to do.

  Time now_;                ///< As far as it has been advanced.
  bool changed_ = false;    ///< It has gained something, so more may come at any time.
  bool asked_ = false;      ///< A decision is wanted at once.
  bool finishing_ = false;  ///< Nothing more will come.
  Stage stage_;             ///< Last, since its end wakes the scripts.
};

}  // namespace anchorsim::sim
