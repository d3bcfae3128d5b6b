#include "anchorsim/planner/motion/profile.hpp"

#include <algorithm>
#include <cmath>

namespace anchorsim {

std::optional<Rates> rates_of(const Fleet& fleet) {
  if (!fleet.acceleration && !fleet.deceleration) return std::nullopt;
  constexpr double unlimited = 1e7;
  const double up = fleet.acceleration.value_or(unlimited);
  return Rates{up, fleet.deceleration.value_or(up)};
}

double Rates::delay(double length, double speed) const {
  const double ramps = std::min(length, shortest_run(speed));
  return Profile(ramps, speed, *this, 0, 0).seconds() - ramps / speed;
}

Profile::Profile(double length, double limit, Rates rates, double entry, double exit) {
  entry = std::min(entry, limit);
  exit = std::min(exit, limit);
  const double meeting =
      (2 * rates.up * rates.down * length + rates.down * entry * entry + rates.up * exit * exit) /
      (rates.up + rates.down);
  const double peak = std::clamp(std::sqrt(meeting), std::max(entry, exit), limit);
  const double rising = std::min((peak * peak - entry * entry) / (2 * rates.up), length);
  const double falling = std::min((peak * peak - exit * exit) / (2 * rates.down), length - rising);
  phases_ = {
      {{rising, entry, peak}, {length - rising - falling, peak, peak}, {falling, peak, exit}}};
}

double Profile::distance_after(double seconds) const {
  double distance = 0;
  for (const Phase& phase : phases_) {
    const double whole = phase.seconds();
    if (seconds < whole) {
      return distance + seconds * (phase.entry + (phase.exit - phase.entry) * seconds / whole / 2);
    }
    seconds -= whole;
    distance += phase.length;
  }
  return distance;
}

double Profile::speed_after(double distance) const {
  for (const Phase& phase : phases_) {
    if (distance < phase.length) {
      const double share = distance / phase.length;
      return std::sqrt(phase.entry * phase.entry * (1 - share) + phase.exit * phase.exit * share);
    }
    distance -= phase.length;
  }
  return phases_.back().exit;
}

}  // namespace anchorsim
