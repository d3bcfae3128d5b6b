#include "anchorsim/framework/verify/track_cutter.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "anchorsim/framework/verify/stands.hpp"
#include "anchorsim/framework/verify/zones.hpp"

namespace anchorsim::verifier {
namespace {

/// A power of two, so that its multiples are exact. No move is longer than half a buffer, unless
/// that would take too much memory.
double slice_for(const Tracks& tracks, const TrackRules& rules) {
  constexpr double most_cuts = 2e6;
  double top_speed = 0;
  double driving = 0;
  for (std::size_t vehicle = 0; vehicle < tracks.tracks.size(); ++vehicle) {
    top_speed = std::max(top_speed, rules.of(id_at<VehicleId>(vehicle)).speed.value_or(0));
    const Track& track = tracks.tracks[vehicle];
    for (std::size_t i = 1; i < track.size(); ++i) {
      if (is_driven(track[i - 1], track[i])) driving += track[i].time - track[i - 1].time;
    }
  }
  double slice = 1;
  while (slice > 1.0 / 16 && 2 * slice * top_speed > rules.least_buffer()) slice /= 2;
  while (driving / slice > most_cuts) slice *= 2;
  return slice;
}

class TrackCutter {
 public:
  TrackCutter(const Tracks& tracks, const TrackRules& rules, const Figures& figures,
              const std::vector<Disturbances::Closure>& closures)
      : tracks_(tracks.tracks),
        rules_(rules),
        figures_(figures),
        layout_(*rules.layout),
        stands_(layout_, rules.slack),
        lanes_(layout_, tracks_.size(), HUGE_VAL, rules.slack, false),
        zones_(lanes_.map()),
        cut_{.slice = slice_for(tracks, rules)} {
    for (const auto& closure : closures) {
      closures_[std::minmax(closure.from, closure.to)].push_back(closure);
    }
  }

  CutTracks cut() && {
    for (std::size_t vehicle = 0; vehicle < tracks_.size(); ++vehicle) {
      first_move_.push_back(cut_.moves.size());
      if (!tracks_[vehicle].empty()) cut_track(id_at<VehicleId>(vehicle), tracks_[vehicle]);
    }
    first_move_.push_back(cut_.moves.size());
    order_zones();
    return std::move(cut_);
  }

 private:
  void cut_track(VehicleId vehicle, const Track& track) {
    const VehicleRules own = rules_.of(vehicle);
    lanes_.set_vehicle(own.speed.value_or(HUGE_VAL), own.fleet);
    TrackPoint from = track.front();
    from.time -= 1;  // The lane follower must begin with a wait.
    double arrival = track.front().time;
    bool at_station = false;
    std::optional<Segment> before;
    for (const TrackPoint& to : track) {
      const LaneMatch& match = lanes_.follow(vehicle, from, to);
      zones_.add(vehicle, from, to, match);
      const Figure* figure = figures_.of(own.fleet, Figures::State::empty, to.heading);
      const bool sweeps = figure != nullptr && figure->reach > 0 && to.time > from.time &&
                          to.heading != from.heading;
      if (is_driven(from, to) || sweeps) {
        const Segment drive = Segment::between(from, to, figure);
        OrderedMove move{.segment = drive, .vehicle = vehicle, .stand = from.time - arrival};
        move.handling = at_station ? stands_.handling_in(move.stand, *own.fleet) : 0;
        const double turning =
            before && is_driven(from, to) ? seconds_to_turn(*before, drive, *own.fleet) : 0;
        move.busy = std::min(move.stand, move.handling + turning);
        add_drive(std::move(move));
        note_closures(vehicle, drive, match);
        if (is_driven(from, to)) before = drive;
        arrival = to.time;
      }
      at_station = !match.routes.empty() && is_station(match.routes.front().end);
      from = to;
    }
    // A track that ends with handling gets a move of no length, to wait for the handling's end.
    const double handling = at_station ? stands_.handling_in(from.time - arrival, *own.fleet) : 0;
    if (handling == 0 || !before) return;
    const Segment end{from.time, from.time, from.x,         from.y,
                      0,         0,         from.level,     from.level,
                      0,         0,         before->figure, before->heading};
    cut_.moves.push_back({end, vehicle, 0, from.time - arrival, handling, handling});
  }

  bool is_station(const Place& place) const {
    if (!place.is_node() || lanes_.map().is_bend(place.from)) return false;
    return stands_.is_station(place.from);
  }

  void add_drive(OrderedMove move) {
    const Segment drive = move.segment;
    for (double start = drive.start; start < drive.end;) {
      const double end = std::min(drive.end, (std::floor(start / cut_.slice) + 1) * cut_.slice);
      move.segment = drive.during(std::exchange(start, end), end);
      cut_.moves.push_back(move);
      move.stand = move.busy = move.handling = 0;
    }
  }

  void note_closures(VehicleId vehicle, const Segment& drive, const LaneMatch& match) {
    if (closures_.empty() || match.routes.empty()) return;
    double done = 0;
    for (const Step& step : match.steps_of(match.routes.front())) {
      const double time = drive.start + (drive.end - drive.start) * std::exchange(done, step.done);
      const Arc& arc = layout_[step.arc];
      const auto found = closures_.find(std::minmax(arc.from, arc.to));
      if (step.begin > 0 || found == closures_.end()) continue;
      const auto position = move_at(vehicle, time, true);
      if (!position) continue;
      OrderedMove& move = cut_.moves[*position];
      for (const Disturbances::Closure& closure : found->second) {
        move.closed.push_back({time - move.segment.start, closure.at.seconds(),
                               (closure.at + closure.duration).seconds()});
      }
      std::ranges::sort(move.closed, {}, [](const auto& lane) { return lane.from - lane.entry; });
    }
  }

  /// The move by which a vehicle leaves, or else reaches, the place where it is at `time`.
  std::optional<std::size_t> move_at(VehicleId vehicle, double time, bool leaving) const {
    const std::size_t index = index_of(vehicle);
    const std::size_t first = first_move_[index];
    const std::size_t last =
        index + 1 < first_move_.size() ? first_move_[index + 1] : cut_.moves.size();
    const auto own = std::span(cut_.moves).subspan(first, last - first);
    const auto found = std::ranges::partition_point(own, [&](const OrderedMove& move) {
      return leaving ? move.segment.end <= time : move.segment.end < time;
    });
    if (found == own.end()) return std::nullopt;
    return first + static_cast<std::size_t>(found - own.begin());
  }

  void order_zones() {
    std::vector<ZoneCheck::Stay> stays = zones_.unscanned();
    std::ranges::sort(stays, {}, [](const ZoneCheck::Stay& stay) {
      return std::tuple(stay.zone, stay.start, stay.end, !stay.at_start);
    });
    for (std::size_t i = 1; i < stays.size(); ++i) {
      const ZoneCheck::Stay& old = stays[i - 1];
      const ZoneCheck::Stay& next = stays[i];
      if (old.zone != next.zone || old.vehicle == next.vehicle) continue;
      const auto leader = move_at(old.vehicle, old.end, old.at_end);
      const auto follower = move_at(next.vehicle, next.start, !next.at_start);
      if (!leader || !follower) continue;
      cut_.zones.push_back({*follower, *leader, std::max(0.0, next.start - old.end)});
    }
  }

  const std::vector<Track>& tracks_;
  const TrackRules& rules_;
  const Figures& figures_;
  const Layout& layout_;
  StandReader stands_;
  LaneFollower lanes_;
  ZoneCheck zones_;
  std::map<std::pair<NodeId, NodeId>, std::vector<Disturbances::Closure>> closures_;
  std::vector<std::size_t> first_move_;  ///< By vehicle.
  CutTracks cut_;
};

}  // namespace

CutTracks cut_tracks(const Tracks& tracks, const TrackRules& rules, const Figures& figures,
                     const std::vector<Disturbances::Closure>& closures) {
  return TrackCutter(tracks, rules, figures, closures).cut();
}

}  // namespace anchorsim::verifier
