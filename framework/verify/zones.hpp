// Finds two vehicles in one exclusive zone, such as a lift's shaft.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/encounters.hpp"
#include "anchorsim/framework/verify/lane_follower.hpp"

namespace anchorsim::verifier {

/// A vehicle is on a node from its arrival to its departure, both included, and on an arc strictly
/// between. Where it is open which way a vehicle went, only the zones on every way count.
class ZoneCheck {
 public:
  struct Stay {
    VehicleId vehicle{};
    double start = 0;
    double end = 0;
    bool at_start = true;  ///< Whether that instant itself belongs to the stay.
    bool at_end = true;
    Point where;
    LevelId level{};
    std::uint32_t row = 0;
    std::uint32_t zone = 0;

    bool covers(double time) const { return (time > start || at_start) && (time < end || at_end); }
  };

  explicit ZoneCheck(const LaneMap& map);

  /// Takes a vehicle's next move or wait.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch& move);
  /// Checks the stays that start before `end`, all of which must have been added.
  void scan(double end);

  const std::vector<Stay>& unscanned() const { return coming_; }
  Encounters& violations() { return shared_; }
  /// The least time from one vehicle's leaving a zone to another's entering it. No message is set.
  const std::optional<Slack>& slack() const { return slack_; }

 private:
  using Zones = std::vector<std::uint32_t>;

  Zones zones_at(const Place& place) const;
  bool touches(const LaneMatch& move, const Route& route, std::uint32_t zone) const;
  void add(Stay stay, const Zones& zones, const LaneMatch& move);
  void enter(const Stay& stay);
  void note_gap(const Stay& one, const Stay& next);

  const LaneMap& map_;
  std::vector<Zones> of_node_;
  std::vector<Zones> of_arc_;
  std::vector<Stay> coming_;
  std::vector<std::vector<Stay>> inside_;  ///< By zone.
  Encounters shared_;
  std::optional<Slack> slack_;
};

}  // namespace anchorsim::verifier
