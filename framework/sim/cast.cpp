#include "anchorsim/framework/sim/cast.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "anchorsim/framework/sim/vehicle.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim::sim {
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

/// Adds to items that have the latest first, so that those that fall due are taken off the back.
template <class Item>
void add_in_order(std::vector<Item>& items, const Item& item) {
  items.insert(std::ranges::lower_bound(items, item.at, std::greater(), &Item::at), item);
}

}  // namespace

Cast::Cast(const Scenario& scenario, Rules rules, VehicleReport report, CancelReport cancelled,
           ChargeReport charged)
    : demands_(scenario.demands),
      dispatcher_(dispatcher_for(scenario, std::move(rules))),
      setup_seconds_(seconds_since(made_)),
      batteries_(scenario, std::move(report), std::move(charged)),
      cancelled_(std::move(cancelled)) {
  for (const auto& closure : scenario.disturbances.closures) add_closure(closure);
  for (const auto& each : scenario.disturbances.cancellations) add_cancellation(each);

  source_actor_ = stage_.add("source", [this] { play_source(); });
  dispatcher_actor_ = stage_.add("dispatcher", [this] { play_dispatcher(); });
  const bool commanded =
      scenario.planner.execution == Execution::guarded || scenario.disturbances.can_make_late();
  if (commanded) dispatcher_.clear(Time());
  radios_.resize(scenario.fleet.count);
  for (std::size_t i = 0; i < radios_.size(); ++i) {
    const auto id = id_at<VehicleId>(i);
    if (commanded) drivers_.emplace_back(scenario, id);
    radios_[i].actor = stage_.add(
        name_of(id), [this, id, commanded] { commanded ? play_driver(id) : play_vehicle(id); });
  }
}

void Cast::add_closure(const Disturbances::Closure& closure) { add_in_order(closures_, closure); }

bool Cast::over() const { return all_ordered_ && finishing_; }

bool Cast::all_is_ordered() {
  if (!closed_ || next_decision_ || !dispatcher_.at_rest()) return false;
  if (dispatcher_.view(stage_.now()).waiting().empty()) return true;
  if (!decided_at_rest_) next_decision_ = stage_.now();
  return false;
}

void Cast::add_cancellation(Disturbances::Cancellation cancellation) {
  cancellation.at = std::max(cancellation.at, demands_.at(index_of(cancellation.demand)).release);
  add_in_order(cancellations_, cancellation);
}

void Cast::wake_all() {
  stage_.wake(source_actor_);
  stage_.wake(dispatcher_actor_);
  for (const Radio& radio : radios_) stage_.wake(radio.actor);
}

void Cast::play_source() {
  while (released_ < demands_.size() || !finishing_) {
    const std::optional<Time> next =
        released_ < demands_.size() ? std::optional(demands_[released_].release) : std::nullopt;
    if (!next || *next > stage_.now()) {
      if (!stage_.sleep(source_actor_, next)) return;
      continue;
    }
    while (released_ < demands_.size() && demands_[released_].release <= *next) ++released_;
    stage_.wake(dispatcher_actor_);
  }
}

Time Cast::next_incident() const {
  return std::min(closures_.empty() ? Time::forever() : closures_.back().at,
                  cancellations_.empty() ? Time::forever() : cancellations_.back().at);
}

Time Cast::next_duty() const {
  return std::min({next_decision_.value_or(Time::forever()), next_incident(),
                   dispatcher_.next_clearance().value_or(Time::forever())});
}

void Cast::play_dispatcher() {
  do {
    const Time now = stage_.now();
    while (!all_ordered_ &&
           (asked_ || known_ < released_ || next_decision_.value_or(Time::forever()) <= now ||
            next_incident() == now)) {
      bool decided = false;
      stage_.on_main_stack([&] {
        decide();
        decided = true;
      });
      if (!decided) return;
    }
    if (!drivers_.empty()) clear();
    alarm_ = all_ordered_ ? Time::forever() : next_duty();
  } while (!over() &&
           (alarm_ <= stage_.now() ||
            stage_.sleep(dispatcher_actor_,
                         alarm_ == Time::forever() ? std::nullopt : std::optional(alarm_))));
}

void Cast::clear(std::optional<VehicleId> awake) {
  std::vector<ActorId> to_wake;
  for (Command& command : dispatcher_.clear(stage_.now())) {
    const VehicleId id = command.vehicle;
    drivers_[index_of(id)].accept(std::move(command));
    if (id != awake) to_wake.push_back(radios_[index_of(id)].actor);
  }
  next_decision_ = dispatcher_.next_decision();
  if (all_is_ordered() && !std::exchange(all_ordered_, true)) {
    for (const Radio& radio : radios_) to_wake.push_back(radio.actor);
  }
  if (awake && (all_ordered_ || next_duty() < alarm_)) {
    alarm_ = next_duty();
    to_wake.push_back(dispatcher_actor_);
  }
  // Waking lets other actors run, so it comes last.
  for (const ActorId actor : to_wake) stage_.wake(actor);
}

template <class Work>
void Cast::reporting(VehicleId id, Work work) {
  const std::size_t before = reported_.size();
  work();
  if (reported_.size() > before) report_ends_.push_back({id, reported_.size()});
}

void Cast::play_driver(VehicleId id) {
  Driver& driver = drivers_[index_of(id)];
  const ActorId self = radios_[index_of(id)].actor;
  if (!stage_.sleep(self, std::nullopt)) return;
  while (!over()) {
    if (all_ordered_) {
      if (!stage_.sleep(self, std::nullopt)) return;
      continue;
    }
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

void Cast::play_vehicle(VehicleId id) {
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
      finished = over() && !next_stop;
      if (finished) vehicle.finish(reported_);
    });
    if (reported_.size() >= report_batch) stage_.on_main_stack([this] { pass_on_reports(); });
    if (finished) return;
  }
}

void Cast::decide() {
  pass_on_reports();
  const WallClock::time_point start = WallClock::now();
  for (; known_ < released_; ++known_) dispatcher_.release(demands_[known_]);
  asked_ = false;
  closed_ = known_ == demands_.size() && (finishing_ || !changed_);
  (closed_ && finishing_) ? dispatcher_.close() : dispatcher_.reopen();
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
  if (closed_) dispatcher_.close();
  ++decisions_;
  decided_at_rest_ = dispatcher_.at_rest();
  next_decision_ = dispatcher_.next_decision();
  times_.add(seconds_since(start));
  for (const DemandId id : to_cancel) {
    if (cancelled_ && dispatcher_.cancelled(id)) cancelled_(id);
  }
  drivers_.empty() ? send(orders) : brief_drivers(orders);
}

void Cast::brief_drivers(const std::vector<Order>& starts) {
  for (const Order& start : starts) {
    const std::size_t i = index_of(start.vehicle);
    reporting(start.vehicle, [&] { drivers_[i].start_at(start.waypoints.front(), reported_); });
    stage_.wake(radios_[i].actor);
  }
  for (std::size_t i = 0; i < drivers_.size(); ++i) {
    const auto id = id_at<VehicleId>(i);
    reporting(id, [&] { drivers_[i].set_work(dispatcher_.has_work(id), stage_.now(), reported_); });
  }
}

void Cast::send(std::vector<Order>& orders) {
  for (Order& order : orders) {
    Radio& radio = radios_.at(index_of(order.vehicle));
    radio.orders.push_back(std::move(order));
    stage_.wake(radio.actor);
  }
  all_ordered_ = all_is_ordered();
  if (all_ordered_) {
    for (const Radio& radio : radios_) stage_.wake(radio.actor);
  }
}

void Cast::pass_on_reports() {
  std::size_t begin = 0;
  for (const auto& [vehicle, end] : report_ends_) {
    batteries_.pass_on(vehicle, std::span(reported_).subspan(begin, end - begin));
    begin = end;
  }
  reported_.clear();
  report_ends_.clear();
}

}  // namespace anchorsim::sim
