#include "anchorsim/planner/links/passages.hpp"

#include "anchorsim/models/angles.hpp"
#include "anchorsim/planner/links/pieces.hpp"

namespace anchorsim {

bool may_work_in(const Node& pose) {
  return !pose.heading || !pose.pose ||
         std::abs(turn_between(*pose.heading, pose.pose->heading)) <= heading_tolerance;
}

double heading_on(Facing facing, Arc::Point from, Arc::Point to) {
  if (facing == Facing::backward) std::swap(from, to);
  return heading_of(to.x - from.x, to.y - from.y);
}

void BodyShapes::add(Motion motion, double start, double heading, double turn,
                     std::vector<MovingShape>& shapes) {
  // Rounding lets the pieces of a straight lane share one shape, and moves no corner by a
  // nanometre.
  const auto rounded = [](double degrees) { return std::round(degrees * 1e10) / 1e10; };
  const auto [known, is_new] = sweeps_.try_emplace({rounded(heading), rounded(turn)});
  if (is_new) known->second = swept_by(body_, known->first.first, known->first.second);
  for (const Convex& shape : known->second) shapes.push_back({motion, start, &shape});
}

std::vector<MovingShape> BodyShapes::on(const Node& node) {
  std::vector<MovingShape> shapes;
  add({{node.x, node.y}, {node.x, node.y}, 1}, 0, node.pose.value_or(Pose()).heading, 0, shapes);
  return shapes;
}

std::vector<MovingShape> BodyShapes::on(const Layout& layout, const Arc& arc, double speed) {
  std::vector<MovingShape> shapes;
  const Node& from = layout[arc.from];
  const Node& to = layout[arc.to];
  double heading = from.pose.value_or(Pose()).heading;
  if (keeps_heading(layout, arc)) {
    const double turn = turn_between(heading, to.pose.value_or(Pose()).heading);
    add({{from.x, from.y}, {to.x, to.y}, 1}, 0, heading, turn, shapes);
    return shapes;
  }
  const std::vector<Piece> pieces = pieces_of(layout, arc, speed);
  double whole = 0;
  for (const Piece& piece : pieces) whole += piece.duration.seconds();
  double done = 0;
  for (const Piece& piece : pieces) {
    const Point start{piece.from.x, piece.from.y};
    const double next = heading_on(arc.facing, piece.from, piece.to);
    const double bend = turn_between(heading, next);
    if (!body_.is_disc() && std::abs(bend) > heading_noise)
      add({start, start, 0}, done / whole, heading, bend, shapes);
    add({start, {piece.to.x, piece.to.y}, piece.duration.seconds() / whole}, done / whole, next, 0,
        shapes);
    heading = next;
    done += piece.duration.seconds();
  }
  return shapes;
}

std::optional<Range> conflicting_offsets(std::span<const MovingShape> a, double duration_a,
                                         std::span<const MovingShape> b, double duration_b,
                                         double distance) {
  std::optional<Range> offsets;
  for (const MovingShape& one : a) {
    const Motion first{one.motion.from, one.motion.to, one.motion.duration * duration_a};
    for (const MovingShape& other : b) {
      const Motion second{other.motion.from, other.motion.to, other.motion.duration * duration_b};
      const double shift = one.start * duration_a - other.start * duration_b;
      // The parts of a turn all have the same times, so after one conflict the others add nothing.
      if (offsets && offsets->low <= shift - second.duration &&
          offsets->high >= shift + first.duration)
        continue;
      const std::optional<Range> range =
          conflicting_offsets(first, *one.shape, second, *other.shape, distance);
      if (!range) continue;
      const Range known = offsets.value_or(Range{HUGE_VAL, -HUGE_VAL});
      offsets = {std::min(known.low, range->low + shift),
                 std::max(known.high, range->high + shift)};
    }
  }
  return offsets;
}

}  // namespace anchorsim
