// Finds vehicles with a footprint that reach into a wall.
#pragma once

#include <memory>

#include "anchorsim/framework/verify/approach.hpp"
#include "anchorsim/framework/verify/findings.hpp"

namespace anchorsim::verifier {

class WallCheck {
 public:
  /// `layout` and `findings` must outlive this.
  WallCheck(const Layout& layout, double tolerance, Findings& findings);
  ~WallCheck();

  /// Takes a part, which has a figure, of the move or the wait between two points.
  void add(VehicleId vehicle, const Segment& segment, const TrackPoint& from, const TrackPoint& to);
  /// A vehicle that starts inside a solid wall crosses none of its sides.
  void start(VehicleId vehicle, const TrackPoint& point);

 private:
  struct Index;

  const Layout& layout_;
  double tolerance_;
  Findings& findings_;
  std::unique_ptr<Index> index_;
  ApproachFinder finder_;
};

}  // namespace anchorsim::verifier
