// The check that nobody moves while there is no work.
#pragma once

#include "anchorsim/framework/io/scenario.hpp"
#include "anchorsim/models/timetable.hpp"

namespace anchorsim::bench {

/// A pause between demands in which any fleet of the soak has long come to rest.
inline constexpr Time long_lull(1'000'000 * Time::ticks_per_second);

/// Throws std::runtime_error if a fleet that starts parked moves before the first demand, or if in
/// a long lull or after the last demand it does more than come to rest: nobody may then leave a
/// slot to make way unless another vehicle is still on its way.
void require_stillness(const Scenario& scenario, const Timetable& timetable);

}  // namespace anchorsim::bench
