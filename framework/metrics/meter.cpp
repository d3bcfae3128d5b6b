#include "anchorsim/framework/metrics/meter.hpp"

#include <algorithm>
#include <utility>

#include "anchorsim/framework/metrics/service.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim {

class Meter::Tally {
 public:
  Tally(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
        const MetricsOptions& options)
      : layout_(site.layout),
        fleet_(fleet),
        demands_(demands),
        options_(options),
        lanes_(layout_, fleet.count, fleet.speed, verifier::run_slack, true),
        anchor_(layout_.nodes.size()),
        states_(fleet.count) {
    for (const NodeId node : site.anchors) anchor_.at(index_of(node)) = true;
    metrics_.warmup = options.warmup.seconds();
    metrics_.demands.resize(demands.size());
    metrics_.vehicles.resize(fleet.count);
    metrics_.nodes.resize(layout_.nodes.size());
    metrics_.arcs.resize(layout_.arcs.size());
  }

  void add(VehicleId vehicle, const Waypoint& waypoint) {
    State& state = states_.at(index_of(vehicle));
    if (!state.started) state = {.started = true, .last = waypoint};
    const Waypoint& last = state.last;
    if (last.node != waypoint.node || last.x != waypoint.x || last.y != waypoint.y) {
      stand_until(vehicle, last.time);
      drive(vehicle, waypoint);
    }
    if (waypoint.event != Event::none) handle(vehicle, waypoint);
    state.last = waypoint;
  }

  Metrics finish() {
    Time makespan;
    for (const State& state : states_) makespan = std::max(makespan, state.counted);
    metrics_.makespan = makespan.seconds();
    for (std::size_t i = 0; i < states_.size(); ++i) stand_until(id_at<VehicleId>(i), makespan);
    sum_up_fleet();
    measure_service(demands_, fleet_, options_.warmup, metrics_);
    return std::move(metrics_);
  }

 private:
  /// A stand is counted only when it ends: until then it is open how much of it is handling.
  struct State {
    bool started = false;
    Waypoint last;
    Time counted;  ///< The end of its last move or handling.
    bool loaded = false;
    std::optional<ArcId> arc;  ///< The last that it drove on.
    double held = 0;           ///< Seconds at this node, to be put down to the next arc too.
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
    const double seconds = std::max(Time(), end - std::max(start, options_.warmup)).seconds();
    tally.seconds[index_of(occupation)] += seconds;
    return seconds;
  }

  void stand_until(VehicleId vehicle, Time end) {
    State& state = states_[index_of(vehicle)];
    const std::optional<NodeId>& node = state.last.node;
    const bool parked = node && anchor_[index_of(*node)] && !state.loaded;
    const double seconds = spend(vehicle, parked ? Occupation::parked : Occupation::held, end);
    if (node) {
      metrics_.nodes[index_of(*node)].occupied += seconds;
      if (parked) return;
      metrics_.nodes[index_of(*node)].waiting += seconds;
    } else if (state.arc) {
      metrics_.arcs[index_of(*state.arc)].occupied += seconds;
      metrics_.arcs[index_of(*state.arc)].waiting += seconds;
      return;
    }
    state.held += seconds;
  }

  void drive(VehicleId vehicle, const Waypoint& to) {
    State& state = states_[index_of(vehicle)];
    const double duration = (to.time - state.last.time).seconds();
    const double seconds =
        spend(vehicle, state.loaded ? Occupation::loaded : Occupation::empty, to.time);
    const double counted = duration > 0 ? seconds / duration : 0;
    const verifier::Move& move = lanes_.follow(vehicle, track_point(state.last), track_point(to));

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
    (state.loaded ? tally.distance_loaded : tally.distance_empty) += metres * counted;
    if (to.node && to.time > options_.warmup) metrics_.nodes[index_of(*to.node)].passes += 1;
  }

  void handle(VehicleId vehicle, const Waypoint& waypoint) {
    State& state = states_[index_of(vehicle)];
    const bool loading = waypoint.event == Event::picked_up;
    stand_until(vehicle, waypoint.time - (loading ? fleet_.load_time : fleet_.unload_time));
    const double seconds = spend(vehicle, Occupation::handling, waypoint.time);
    if (waypoint.node) metrics_.nodes[index_of(*waypoint.node)].occupied += seconds;
    state.loaded = loading;
    state.held = 0;

    DemandOutcome& outcome = metrics_.demands.at(index_of(waypoint.demand));
    outcome.vehicle = vehicle;
    (loading ? outcome.picked_up : outcome.delivered) = waypoint.time;
    if (!loading && waypoint.time >= options_.warmup) {
      ++metrics_.vehicles[index_of(vehicle)].delivered;
    }
  }

  void sum_up_fleet() {
    double total = 0;
    for (const VehicleMetrics& vehicle : metrics_.vehicles) {
      metrics_.distance_loaded += vehicle.distance_loaded;
      metrics_.distance_empty += vehicle.distance_empty;
      for (std::size_t i = 0; i < occupation_count; ++i) {
        metrics_.share[i] += vehicle.seconds[i];
        total += vehicle.seconds[i];
      }
    }
    metrics_.distance = metrics_.distance_loaded + metrics_.distance_empty;
    double& parked = metrics_.share[index_of(Occupation::parked)];
    if (total == 0) parked = total = 1;
    for (double& share : metrics_.share) share /= total;
    metrics_.utilisation = 1 - parked;
  }

  const Layout& layout_;
  const Fleet& fleet_;
  const std::vector<Demand>& demands_;
  MetricsOptions options_;
  verifier::LaneFollower lanes_;
  std::vector<bool> anchor_;
  std::vector<State> states_;
  Metrics metrics_;
};

Meter::Meter(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
             const MetricsOptions& options)
    : tally_(std::make_unique<Tally>(site, fleet, demands, options)) {}

Meter::~Meter() = default;

void Meter::add(VehicleId vehicle, std::span<const Waypoint> waypoints) {
  for (const Waypoint& waypoint : waypoints) tally_->add(vehicle, waypoint);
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
