// Checks how each vehicle speeds up, brakes and turns, and that it waits only where it may.
//
// Waypoints give no speeds, so the check carries the range of those that are possible from each
// waypoint to the next. A vehicle is blamed only if no speed is left.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anchorsim/framework/verify/findings.hpp"
#include "anchorsim/framework/verify/move_bounds.hpp"

namespace anchorsim::verifier {

class LimitCheck {
 public:
  /// Whether there is anything to check.
  static bool applies(const Layout& layout, const Fleet& fleet);

  /// A run's log shows each stand and each handling, and keeps near to the true motion. Between the
  /// rows of a table a vehicle may have done anything on its way from one to the next.
  LimitCheck(const LaneFollower& lanes, const TrackRules& rules, std::size_t vehicles, bool is_run,
             bool handling_varies, Findings& findings);

  /// Takes a vehicle's next move or wait between two of its points, and its top speed for that.
  void add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to, const LaneMatch& move,
           double speed);
  /// Call after the vehicle's last point, with the wait that follows it.
  void finish(VehicleId vehicle, const TrackPoint& last, const LaneMatch& move);

 private:
  /// The time from one drive to the next, which may be none.
  struct Pause {
    TrackPoint start;
    Point stand{start.x, start.y};  ///< Where it last stood.
    double free = 0;                ///< Seconds in which it can have turned.
    // Of its stands on no_wait nodes.
    std::optional<NodeId> barred_node;
    TrackPoint barred_start;
    TrackPoint barred_end;
    double barred = 0;  ///< Seconds, less those of handling.
  };
  struct Turn {
    TrackPoint start;
    TrackPoint end;
    double degrees = 0;
    double needed = 0;  ///< Seconds.
  };
  struct Driver {
    Range speed;
    double stretch = 1;           ///< Of its last drive.
    double top_speed = 0;         ///< Likewise. 0 until it first leaves.
    std::vector<ArcId> arrivals;  ///< The pieces that it may have come by. None if not known.
    Pause pause;
    std::optional<MoveBounds> on_curve;  ///< Since the last row, if inferred points have followed.
    /// A turn that took so much of the last drive's time that the vehicle cannot stop at its end.
    std::optional<Turn> costly_turn;
  };

  void take_class_of(VehicleId vehicle);
  void wait(VehicleId vehicle, const MoveBounds& bounds, const LaneMatch& move);
  void drive(VehicleId vehicle, const MoveBounds& bounds);
  void ride(VehicleId vehicle, const MoveBounds& bounds);
  void handle(VehicleId vehicle, const TrackPoint& before, const TrackPoint& point);
  double turn(VehicleId vehicle, const MoveBounds& bounds, Range bends);
  void advance(VehicleId vehicle, const MoveBounds& bounds, const Stint& stint);
  bool halt(VehicleId vehicle, const TrackPoint& point, double error, ViolationKind kind,
            const std::string& what);
  bool blame_costly_turn(VehicleId vehicle);
  void blame(VehicleId vehicle, const Turn& turn, const std::string& how);
  void end_pause(VehicleId vehicle, double turning, const TrackPoint& next);

  Stint stint_of(const Driver& driver, const MoveBounds& bounds) const;
  double error_at(const TrackPoint& point) const;
  double turn_time(double bend) const;
  std::optional<NodeId> barred_node(const LaneMatch& move) const;

  const LaneFollower& lanes_;
  const LaneMap& map_;
  const TrackRules& rules_;
  const Fleet ideal_;
  const Fleet* fleet_ = &ideal_;  ///< The class of the vehicle in hand.
  Kinematics kinematics_{ideal_};
  bool is_run_;
  bool handling_varies_;
  bool marks_stations_;
  double early_;  ///< Seconds by which the time between two points may be too short,
  double late_;   ///< and too long.
  Findings& findings_;
  std::vector<Driver> drivers_;
  MoveBounds bounds_;
};

}  // namespace anchorsim::verifier
