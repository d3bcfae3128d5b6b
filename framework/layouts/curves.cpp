#include "anchorsim/framework/layouts/curves.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "anchorsim/models/course.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

using Polyline = std::vector<Arc::Point>;

// A curve is first traced closely, and then most of those points are dropped. Together with the
// rounding, the two tolerances stay under 1 cm.
constexpr double trace_tolerance = 0.0005;
constexpr double drop_tolerance = 0.009;
/// How far the first and last segments may leave the curve as they follow its tangents.
constexpr double tangent_tolerance = 0.007;
constexpr double straight_radians = 0.9 * std::numbers::pi / 180;
/// Far more than the longest `via` needs.
constexpr std::size_t max_traced_points = 100 * LayoutLimits::via_points;
/// A curve that ends further than this from its node is not that lane's.
constexpr double max_end_gap = 0.1;

Arc::Point place_of(const ControlPoint& point) { return {point.x, point.y}; }

void reverse_curve(std::vector<Bezier>& curve) {
  std::reverse(curve.begin(), curve.end());
  for (Bezier& piece : curve) std::reverse(piece.begin(), piece.end());
}

/// Halves a piece until its control points, which enclose it, lie along its chord. Even a short
/// curve gets four chords, so that both its ends can follow their tangents.
void trace_piece(Bezier piece, int depth, Polyline& line) {
  const Arc::Point start = place_of(piece.front());
  const Arc::Point end = place_of(piece.back());
  const bool is_flat = std::all_of(piece.begin(), piece.end(), [&](const ControlPoint& point) {
    return distance_to_segment(place_of(point), start, end) <= trace_tolerance;
  });
  if ((is_flat && depth >= 2) || piece.size() == 2 || depth == 100 ||
      line.size() > max_traced_points) {
    if (end != line.back()) line.push_back(end);
    return;
  }
  // De Casteljau's algorithm, which leaves the second half in `piece`.
  Bezier first_half;
  for (std::size_t count = piece.size(); count > 0; --count) {
    first_half.push_back(piece.front());
    for (std::size_t i = 0; i + 1 < count; ++i) piece[i] = blend(piece[i], piece[i + 1], 0.5);
  }
  trace_piece(std::move(first_half), depth + 1, line);
  trace_piece(std::move(piece), depth + 1, line);
}

Polyline trace(const std::vector<Bezier>& curve) {
  Polyline line;
  for (const Bezier& piece : curve) {
    const Arc::Point start = place_of(piece.front());
    if (line.empty() || distance_between(line.back(), start) > 1e-6) line.push_back(start);
    trace_piece(piece, 0, line);
  }
  return line;
}

/// Moves the ends of the line to these places, and each point between by its share.
void stretch(Polyline& line, Arc::Point start, Arc::Point end) {
  std::vector<double> along{0};
  for (std::size_t i = 1; i < line.size(); ++i) {
    along.push_back(along.back() + distance_between(line[i - 1], line[i]));
  }
  const Arc::Point first = line.front();
  const Arc::Point last = line.back();
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double share = along.back() > 0 ? along[i] / along.back() : 0;
    line[i].x += std::lerp(start.x - first.x, end.x - last.x, share);
    line[i].y += std::lerp(start.y - first.y, end.y - last.y, share);
  }
}

/// The way in which the curve sets out, of length 1. What happens within a millimetre is noise.
Arc::Point start_tangent(const std::vector<Bezier>& curve) {
  const Arc::Point start = place_of(curve.front().front());
  for (const Bezier& piece : curve) {
    for (const ControlPoint& point : piece) {
      const double distance = distance_between(start, place_of(point));
      if (distance >= 0.001)
        return {(point.x - start.x) / distance, (point.y - start.y) / distance};
    }
  }
  return {};
}

bool heads_for(Arc::Point from, Arc::Point tangent, Arc::Point to) {
  const double ahead = (to.x - from.x) * tangent.x + (to.y - from.y) * tangent.y;
  return tangent == Arc::Point() || ahead > distance_between(from, to) * std::cos(straight_radians);
}

/// Whether the segment between the first and last of these points can stand for all of them. It
/// cannot if they double back along it.
bool is_straight(std::span<const Arc::Point> points, double tolerance = drop_tolerance) {
  double reached = 0;
  return std::all_of(points.begin(), points.end(), [&](Arc::Point point) {
    const double along = distance_between(points.front(), point);
    reached = std::max(reached, along);
    return along >= reached - tolerance &&
           distance_to_segment(point, points.front(), points.back()) <= tolerance;
  });
}

/// Replaces the points that keep close to the starting tangent by one that lies on it. At most
/// `most` points go.
void follow_tangent(Polyline& line, Arc::Point tangent, std::size_t most) {
  const Arc::Point start = line.front();
  double reached = 0;
  std::size_t last = 0;
  for (; last < most; ++last) {
    const Arc::Point next = line[last + 1];
    const double ahead = (next.x - start.x) * tangent.x + (next.y - start.y) * tangent.y;
    const double aside = (next.y - start.y) * tangent.x - (next.x - start.x) * tangent.y;
    if (ahead <= reached || std::abs(aside) > tangent_tolerance) break;
    reached = ahead;
  }
  if (last == 0) return;
  line[last] = {start.x + reached * tangent.x, start.y + reached * tangent.y};
  line.erase(line.begin() + 1, line.begin() + static_cast<std::ptrdiff_t>(last));
}

/// Keeps both ends, and from each kept point about the furthest that can be reached straight.
Polyline thinned(std::span<const Arc::Point> line, double tolerance) {
  Polyline kept{line.front()};
  while (line.size() > 1) {
    const auto reaches = [&](std::size_t index) {
      return index < line.size() && is_straight(line.first(index + 1), tolerance);
    };
    std::size_t next = 1;
    while (reaches(2 * next)) next *= 2;
    for (std::size_t step = next / 2; step > 0; step /= 2) {
      if (reaches(next + step)) next += step;
    }
    kept.push_back(line[next]);
    line = line.subspan(next);
  }
  return kept;
}

/// Each tangent points from its end into the line.
Polyline via_along(Polyline line, Arc::Point first_tangent, Arc::Point last_tangent) {
  if (line.size() < 3 ||
      (is_straight(line) && heads_for(line.front(), first_tangent, line.back()) &&
       heads_for(line.back(), last_tangent, line.front()))) {
    return {};
  }
  const std::size_t most = (line.size() - 2) / 2;
  for (const Arc::Point tangent : {first_tangent, last_tangent}) {
    follow_tangent(line, tangent, most);
    std::reverse(line.begin(), line.end());
  }
  Polyline via = thinned(std::span(line).subspan(1, line.size() - 2), drop_tolerance);
  // A long straight start or end may have left a point that bends nothing.
  via.insert(via.begin(), line.front());
  via.push_back(line.back());
  via = thinned(via, 1e-6);
  via.pop_back();
  via.erase(via.begin());
  for (Arc::Point& point : via) {
    point = {std::round(point.x * 1e4) / 1e4 + 0.0, std::round(point.y * 1e4) / 1e4 + 0.0};
  }
  return via;
}

bool is_on_earth(const Bezier& piece) {
  return std::all_of(piece.begin(), piece.end(), [](const ControlPoint& point) {
    return std::abs(point.x) <= LayoutLimits::metres && std::abs(point.y) <= LayoutLimits::metres;
  });
}

double end_gap(const std::vector<Bezier>& curve, Arc::Point start, Arc::Point end) {
  return std::max(distance_between(place_of(curve.front().front()), start),
                  distance_between(place_of(curve.back().back()), end));
}

}  // namespace

double distance_to_segment(Arc::Point point, Arc::Point a, Arc::Point b) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double squared = dx * dx + dy * dy;
  const double ahead = (point.x - a.x) * dx + (point.y - a.y) * dy;
  const double share = squared > 0 ? std::clamp(ahead / squared, 0.0, 1.0) : 0;
  return distance_between(point, {a.x + share * dx, a.y + share * dy});
}

void follow_curve(Arc& arc, std::vector<Bezier> curve, std::string_view lane, std::size_t line,
                  LayoutBuilder& builder) {
  if (curve.empty() || !std::all_of(curve.begin(), curve.end(), is_on_earth)) {
    return builder.note("malformed curves are taken as straight", lane);
  }
  const Arc::Point start{builder[arc.from].x, builder[arc.from].y};
  const Arc::Point end{builder[arc.to].x, builder[arc.to].y};
  // Some editors give both directions of a lane the same curve.
  if (end_gap(curve, end, start) < end_gap(curve, start, end)) reverse_curve(curve);
  const double gap = end_gap(curve, start, end);
  if (gap > max_end_gap)
    return builder.note("curves that miss their nodes are taken as straight", lane);
  if (gap > 0.01)
    builder.note("curves that end just beside their nodes are moved to meet them", lane);

  Polyline traced = trace(curve);
  if (traced.size() > max_traced_points) {
    builder.fail(line,
                 fmt::format("the curve of {} needs over {} points; check its units, or split it",
                             in_quotes(lane), LayoutLimits::via_points));
  }
  stretch(traced, start, end);
  const Arc::Point first_tangent = start_tangent(curve);
  reverse_curve(curve);
  arc.via = via_along(std::move(traced), first_tangent, start_tangent(curve));
  if (!arc.via.empty() && builder[arc.from].level != builder[arc.to].level) {
    builder.note("curves between levels are taken as straight lines of their length", lane);
    arc.length = std::ceil(length_of(builder.layout(), arc) * 1000) / 1000;
    arc.via.clear();
  }
}

}  // namespace anchorsim
