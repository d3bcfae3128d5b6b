// infer_headings: which way vehicles face, where a table does not say.
#include <algorithm>

#include "anchorsim/framework/verify/tracks.hpp"
#include "anchorsim/models/angles.hpp"

namespace anchorsim {
namespace {

/// The way that the vehicle drove to reach each point. NaN where it stood, or rode a lift.
double course_to(const Track& track, std::size_t i, double slack) {
  const TrackPoint& from = track[i - std::min<std::size_t>(i, 1)];
  const TrackPoint& to = track[i];
  const bool drives = from.level == to.level && std::hypot(to.x - from.x, to.y - from.y) > slack;
  return drives ? heading_of(to.x - from.x, to.y - from.y) : NAN;
}

bool infer_on(Track& track, const Fleet& own, double slack) {
  bool any_row = false;
  double last = NAN;
  for (std::size_t i = 0; i < track.size(); last = track[i++].heading) {
    TrackPoint& point = track[i];
    if (!std::isnan(point.heading)) continue;
    any_row = any_row || !point.inferred;
    point.heading_inferred = true;
    const double course = course_to(track, i, slack);
    point.heading = std::isnan(course) ? last : course;
    if (std::isnan(course) || !own.reverse) continue;
    // The points of a curve are driven as the row that ends the curve is.
    std::size_t row = i;
    while (track[row].inferred && row + 1 < track.size()) ++row;
    const bool is_told = row > i && !std::isnan(track[row].heading);
    const double apart = is_told ? turn_between(track[row].heading, course_to(track, row, 0))
                                 : turn_between(last, course);
    if (std::abs(apart) > 90.001) point.heading = normal_heading(course + 180);
  }
  // It starts facing the way that it first leaves.
  const auto first = std::ranges::find_if(
      track, [](const TrackPoint& point) { return !std::isnan(point.heading); });
  for (auto point = track.begin(); point != first && first != track.end(); ++point)
    point->heading = first->heading;
  return any_row;
}

}  // namespace

bool infer_headings(Tracks& tracks, const TrackRules& rules) {
  bool any_row = false;
  for (std::size_t i = 0; i < tracks.tracks.size(); ++i) {
    const Fleet* own = rules.of(id_at<VehicleId>(i)).fleet;
    if (own != nullptr && !own->is_round())
      any_row |= infer_on(tracks.tracks[i], *own, rules.slack);
  }
  return any_row;
}

}  // namespace anchorsim
