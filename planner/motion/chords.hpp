// A drive as a timetable gives it: straight lines at constant speed, close to the true motion.
#pragma once

#include "anchorsim/planner/motion/gait.hpp"

namespace anchorsim {

/// Appends the waypoints that lie strictly between the two steps, of which `drive` is the later.
/// No chord is faster than the roadmap's own motion, so all lie in the range that the drive
/// reserves.
void add_chords(const Gait& gait, const Step& before, const Step& drive, TimePath& waypoints);

}  // namespace anchorsim
