// What a body covers on each node and arc of a graph of poses, and when.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "anchorsim/planner/links/body.hpp"

namespace anchorsim {

/// Degrees within which two headings are the same but for rounding.
constexpr double heading_noise = 1e-6;
/// Degrees by which a vehicle may be off a node's heading, since surveyed lanes are never exact.
constexpr double heading_tolerance = 1;

/// A sharper bend could be taken for a change from forwards to backwards, whatever `corner_angle`
/// says.
constexpr double sharpest_smooth_bend = 89;

/// A shape on a straight motion. Its times are shares of the whole arc's.
struct MovingShape {
  Motion motion;
  double start = 0;
  const Convex* shape = nullptr;
};

/// Whether the arc of a graph of poses is a turn on the spot.
inline bool is_turn(const Layout& layout, const Arc& arc) {
  return arc.from != arc.to && arc.via.empty() &&
         layout.place_of(arc.from) == layout.place_of(arc.to);
}

/// Whether a vehicle may load and unload in this pose.
bool may_work_in(const Node& pose);

/// Which way a vehicle faces on the part of a lane from one point to the next.
double heading_on(Facing facing, Arc::Point from, Arc::Point to);

class BodyShapes {
 public:
  explicit BodyShapes(Body body) : body_(std::move(body)) {}

  const Body& body() const { return body_; }
  /// These stay valid for as long as this does.
  std::vector<MovingShape> on(const Node& node);
  /// A turn covers all that it sweeps for its whole time. At a bend the body swings round at once.
  /// The pieces of a curve are timed at `speed`.
  std::vector<MovingShape> on(const Layout& layout, const Arc& arc, double speed);

 private:
  void add(Motion motion, double start, double heading, double turn,
           std::vector<MovingShape>& shapes);

  Body body_;
  std::map<std::pair<double, double>, std::vector<Convex>> sweeps_;  // By heading and turn.
};

/// A range that holds every conflict of two passages, which take these times.
std::optional<Range> conflicting_offsets(std::span<const MovingShape> a, double duration_a,
                                         std::span<const MovingShape> b, double duration_b,
                                         double distance);

}  // namespace anchorsim
