// Gives a table's moves the points of the curves that lie between its rows.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <tuple>

#include "anchorsim/framework/verify/lane_follower.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace verifier {
namespace {

constexpr std::size_t max_inferred_points = 30'000'000;

class CurveFinder {
 public:
  explicit CurveFinder(const TrackRules& rules)
      : lanes_(*rules.layout, 1, 1, rules.slack, false), map_(lanes_.map()) {}

  void set_vehicle(const VehicleRules& own) {
    lanes_.set_vehicle(own.speed.value_or(std::numeric_limits<double>::infinity()), own.fleet);
  }

  /// Appends the bends that lie between two rows, at the times that one steady speed gives them.
  void add_bends(const TrackPoint& from, const TrackPoint& to, Track& track) {
    if (from.level != to.level || (from.x == to.x && from.y == to.y)) return;
    const std::size_t first = track.size();
    Point here{from.x, from.y};
    double metres = 0;
    for (const NodeId bend : bends_between(from, to)) {
      const Point there = map_.position(bend);
      metres += distance_between(here, there);
      track.push_back({metres, there.x, there.y, from.level, {}, from.row, true});
      here = there;
    }
    metres += distance_between(here, {to.x, to.y});
    for (TrackPoint& point : std::span(track).subspan(first)) {
      point.time = std::min(to.time, from.time + (to.time - from.time) * point.time / metres);
    }
  }

 private:
  /// A way along one arc.
  struct Way {
    bool hasty = false;  ///< The rows leave too little time for it.
    bool barred = false;
    double seconds = 0;
    std::vector<NodeId> bends;

    auto rank() const { return std::tuple(hasty, barred, !hasty && !bends.empty(), seconds); }
  };

  std::vector<NodeId> bends_between(const TrackPoint& from, const TrackPoint& to) {
    const double allowed = to.time - from.time + map_.slack();
    const std::optional<Way> forth = best_way(from, to, allowed);
    if (forth && !forth->hasty && !forth->barred) return forth->bends;

    // A straight move may skip nodes.
    lanes_.forget(VehicleId{});
    const LaneMatch& move = lanes_.follow(VehicleId{}, from, to);
    if (move.fit == LaneMatch::Fit::on_lanes) {
      const double seconds = move.routes.back().least_time;
      if (!forth || Way{seconds > allowed, move.barred, seconds}.rank() <= forth->rank()) return {};
    }
    if (forth) return forth->bends;
    // Against a one-way curve, so that the fault gets its right name.
    const std::optional<Way> back = best_way(to, from, allowed);
    return back ? std::vector(back->bends.rbegin(), back->bends.rend()) : std::vector<NodeId>();
  }

  std::optional<Way> best_way(const TrackPoint& from, const TrackPoint& to, double allowed) {
    std::optional<Way> best;
    const auto try_from = [&](std::span<const LaneMap::Link> links, double begin) {
      for (const auto link : links) {
        std::optional<Way> way = walk(link.arc, begin, to);
        if (!way) continue;
        way->hasty = way->seconds > allowed;
        way->barred = lanes_.is_barred(link.arc);
        if (!best || way->rank() < best->rank()) best = std::move(way);
      }
    };
    for (const Place& place : map_.locate(from)) {
      if (map_.is_at(to, place)) return Way{};
      if (place.is_node()) {
        try_from(map_.leaving(place.from), 0);
      } else {
        try_from(map_.between(place.from, place.to), place.at);
        try_from(map_.between(place.to, place.from), 1 - place.at);
      }
    }
    return best;
  }

  /// From the fraction `begin` of a piece to the goal, if that comes before the end of its arc.
  std::optional<Way> walk(ArcId piece, double begin, const TrackPoint& goal) const {
    for (Way way;; piece = id_at<ArcId>(index_of(piece) + 1), begin = 0) {
      const Arc& arc = map_.layout()[piece];
      const auto place = map_.part_way(arc.from, arc.to, goal);
      const bool within = place && place->at > begin;
      way.seconds += lanes_.seconds_on(piece) * ((within ? place->at : 1) - begin);
      if (within || map_.is_at(goal, {arc.to, arc.to})) return way;
      if (!map_.is_bend(arc.to)) return std::nullopt;
      way.bends.push_back(arc.to);
    }
  }

  LaneFollower lanes_;
  LaneMap& map_;
};

}  // namespace
}  // namespace verifier

void follow_curves(Tracks& tracks, const TrackRules& rules) {
  const auto straight = [](const Arc& arc) { return arc.via.empty(); };
  if (rules.layout == nullptr || std::ranges::all_of(rules.layout->arcs, straight)) return;
  verifier::CurveFinder finder(rules);
  std::size_t inferred = 0;
  for (std::size_t vehicle = 0; vehicle < tracks.tracks.size(); ++vehicle) {
    finder.set_vehicle(rules.of(id_at<VehicleId>(vehicle)));
    Track& rows = tracks.tracks[vehicle];
    Track track;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (i > 0 && rows[i].time > rows[i - 1].time) finder.add_bends(rows[i - 1], rows[i], track);
      if (inferred + track.size() - i > verifier::max_inferred_points) {
        throw InputError(
            fmt::format("the timetable passes more than {} points of curves; check it in parts",
                        verifier::max_inferred_points));
      }
      track.push_back(rows[i]);
    }
    inferred += track.size() - rows.size();
    rows = std::move(track);
  }
}

}  // namespace anchorsim
