// Splits each demand's service time by cause, and measures the use of each station.
#pragma once

#include <span>

#include "anchorsim/framework/explain/diary.hpp"
#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/explain/subject.hpp"

namespace anchorsim::explain {

/// Fills in the demands and the stations, from the holds that `explanation` already has.
void explain_delays(const Subject& subject, std::span<const VehicleDiary> diaries,
                    Explanation& explanation);

}  // namespace anchorsim::explain
