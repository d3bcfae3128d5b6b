#include "anchorsim/planner/dispatcher.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/dispatch/foreman.hpp"
#include "anchorsim/planner/dispatch/groups.hpp"
#include "anchorsim/planner/dispatch/placement.hpp"
#include "anchorsim/planner/guard/watch.hpp"

namespace anchorsim {
namespace {

/// A rule may dither this long with no release, pickup or delivery. A call that leaves a demand
/// waiting counts 1, and a withdrawal, which costs a search, counts more.
constexpr std::size_t most_dithering = 1'000'000;
constexpr std::size_t dithering_per_withdrawal = 20;
/// With no demand to come and no vehicle at work, there is far less reason to wait.
constexpr std::size_t dithering_when_all_is_still = 10;

Traffic& with_fleet_placed(Traffic& traffic, std::uint64_t seed) {
  place_fleet(traffic, seed);
  return traffic;
}

}  // namespace

class Dispatcher::Core {
 public:
  Core(Site site, Fleet fleet, const PlannerOptions& options, Rules rules, std::uint64_t seed)
      : traffic_(std::move(site), std::move(fleet), options),
        ledger_(traffic_.fleet.count),
        counsel_(with_fleet_placed(traffic_, seed), ledger_, std::move(rules), seed),
        router_(traffic_, ledger_),
        usher_(traffic_, ledger_, router_),
        chargers_(traffic_.fleet.has_batteries()
                      ? std::make_unique<Chargers>(traffic_, ledger_, counsel_, router_, usher_)
                      : nullptr),
        foreman_(traffic_, ledger_, counsel_, router_, usher_, chargers_.get(), seed),
        is_station_(traffic_.site.layout.nodes.size()) {
    for (const NodeId station : traffic_.site.stations) is_station_[index_of(station)] = true;
    if (traffic_.guarded()) watch_.emplace(traffic_, router_);
  }

  DemandId release(Demand demand) {
    const auto refuse = [&](std::string_view cause) {
      throw InputError(fmt::format("demand {}: {}", in_quotes(demand.id), cause));
    };
    for (const NodeId node : {demand.pickup, demand.dropoff}) {
      if (index_of(node) >= is_station_.size() || !is_station_[index_of(node)]) {
        refuse("its pickup and drop-off must be among the site's stations");
      }
    }
    if (demand.vehicle && index_of(*demand.vehicle) >= schedule_.size()) {
      refuse("it is pinned to a vehicle that is not in the fleet");
    }
    if (demand.vehicle_class &&
        index_of(*demand.vehicle_class) >= traffic_.fleet.all_classes().size()) {
      refuse("its class is not in the fleet");
    }
    for (const auto group : {demand.pickup_group, demand.dropoff_group}) {
      if (group && index_of(*group) >= traffic_.site.layout.groups.size()) {
        refuse("it names a group that is not in the layout");
      }
    }
    if (const auto objection = traffic_.areas.objection_to(demand, traffic_.site.layout)) {
      refuse("its " + *objection);
    }
    if (names_group(demand)) traffic_.areas.fit(demand, traffic_.site.layout);
    if (!std::isfinite(demand.priority)) refuse("its priority must be a finite number");
    if (demand.release < latest_release_) refuse("demands must come in order of release");
    const ClassSet carriers = traffic_.carriers_of(demand);
    if (carriers.none()) refuse("no class of the fleet can carry it");
    latest_release_ = demand.release;
    const DemandId id = ledger_.add(std::move(demand), carriers);
    if (const auto vehicle = ledger_.carrier(id)) foreman_.pin(id, *vehicle);
    dithering_ = 0;
    return id;
  }

  std::vector<Order> decide(Time now) {
    if (now < latest_call_ || now < latest_release_) {
      throw InputError("a decision must not be earlier than the last, or than a demand's release");
    }
    const bool first = !std::exchange(started_, true);
    if (first && now != Time()) throw InputError("the first decision must be at time 0");
    latest_call_ = now;
    std::vector<Order> starts = first && watch_ ? orders_to_start() : std::vector<Order>();
    const bool has_rested = all_is_done();
    if (schedule_.advance(now)) dithering_ = 0;
    foreman_.take_back(watch_ ? watch_->update(foreman_.has_cancellations())
                              : std::vector<VehicleId>());
    if (chargers_ && first) chargers_->serve();
    if (chargers_) chargers_->dismiss();
    foreman_.give_held();
    const Decision decision = counsel_.assign();
    call_again_ = decision.call_again;
    dithering_ += dithering_per_withdrawal * decision.withdraw.size();
    if (!ledger_.waiting().empty()) {
      dithering_ +=
          closed_ && !schedule_.next_event() && at_rest() ? dithering_when_all_is_still : 1;
    }
    foreman_.carry_out(decision);
    if (chargers_ && (has_rested || work_is_left())) chargers_->begin_round();
    if (chargers_) chargers_->serve();
    foreman_.polish();
    if (watch_) watch_->decided();
    require_progress();
    return watch_ ? starts : schedule_.take_orders();
  }

  std::optional<Time> next_decision() const {
    if (closed_ && all_is_done()) return std::nullopt;
    const std::optional<Time> event = schedule_.next_event();
    const Time next =
        std::min({event.value_or(Time::forever()), call_again_.value_or(Time::forever()),
                  watch_ ? watch_->next_decision() : Time::forever(),
                  chargers_ ? chargers_->next_decision() : Time::forever()});
    return next == Time::forever() ? std::nullopt : std::optional(std::max(next, latest_call_));
  }

  void close() { closed_ = true; }
  void reopen() { closed_ = false; }

  const View& view(Time now) {
    if (now < latest_call_) throw InputError("a view must not be earlier than the last call");
    if (!outlook_) outlook_.emplace(counsel_.view());
    outlook_->look_at(now);
    return *outlook_;
  }

  void cancel(DemandId id) {
    if (!traffic_.can_drop_loads()) {
      throw InputError(
          "where fleet.speed_loaded is above fleet.speed, only guarded execution can cancel a "
          "demand; set planner.execution");
    }
    foreman_.cancel(released(id));
  }
  bool cancelled(DemandId id) const { return ledger_.cancelled(released(id)); }
  bool has_work(VehicleId vehicle) const { return !schedule_[known(vehicle)].jobs().empty(); }
  bool at_rest() const { return !watch_ || watch_->guard().at_rest(); }

  std::vector<Command> clear(Time now) {
    if (!watch_ && !started_) watch_.emplace(traffic_, router_);
    std::vector<Command> commands;
    watch_at(now).guard().clear(now, commands);
    return commands;
  }

  std::optional<Time> next_clearance() const {
    return watch_ ? watch_->guard().next_clearance() : std::nullopt;
  }

  void report_done(VehicleId vehicle, Time now) {
    if (watch_at(now).hear_done(known(vehicle), now)) dithering_ = 0;
  }

  void report_stopped(VehicleId vehicle, bool stopped, Time now) {
    watch_at(now).hear_stopped(known(vehicle), stopped, now);
  }

  void close_lane(NodeId a, NodeId b, Time now, Time until) {
    if (!traffic_.guarded()) throw InputError("only guarded execution can close a lane");
    if (until > now + Time::from_seconds(Time::max_seconds))
      throw InputError("a closure must end within 1e9 seconds");
    if (index_of(std::max(a, b)) >= is_station_.size() ||
        !watch_at(now).hear_closure(a, b, now, until)) {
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

  Watch& watch_at(Time now) {
    if (!watch_) throw InputError("commands and reports need guarded execution");
    if (now < latest_call_) throw InputError("a report must not be earlier than the last call");
    latest_call_ = now;
    return *watch_;
  }

  std::vector<Order> orders_to_start() const {
    std::vector<Order> orders;
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      orders.push_back({vehicle, 0, {schedule_.waypoint_of(watch_->guard()[vehicle].last.step)}});
    }
    return orders;
  }

  bool all_is_done() const {
    return !schedule_.next_event() && ledger_.waiting().empty() && !foreman_.holds_work() &&
           at_rest() && !(watch_ && watch_->owes_decision());
  }

  bool work_is_left() const {
    for (std::size_t i = 0; i < schedule_.size(); ++i) {
      if (has_work(id_at<VehicleId>(i))) return true;
    }
    return !ledger_.waiting().empty() || foreman_.holds_work();
  }

  void require_progress() const {
    const auto waiting = ledger_.waiting();
    const auto undone = [&] {
      return fmt::format("it left {} waiting for ever, {} the oldest",
                         count_of(waiting.size(), "demand"),
                         in_quotes(ledger_[waiting.front()].id));
    };
    if (closed_ && !waiting.empty() && !next_decision() && at_rest()) {
      counsel_.blame_assignment(undone() + ", with the fleet idle and no wish to be called again");
    }
    if (dithering_ > most_dithering) {
      counsel_.blame_assignment(
          (waiting.empty() ? "it makes no progress" : undone()) +
          ": it keeps asking to be called again, or taking demands back, and nothing is picked up");
    }
  }

  Traffic traffic_;
  Schedule& schedule_ = traffic_.schedule;
  Ledger ledger_;
  Counsel counsel_;
  Router router_;
  Usher usher_;
  std::unique_ptr<Chargers> chargers_;  // If any vehicle has a battery.
  Foreman foreman_;
  std::optional<Watch> watch_;        // If vehicles report their progress.
  std::optional<FleetView> outlook_;  // For others than the rules.
  Time latest_call_;
  std::vector<bool> is_station_;
  std::optional<Time> call_again_;
  Time latest_release_;
  std::size_t dithering_ = 0;
  bool started_ = false;
  bool closed_ = false;
};

Dispatcher::Dispatcher(Site site, Fleet fleet, const PlannerOptions& options, Rules rules,
                       std::uint64_t seed)
    : core_(std::make_unique<Core>(std::move(site), std::move(fleet), options, std::move(rules),
                                   seed)) {}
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
std::vector<Command> Dispatcher::clear(Time now) { return core_->clear(now); }
std::optional<Time> Dispatcher::next_clearance() const { return core_->next_clearance(); }
void Dispatcher::report_done(VehicleId vehicle, Time now) { core_->report_done(vehicle, now); }
void Dispatcher::report_stopped(VehicleId vehicle, bool stopped, Time now) {
  core_->report_stopped(vehicle, stopped, now);
}
void Dispatcher::close_lane(NodeId a, NodeId b, Time now, Time until) {
  core_->close_lane(a, b, now, until);
}
bool Dispatcher::at_rest() const { return core_->at_rest(); }

}  // namespace anchorsim
