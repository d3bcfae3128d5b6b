#include "anchorsim/planner/dispatcher.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/dispatch/choice_reviser.hpp"
#include "anchorsim/planner/dispatch/placement.hpp"
#include "anchorsim/planner/dispatch/station_groups.hpp"
#include "anchorsim/planner/dispatch/tours.hpp"
#include "anchorsim/planner/dispatch/work_sequencer.hpp"
#include "anchorsim/planner/guard/execution_monitor.hpp"
#include "anchorsim/planner/plans/order_writer.hpp"

namespace anchorsim {
namespace {

/// A rule that keeps asking to be called, and never gets a demand picked up, would run for ever. So
/// it has this much credit between two releases, pickups or deliveries. A call that leaves a demand
/// waiting costs 1, and a withdrawal, which needs a search, costs more.
constexpr std::size_t most_stalling = 1'000'000;
constexpr std::size_t stalling_per_withdrawal = 20;
/// With no demand to come and no vehicle at work, there is far less reason to wait.
constexpr std::size_t stalling_when_all_is_still = 10;

/// Why the demand cannot be served, if it cannot.
std::optional<std::string> fault_of(const World& world, const std::vector<bool>& is_station,
                                    const Demand& demand) {
  for (const NodeId node : {demand.pickup, demand.dropoff}) {
    if (index_of(node) >= is_station.size() || !is_station[index_of(node)]) {
      return "its pickup and drop-off must be among the site's stations";
    }
  }
  for (const NodeId call : demand.calls()) {
    if (index_of(call) >= is_station.size()) return "it calls at no node of the layout";
  }
  if (demand.vehicle && index_of(*demand.vehicle) >= world.fleet.count) {
    return "it is pinned to a vehicle that is not in the fleet";
  }
  if (demand.vehicle_class && index_of(*demand.vehicle_class) >= world.fleet.all_classes().size()) {
    return "its class is not in the fleet";
  }
  for (const auto group : {demand.pickup_group, demand.dropoff_group}) {
    if (group && index_of(*group) >= world.site.layout.groups.size()) {
      return "it names a group that is not in the layout";
    }
  }
  if (const auto objection = world.areas.objection_to(demand, world.site.layout)) {
    return "its " + *objection;
  }
  if (!std::isfinite(demand.priority)) return "its priority must be a finite number";
  return std::nullopt;
}

}  // namespace

class Dispatcher::Core {
 public:
  Core(const Site& site, Fleet fleet, const PlannerOptions& options, Rules rules,
       std::uint64_t seed)
      : world_(site, std::move(fleet), options),
        schedule_(world_),
        router_(schedule_),
        make_way_(schedule_, router_),
        ledger_(place_fleet(schedule_, router_, seed)),
        rules_(schedule_, ledger_, std::move(rules), seed),
        chargers_(world_.fleet.has_batteries()
                      ? std::make_unique<Chargers>(schedule_, ledger_, rules_, make_way_)
                      : nullptr),
        work_(schedule_, router_, ledger_, rules_, make_way_, chargers_.get(), seed),
        tours_(schedule_, ledger_, work_, chargers_.get()),
        reviser_(schedule_, router_, ledger_, work_),
        order_writer_(schedule_),
        is_station_(world_.site.layout.nodes.size()) {
    for (const NodeId station : world_.site.stations) is_station_[index_of(station)] = true;
    if (world_.guarded()) monitor_.emplace(schedule_, router_);
  }

  DemandId release(Demand demand) {
    const auto refuse = [&](std::string_view cause) {
      throw InputError(fmt::format("demand {}: {}", in_quotes(demand.id), cause));
    };
    if (const auto fault = fault_of(world_, is_station_, demand)) refuse(*fault);
    if (names_group(demand)) world_.areas.fit(demand, world_.site.layout);
    if (demand.release < latest_release_) refuse("demands must come in order of release");
    const ClassSet carriers = carriers_of(world_, demand);
    if (carriers.none()) refuse("no class of the fleet can carry it");
    latest_release_ = demand.release;
    const std::optional<ClassId> tour = tour_for(demand, world_.fleet, world_.site.layout);
    const DemandId id = ledger_.add(std::move(demand), carriers, tour.has_value());
    if (tour) tours_.add(*tour, id);
    if (const auto vehicle = ledger_.carrier(id)) work_.pin(id, *vehicle);
    stalling_ = 0;
    return id;
  }

  std::vector<Order> decide(Time now) {
    if (now < latest_call_ || now < latest_release_) {
      throw InputError("a decision must not be earlier than the last, or than a demand's release");
    }
    const bool first = !std::exchange(started_, true);
    if (first && now != Time()) throw InputError("the first decision must be at time 0");
    latest_call_ = now;
    std::vector<Order> starts = first && monitor_ ? orders_to_start() : std::vector<Order>();
    const bool has_rested = all_is_done();
    const bool repair_only = !first && is_for_forecast_only(now);
    released_at_decision_ = ledger_.released();
    if (schedule_.advance(now)) stalling_ = 0;
    if (chargers_ && ledger_.released() > 0) schedule_.start_batteries();
    const std::vector<VehicleId> long_stopped =
        monitor_ ? monitor_->update(work_.cancelling_vehicles()) : std::vector<VehicleId>();
    work_.drop_cancelled(monitor_ ? &monitor_->guard() : nullptr);
    if (!reviser_.revise(long_stopped) && repair_only) {
      if (chargers_) chargers_->follow_plans();
      monitor_->decided();
      return {};
    }
    if (chargers_ && first) chargers_->serve();
    if (chargers_) chargers_->release_charged();
    work_.plan_queued_work();
    if (rounds_go_on()) tours_.serve();
    const Decision decision = rules_.assign();
    call_again_ = decision.call_again;
    stalling_ += stalling_per_withdrawal * decision.withdraw.size();
    if (!ledger_.waiting().empty()) {
      stalling_ += closed_ && !schedule_.next_event() && at_rest() ? stalling_when_all_is_still : 1;
    }
    work_.carry_out(decision);
    if (chargers_ && (has_rested || work_is_left())) chargers_->begin_round();
    if (chargers_) chargers_->serve();
    work_.improve();
    if (monitor_) monitor_->decided();
    require_progress();
    return monitor_ ? starts : order_writer_.take_orders();
  }

  std::optional<Time> next_decision() const {
    if (closed_ && all_is_done()) return std::nullopt;
    // Under the guard, a pickup or delivery brings a decision when it is reported.
    const std::optional<Time> event = world_.guarded() ? std::nullopt : schedule_.next_event();
    const Time next =
        std::min({event.value_or(Time::forever()), call_again_.value_or(Time::forever()),
                  monitor_ ? monitor_->next_decision() : Time::forever(),
                  chargers_ ? chargers_->next_decision() : Time::forever(),
                  rounds_go_on() ? tours_.next_decision() : Time::forever()});
    return next == Time::forever() ? std::nullopt : std::optional(std::max(next, latest_call_));
  }

  void close() { closed_ = true; }
  void reopen() { closed_ = false; }

  const View& view(Time now) {
    if (now < latest_call_) throw InputError("a view must not be earlier than the last call");
    if (!caller_view_) caller_view_.emplace(rules_.view());
    caller_view_->look_at(now);
    return *caller_view_;
  }

  void cancel(DemandId id) {
    if (!world_.can_drop_loads()) {
      throw InputError(
          "where fleet.speed_loaded is above fleet.speed, only guarded execution can cancel a "
          "demand; set planner.execution");
    }
    work_.cancel(released(id));
  }
  bool cancelled(DemandId id) const { return ledger_.cancelled(released(id)); }
  bool has_work(VehicleId vehicle) const { return !schedule_[known(vehicle)].jobs().empty(); }
  bool must_charge(VehicleId vehicle) const { return ledger_.charging(known(vehicle)).until > 0; }
  std::optional<Time> assigned(DemandId id) const { return ledger_.assigned(released(id)); }
  bool work_is_left() const {
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      if (has_work(id_at<VehicleId>(i))) return true;
    }
    return !ledger_.waiting().empty() || work_.has_unplanned_work() || tours_.has_work();
  }
  std::span<const Round> rounds() const { return tours_.rounds(); }
  bool at_rest() const { return !monitor_ || monitor_->guard().at_rest(); }

  std::vector<Command> clear(Time now) {
    if (!monitor_ && !started_) monitor_.emplace(schedule_, router_);
    std::vector<Command> commands;
    Guard& guard = monitor_at(now).guard();
    guard.clear(latest_call_, commands);
    return commands;
  }

  std::optional<Time> next_clearance() const {
    return monitor_ ? monitor_->guard().next_clearance() : std::nullopt;
  }

  void report_done(VehicleId vehicle, std::uint64_t command, Time now) {
    ExecutionMonitor& monitor = monitor_at(now);
    if (monitor.note_done(known(vehicle), command, latest_call_)) stalling_ = 0;
  }

  void report_stop(VehicleId vehicle, const StopReport& stop, Time now) {
    ExecutionMonitor& monitor = monitor_at(now);
    monitor.note_stop(known(vehicle), stop, latest_call_);
  }

  void close_lane(NodeId a, NodeId b, Time now, Time until) {
    if (!world_.guarded()) throw InputError("only guarded execution can close a lane");
    if (until > now + Time::from_seconds(Time::max_seconds))
      throw InputError("a closure must end within 1e9 seconds");
    if (index_of(std::max(a, b)) >= is_station_.size() ||
        !monitor_at(now).note_closure(a, b, std::max(now, latest_call_), until)) {
      throw InputError("no lane joins the two nodes of a closure");
    }
  }

 private:
  DemandId released(DemandId id) const {
    if (index_of(id) >= ledger_.released()) throw InputError("no such demand has been released");
    return id;
  }

  VehicleId known(VehicleId vehicle) const {
    if (index_of(vehicle) >= schedule_.size()) throw InputError("the fleet has no such vehicle");
    return vehicle;
  }

  ExecutionMonitor& monitor_at(Time now) {
    if (!monitor_) throw InputError("commands and reports need guarded execution");
    latest_call_ = std::max(latest_call_, now);
    return *monitor_;
  }

  /// Whether all that calls for a decision is a forecast that is out of date. That is no news to
  /// the rules, and asking them is the costly part.
  bool is_for_forecast_only(Time now) const {
    return world_.guarded() && monitor_->next_decision() <= now && !monitor_->has_news() &&
           !at_rest() && released_at_decision_ == ledger_.released() &&
           !work_.has_cancellations() && call_again_.value_or(Time::forever()) > now &&
           !(chargers_ && chargers_->next_decision() <= now) && tours_.next_decision() > now;
  }

  std::vector<Order> orders_to_start() const {
    std::vector<Order> orders;
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      orders.push_back(
          {vehicle,
           0,
           {waypoint_of(world_.roadmap, monitor_->guard().order()[vehicle].last.step)}});
    }
    return orders;
  }

  bool rounds_go_on() const { return world_.fleet.has_tours() && (!closed_ || work_is_left()); }

  bool all_is_done() const {
    return !schedule_.next_event() && ledger_.waiting().empty() && !work_.has_unplanned_work() &&
           !tours_.has_work() && at_rest() && !(monitor_ && monitor_->owes_decision());
  }

  void require_progress() const {
    const auto waiting = ledger_.waiting();
    const auto undone = [&] {
      return fmt::format("it left {} waiting for ever, {} the oldest",
                         count_of(waiting.size(), "demand"),
                         in_quotes(ledger_[waiting.front()].id));
    };
    if (closed_ && !waiting.empty() && !next_decision() && at_rest()) {
      rules_.blame_assignment(undone() + ", with the fleet idle and no wish to be called again");
    }
    if (stalling_ > most_stalling) {
      rules_.blame_assignment(
          (waiting.empty() ? "it makes no progress" : undone()) +
          ": it keeps asking to be called again, or taking demands back, and nothing is picked up");
    }
  }

  const World world_;
  Schedule schedule_;
  Router router_;
  MakeWayPlanner make_way_;
  Ledger ledger_;
  RuleCaller rules_;
  std::unique_ptr<Chargers> chargers_;  // If any vehicle has a battery.
  WorkSequencer work_;
  Tours tours_;
  ChoiceReviser reviser_;
  OrderWriter order_writer_;
  std::optional<ExecutionMonitor> monitor_;  // If vehicles report their progress.
  std::optional<FleetView> caller_view_;     // For the dispatcher's caller, not for the rules.
  Time latest_call_;
  std::vector<bool> is_station_;
  std::optional<Time> call_again_;
  Time latest_release_;
  std::size_t released_at_decision_ = 0;
  std::size_t stalling_ = 0;
  bool started_ = false;
  bool closed_ = false;
};

Dispatcher::Dispatcher(const Site& site, Fleet fleet, const PlannerOptions& options, Rules rules,
                       std::uint64_t seed)
    : core_(std::make_unique<Core>(site, std::move(fleet), options, std::move(rules), seed)) {}
Dispatcher::Dispatcher(Dispatcher&&) noexcept = default;
Dispatcher& Dispatcher::operator=(Dispatcher&&) noexcept = default;
Dispatcher::~Dispatcher() = default;

DemandId Dispatcher::release(Demand demand) { return core_->release(std::move(demand)); }
std::vector<Order> Dispatcher::decide(Time now) { return core_->decide(now); }
std::optional<Time> Dispatcher::next_decision() const { return core_->next_decision(); }
void Dispatcher::close() { core_->close(); }
void Dispatcher::reopen() { core_->reopen(); }
const View& Dispatcher::view(Time now) { return core_->view(now); }
void Dispatcher::cancel(DemandId demand) { core_->cancel(demand); }
bool Dispatcher::cancelled(DemandId demand) const { return core_->cancelled(demand); }
bool Dispatcher::has_work(VehicleId vehicle) const { return core_->has_work(vehicle); }
bool Dispatcher::has_work() const { return core_->work_is_left(); }
bool Dispatcher::must_charge(VehicleId vehicle) const { return core_->must_charge(vehicle); }
std::optional<Time> Dispatcher::assigned(DemandId demand) const { return core_->assigned(demand); }
std::vector<Command> Dispatcher::clear(Time now) { return core_->clear(now); }
std::optional<Time> Dispatcher::next_clearance() const { return core_->next_clearance(); }
void Dispatcher::report_done(VehicleId vehicle, std::uint64_t command, Time now) {
  core_->report_done(vehicle, command, now);
}
void Dispatcher::report_stop(VehicleId vehicle, const StopReport& stop, Time now) {
  core_->report_stop(vehicle, stop, now);
}
void Dispatcher::close_lane(NodeId a, NodeId b, Time now, Time until) {
  core_->close_lane(a, b, now, until);
}
std::span<const Round> Dispatcher::rounds() const { return core_->rounds(); }
bool Dispatcher::at_rest() const { return core_->at_rest(); }

}  // namespace anchorsim
