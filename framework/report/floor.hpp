// The site as a report draws it, and the tracks of the vehicles on it. Private to this room.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <tuple>

#include "anchorsim/framework/report/page.hpp"
#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"

namespace anchorsim::report {

Json floor_data(const Site& site, const Fleet& fleet);

Json rejection_data(const Rejection& rejection);

/// Collects tracks as small whole numbers, which compress well: each waypoint is the difference
/// from the one before, in ticks and in the list of places.
class Motion {
 public:
  /// Refused at once, rather than after packing them for a page that a browser could not hold.
  static constexpr std::size_t max_waypoints = 20'000'000;

  /// The site must outlive this. Throws InputError, citing `file`, if the verdict
  /// counts too many waypoints.
  Motion(std::string_view file, const Site& site, const Fleet& fleet, const Verdict& verdict,
         std::int64_t ticks_per_second);

  void add(std::string_view vehicle, ClassId vehicle_class, const Track& track);
  /// Call once, after the last track.
  Json finish() { return std::move(data_); }

 private:
  /// The point's node, or else a place that is added after the nodes.
  std::size_t place_of(const TrackPoint& point);

  const Layout& layout_;
  double ticks_per_second_;
  Json data_;
  std::map<std::tuple<double, double, LevelId>, std::size_t> other_places_;
};

}  // namespace anchorsim::report
