#include "anchorsim/framework/verify/move_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace anchorsim::verifier {
namespace {

double extent_of(const LaneMap& map, const Arc& piece) {
  return distance_between(map.position(piece.from), map.position(piece.to));
}

MoveBounds::Kind kind_of(const LaneMap& map, const Arc& piece) {
  const double extent = extent_of(map, piece);
  if (extent == 0 || map.layout()[piece.from].level != map.layout()[piece.to].level) {
    return MoveBounds::Kind::ride;
  }
  const bool visible = extent > map.slack() || map.is_bend(piece.from) || map.is_bend(piece.to);
  return visible ? MoveBounds::Kind::drive : MoveBounds::Kind::unclear;
}

MoveBounds::Kind kind_of(const LaneMap& map, const LaneMatch& move) {
  if (move.fit != LaneMatch::Fit::on_lanes) return MoveBounds::Kind::unclear;
  MoveBounds::Kind kind = MoveBounds::Kind::wait;
  for (const Route& route : move.routes) {
    for (const Step& step : move.steps_of(route)) {
      const MoveBounds::Kind next = kind_of(map, map.layout()[step.piece]);
      if (kind != MoveBounds::Kind::wait && kind != next) return MoveBounds::Kind::unclear;
      kind = next;
    }
  }
  return kind;
}

/// The greatest stretch of the pieces that lead on from a place.
double stretch_at(const LaneMap& map, const Place& place) {
  double most = 1;
  for (const NodeId node : {place.from, place.to}) {
    for (const auto link : map.leaving(node)) {
      const Arc& piece = map.layout()[link.arc];
      if (kind_of(map, piece) != MoveBounds::Kind::drive) continue;
      most = std::max(most, piece.length / extent_of(map, piece));
    }
  }
  return most;
}

}  // namespace

void MoveBounds::read(const LaneFollower& lanes, const TrackPoint& start, const TrackPoint& end,
                      const LaneMatch& move, double speed) {
  const LaneMap& map = lanes.map();
  const double chord = distance_between({start.x, start.y}, {end.x, end.y});
  kind = kind_of(map, move);
  from = start;
  to = end;
  metres = {};
  stretch = 1;
  top_speed = speed;
  least_time = move.routes.empty() ? 0 : move.routes.back().least_time;
  firsts.clear();
  lasts.clear();
  if (kind == Kind::wait && chord > 0) {
    for (const Route& route : move.routes) stretch = std::max(stretch, stretch_at(map, route.end));
    metres.high = chord * stretch;
  }
  if (kind != Kind::drive) return;

  metres.low = std::numeric_limits<double>::infinity();
  top_speed = 0;
  for (const Route& route : move.routes) {
    const std::span<const Step> steps = move.steps_of(route);
    double drawn = 0;
    double stated = 0;
    for (const Step& step : steps) {
      const Arc& piece = map.layout()[step.piece];
      const double extent = extent_of(map, piece);
      const double length = std::max(piece.length, extent);
      drawn += extent * (step.leave - step.enter);
      stated += length * (step.leave - step.enter);
      stretch = std::max(stretch, length / extent);
      top_speed = std::max(top_speed, length / lanes.seconds_on(step.piece));
    }
    // A node that is passed may lie twice the slack off the chord.
    const double detour = steps.size() > 1 ? 4 * map.slack() * stretch : 0;
    const double along = chord * stated / drawn;
    metres = {std::min(metres.low, along - detour), std::max(metres.high, along + detour)};
    firsts.push_back(steps.front().piece);
    lasts.push_back(steps.back().piece);
  }
}

void MoveBounds::append(const MoveBounds& next) {
  to = next.to;
  metres = {metres.low + next.metres.low, metres.high + next.metres.high};
  stretch = std::max(stretch, next.stretch);
  if (next.kind == Kind::wait) return;
  if (kind == Kind::wait) {
    kind = next.kind;
    firsts = next.firsts;
    top_speed = 0;
  }
  if (kind != next.kind) kind = Kind::unclear;
  top_speed = std::max(top_speed, next.top_speed);
  lasts = next.lasts;
}

Range bend_between(const LaneMap& map, const std::vector<ArcId>& before,
                   const std::vector<ArcId>& after) {
  if (before.empty() || after.empty()) return {0, 180};
  const auto heading = [&](const Arc& piece) {
    const Point from = map.position(piece.from);
    const Point to = map.position(piece.to);
    return Point{to.x - from.x, to.y - from.y};
  };
  Range bend{180, 0};
  for (const ArcId one : before) {
    for (const ArcId other : after) {
      const Arc& in = map.layout()[one];
      const Arc& out = map.layout()[other];
      double degrees = 0;
      if (one != other && !(in.to == out.from && map.is_bend(in.to) && out.to != in.from)) {
        const Point a = heading(in);
        const Point b = heading(out);
        degrees = std::atan2(std::abs(a.x * b.y - a.y * b.x), a.x * b.x + a.y * b.y) * 180 /
                  std::numbers::pi;
      }
      bend = {std::min(bend.low, degrees), std::max(bend.high, degrees)};
    }
  }
  return bend;
}

}  // namespace anchorsim::verifier
