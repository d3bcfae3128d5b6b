// An arc as the straight pieces of its course, each driven in whole ticks.
#pragma once

#include <span>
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
/// The same for a course of this stated length and limit. If it is straight, it takes `straight`.
std::vector<Piece> pieces_of(std::span<const Arc::Point> course, double length, double limit,
                             Time straight);

/// The sum of the pieces' durations.
Time cruising_time(const Layout& layout, const Arc& arc, double speed);

/// The fastest that such a vehicle may drive on the arc.
double limit_on(const Layout& layout, const Arc& arc, double speed);

}  // namespace anchorsim
