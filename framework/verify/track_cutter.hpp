// Cuts tracks into the moves of a TrackOrder, and reads from the layout what each has to wait for.
#pragma once

#include <vector>

#include "anchorsim/framework/verify/track_order.hpp"

namespace anchorsim::verifier {

struct CutTracks {
  double slice = 1;                ///< Seconds. No move spans a multiple of it.
  std::vector<OrderedMove> moves;  ///< By vehicle, then by time.
  std::vector<Precedence> zones;   ///< Who enters a zone after whom.
};

CutTracks cut_tracks(const Tracks& tracks, const TrackRules& rules, const Figures& figures,
                     const std::vector<Disturbances::Closure>& closures);

}  // namespace anchorsim::verifier
