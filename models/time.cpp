#include "anchorsim/models/time.hpp"

#include <cmath>

#include "anchorsim/models/error.hpp"

namespace anchorsim {

Time Time::from_seconds(double seconds) {
  if (!(std::abs(seconds) <= max_seconds)) {
    throw InputError("a time or duration must be finite and at most 1e9 seconds");
  }
  // 1.1 s is a hair over 1100 ticks as a double, and must not become 1101.
  const double ticks = seconds * ticks_per_second;
  const double noise = 1e-9 + std::abs(ticks) * 1e-15;
  return Time(static_cast<std::int64_t>(std::ceil(ticks - noise)));
}

}  // namespace anchorsim
