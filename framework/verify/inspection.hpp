// Draws every vehicle's track, a little at a time and in step, through the checks of motion,
// separation, zones and lifts. It holds a few dozen points for each vehicle, however long they are.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "anchorsim/framework/verify/closures.hpp"
#include "anchorsim/framework/verify/headings.hpp"
#include "anchorsim/framework/verify/lifts.hpp"
#include "anchorsim/framework/verify/limits.hpp"
#include "anchorsim/framework/verify/motion.hpp"
#include "anchorsim/framework/verify/separation.hpp"
#include "anchorsim/framework/verify/slack.hpp"
#include "anchorsim/framework/verify/walls.hpp"
#include "anchorsim/framework/verify/zones.hpp"

namespace anchorsim::verifier {

/// Gives a vehicle's next few points, which hold until the next call: none once all are given.
using TrackSource = std::function<std::span<const TrackPoint>(VehicleId)>;

class Inspection {
 public:
  Inspection(std::size_t vehicles, TrackRules rules, bool is_run, const VerifyOptions& options,
             Findings& findings);
  Inspection(const Inspection&) = delete;
  Inspection& operator=(const Inspection&) = delete;

  void run(const TrackSource& source);
  /// Call once, when the findings have all that other checks have to add.
  Verdict verdict();

 private:
  bool draw(VehicleId vehicle, const TrackSource& source);
  void add_point(VehicleId vehicle, TrackPoint point);
  void add_move(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to);
  void add_segments(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to);
  void report_encounters();
  std::optional<Slack> slack();

  /// What the checks of outlines need to know of a vehicle.
  struct Outline {
    bool loaded = false;
    double heading = Waypoint().heading;  ///< At the end of its last segment.
  };

  Figures figures_;
  TrackRules rules_;
  bool is_run_;
  VerifyOptions options_;
  Findings& findings_;
  MotionCheck motion_;
  SeparationCheck separation_;
  std::optional<LaneFollower> lanes_;
  std::optional<ZoneCheck> zones_;
  std::optional<LimitCheck> limits_;
  std::optional<ClosureCheck> closures_;
  std::optional<LiftCheck> lifts_;
  std::optional<HeadingCheck> headings_;
  std::optional<WallCheck> walls_;
  std::vector<Outline> outlines_;  ///< By vehicle.
  std::optional<SlackSearch> slack_;
  std::vector<double> speeds_;                     ///< By vehicle: its top speed now.
  std::vector<int> loads_;                         ///< On board each vehicle.
  std::vector<std::optional<TrackPoint>> latest_;  ///< By vehicle.
  std::optional<Slack> first_clash_;               ///< Two vehicles that meet with no delay at all.
  std::size_t points_ = 0;
  std::size_t waypoints_ = 0;  ///< The points that were not inferred.
  double first_time_ = 0;
  double last_time_ = 0;
};

}  // namespace anchorsim::verifier
