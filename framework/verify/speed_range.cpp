#include "anchorsim/framework/verify/speed_range.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace anchorsim::verifier {
namespace {

/// Metres a second by which two speeds may differ through rounding alone.
constexpr double speed_noise = 1e-6;

/// The highest speed after `seconds` and at most `metres`, from at least the speed `start`. The
/// vehicle saves distance by slowing at the rate `fall`, and then gains speed at `rise` as late as
/// it can. Absent if it overshoots even so.
std::optional<double> highest_end(double start, double fall, double rise, double seconds,
                                  double metres) {
  if (seconds <= 0) return std::numeric_limits<double>::infinity();
  const double slowing = std::min(seconds, start / fall);
  const double left = metres - slowing * (start - fall * slowing / 2);
  if (left < 0) return std::nullopt;
  const double from_rest = std::sqrt(2 * rise * left);
  if (start / fall + from_rest / rise <= seconds) return from_rest;
  const double rising = std::sqrt(
      std::max(0.0, 2 * (metres - start * seconds) + fall * seconds * seconds) / (fall + rise));
  if (rising <= seconds) return start - fall * (seconds - rising) + rise * rising;
  return metres / seconds + rise * seconds / 2;
}

}  // namespace

Kinematics::Kinematics(const Fleet& fleet)
    : up_(fleet.acceleration.value_or(unlimited)), down_(fleet.deceleration.value_or(up_)) {}

Kinematics::Outcome Kinematics::after(Range start, const Stint& stint) const {
  const auto& [metres, seconds, top, stray] = stint;
  Range first{0, top};
  Range last{0, top};
  if (stray > 0) {
    // It has its mean speed at some moment, and strays while it changes to or from that.
    const double slowest = metres.low / seconds.high;
    const double fastest = seconds.low > 0 ? metres.high / seconds.low : top;
    const double gain = std::sqrt(2 * up_ * stray);
    const double loss = std::sqrt(2 * down_ * stray);
    first = {slowest - gain, std::min(top, fastest + loss)};
    last = {std::max(0.0, slowest - loss), std::min(top, fastest + gain)};
  }
  if (start.high < first.low - speed_noise) return {Fault::speeding_up};
  if (start.low > first.high + speed_noise) return {Fault::braking};
  start = {std::clamp(std::max(start.low, first.low), 0.0, first.high),
           std::min(start.high, first.high)};

  const auto highest = highest_end(start.low, down_, up_, seconds.low, metres.high);
  if (!highest) return {Fault::braking};
  // The lowest speed is the same question, asked of the shortfall from the top speed.
  const auto shortfall =
      highest_end(top - start.high, up_, down_, seconds.high, top * seconds.high - metres.low);
  if (!shortfall) return {Fault::speeding_up};

  const double braked = std::sqrt(std::max(0.0, start.low * start.low - 2 * down_ * metres.high));
  const double driven = std::sqrt(start.high * start.high + 2 * up_ * metres.high);
  const double low = std::max({top - *shortfall, start.low - down_ * seconds.high, braked});
  const double high = std::min({*highest, start.high + up_ * seconds.high, driven});
  if (low > last.high + speed_noise) return {Fault::braking};
  if (high < std::max(low, last.low) - speed_noise) return {Fault::speeding_up};
  const double most = std::clamp(high, 0.0, last.high);
  return {Fault::none, {std::min(std::max(low, last.low), most), most}};
}

double Kinematics::least_time(double start, const Stint& stint, bool to_rest) const {
  const double metres = stint.metres.low;
  if (metres <= 0) return 0;
  const double per_braking = to_rest ? 1 / down_ : 0;
  start = std::min(start, stint.top_speed);
  if (to_rest) start = std::min(start, std::sqrt(2 * down_ * metres));
  const double peak = std::min(
      stint.top_speed, std::sqrt((2 * up_ * metres + start * start) / (1 + up_ * per_braking)));
  // The time at the peak speed throughout, and what each change of speed loses against that.
  return (metres + (peak - start) * (peak - start) / (2 * up_)) / peak + peak * per_braking / 2;
}

double Kinematics::creep(double metres) const {
  const double rate = std::max(up_ < unlimited ? up_ : 0, down_ < unlimited ? down_ : 0);
  return std::sqrt(2 * rate * metres) + speed_noise;
}

}  // namespace anchorsim::verifier
