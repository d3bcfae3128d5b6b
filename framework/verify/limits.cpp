#include "anchorsim/framework/verify/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {
namespace {

/// Metres that a run's log may be from the true motion.
constexpr double log_stray = 0.01;
/// Degrees by which a bend may be out through rounding alone.
constexpr double angle_noise = 1e-6;
/// A standstill may be logged in this many parts, each with its own rounding.
constexpr double pause_parts = 4;
constexpr double any_speed = 1e9;

}  // namespace

bool LimitCheck::applies(const Layout& layout, const Fleet& fleet) {
  return std::ranges::any_of(fleet.all_classes(), &Fleet::has_motion_limits) ||
         std::ranges::any_of(layout.nodes, &Node::no_wait);
}

LimitCheck::LimitCheck(const LaneFollower& lanes, const TrackRules& rules, std::size_t vehicles,
                       bool is_run, bool handling_varies, Findings& findings)
    : lanes_(lanes),
      map_(lanes.map()),
      rules_(rules),
      is_run_(is_run),
      handling_varies_(handling_varies),
      marks_stations_(std::ranges::any_of(map_.layout().nodes, &Node::station)),
      early_(std::max(Time(1).seconds(), map_.slack()) + run_slack),
      late_(std::max(Time(2).seconds(), map_.slack()) + run_slack),
      findings_(findings),
      drivers_(vehicles) {}

void LimitCheck::take_class_of(VehicleId vehicle) {
  const Fleet* own = rules_.of(vehicle).fleet;
  if (own == nullptr || own == fleet_) return;
  fleet_ = own;
  kinematics_ = Kinematics(*own);
}

void LimitCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                     const LaneMatch& move, double speed) {
  take_class_of(vehicle);
  Driver& driver = drivers_[index_of(vehicle)];
  bounds_.read(lanes_, from, to, move, speed);
  if (driver.on_curve) {
    driver.on_curve->append(bounds_);
    if (to.inferred) return;
    bounds_ = std::move(*driver.on_curve);
    driver.on_curve.reset();
  } else if (to.inferred) {
    driver.on_curve = bounds_;
    return;
  }

  if (bounds_.kind == MoveBounds::Kind::wait) {
    wait(vehicle, bounds_, move);
  } else if (bounds_.kind == MoveBounds::Kind::drive) {
    drive(vehicle, bounds_);
  } else if (bounds_.kind == MoveBounds::Kind::ride) {
    ride(vehicle, bounds_);
  } else {
    driver = {.speed = {0, any_speed}, .top_speed = speed, .pause = {to}};
  }
  if (to.event != Event::none) handle(vehicle, from, to);
}

void LimitCheck::finish(VehicleId vehicle, const TrackPoint& last, const LaneMatch& move) {
  take_class_of(vehicle);
  halt(vehicle, last, 0, ViolationKind::acceleration, "is too fast to stop where its path ends");
  Driver& driver = drivers_[index_of(vehicle)];
  const std::optional<NodeId> node = barred_node(move);
  if (node && driver.top_speed > 0) {
    findings_.add(
        ViolationKind::no_wait, vehicle, last, last,
        fmt::format("parks at {}, where nobody may wait", in_quotes(map_.layout()[*node].id)));
  } else {
    end_pause(vehicle, 0, last);
  }
}

void LimitCheck::wait(VehicleId vehicle, const MoveBounds& bounds, const LaneMatch& move) {
  Driver& driver = drivers_[index_of(vehicle)];
  Pause& pause = driver.pause;
  const double seconds = bounds.to.time - bounds.from.time;
  advance(vehicle, bounds, stint_of(driver, bounds));
  pause.free += seconds;
  pause.stand = {bounds.to.x, bounds.to.y};

  const std::optional<NodeId> node = barred_node(move);
  const bool is_logged_turn = std::abs(bounds.to.heading - bounds.from.heading) > angle_noise;
  if (!node || driver.top_speed == 0 || is_logged_turn) return;
  if (!pause.barred_node) pause.barred_start = bounds.from;
  if (!is_run_ && pause.barred_node != node && (!marks_stations_ || map_.layout()[*node].station)) {
    // A table does not say when a vehicle handles a load.
    const Node& station = map_.layout()[*node];
    const double usual = static_cast<double>(fleet_->capacity) *
                         (fleet_->handling_time(station, Event::picked_up) +
                          fleet_->handling_time(station, Event::delivered) + station.call_time)
                             .seconds();
    pause.barred -= handling_varies_ && usual > 0 ? 2 * TrackPoint::limit : usual;
  }
  pause.barred_node = node;
  pause.barred_end = bounds.to;
  pause.barred += seconds;
}

void LimitCheck::drive(VehicleId vehicle, const MoveBounds& bounds) {
  Driver& driver = drivers_[index_of(vehicle)];
  const Range bend = bend_between(map_, driver.arrivals, bounds.firsts);
  const double moved = distance_between(driver.pause.stand, {bounds.to.x, bounds.to.y});
  if (!is_run_ && bend.high <= fleet_->corner_angle && moved <= 3 * error_at(bounds.to)) {
    // Rounding can make it seem to stand just short of a corner, and only then to reach it.
    advance(vehicle, bounds, stint_of(driver, bounds));
    driver.pause.free += bounds.to.time - bounds.from.time;
    driver.arrivals = bounds.lasts;
    return;
  }
  const double borrowed = turn(vehicle, bounds, {bend.low - angle_noise, bend.high + angle_noise});
  const Turn made{driver.pause.start, bounds.from, bend.low, turn_time(bend.low)};
  // With `reverse`, the longest turn is one of a right angle.
  const double longest = fleet_->reverse ? std::clamp(90.0, bend.low, bend.high) : bend.high;
  end_pause(vehicle, std::max(turn_time(longest + angle_noise), turn_time(longest - angle_noise)),
            bounds.to);

  const Stint whole = stint_of(driver, bounds);
  Stint stint = whole;
  stint.seconds = {std::max(0.0, whole.seconds.low - borrowed), whole.seconds.high - borrowed};
  const auto spare = [&, start = driver.speed.high](const Stint& part) {
    return part.seconds.high - kinematics_.least_time(start, part, true);
  };
  advance(vehicle, bounds, stint);
  driver.costly_turn.reset();
  if (!is_run_) {
    driver.pause.free = std::max(0.0, spare(stint));
    if (spare(stint) < 0 && spare(whole) >= 0) driver.costly_turn = made;
  }
  driver.stretch = bounds.stretch;
  driver.top_speed = bounds.top_speed;
  driver.arrivals = bounds.lasts;
}

/// The heading is kept, so the pause goes on: a turn may be made on either side.
void LimitCheck::ride(VehicleId vehicle, const MoveBounds& bounds) {
  Driver& driver = drivers_[index_of(vehicle)];
  halt(vehicle, bounds.from, error_at(bounds.from), ViolationKind::acceleration,
       "is too fast to stop before a lift, or a lane with no drawn length");
  driver.speed = {0, kinematics_.creep(3 * error_at(bounds.to) * driver.stretch)};
  if (driver.top_speed == 0) driver.top_speed = bounds.top_speed;
  if (is_run_) return;
  driver.pause.free += std::max(0.0, bounds.to.time - bounds.from.time - bounds.least_time);
}

void LimitCheck::handle(VehicleId vehicle, const TrackPoint& before, const TrackPoint& point) {
  halt(vehicle, point, 0, ViolationKind::acceleration, "is too fast to stop for its load");
  Pause& pause = drivers_[index_of(vehicle)].pause;
  const Time usual =
      fleet_->handling_time(point.node ? map_.layout()[*point.node] : Node(), point.event);
  const double stood = before.node == point.node ? point.time - before.time : 0;
  const double seconds = handling_varies_ ? stood : usual.seconds();
  pause.free -= seconds;
  if (pause.barred_node && pause.barred_node == point.node) pause.barred -= seconds;
}

/// Checks the bend at which a drive starts. Returns the seconds of the drive that turning took.
double LimitCheck::turn(VehicleId vehicle, const MoveBounds& bounds, Range bends) {
  const double bend = bends.low;
  if (!fleet_->has_motion_limits() || bend <= fleet_->corner_angle) return 0;
  Driver& driver = drivers_[index_of(vehicle)];
  if (!halt(vehicle, bounds.from, error_at(bounds.from), ViolationKind::turn,
            fmt::format("is too fast to stop for a bend of {} degrees", figure(bend)))) {
    return 0;
  }
  // The noise, and any doubt about the lane, count in the vehicle's favour whichever end leads.
  double needed = std::min(turn_time(bend), turn_time(bends.high));
  if (fleet_->turn_speed && !std::isnan(bounds.from.heading) && !bounds.from.heading_inferred) {
    if (is_run_) return 0;  // HeadingCheck times each turn that a run logs.
    // A turn may stop short by a bend that is taken while driving.
    needed -= fleet_->corner_angle / *fleet_->turn_speed;
  }
  const double free = std::max(0.0, driver.pause.free);
  const double owed = needed - free - pause_parts * early_;
  if (owed <= 0) return 0;
  const Stint stint = stint_of(driver, bounds);
  const double quickest = kinematics_.least_time(driver.speed.high, stint, false);
  const double spare = is_run_ ? 0 : std::max(0.0, stint.seconds.high - quickest - run_slack);
  if (owed <= spare) return owed;
  blame(vehicle, {driver.pause.start, bounds.from, bend, needed},
        fmt::format("{} s", figure(free + spare)));
  return 0;
}

void LimitCheck::advance(VehicleId vehicle, const MoveBounds& bounds, const Stint& stint) {
  if (!fleet_->acceleration && !fleet_->deceleration) return;
  Driver& driver = drivers_[index_of(vehicle)];
  const Range unknown{0, any_speed};
  if (stint.metres.low > stint.top_speed * stint.seconds.high) {
    driver.speed = unknown;  // The speed check has this fault.
    return;
  }
  // A row may lie a little way before a slower lane.
  Range start = driver.speed;
  const double braking =
      2 * kinematics_.deceleration() * 3 * error_at(bounds.from) * driver.stretch;
  if (start.low * start.low <= stint.top_speed * stint.top_speed + braking) {
    start.low = std::min(start.low, stint.top_speed);
  }
  const Kinematics::Outcome outcome = kinematics_.after(start, stint);
  driver.speed = outcome.speed;
  if (outcome.fault == Kinematics::Fault::none) return;

  const Kinematics::Outcome afresh = kinematics_.after(unknown, stint);
  driver.speed = afresh.fault == Kinematics::Fault::none ? afresh.speed : unknown;
  const bool brakes = outcome.fault == Kinematics::Fault::braking;
  const TrackPoint& end = bounds.kind == MoveBounds::Kind::wait ? bounds.from : bounds.to;
  if (brakes && blame_costly_turn(vehicle)) return;
  if (findings_.continues(ViolationKind::acceleration, vehicle, bounds.from, end)) return;
  findings_.add(ViolationKind::acceleration, vehicle, bounds.from, end,
                brakes ? fmt::format("brakes at more than {} m/s²", kinematics_.deceleration())
                       : fmt::format("speeds up at more than {} m/s²", kinematics_.acceleration()));
}

/// Brings the vehicle to a standstill at the point, or near it if that may be out by `error`.
/// Otherwise blames it and returns false.
bool LimitCheck::halt(VehicleId vehicle, const TrackPoint& point, double error, ViolationKind kind,
                      const std::string& what) {
  Driver& driver = drivers_[index_of(vehicle)];
  const double creep = kinematics_.creep(3 * error * driver.stretch);
  if (driver.speed.low <= creep) {
    driver.speed = {0, std::min(creep, driver.speed.high)};
    return true;
  }
  if (!blame_costly_turn(vehicle) && !findings_.continues(kind, vehicle, point, point)) {
    findings_.add(kind, vehicle, point, point, what);
  }
  driver.speed = {0, any_speed};
  return false;
}

bool LimitCheck::blame_costly_turn(VehicleId vehicle) {
  const std::optional<Turn> turn = std::exchange(drivers_[index_of(vehicle)].costly_turn, {});
  if (turn) blame(vehicle, *turn, "too little time");
  return turn.has_value();
}

void LimitCheck::blame(VehicleId vehicle, const Turn& turn, const std::string& how) {
  findings_.add(ViolationKind::turn, vehicle, turn.start, turn.end,
                fmt::format("has {} to turn at a bend of {} degrees, which needs {} s", how,
                            figure(turn.degrees), figure(turn.needed)));
}

/// `turning` is the most seconds that the pause's turn can need. The next pause starts at `next`.
void LimitCheck::end_pause(VehicleId vehicle, double turning, const TrackPoint& next) {
  Driver& driver = drivers_[index_of(vehicle)];
  const Pause pause = std::exchange(driver.pause, {next});
  if (!pause.barred_node) return;
  // Rounded places hide the last of the way there and the first of the way on.
  const double hidden =
      3 * std::max(error_at(pause.barred_start), error_at(pause.barred_end)) * driver.stretch;
  const double creeping = std::sqrt(2 * hidden / kinematics_.acceleration()) +
                          std::sqrt(2 * hidden / kinematics_.deceleration()) +
                          2 * hidden / driver.top_speed;
  if (pause.barred <= turning + creeping + pause_parts * late_) return;
  findings_.add(
      ViolationKind::no_wait, vehicle, pause.barred_start, pause.barred_end,
      fmt::format("waits for {} s at {}, where nobody may wait", figure(pause.barred - turning),
                  in_quotes(map_.layout()[*pause.barred_node].id)));
}

Stint LimitCheck::stint_of(const Driver& driver, const MoveBounds& bounds) const {
  const double seconds = bounds.to.time - bounds.from.time;
  const double stretch = std::max(bounds.stretch, driver.stretch);
  double error = (error_at(bounds.from) + error_at(bounds.to)) * stretch;
  // Two places that are rounded to the same figures are nearer than any two.
  error = bounds.metres.high == 0 ? error / 2 : std::max(error, run_slack);
  Stint stint{{std::max(0.0, bounds.metres.low - error), bounds.metres.high + error},
              {std::max(0.0, seconds - late_), seconds + early_},
              bounds.top_speed};
  if (is_run_) stint.stray = log_stray * bounds.stretch + (early_ + late_) * bounds.top_speed;
  return stint;
}

/// Metres by which the point may be out.
double LimitCheck::error_at(const TrackPoint& point) const {
  if (!point.node) return map_.slack();
  const Point node = map_.position(*point.node);
  return node.x == point.x && node.y == point.y ? 0 : map_.slack();
}

double LimitCheck::turn_time(double bend) const {
  const double degrees = fleet_->reverse ? std::min(bend, 180 - bend) : bend;
  return fleet_->turn_speed && degrees > fleet_->corner_angle ? degrees / *fleet_->turn_speed : 0;
}

/// The no_wait node on which a wait is, if it cannot be anywhere else.
std::optional<NodeId> LimitCheck::barred_node(const LaneMatch& move) const {
  const auto barred = [&](const Route& route) {
    return route.end.is_node() && map_.layout()[route.end.from].no_wait;
  };
  if (move.routes.empty() || !std::ranges::all_of(move.routes, barred)) return std::nullopt;
  return move.routes.front().end.from;
}

}  // namespace anchorsim::verifier
