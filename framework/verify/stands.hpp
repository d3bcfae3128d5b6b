// A table does not say why a vehicle stands. These tell how much of a stand its work accounts for.
#pragma once

#include "anchorsim/framework/verify/segment.hpp"

namespace anchorsim::verifier {

bool is_driven(const TrackPoint& from, const TrackPoint& to);

/// On the spot, between two drives.
double seconds_to_turn(const Segment& before, const Segment& after, const Fleet& fleet);

class StandReader {
 public:
  /// `layout` must outlive this. Times may be out by `slack`.
  StandReader(const Layout& layout, double slack);

  /// If the layout marks no stations, any node but a marked anchor is one.
  bool is_station(NodeId node) const;
  /// The longest handling that fits into a stand at a station, in seconds.
  double handling_in(double stand, const Fleet& fleet) const;

 private:
  const Layout& layout_;
  double slack_;
  bool marks_stations_;
};

}  // namespace anchorsim::verifier
