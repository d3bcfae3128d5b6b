#include "anchorsim/framework/explain/timetables.hpp"

#include <cmath>
#include <set>
#include <tuple>

#include "anchorsim/framework/explain/explainer.hpp"
#include "anchorsim/framework/verify/stands.hpp"

namespace anchorsim::explain {
namespace {

auto place_of(const TrackPoint& point) { return std::tuple(point.x, point.y, point.level); }

Waypoint waypoint_at(const TrackPoint& point, double seconds) {
  return {Time(std::llround(seconds * Time::ticks_per_second)),
          point.x,
          point.y,
          point.level,
          point.node,
          Event::none,
          {},
          Doing::unsaid,
          point.heading};
}

/// A table's vehicles come in any order, so each series of like ones is a class of its own.
Fleet fleet_of_tracks(const Tracks& tracks, const TrackRules& rules) {
  std::vector<Fleet> classes;
  for (std::size_t i = 0; i < tracks.tracks.size(); ++i) {
    const VehicleRules own = rules.of(id_at<VehicleId>(i));
    Fleet values = own.fleet != nullptr ? own.fleet->all_classes().front() : Fleet{};
    values.buffer = own.buffer;
    values.count = 0;
    if (classes.empty() || classes.back().name != values.name) classes.push_back(values);
    ++classes.back().count;
  }
  return fleet_of(std::move(classes));
}

double extent_of(const Tracks& tracks) {
  double extent = 0;
  for (const Track& track : tracks.tracks) {
    for (const TrackPoint& point : track)
      extent = std::max(
          {extent, std::abs(point.x - track.front().x), std::abs(point.y - track.front().y)});
  }
  return extent;
}

class TrackReader {
 public:
  TrackReader(const Tracks& tracks, const TrackRules& rules, const Subject& subject)
      : rules_(rules),
        subject_(subject),
        stands_(subject.layout, rules.slack),
        explainer_(subject, extent_of(tracks)) {
    if (rules.layout != nullptr)
      lanes_.emplace(*rules.layout, tracks.tracks.size(), HUGE_VAL, rules.slack, false);
    for (const Track& track : tracks.tracks) ends_.insert(place_of(track.back()));
    for (std::size_t i = 0; i < tracks.tracks.size(); ++i)
      read(id_at<VehicleId>(i), tracks.tracks[i]);
  }

  Explanation finish() { return explainer_.finish(); }

 private:
  /// The lanes of a move, and the node at which it ends.
  std::span<const verifier::Step> follow(VehicleId vehicle, const TrackPoint& from,
                                         TrackPoint& to) {
    if (!lanes_) return {};
    const verifier::LaneMatch& match = lanes_->follow(vehicle, from, to);
    if (match.routes.empty()) return {};
    const verifier::Place& end = match.routes.front().end;
    if (end.is_node() && !lanes_->map().is_bend(end.from)) to.node = end.from;
    return match.steps_of(match.routes.front());
  }

  void read(VehicleId vehicle, const Track& track) {
    if (lanes_)
      lanes_->set_vehicle(rules_.of(vehicle).speed.value_or(HUGE_VAL), rules_.of(vehicle).fleet);
    TrackPoint from = track.front();
    TrackPoint before = from;
    before.time -= TrackPoint::limit;
    follow(vehicle, before, from);
    explainer_.add(vehicle, {waypoint_at(from, before.time), waypoint_at(from, from.time),
                             Occupation::parked});

    double arrival = from.time;
    std::optional<verifier::Segment> last_drive;
    for (TrackPoint to : std::span(track).subspan(1)) {
      const std::span<const verifier::Step> steps = follow(vehicle, from, to);
      if (verifier::is_driven(from, to)) {
        const verifier::Segment drive = verifier::Segment::between(from, to);
        const double turning =
            last_drive ? verifier::seconds_to_turn(*last_drive, drive, subject_.fleet.of(vehicle))
                       : 0;
        const bool parks = (from.node && subject_.layout[*from.node].anchor) ||
                           (last_drive && ends_.contains(place_of(from)) && !is_station(from));
        add_stand(vehicle, from, arrival, turning, parks ? Occupation::parked : Occupation::held);
        explainer_.add(vehicle, {waypoint_at(from, from.time), waypoint_at(to, to.time),
                                 Occupation::empty, steps});
        last_drive = drive;
        arrival = to.time;
      }
      from = to;
    }
    add_stand(vehicle, from, arrival, 0, Occupation::parked);
    explainer_.end_path(vehicle, waypoint_at(from, from.time));
  }

  bool is_station(const TrackPoint& point) const {
    return point.node && stands_.is_station(*point.node);
  }

  void add_stand(VehicleId vehicle, const TrackPoint& point, double start, double turning,
                 Occupation rest) {
    const double handled =
        start + (is_station(point)
                     ? stands_.handling_in(point.time - start, subject_.fleet.of(vehicle))
                     : 0);
    const double turns = std::max(handled, point.time - turning);
    for (const auto& [from, until, occupation] : {std::tuple(start, handled, Occupation::handling),
                                                  {handled, turns, rest},
                                                  {turns, point.time, Occupation::turning}}) {
      if (from < until)
        explainer_.add(vehicle, {waypoint_at(point, from), waypoint_at(point, until), occupation});
    }
  }

  const TrackRules& rules_;
  const Subject& subject_;
  verifier::StandReader stands_;
  Explainer explainer_;
  std::optional<verifier::LaneFollower> lanes_;
  std::set<std::tuple<double, double, LevelId>> ends_;
};

}  // namespace

Explanation explain_tracks(const Tracks& tracks, const TrackRules& rules,
                           std::span<const Disturbances::Closure> closures) {
  const Layout none;
  const Fleet fleet = fleet_of_tracks(tracks, rules);
  const Subject subject{.layout = rules.layout != nullptr ? *rules.layout : none,
                        .fleet = fleet,
                        .closures = closures,
                        .warmup = -Time::forever()};
  return TrackReader(tracks, rules, subject).finish();
}

}  // namespace anchorsim::explain
