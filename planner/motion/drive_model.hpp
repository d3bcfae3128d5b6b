// How one kind of vehicle, empty or loaded, may move on a roadmap, and how long that takes.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/models/fleet.hpp"
#include "anchorsim/planner/links/roadmap.hpp"
#include "anchorsim/planner/links/step.hpp"
#include "anchorsim/planner/motion/chords.hpp"

namespace anchorsim {

/// One way to drive one arc.
struct DriveOption {
  Hop hop;                ///< With the time that this way takes.
  std::int32_t lag = 0;   ///< By how many ticks that is longer than the roadmap's.
  std::int32_t turn = 0;  ///< Ticks on the spot before it.
  MotionState after;
  bool braking = false;  ///< It ends on the way down to a stop, or to a slower lane.
  Time to_go;            ///< The search's estimate from its end.
};

/// A run goes from one standstill to the next, as fast as the limits allow. It is built arc by arc:
/// each arc ends either as fast as can be, or at a speed from which full braking ends exactly at a
/// node further on. Once a run brakes, it goes on braking until that node.
class DriveModel {
 public:
  /// An ideal vehicle at the roadmap's speed. `roadmap` must outlive this.
  explicit DriveModel(const Roadmap& roadmap)
      : roadmap_(roadmap), speed_(roadmap.speed()), speed_backwards_(speed_) {}
  /// With the fleet's limits, at a `speed` not above the roadmap's. Throws InputError if an arc
  /// takes more than a week.
  DriveModel(const Roadmap& roadmap, const Fleet& fleet, double speed);

  const Roadmap& roadmap() const { return roadmap_; }
  double speed() const { return speed_; }
  /// The vehicle's own top speed there, which is lower if it drives backwards.
  double speed_on(ArcId arc) const {
    return roadmap_.layout()[arc].facing == Facing::backward ? speed_backwards_ : speed_;
  }
  /// Whether the vehicle drives at the roadmap's speed, and starts, stops and turns at once.
  bool is_ideal() const { return lanes_.empty(); }
  /// Absent if the vehicle starts and stops at once. A MotionState then never has a speed.
  const std::optional<Rates>& rates() const { return rates_; }

  /// Appends each way to drive `hop` next. There is always one from a standstill to a standstill.
  void add_options(MotionState from, bool braking, const Hop& hop,
                   std::vector<DriveOption>& drives) const;
  /// The time on an arc that is entered and left at these speeds.
  Time crossing(ArcId arc, float entry, float exit) const;
  Drive drive(ArcId arc, double entry, double exit) const;

  /// The time on an arc at its limit.
  Time cruise(ArcId arc) const {
    return is_ideal() ? roadmap_.duration(roadmap_.resource(arc)) : Time(lane(arc).ticks);
  }
  double length(ArcId arc) const { return lane(arc).length; }
  double limit(ArcId arc) const { return lane(arc).limit; }
  /// A lift, or a lane with no drawn length, has no direction. It is entered and left at rest.
  bool directed(ArcId arc) const { return lane(arc).directed; }

  /// Whether a run may go on from `before` into `arc` without a stop.
  bool smooth(ArcId before, ArcId arc) const {
    return directed(before) && directed(arc) && bend(before, arc) <= corner_angle_;
  }
  /// The turn on the spot from `heading` to set off along `arc`.
  Time turn(ArcId heading, ArcId arc) const {
    if (ticks_per_degree_ == 0 || heading == MotionState::any || !directed(heading) ||
        !directed(arc)) {
      return {};
    }
    const double angle = bend(heading, arc);
    return turn_by(reverse_ ? std::min(angle, 180 - angle) : angle);
  }
  Time longest_turn() const { return longest_turn_; }
  /// About what it costs to take `arc` after `before`, on top of cruising: nothing if it is smooth.
  Time corner(ArcId before, ArcId arc) const;
  /// The most that a vehicle with this speed can gain on one that starts from rest beside it.
  Time head_start(double speed) const {
    const double seconds = speed / rates_->up * (1 - speed / (2 * speed_));
    return Time(static_cast<std::int64_t>(seconds * Time::ticks_per_second) + 1);
  }

 private:
  struct Lane {
    double length = 0;
    double limit = 0;
    double first_bearing = 0;  // In degrees.
    double last_bearing = 0;
    std::int32_t ticks = 0;
    bool directed = false;
    bool curved = false;
    bool rolls_on = false;  // Some arc can follow it without a stop.
  };

  struct Crossing {
    float entry = 0;
    float exit = 0;
    std::int32_t ticks = 0;
    ArcId arc = Step::no_arc;
  };

  const Lane& lane(ArcId arc) const { return lanes_[index_of(arc)]; }
  double bend(ArcId before, ArcId arc) const {
    const double angle = std::abs(lane(arc).first_bearing - lane(before).last_bearing);
    return std::min(angle, 360 - angle);
  }
  Time turn_by(double angle) const {
    if (angle <= corner_angle_) return {};
    return Time(static_cast<std::int64_t>(angle * ticks_per_degree_ + 0.999999));
  }
  Lane make_lane(ArcId id) const;
  void find_braking_speeds();

  const Roadmap& roadmap_;
  double speed_;
  double speed_backwards_;
  std::optional<Rates> rates_;
  double ticks_per_degree_ = 0;
  double corner_angle_ = 180;
  bool reverse_ = false;
  Time longest_turn_;
  std::vector<Lane> lanes_;
  mutable std::vector<Crossing> crossings_;         // A cache for `crossing`.
  std::vector<std::vector<float>> braking_speeds_;  // At the end of each arc, rising, without 0.
};

}  // namespace anchorsim
