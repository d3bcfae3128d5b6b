// An arc as the straight pieces of its course, each driven in whole ticks.
#pragma once

#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim {

struct Piece {
  Arc::Point from;
  Arc::Point to;
  double length = 0;  ///< Its share of the arc's `length_of`.
  Time duration;      ///< At constant speed, rounded up, so that each bend is passed on a tick.
};

/// At least one piece, for a vehicle with top speed `speed`.
std::vector<Piece> pieces_of(const Layout& layout, const Arc& arc, double speed);

/// The sum of the pieces' durations.
Time cruising_time(const Layout& layout, const Arc& arc, double speed);

/// The fastest that such a vehicle may drive on the arc.
double limit_on(const Layout& layout, const Arc& arc, double speed);

}  // namespace anchorsim
