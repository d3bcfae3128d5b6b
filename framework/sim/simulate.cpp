#include "anchorsim/framework/sim/simulate.hpp"

#include <algorithm>
#include <chrono>
#include <deque>
#include <set>
#include <stdexcept>
#include <utility>

#include "anchorsim/framework/sim/decision_times.hpp"
#include "anchorsim/framework/sim/driver.hpp"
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
  PlannerOptions options = scenario.planner;
  if (!options.execution && scenario.disturbances.can_make_late())
    options.execution = Execution::guarded;
  try {
    if (options.execution == Execution::timed && !scenario.disturbances.closures.empty()) {
      throw InputError("only guarded execution can close a lane");
    }
    return {scenario.site, scenario.fleet, options, std::move(rules), scenario.seed};
  } catch (const InputError& error) {
    if (scenario.name.empty()) throw;
    throw InputError(scenario.name + ": " + error.what());
  }
}

/// The items in order of time, the latest first, so that those that fall due are taken off the
/// back.
template <class Item>
std::vector<Item> latest_first(std::vector<Item> items) {
  std::ranges::stable_sort(items, {}, &Item::at);
  std::ranges::reverse(items);
  return items;
}

/// The three kinds of actor and the messages between them. Within a tick, vehicles report and the
/// source releases as soon as they wake; the one decision follows, by way of Stage::on_main_stack.
/// Vehicles that keep to the timetable's times carry out orders. The others get commands.
class Simulation {
 public:
  Simulation(const Scenario& scenario, Dispatcher& dispatcher, const VehicleReport& report,
             const CancelReport& cancelled)
      : demands_(scenario.demands),
        dispatcher_(dispatcher),
        report_(report),
        cancelled_(cancelled),
        closures_(latest_first(scenario.disturbances.closures)) {
    std::vector cancellations = scenario.disturbances.cancellations;
    for (auto& [at, demand] : cancellations)
      at = std::max(at, demands_.at(index_of(demand)).release);
    cancellations_ = latest_first(std::move(cancellations));

    source_actor_ = stage_.add("source", [this] { play_source(); });
    dispatcher_actor_ = stage_.add("dispatcher", [this] { play_dispatcher(); });
    const bool commanded =
        scenario.planner.execution == Execution::guarded || scenario.disturbances.can_make_late();
    if (commanded) dispatcher.clear(Time());
    radios_.resize(scenario.fleet.count);
    for (std::size_t i = 0; i < radios_.size(); ++i) {
      const auto id = id_at<VehicleId>(i);
      if (commanded) drivers_.emplace_back(scenario, id);
      radios_[i].actor = stage_.add(
          name_of(id), [this, id, commanded] { commanded ? play_driver(id) : play_vehicle(id); });
    }
  }

  const DecisionTimes& run() {
    stage_.run();
    if (!all_ordered_) throw std::logic_error("the fleet has jammed; this is a bug in anchorsim");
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

  /// The next closure or cancellation.
  Time next_incident() const {
    return std::min(closures_.empty() ? Time::forever() : closures_.back().at,
                    cancellations_.empty() ? Time::forever() : cancellations_.back().at);
  }

  Time next_duty() const {
    return std::min({next_decision_.value_or(Time::forever()), next_incident(),
                     dispatcher_.next_clearance().value_or(Time::forever())});
  }

  void play_dispatcher() {
    do {
      const Time now = stage_.now();
      while (!all_ordered_ &&
             (known_ < released_ || next_decision_.value_or(Time::forever()) <= now ||
              next_incident() == now)) {
        bool decided = false;
        stage_.on_main_stack([&] {
          decide();
          decided = true;
        });
        if (!decided) return;
      }
      if (!drivers_.empty()) clear();
      alarm_ = next_duty();
    } while (!all_ordered_ &&
             (alarm_ <= stage_.now() ||
              stage_.sleep(dispatcher_actor_,
                           alarm_ == Time::forever() ? std::nullopt : std::optional(alarm_))));
  }

  /// Sends out the commands that are due, to `awake` without waking it, and sees whether all is
  /// done.
  void clear(std::optional<VehicleId> awake = {}) {
    std::vector<ActorId> to_wake;
    for (Command& command : dispatcher_.clear(stage_.now())) {
      const VehicleId id = command.vehicle;
      drivers_[index_of(id)].accept(std::move(command));
      if (id != awake) to_wake.push_back(radios_[index_of(id)].actor);
    }
    next_decision_ = dispatcher_.next_decision();
    if (closed_ && !next_decision_ && dispatcher_.at_rest() && !std::exchange(all_ordered_, true)) {
      for (const Radio& radio : radios_) to_wake.push_back(radio.actor);
    }
    if (awake && (all_ordered_ || next_duty() < alarm_)) {
      alarm_ = next_duty();
      to_wake.push_back(dispatcher_actor_);
    }
    // Waking lets other actors run, so it comes last.
    for (const ActorId actor : to_wake) stage_.wake(actor);
  }

  /// Does `work`, and counts what it adds to `reported_` as a report of this vehicle.
  template <class Work>
  void reporting(VehicleId id, Work work) {
    const std::size_t before = reported_.size();
    work();
    if (reported_.size() > before) report_ends_.push_back({id, reported_.size()});
  }

  void play_driver(VehicleId id) {
    Driver& driver = drivers_[index_of(id)];
    const ActorId self = radios_[index_of(id)].actor;
    if (!stage_.sleep(self, std::nullopt)) return;
    while (!all_ordered_) {
      const Time now = stage_.now();
      reporting(id, [&] { driver.report(now, dispatcher_, reported_); });
      clear(id);
      reporting(id, [&] { driver.go_on(now, reported_); });
      if (reported_.size() >= report_batch) stage_.on_main_stack([this] { pass_on_reports(); });
      const std::optional<Time> next = driver.next_report();
      if (!all_ordered_ && next != now && !stage_.sleep(self, next)) return;
    }
    reporting(id, [&] { driver.finish(stage_.now(), reported_); });
  }

  void play_vehicle(VehicleId id) {
    Radio& radio = radios_[index_of(id)];
    Vehicle vehicle;
    std::optional<Time> next_stop;
    while (stage_.sleep(radio.actor, next_stop)) {
      const Time now = stage_.now();
      bool finished = false;
      reporting(id, [&] {
        for (const Order& order : std::exchange(radio.orders, {}))
          vehicle.obey(order, now, reported_);
        vehicle.drive(now, reported_);
        next_stop = vehicle.next_stop();
        finished = all_ordered_ && !next_stop;
        if (finished) vehicle.finish(reported_);
      });
      if (reported_.size() >= report_batch) stage_.on_main_stack([this] { pass_on_reports(); });
      if (finished) return;
    }
  }

  void decide() {
    pass_on_reports();
    const WallClock::time_point start = WallClock::now();
    for (; known_ < released_; ++known_) dispatcher_.release(demands_[known_]);
    if (known_ == demands_.size() && !std::exchange(closed_, true)) dispatcher_.close();
    const Time now = stage_.now();
    for (; !closures_.empty() && closures_.back().at == now; closures_.pop_back()) {
      const Disturbances::Closure& closure = closures_.back();
      dispatcher_.close_lane(closure.from, closure.to, now, now + closure.duration);
    }
    std::set<DemandId> to_cancel;
    for (; !cancellations_.empty() && cancellations_.back().at == now; cancellations_.pop_back()) {
      const DemandId id = cancellations_.back().demand;
      if (!dispatcher_.cancelled(id) && to_cancel.insert(id).second) dispatcher_.cancel(id);
    }
    std::vector<Order> orders = dispatcher_.decide(now);
    next_decision_ = dispatcher_.next_decision();
    times_.add(seconds_since(start));
    for (const DemandId id : to_cancel) {
      if (cancelled_ && dispatcher_.cancelled(id)) cancelled_(id);
    }
    drivers_.empty() ? send(orders) : brief_drivers(orders);
  }

  void brief_drivers(const std::vector<Order>& starts) {
    for (const Order& start : starts) {
      const std::size_t i = index_of(start.vehicle);
      reporting(start.vehicle, [&] { drivers_[i].start_at(start.waypoints.front(), reported_); });
      stage_.wake(radios_[i].actor);
    }
    for (std::size_t i = 0; i < drivers_.size(); ++i) {
      const auto id = id_at<VehicleId>(i);
      reporting(id,
                [&] { drivers_[i].set_work(dispatcher_.has_work(id), stage_.now(), reported_); });
    }
  }

  void send(std::vector<Order>& orders) {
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
  const CancelReport& cancelled_;
  std::vector<Disturbances::Closure> closures_;
  std::vector<Disturbances::Cancellation> cancellations_;

  Stage stage_;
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
};

}  // namespace
}  // namespace sim

PlanningTimes simulate(const Scenario& scenario, Rules rules, const VehicleReport& report,
                       const CancelReport& cancelled) {
  const auto start = sim::WallClock::now();
  Dispatcher dispatcher = sim::dispatcher_for(scenario, std::move(rules));
  const double setup = sim::seconds_since(start);
  return sim::Simulation(scenario, dispatcher, report, cancelled).run().summary(setup);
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
