#include "anchorsim/framework/verify/energy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace anchorsim::verifier {
namespace {

/// The share of its capacity by which a logged charge may be out.
constexpr double charge_tolerance = 1e-6;

double joules_when_full(const Battery& battery) { return battery.capacity * 3600; }

bool has_moved(const Waypoint& from, const Waypoint& to) {
  return from.x != to.x || from.y != to.y || from.level != to.level || from.node != to.node;
}

}  // namespace

EnergyCheck::EnergyCheck(const Layout& layout, const Fleet& fleet,
                         std::span<const ChargeCurve> curves, std::span<const Demand> demands,
                         Findings& findings)
    : layout_(layout), findings_(findings), accounts_(curves.empty() ? 0 : fleet.count) {
  double first_release = HUGE_VAL;
  for (const Demand& demand : demands)
    first_release = std::min(first_release, demand.release.seconds());
  for (std::size_t i = 0; i < accounts_.size(); ++i) {
    if (const std::optional<Battery>& battery = fleet.of(id_at<VehicleId>(i)).battery) {
      accounts_[i].battery = &*battery;
      accounts_[i].joules = fleet.first_charge(id_at<VehicleId>(i)) * joules_when_full(*battery);
      if (battery->spread_to) accounts_[i].runs_from = first_release;
    }
    if (i < curves.size()) accounts_[i].curve = curves[i];
  }
}

void EnergyCheck::add(VehicleId vehicle, const Waypoint& waypoint) {
  Account& account = accounts_[index_of(vehicle)];
  if (!account.last) {
    account.last = waypoint;
    return open(vehicle);
  }
  const Waypoint last = *account.last;
  if (has_moved(last, waypoint) || waypoint.event != Event::none) {
    busy_until_ = std::max(busy_until_, waypoint.time);
  }
  if ((waypoint.doing == Doing::charging || waypoint.doing == Doing::topping_up) &&
      (account.battery == nullptr || has_moved(last, waypoint) || !at_charger(waypoint))) {
    blame(vehicle, last.time.seconds(), "is said to charge where it cannot");
  }
  if (account.battery != nullptr) {
    pass(vehicle, watts_between(*account.battery, last, waypoint), waypoint.time.seconds());
  }
  account.last = waypoint;
}

void EnergyCheck::open(VehicleId vehicle) {
  Account& account = accounts_[index_of(vehicle)];
  const std::span<const ChargePoint> curve = account.curve;
  if (account.battery == nullptr) {
    if (!curve.empty()) blame(vehicle, 0, "has a logged charge, but no battery");
    return;
  }
  const auto out_of_order = [](ChargePoint a, ChargePoint b) { return !(a.time <= b.time); };
  if (curve.empty() || curve.front().time != 0) {
    blame(vehicle, 0, "has no charge logged for time 0");
  } else if (const auto at = std::ranges::adjacent_find(curve, out_of_order); at != curve.end()) {
    blame(vehicle, at->time, "has logged charges that go back in time");
  }
  pass(vehicle, 0, 0);
}

void EnergyCheck::finish() {
  for (std::size_t i = 0; i < accounts_.size(); ++i) {
    const Account& account = accounts_[i];
    if (account.battery == nullptr || account.blamed || !account.last) continue;
    const Waypoint& last = *account.last;
    const Waypoint rest{last.time, last.x, last.y, last.level, last.node};
    pass(id_at<VehicleId>(i), watts_between(*account.battery, rest, rest),
         std::max(account.curve.back().time, busy_until_.seconds()));
  }
}

/// Into the battery.
double EnergyCheck::watts_between(const Battery& battery, const Waypoint& from,
                                  const Waypoint& to) const {
  if (has_moved(from, to) || to.doing == Doing::turning) {
    const double hours = (to.time - from.time).seconds() / 3600;
    const double watt_hours = battery.per_metre * std::hypot(to.x - from.x, to.y - from.y);
    return -battery.driving - (hours > 0 ? watt_hours / hours : 0);
  }
  return at_charger(to) && to.event == Event::none ? battery.charging : -battery.standing;
}

bool EnergyCheck::at_charger(const Waypoint& waypoint) const {
  return waypoint.node && layout_[*waypoint.node].charger;
}

void EnergyCheck::pass(VehicleId vehicle, double watts, double end) {
  Account& account = accounts_[index_of(vehicle)];
  if (watts != 0 && account.time < account.runs_from) {
    pass(vehicle, 0, std::min(end, account.runs_from));
    if (end <= account.runs_from) return;
  }
  if (account.blamed || end < account.time) return;
  const std::span<const ChargePoint> curve = account.curve;
  const double full = joules_when_full(*account.battery);
  const auto joules_at = [&](double time) {
    return std::clamp(account.joules + watts * (time - account.time), 0.0, full);
  };
  const auto compare_until = [&](double time) {
    for (; account.next < curve.size() && curve[account.next].time <= time; ++account.next) {
      const ChargePoint point = curve[account.next];
      compare(vehicle, point.time, point.share, joules_at(point.time));
    }
    const ChargePoint before = curve[account.next - 1];
    if (before.time == time) return;
    if (account.next == curve.size()) {
      return blame(vehicle, before.time, "has no charge logged for the rest of the run");
    }
    const ChargePoint after = curve[account.next];
    const double along = (time - before.time) / (after.time - before.time);
    compare(vehicle, time, std::lerp(before.share, after.share, along), joules_at(time));
  };
  if (watts != 0) {
    const double corner = account.time + ((watts > 0 ? full : 0) - account.joules) / watts;
    if (corner > account.time && corner < end) compare_until(corner);
  }
  compare_until(end);
  account.joules = joules_at(end);
  account.time = end;
}

void EnergyCheck::compare(VehicleId vehicle, double time, double logged, double joules) {
  const Battery& battery = *accounts_[index_of(vehicle)].battery;
  const double share = joules / joules_when_full(battery);
  // A battery that fills in an instant turns the rounding of a time into a great deal of charge.
  const double most_watts = std::max({battery.driving, battery.standing, battery.charging});
  const double blur = (2e-9 + 1e-15 * time) * most_watts / joules_when_full(battery);
  if (std::abs(logged - share) <= charge_tolerance + blur) return;
  blame(vehicle, time,
        fmt::format("has a logged charge of {}, where its waypoints give {}", figure(logged, share),
                    figure(share, logged)));
}

void EnergyCheck::blame(VehicleId vehicle, double time, const std::string& what) {
  Account& account = accounts_[index_of(vehicle)];
  if (std::exchange(account.blamed, true)) return;
  TrackPoint point = track_point(account.last.value_or(Waypoint()));
  point.time = time;
  findings_.add(ViolationKind::battery, vehicle, point, point, what);
}

}  // namespace anchorsim::verifier
