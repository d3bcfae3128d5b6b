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
  gauges_.resize(scenario.fleet.count);
  for (std::size_t i = 0; i < gauges_.size(); ++i) {
    const std::optional<Battery>& battery = scenario.fleet.of(id_at<VehicleId>(i)).battery;
    if (battery) gauges_[i] = {.battery = &*battery, .logged = {0, battery->start}};
  }
}

void Batteries::pass_on(VehicleId vehicle, std::span<const Waypoint> reached) {
  if (gauges_.empty()) return report_(vehicle, reached);
  marked_.clear();
  for (const Waypoint& waypoint : reached) reach(vehicle, waypoint);
  report_(vehicle, marked_);
}

void Batteries::finish() {
  for (std::size_t i = 0; i < gauges_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const Gauge& gauge = gauges_[i];
    if (gauge.battery == nullptr || !gauge.begun) continue;
    if (gauge.last.time < end_) {
      marked_.clear();
      reach(vehicle, stand_until(end_, gauge.last, Doing::unsaid));
      // A path need not say that its vehicle stands idle at the end.
      if (marked_.front().doing == Doing::charging) report_(vehicle, std::span(marked_).first(1));
    }
    log(vehicle, gauge.last.time.seconds());
  }
}

bool Batteries::on_charger(const Waypoint& waypoint) const {
  return waypoint.node && layout_[*waypoint.node].charger;
}

void Batteries::reach(VehicleId vehicle, Waypoint waypoint) {
  Gauge& gauge = gauges_[index_of(vehicle)];
  // A plan's forecast of charging is not what happened.
  if (waypoint.doing == Doing::charging) waypoint.doing = Doing::unsaid;
  if (!gauge.begun) {
    gauge.begun = true;
    gauge.last = waypoint;
    if (gauge.battery != nullptr && charged_) charged_(vehicle, gauge.logged);
  }
  const Waypoint& last = gauge.last;
  if (gauge.battery != nullptr && waypoint.time > last.time) {
    if (!stands_between(last, waypoint) || waypoint.doing == Doing::turning) {
      flow(vehicle, -gauge.battery->driving, waypoint.time);
    } else if (waypoint.event != Event::none || !on_charger(waypoint)) {
      flow(vehicle, -gauge.battery->standing, waypoint.time);
    } else if (const Time full = flow(vehicle, gauge.battery->charging, waypoint.time);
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
  gauge.last = waypoint;
}

Time Batteries::flow(VehicleId vehicle, double watts, Time end) {
  Gauge& gauge = gauges_[index_of(vehicle)];
  const Time start = gauge.last.time;
  const double rate = watts / (3600 * gauge.battery->capacity);
  const double bound = rate > 0 ? 1 : 0;
  if (gauge.rate == 0 && gauge.logged.share == bound) return start;
  if (rate != gauge.rate) log(vehicle, start.seconds());
  gauge.rate = rate;
  if (rate == 0) return start;
  // From the latest point, and not from the latest waypoint, so that rounding does not add up.
  const double there = gauge.logged.time + (bound - gauge.logged.share) / rate;
  constexpr double rounding = 1e-9;
  if (there > end.seconds() + rounding) return end;
  const ChargePoint reached{std::min(there, end.seconds()), bound};
  if (gauge.logged.share != bound && charged_) charged_(vehicle, reached);
  gauge.logged = reached;
  gauge.rate = 0;
  const double ticks = std::ceil((reached.time - rounding) * Time::ticks_per_second);
  return std::clamp(Time(static_cast<std::int64_t>(ticks)), start, end);
}

void Batteries::log(VehicleId vehicle, double time) {
  Gauge& gauge = gauges_[index_of(vehicle)];
  if (time <= gauge.logged.time) return;
  const double share = gauge.logged.share + gauge.rate * (time - gauge.logged.time);
  gauge.logged = {time, std::clamp(share, 0.0, 1.0)};
  if (charged_) charged_(vehicle, gauge.logged);
}

}  // namespace anchorsim::sim
