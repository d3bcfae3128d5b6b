// How full the vehicles' batteries were, and when.
#pragma once

#include <vector>

namespace anchorsim {

struct ChargePoint {
  double time = 0;   ///< Seconds. A battery may fill or run flat between two ticks.
  double share = 0;  ///< Of the capacity, from 0 to 1.
};

/// One vehicle's charge from time 0 to the end of the run, linear between the points. Empty if the
/// vehicle has no battery.
using ChargeCurve = std::vector<ChargePoint>;

}  // namespace anchorsim
