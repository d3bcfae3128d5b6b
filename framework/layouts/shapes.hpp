// Makes footprints of the shapes that files give.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "anchorsim/models/footprint.hpp"

namespace anchorsim {

/// In metres: of a side, a radius or a clearance, and from the origin to a corner.
constexpr double largest_footprint = 250;

/// `front` is how far it reaches ahead of the origin. Its first corner is at the front on the left.
Footprint rectangle(double length, double width, double front);

/// A rectangle whose middle is at `centre`.
Footprint rectangle_about(Arc::Point centre, double length, double width);

/// Each two of these polygons that share some area, by their places in the list, the lower first.
/// Stops after `most`.
std::vector<std::pair<std::size_t, std::size_t>> overlapping_pairs(
    const std::vector<std::vector<Arc::Point>>& polygons, std::size_t most);

/// Drops any corner that repeats the one before. If they then make no simple polygon of a sound
/// size, returns why not, as a clause that follows its name.
std::optional<std::string> make_simple_polygon(std::vector<Arc::Point>& corners);

}  // namespace anchorsim
