// `extreme_meetings`, for segments whose figures are not both discs.
#pragma once

#include "anchorsim/framework/verify/figure.hpp"
#include "anchorsim/framework/verify/meeting.hpp"

namespace anchorsim::verifier {

std::optional<std::array<Meeting, 2>> meetings_of_figures(const Segment& one, const Segment& other,
                                                          double radius, double degrees);

}  // namespace anchorsim::verifier
