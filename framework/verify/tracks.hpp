// Other systems' timetables, whose times need not be whole ticks, and the way to check one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/verify.hpp"

namespace anchorsim {

/// A waypoint as the verifier sees it.
struct TrackPoint {
  /// No time or coordinate may be further from zero than this.
  static constexpr double limit = 1e10;

  double time = 0;  ///< Seconds.
  double x = 0;
  double y = 0;
  LevelId level{};
  std::optional<NodeId> node;
  std::uint32_t row = 0;      ///< In the file that it came from, or 0.
  bool inferred = false;      ///< A point of a curve between two rows: its time is only a guess.
  Event event = Event::none;  ///< In a run.
  bool heading_inferred = false;
  double heading = Waypoint().heading;  ///< As in a Waypoint.
};

TrackPoint track_point(const Waypoint& waypoint);

/// One vehicle's points in order of time, with the meaning of a TimePath.
using Track = std::vector<TrackPoint>;

struct Tracks {
  std::vector<std::string> vehicles;  ///< Names, by VehicleId.
  std::vector<std::string> levels;    ///< Names, by LevelId. A layout's come first, in its order.
  std::vector<Track> tracks;          ///< By VehicleId.
};

/// What one vehicle is held to, each as in TrackRules.
struct VehicleRules {
  double buffer = 0;
  std::optional<double> speed;
  const Fleet* fleet = nullptr;  ///< Its class.
};

/// What tracks are held to.
struct TrackRules {
  double buffer = 0;
  std::optional<double> speed;
  const Layout* layout = nullptr;  ///< If given, so are its lanes, directions, limits and zones.
  /// Tables round their numbers: a point may be this many metres off its lane, and a vehicle this
  /// many seconds ahead of the fastest that it could be.
  double slack = 1e-3;
  /// With a layout: its limits of acceleration and turning, and in a run its loaded speed.
  const Fleet* fleet = nullptr;
  /// By vehicle, if they are of classes. `buffer` is then the largest.
  std::vector<VehicleRules> mixed;

  VehicleRules of(VehicleId vehicle) const {
    return mixed.empty() ? VehicleRules{buffer, speed, fleet} : mixed[index_of(vehicle)];
  }
  /// The distance that two vehicles keep.
  double buffer_between(VehicleId a, VehicleId b) const {
    return mixed.empty() ? buffer : (mixed[index_of(a)].buffer + mixed[index_of(b)].buffer) / 2;
  }
  double least_buffer() const;
};

/// Where two rows lie on one curved lane, adds the curve's points between them. Of several lanes it
/// takes a straight one that the rows leave time for, or else the quickest. Throws InputError if
/// the points are too many.
void follow_curves(Tracks& tracks, const TrackRules& rules);

/// Where vehicles have outlines, gives each point that has no heading one along its drive:
/// forwards, unless the next or the last heading and a class that reverses say otherwise. Returns
/// whether any row of a table needed that.
bool infer_headings(Tracks& tracks, const TrackRules& rules);

Verdict verify_tracks(const Tracks& tracks, const TrackRules& rules,
                      const VerifyOptions& options = {});

}  // namespace anchorsim
