#include "anchorsim/framework/sim/batteries.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim::sim {
namespace {

bool stands_between(const Waypoint& a, const Waypoint& b) {
  return a.node == b.node && a.x == b.x && a.y == b.y && a.level == b.level;
}

bool is_at_rest(const Waypoint& from, const Waypoint& to) {
  return stands_between(from, to) && to.event == Event::none && to.doing == Doing::unsaid;
}

Waypoint stand_until(Time time, const Waypoint& here, Doing doing) {
  return {time, here.x, here.y, here.level, here.node, Event::none, {}, doing};
}

}  // namespace

Batteries::Batteries(const Scenario& scenario, VehicleReport report, ChargeReport charged)
    : layout_(scenario.site.layout), report_(std::move(report)), charged_(std::move(charged)) {
  if (!scenario.fleet.has_batteries()) return;
  states_.resize(scenario.fleet.count);
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const std::optional<Battery>& battery = scenario.fleet.of(id_at<VehicleId>(i)).battery;
    if (battery) states_[i] = {.battery = &*battery, .logged = {0, battery->start}};
  }
}

void Batteries::forward(VehicleId vehicle, std::span<const Waypoint> reached) {
  if (states_.empty()) return report_(vehicle, reached);
  marked_.clear();
  for (const Waypoint& waypoint : reached) advance_to(vehicle, waypoint);
  report_(vehicle, marked_);
}

void Batteries::finish() {
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const BatteryState& state = states_[i];
    if (state.battery == nullptr || !state.begun) continue;
    if (state.last.time < end_) {
      marked_.clear();
      advance_to(vehicle, stand_until(end_, state.last, Doing::unsaid));
      // A path need not say that its vehicle stands idle at the end.
      if (marked_.front().doing == Doing::charging) report_(vehicle, std::span(marked_).first(1));
    }
    log(vehicle, state.last.time.seconds());
  }
}

bool Batteries::on_charger(const Waypoint& waypoint) const {
  return waypoint.node && layout_[*waypoint.node].charger;
}

void Batteries::advance_to(VehicleId vehicle, Waypoint waypoint) {
  BatteryState& state = states_[index_of(vehicle)];
  // A plan's forecast of charging is not what happened.
  if (waypoint.doing == Doing::charging) waypoint.doing = Doing::unsaid;
  if (!state.begun) {
    state.begun = true;
    state.last = waypoint;
    if (state.battery != nullptr && charged_) charged_(vehicle, state.logged);
  }
  const Waypoint& last = state.last;
  if (state.battery != nullptr && waypoint.time > last.time) {
    if (!stands_between(last, waypoint) || waypoint.doing == Doing::turning) {
      apply_power(vehicle, -state.battery->driving, waypoint.time);
    } else if (waypoint.event != Event::none || !on_charger(waypoint)) {
      apply_power(vehicle, -state.battery->standing, waypoint.time);
    } else if (const Time full = apply_power(vehicle, state.battery->charging, waypoint.time);
               full > last.time && waypoint.doing != Doing::stopped) {
      if (full < waypoint.time) {
        marked_.push_back(stand_until(full, last, Doing::charging));
        end_ = std::max(end_, full);
      } else {
        waypoint.doing = Doing::charging;
      }
    }
  }
  if (!is_at_rest(last, waypoint)) end_ = std::max(end_, waypoint.time);
  marked_.push_back(waypoint);
  state.last = waypoint;
}

Time Batteries::apply_power(VehicleId vehicle, double watts, Time end) {
  BatteryState& state = states_[index_of(vehicle)];
  const Time start = state.last.time;
  const double rate = watts / (3600 * state.battery->capacity);
  const double bound = rate > 0 ? 1 : 0;
  if (state.rate == 0 && state.logged.share == bound) return start;
  if (rate != state.rate) log(vehicle, start.seconds());
  state.rate = rate;
  if (rate == 0) return start;
  // Counting from the curve's latest point, not the latest waypoint, keeps rounding from adding up.
  const double time_at_bound = state.logged.time + (bound - state.logged.share) / rate;
  constexpr double rounding = 1e-9;
  if (time_at_bound > end.seconds() + rounding) return end;
  const ChargePoint reached{std::min(time_at_bound, end.seconds()), bound};
  if (state.logged.share != bound && charged_) charged_(vehicle, reached);
  state.logged = reached;
  state.rate = 0;
  const double ticks = std::ceil((reached.time - rounding) * Time::ticks_per_second);
  return std::clamp(Time(static_cast<std::int64_t>(ticks)), start, end);
}

void Batteries::log(VehicleId vehicle, double time) {
  BatteryState& state = states_[index_of(vehicle)];
  if (time <= state.logged.time) return;
  const double share = state.logged.share + state.rate * (time - state.logged.time);
  state.logged = {time, std::clamp(share, 0.0, 1.0)};
  if (charged_) charged_(vehicle, state.logged);
}

}  // namespace anchorsim::sim
