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
  return {time, here.x, here.y, here.level, here.node, Event::none, {}, doing, here.heading};
}

}  // namespace

Batteries::Batteries(const Scenario& scenario, VehicleReport report, ChargeReport charged)
    : layout_(scenario.site.layout), report_(std::move(report)), charged_(std::move(charged)) {
  if (!scenario.fleet.has_batteries()) return;
  states_.resize(scenario.fleet.count);
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const std::optional<Battery>& battery = scenario.fleet.of(id_at<VehicleId>(i)).battery;
    if (battery)
      states_[i] = {.battery = &*battery,
                    .logged = {0, scenario.fleet.first_charge(id_at<VehicleId>(i))}};
  }
}

void Batteries::forward(VehicleId vehicle, std::span<const Waypoint> reached) {
  if (states_.empty()) return report_(vehicle, reached);
  marked_.clear();
  for (const Waypoint& waypoint : reached) advance_in_parts(vehicle, waypoint);
  report_(vehicle, marked_);
}

void Batteries::finish() {
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const BatteryState& state = states_[i];
    if (state.battery == nullptr || !state.begun) continue;
    if (state.last.time < end_) {
      marked_.clear();
      advance_in_parts(vehicle, stand_until(end_, state.last, Doing::unsaid));
      // A path need not say that its vehicle stands idle at the end.
      while (!marked_.empty() && marked_.back().doing == Doing::unsaid) marked_.pop_back();
      if (!marked_.empty()) report_(vehicle, marked_);
    }
    log(vehicle, state.last.time.seconds());
  }
}

bool Batteries::on_charger(const Waypoint& waypoint) const {
  return waypoint.node && layout_[*waypoint.node].charger;
}

void Batteries::set_must_charge(VehicleId vehicle, bool must_charge, Time now) {
  BatteryState& state = states_[index_of(vehicle)];
  if (must_charge != (state.must_charge != (state.switches.size() % 2 == 1)))
    state.switches.push_back(now);
}

void Batteries::advance_in_parts(VehicleId vehicle, const Waypoint& waypoint) {
  BatteryState& state = states_[index_of(vehicle)];
  const bool may_charge = state.battery != nullptr && state.begun && on_charger(waypoint) &&
                          stands_between(state.last, waypoint) && waypoint.event == Event::none &&
                          (waypoint.doing == Doing::unsaid || waypoint.doing == Doing::held);
  const auto split_at = [&](Time time) {
    if (may_charge && time > state.last.time && time < waypoint.time)
      advance_to(vehicle, stand_until(time, state.last, waypoint.doing));
  };
  if (may_charge) split_at(start_of(state));
  for (; !state.switches.empty() && state.switches.front() < waypoint.time;
       state.switches.pop_front()) {
    split_at(state.switches.front());
    state.must_charge = !state.must_charge;
  }
  advance_to(vehicle, waypoint);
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
  if (state.battery != nullptr && waypoint.time > std::max(last.time, start_of(state))) {
    const Doing charging =
        state.must_charge || waypoint.doing == Doing::held ? Doing::charging : Doing::topping_up;
    if (!stands_between(last, waypoint) || waypoint.doing == Doing::turning) {
      const double metres = std::hypot(waypoint.x - last.x, waypoint.y - last.y);
      apply_power(vehicle,
                  -state.battery->driving_at(metres / (waypoint.time - last.time).seconds()),
                  waypoint.time);
    } else if (waypoint.event != Event::none || !on_charger(waypoint)) {
      apply_power(vehicle, -state.battery->standing, waypoint.time);
    } else if (const Time full = apply_power(vehicle, state.battery->charging, waypoint.time);
               full > last.time && waypoint.doing != Doing::stopped) {
      if (full < waypoint.time) {
        marked_.push_back(stand_until(full, last, charging));
        end_ = std::max(end_, full);
      } else {
        waypoint.doing = charging;
      }
    }
  }
  if (!is_at_rest(last, waypoint)) end_ = std::max(end_, waypoint.time);
  marked_.push_back(waypoint);
  state.last = waypoint;
}

Time Batteries::apply_power(VehicleId vehicle, double watts, Time end) {
  BatteryState& state = states_[index_of(vehicle)];
  const Time start = std::max(state.last.time, start_of(state));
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
