#include "anchorsim/framework/sim/simulate.hpp"

#include <chrono>
#include <utility>

#include "anchorsim/framework/sim/decision_times.hpp"
#include "anchorsim/framework/sim/stage.hpp"
#include "anchorsim/framework/sim/vehicle.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace sim {
namespace {

/// Reports are passed on in batches, since each passing costs a change of stack.
constexpr std::size_t report_batch = 4096;

using WallClock = std::chrono::steady_clock;

double seconds_since(WallClock::time_point start) {
  return std::chrono::duration<double>(WallClock::now() - start).count();
}

Dispatcher dispatcher_for(const Scenario& scenario, Rules rules) {
  try {
    return {scenario.site, scenario.fleet, scenario.planner, std::move(rules), scenario.seed};
  } catch (const InputError& error) {
    if (scenario.name.empty()) throw;
    throw InputError(scenario.name + ": " + error.what());
  }
}

/// The three kinds of actor and the messages between them. Within a tick, vehicles report and the
/// source releases as soon as they wake; the one decision follows, by way of Stage::on_main_stack.
class Simulation {
 public:
  Simulation(const Scenario& scenario, Dispatcher& dispatcher, const VehicleReport& report)
      : demands_(scenario.demands), dispatcher_(dispatcher), report_(report) {
    source_actor_ = stage_.add("source", [this] { play_source(); });
    dispatcher_actor_ = stage_.add("dispatcher", [this] { play_dispatcher(); });
    radios_.resize(scenario.fleet.count);
    for (std::size_t i = 0; i < radios_.size(); ++i) {
      const auto id = id_at<VehicleId>(i);
      radios_[i].actor = stage_.add(name_of(id), [this, id] { play_vehicle(id); });
    }
  }

  const DecisionTimes& run() {
    stage_.run();
    pass_on_reports();
    return times_;
  }

 private:
  struct Radio {
    ActorId actor{};
    std::vector<Order> orders;
  };

  /// A vehicle's report ends at this position in `reported_`.
  struct ReportEnd {
    VehicleId vehicle{};
    std::size_t end = 0;
  };

  void play_source() {
    while (released_ < demands_.size()) {
      const Time next = demands_[released_].release;
      if (next > stage_.now()) {
        if (!stage_.sleep(source_actor_, next)) return;
        continue;
      }
      while (released_ < demands_.size() && demands_[released_].release <= next) ++released_;
      stage_.wake(dispatcher_actor_);
    }
  }

  void play_dispatcher() {
    do {
      if (known_ < released_ || next_decision_ == stage_.now()) {
        stage_.on_main_stack([this] { decide(); });
      }
    } while (!all_ordered_ && stage_.sleep(dispatcher_actor_, next_decision_));
  }

  void play_vehicle(VehicleId id) {
    Radio& radio = radios_[index_of(id)];
    Vehicle vehicle;
    std::optional<Time> next_stop;
    while (stage_.sleep(radio.actor, next_stop)) {
      const Time now = stage_.now();
      const std::size_t before = reported_.size();
      for (const Order& order : std::exchange(radio.orders, {}))
        vehicle.obey(order, now, reported_);
      vehicle.drive(now, reported_);
      next_stop = vehicle.next_stop();
      const bool finished = all_ordered_ && !next_stop;
      if (finished) vehicle.finish(reported_);
      if (reported_.size() > before) report_ends_.push_back({id, reported_.size()});
      if (reported_.size() >= report_batch) stage_.on_main_stack([this] { pass_on_reports(); });
      if (finished) return;
    }
  }

  void decide() {
    pass_on_reports();
    const WallClock::time_point start = WallClock::now();
    for (; known_ < released_; ++known_) dispatcher_.release(demands_[known_]);
    if (known_ == demands_.size() && !std::exchange(closed_, true)) dispatcher_.close();
    std::vector<Order> orders = dispatcher_.decide(stage_.now());
    next_decision_ = dispatcher_.next_decision();
    times_.add(seconds_since(start));

    for (Order& order : orders) {
      Radio& radio = radios_.at(index_of(order.vehicle));
      radio.orders.push_back(std::move(order));
      stage_.wake(radio.actor);
    }
    all_ordered_ = closed_ && !next_decision_;
    if (all_ordered_) {
      for (const Radio& radio : radios_) stage_.wake(radio.actor);
    }
  }

  void pass_on_reports() {
    std::size_t begin = 0;
    for (const auto& [vehicle, end] : report_ends_) {
      report_(vehicle, std::span(reported_).subspan(begin, end - begin));
      begin = end;
    }
    reported_.clear();
    report_ends_.clear();
  }

  const std::vector<Demand>& demands_;
  Dispatcher& dispatcher_;
  const VehicleReport& report_;

  Stage stage_;
  ActorId source_actor_{};
  ActorId dispatcher_actor_{};
  std::vector<Radio> radios_;

  std::size_t released_ = 0;  ///< By the source.
  std::size_t known_ = 0;     ///< To the dispatcher.
  bool closed_ = false;
  bool all_ordered_ = false;  ///< No decision is left to make.
  std::optional<Time> next_decision_ = Time(0);
  TimePath reported_;
  std::vector<ReportEnd> report_ends_;
  DecisionTimes times_;
};

}  // namespace
}  // namespace sim

PlanningTimes simulate(const Scenario& scenario, Rules rules, const VehicleReport& report,
                       const CancelReport& /*cancelled*/) {
  const auto start = sim::WallClock::now();
  Dispatcher dispatcher = sim::dispatcher_for(scenario, std::move(rules));
  const double setup = sim::seconds_since(start);
  return sim::Simulation(scenario, dispatcher, report).run().summary(setup);
}

Timetable simulate(const Scenario& scenario, Rules rules, const CancelReport& cancelled) {
  Timetable timetable(scenario.fleet.count);
  simulate(
      scenario, std::move(rules),
      [&](VehicleId vehicle, std::span<const Waypoint> reached) {
        TimePath& path = timetable[index_of(vehicle)];
        path.insert(path.end(), reached.begin(), reached.end());
      },
      cancelled);
  return timetable;
}

}  // namespace anchorsim
