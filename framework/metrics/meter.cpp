#include "anchorsim/framework/metrics/meter.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "anchorsim/framework/explain/explainer.hpp"
#include "anchorsim/framework/metrics/classes.hpp"
#include "anchorsim/framework/metrics/hindrances.hpp"
#include "anchorsim/framework/metrics/plant_figures.hpp"
#include "anchorsim/framework/metrics/service.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim {
namespace {

Time first_release_of(const std::vector<Demand>& demands) {
  const auto earlier = [](const Demand& a, const Demand& b) { return a.release < b.release; };
  return demands.empty() ? Time()
                         : std::min_element(demands.begin(), demands.end(), earlier)->release;
}

}  // namespace

class Meter::Tally {
 public:
  Tally(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
        const MetricsOptions& options)
      : site_(site),
        layout_(site.layout),
        fleet_(fleet),
        demands_(demands),
        options_(options),
        lanes_(layout_, fleet.count, fleet.speed, verifier::run_slack, true),
        shares_from_(std::max(options.warmup, first_release_of(demands))),
        may_stay_(layout_.nodes.size()),
        states_(fleet.count),
        explainer_({layout_, fleet, demands, options.assigned, options_.disturbances.closures,
                    options.guarded, options.warmup, !site.slots.empty()}) {
    for (const NodeId node : site.anchors) may_stay_.at(index_of(node)) = true;
    for (const NodeId node : site.slots) may_stay_.at(index_of(node)) = true;
    metrics_.shares_from = shares_from_.seconds();
    metrics_.warmup = options.warmup.seconds();
    metrics_.demands.resize(demands.size());
    metrics_.vehicles.resize(fleet.count);
    for (std::size_t i = 0; i < fleet.count; ++i) {
      const Fleet& own = fleet.of(id_at<VehicleId>(i));
      states_[i].own = &own;
      if (own.battery) metrics_.vehicles[i].energy = 0;
    }
    metrics_.nodes.resize(layout_.nodes.size());
    metrics_.arcs.resize(layout_.arcs.size());
  }

  void add(VehicleId vehicle, const Waypoint& waypoint) {
    State& state = states_.at(index_of(vehicle));
    if (!std::exchange(state.started, true)) state.last = waypoint;
    const Waypoint& last = state.last;
    if (last.node != waypoint.node || last.x != waypoint.x || last.y != waypoint.y ||
        last.level != waypoint.level) {
      drive(vehicle, waypoint);
    } else {
      const Occupation reason = reason_for_stand(state, waypoint);
      stand(vehicle, reason, waypoint.time);
      if (waypoint.doing == Doing::topping_up) {
        metrics_.vehicles[index_of(vehicle)].topping_up +=
            std::max(Time(), waypoint.time - std::max(last.time, shares_from_)).seconds();
      }
      if (waypoint.time > last.time && reason == Occupation::stopped) note_stop(vehicle, waypoint);
      explainer_.add(vehicle, {last, waypoint,
                               waypoint.doing == Doing::topping_up ? Occupation::parked : reason});
    }
    if (waypoint.event != Event::none) handle(vehicle, waypoint);
    state.last = waypoint;
  }

  void end_path(VehicleId vehicle) {
    State& state = states_.at(index_of(vehicle));
    if (!std::exchange(state.ended, true) && state.started)
      explainer_.end_path(vehicle, state.last);
  }

  Metrics finish() {
    metrics_.makespan = makespan_.seconds();
    for (std::size_t i = 0; i < states_.size(); ++i) {
      count_stand(id_at<VehicleId>(i), Occupation::parked, makespan_);
      end_path(id_at<VehicleId>(i));
    }
    metrics_.explanation = explainer_.finish();
    note_flat_batteries();
    sum_up_vehicles(demands_, fleet_, options_.warmup, metrics_);
    measure_charge_shortfall(site_, fleet_, metrics_);
    measure_hindrances(layout_, options_.disturbances.closures, options_.warmup, metrics_);
    note_cancellations();
    measure_service(demands_, fleet_, options_.warmup, metrics_);
    if (options_.plant != nullptr)
      measure_plant(*options_.plant, fleet_, demands_, calls_, options_.warmup, metrics_);
    return std::move(metrics_);
  }

 private:
  struct State {
    const Fleet* own = nullptr;  ///< Its class.
    bool started = false;
    bool ended = false;
    Waypoint last;
    Time counted;  ///< Behind `last` only while it is parked.
    int loads = 0;
    std::optional<ArcId> arc;         ///< The last that it drove on.
    double held = 0;                  ///< Seconds at this node, to be put down to the next arc too.
    std::optional<std::size_t> stop;  ///< Its last, among the hindrances.
  };

  /// Counts the vehicle's time up to `end`, and returns the seconds of it after the warm-up.
  double spend(VehicleId vehicle, Occupation occupation, Time end) {
    State& state = states_[index_of(vehicle)];
    if (end <= state.counted) return 0;
    const Time start = std::exchange(state.counted, end);
    VehicleMetrics& tally = metrics_.vehicles[index_of(vehicle)];
    if (options_.timelines &&
        (tally.timeline.empty() || tally.timeline.back().occupation != occupation)) {
      tally.timeline.push_back({start, occupation});
    }
    const auto seconds_after = [&](Time from) {
      return std::max(Time(), end - std::max(start, from)).seconds();
    };
    const double in_shift = seconds_after(shares_from_);
    tally.seconds[index_of(occupation)] += in_shift;
    if (tally.energy) *tally.energy += watts_drawn(state, occupation) * in_shift / 3600;
    return seconds_after(options_.warmup);
  }

  double watts_drawn(const State& state, Occupation occupation) const {
    const Battery& battery = *state.own->battery;
    if (occupation == Occupation::loaded || occupation == Occupation::empty ||
        occupation == Occupation::turning) {
      return battery.driving;
    }
    const bool on_charger = state.last.node && layout_[*state.last.node].charger;
    return on_charger && occupation != Occupation::handling ? 0 : battery.standing;
  }

  /// The `stands` view of a run database gives the same reasons.
  Occupation reason_for_stand(const State& state, const Waypoint& end) const {
    if (end.event != Event::none) return Occupation::handling;
    if (end.doing == Doing::turning) return Occupation::turning;
    if (end.doing == Doing::stopped) return Occupation::stopped;
    if (end.doing == Doing::charging || end.doing == Doing::topping_up) return Occupation::charging;
    // Nothing but traffic keeps a vehicle where it may not stay, though it has no work.
    const bool may_stay = end.node && may_stay_[index_of(*end.node)] && state.loads == 0;
    return may_stay && end.doing != Doing::held ? Occupation::parked : Occupation::held;
  }

  /// Parking is counted only when something follows it, as it may reach past the makespan.
  void stand(VehicleId vehicle, Occupation occupation, Time end) {
    if (occupation == Occupation::parked) return;
    count_stand(vehicle, Occupation::parked, states_[index_of(vehicle)].last.time);
    count_stand(vehicle, occupation, end);
    makespan_ = std::max(makespan_, end);
  }

  void count_stand(VehicleId vehicle, Occupation occupation, Time end) {
    State& state = states_[index_of(vehicle)];
    if (end <= state.counted) return;
    const std::optional<NodeId>& node = state.last.node;
    const double seconds = spend(vehicle, occupation, end);
    const double waiting = occupation == Occupation::held ? seconds : 0;
    if (node) {
      metrics_.nodes[index_of(*node)].occupied += seconds;
      metrics_.nodes[index_of(*node)].waiting += waiting;
    } else if (state.arc) {
      metrics_.arcs[index_of(*state.arc)].occupied += seconds;
      metrics_.arcs[index_of(*state.arc)].waiting += waiting;
      metrics_.arcs[index_of(*state.arc)].waiting_part_way += waiting;
      return;
    }
    state.held += waiting;
  }

  /// Stops with no time between them are one, as in the `stands` view.
  void note_stop(VehicleId vehicle, const Waypoint& end) {
    State& state = states_[index_of(vehicle)];
    const Time start = state.last.time;
    std::vector<Hindrance>& hindrances = metrics_.hindrances;
    if (!state.stop || hindrances[*state.stop].end != start) {
      state.stop = hindrances.size();
      hindrances.push_back({start, start, end.x, end.y, end.level, vehicle});
      if (start >= options_.warmup) ++metrics_.stops;
    }
    hindrances[*state.stop].end = end.time;
  }

  void drive(VehicleId vehicle, const Waypoint& to) {
    State& state = states_[index_of(vehicle)];
    count_stand(vehicle, Occupation::parked, state.last.time);
    makespan_ = std::max(makespan_, to.time);
    const double duration = (to.time - state.last.time).seconds();
    const double seconds =
        spend(vehicle, state.loads > 0 ? Occupation::loaded : Occupation::empty, to.time);
    if (auto& energy = metrics_.vehicles[index_of(vehicle)].energy;
        energy && to.time > shares_from_) {
      *energy +=
          state.own->battery->per_metre * std::hypot(to.x - state.last.x, to.y - state.last.y);
    }
    const double counted = duration > 0 ? seconds / duration : 0;
    lanes_.set_vehicle(std::max(state.own->speed, state.own->speed_loaded.value_or(0)), state.own);
    const verifier::LaneMatch& move =
        lanes_.follow(vehicle, track_point(state.last), track_point(to));

    explainer_.add(vehicle, {state.last, to, Occupation::empty,
                             move.routes.empty() ? std::span<const verifier::Step>()
                                                 : move.steps_of(move.routes.front())});
    double metres = 0;
    if (move.routes.empty()) {
      metres = verifier::distance_between({state.last.x, state.last.y}, {to.x, to.y});
    } else {
      double done = 0;
      for (const verifier::Step& step : move.steps_of(move.routes.front())) {
        PlaceMetrics& arc = metrics_.arcs[index_of(step.arc)];
        arc.passes += (step.end - step.begin) * counted;
        arc.occupied += (step.done - done) * seconds;
        done = step.done;
        arc.waiting += std::exchange(state.held, 0);
        metres += (step.end - step.begin) * length_of(layout_, layout_[step.arc]);
        state.arc = step.arc;
      }
    }
    VehicleMetrics& tally = metrics_.vehicles[index_of(vehicle)];
    (state.loads > 0 ? tally.distance_loaded : tally.distance_empty) += metres * counted;
    if (to.doing == Doing::making_way) metrics_.distance_making_way += metres * counted;
    if (to.node && to.time > options_.warmup) metrics_.nodes[index_of(*to.node)].passes += 1;
  }

  void handle(VehicleId vehicle, const Waypoint& waypoint) {
    State& state = states_[index_of(vehicle)];
    const bool loading = waypoint.event == Event::picked_up;
    state.loads = std::max(0, state.loads + loads_gained(waypoint.event));
    state.held = 0;
    if (waypoint.event == Event::called && waypoint.node)
      calls_[*waypoint.node].push_back({state.last.time, waypoint.time});
    if (waypoint.event == Event::called) return;

    DemandOutcome& outcome = metrics_.demands.at(index_of(waypoint.demand));
    outcome.vehicle = vehicle;
    const bool is_usual = options_.disturbances.handling == 0 &&
                          !(waypoint.node && layout_[*waypoint.node].load_time);
    if (loading && !is_usual) outcome.loading = state.last.time;
    (loading ? outcome.picked_up : outcome.delivered) = waypoint.time;
    (loading ? outcome.pickup : outcome.dropoff) = waypoint.node;
    if (!loading && waypoint.time >= options_.warmup) {
      ++metrics_.vehicles[index_of(vehicle)].delivered;
    }
  }

  void note_cancellations() {
    std::map<DemandId, Time> times;
    for (const Disturbances::Cancellation& event : options_.disturbances.cancellations) {
      Time& first = times.try_emplace(event.demand, event.at).first->second;
      first = std::min(first, event.at);
    }
    for (const DemandId demand : options_.cancelled) {
      DemandOutcome& outcome = metrics_.demands.at(index_of(demand));
      if (outcome.cancelled || outcome.picked_up) continue;
      outcome.cancelled = std::max(times[demand], demands_[index_of(demand)].release);
      ++metrics_.cancelled;
    }
  }

  void note_flat_batteries() {
    for (std::size_t i = 0; i < std::min(options_.charges.size(), states_.size()); ++i) {
      const ChargeCurve& curve = options_.charges[i];
      // One that starts empty on a charger has not run flat.
      const auto flat = std::ranges::adjacent_find(
          curve, [](ChargePoint, ChargePoint next) { return next.share <= 0; });
      if (flat == curve.end()) continue;
      metrics_.vehicles[i].ran_flat = (flat->share <= 0 ? flat : std::next(flat))->time;
    }
  }

  const Site& site_;
  const Layout& layout_;
  const Fleet& fleet_;
  const std::vector<Demand>& demands_;
  MetricsOptions options_;
  verifier::LaneFollower lanes_;
  Time shares_from_;
  std::vector<bool> may_stay_;  ///< By node: whether it is an anchor or a slot.
  Time makespan_;
  std::vector<State> states_;
  explain::Explainer explainer_;
  CallTimes calls_;
  Metrics metrics_;
};

Meter::Meter(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
             const MetricsOptions& options)
    : tally_(std::make_unique<Tally>(site, fleet, demands, options)) {}

Meter::~Meter() = default;

void Meter::add(VehicleId vehicle, std::span<const Waypoint> waypoints) {
  for (const Waypoint& waypoint : waypoints) tally_->add(vehicle, waypoint);
  if (waypoints.empty()) tally_->end_path(vehicle);
}

Metrics Meter::finish() { return tally_->finish(); }

Metrics measure(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
                const Timetable& timetable, const MetricsOptions& options) {
  Fleet whole = fleet;
  whole.count = std::max(fleet.count, timetable.size());
  Meter meter(site, whole, demands, options);
  for (std::size_t i = 0; i < timetable.size(); ++i) meter.add(id_at<VehicleId>(i), timetable[i]);
  return meter.finish();
}

}  // namespace anchorsim
