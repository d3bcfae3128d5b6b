// Explains another system's timetable, which does not say what its vehicles stood for.
#pragma once

#include "anchorsim/framework/explain/explanation.hpp"
#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/disturbances.hpp"

namespace anchorsim::explain {

/// A stand counts as handling and turning as far as the rules' fleet and layout allow, and as
/// parking at a marked anchor or where any vehicle ends. The rest of it is a hold.
Explanation explain_tracks(const Tracks& tracks, const TrackRules& rules,
                           std::span<const Disturbances::Closure> closures);

}  // namespace anchorsim::explain
