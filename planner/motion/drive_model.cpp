#include "anchorsim/planner/motion/drive_model.hpp"

#include <numbers>
#include <queue>

#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/course.hpp"
#include "anchorsim/planner/links/passages.hpp"

namespace anchorsim {
namespace {

/// Speeds are kept as floats, so their squares agree to this share.
constexpr double speed_noise = 1e-6;
/// In degrees: a lane that is straight on paper is straight here.
constexpr double angle_noise = 1e-6;

/// Where many branches lie within the braking distance, an arc keeps this many speeds, and after
/// them only those that differ by a good part of its length. A stop that is thus left out can still
/// be made, from a shorter run.
constexpr std::size_t exact_braking_speeds = 16;
constexpr std::size_t most_braking_speeds = 20'000'000;  // On the whole roadmap.

constexpr std::size_t remembered_arcs = 4096;
constexpr std::size_t crossings_per_arc = 8;

double squared(double value) { return value * value; }
bool clearly_below(double a, double b) { return a < b * (1 - speed_noise); }

double bearing(Arc::Point from, Arc::Point to) {
  return std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
}

}  // namespace

DriveModel::DriveModel(const Roadmap& roadmap, const Fleet& fleet, double speed)
    : roadmap_(roadmap),
      speed_(speed),
      speed_backwards_(speed),
      rates_(rates_of(fleet)),
      reverse_(fleet.reverse) {
  if (roadmap.has_poses()) speed_backwards_ = std::min(speed, fleet.speed_reverse.value_or(speed));
  if (!fleet.has_motion_limits() && speed_backwards_ == roadmap.speed()) return;
  if (fleet.has_motion_limits()) corner_angle_ = fleet.corner_angle + angle_noise;
  if (fleet.turn_speed) ticks_per_degree_ = Time::ticks_per_second / *fleet.turn_speed;
  for (std::size_t i = 0; i < roadmap.layout().arcs.size(); ++i) {
    lanes_.push_back(make_lane(id_at<ArcId>(i)));
  }
  if (roadmap.has_poses()) {
    // Turns are arcs there, so there is none to add between two.
    ticks_per_degree_ = 0;
    corner_angle_ = std::min(corner_angle_, sharpest_smooth_bend + angle_noise);
  }
  longest_turn_ = turn_by(reverse_ ? 90 : 180);
  if (!rates_) return;
  crossings_.resize(std::min(remembered_arcs, lanes_.size()) * crossings_per_arc);
  find_braking_speeds();
}

DriveModel::Lane DriveModel::make_lane(ArcId id) const {
  const Layout& layout = roadmap_.layout();
  const Arc& arc = layout[id];
  const std::vector<Arc::Point> course = course_of(layout, arc);
  const std::int32_t ticks = ticks_on(layout, arc, speed_on(id));
  Lane made{.length = length_of(layout, arc),
            .limit = limit_on(layout, arc, speed_on(id)),
            .ticks = ticks,
            .directed = course.size() > 1 && layout[arc.from].level == layout[arc.to].level,
            .curved = course.size() > 2};
  if (made.directed) {
    made.first_bearing = bearing(course[0], course[1]);
    made.last_bearing = bearing(course[course.size() - 2], course.back());
  }
  if (roadmap_.is_turn(id)) {
    const double turn =
        turn_between(layout[arc.from].pose.value().heading, layout[arc.to].pose.value().heading);
    made.ticks = std::max(made.ticks,
                          static_cast<std::int32_t>(std::abs(turn) * ticks_per_degree_ + 0.999999));
  }
  return made;
}

/// Works backwards from each stop and each slower lane, the lowest speeds first.
void DriveModel::find_braking_speeds() {
  const Layout& layout = roadmap_.layout();
  using Entry = std::pair<double, ArcId>;  // A speed, squared, at the end of an arc.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto each_before = [&](ArcId arc, auto visit) {
    for (const Hop& hop : roadmap_.in(layout[arc].from)) {
      if (smooth(hop.arc, arc)) visit(hop.arc);
    }
  };
  const auto brake_along = [&](ArcId arc, double exit_squared) {
    const double entry_squared = exit_squared + 2 * rates_->down * length(arc);
    each_before(arc, [&](ArcId before) {
      if (clearly_below(entry_squared, squared(std::min(limit(before), limit(arc))))) {
        open.emplace(entry_squared, before);
      }
    });
  };
  for (std::size_t i = 0; i < lanes_.size(); ++i) {
    const auto arc = id_at<ArcId>(i);
    if (layout[arc].from == layout[arc].to) continue;
    brake_along(arc, 0);
    each_before(arc, [&](ArcId before) {
      lanes_[index_of(before)].rolls_on = true;
      if (clearly_below(squared(limit(arc)), squared(limit(before)))) {
        open.emplace(squared(limit(arc)), before);
      }
    });
  }

  braking_speeds_.resize(lanes_.size());
  const std::size_t most =
      std::max(exact_braking_speeds, most_braking_speeds / (lanes_.size() + 1));
  while (!open.empty()) {
    const auto [speed_squared, arc] = open.top();
    open.pop();
    std::vector<float>& speeds = braking_speeds_[index_of(arc)];
    if (!speeds.empty()) {
      const double last = squared(speeds.back());
      const bool crowded = speeds.size() >= exact_braking_speeds &&
                           speed_squared - last < rates_->down * length(arc) / 2;
      if (crowded || speeds.size() == most || !clearly_below(last, speed_squared)) continue;
    }
    speeds.push_back(static_cast<float>(std::sqrt(speed_squared)));
    brake_along(arc, speed_squared);
  }
}

void DriveModel::add_options(MotionState from, bool braking, const Hop& hop,
                             std::vector<DriveOption>& drives) const {
  const Lane& next = lane(hop.arc);
  const double entry = squared(from.speed);
  const double top = squared(next.limit);
  if (from.speed > 0 && (!smooth(from.heading, hop.arc) || clearly_below(top, entry))) return;
  const auto turning =
      static_cast<std::int32_t>(from.speed > 0 ? 0 : turn(from.heading, hop.arc).ticks());
  const auto add = [&](float exit, bool brakes) {
    const auto ticks = static_cast<std::int32_t>(crossing(hop.arc, from.speed, exit).ticks());
    MotionState after{next.directed ? hop.arc : from.heading, exit};
    if (exit == 0 && ticks_per_degree_ == 0) after.heading = MotionState::any;
    drives.push_back({{hop.arc, hop.node, ticks}, ticks - hop.ticks, turning, after, brakes});
  };
  if (!rates_ || !next.directed) return add(0, false);

  const double noise = 2 * speed_noise * entry;
  const double slowest = entry - 2 * rates_->down * next.length;
  double fastest = std::min(top, entry + 2 * rates_->up * next.length);
  if (braking && clearly_below(entry, top)) {
    fastest = slowest + noise;
    if (fastest < 0) return;
    if (slowest > 0) fastest /= 1 - speed_noise;
  } else if (next.rolls_on) {
    add(static_cast<float>(std::sqrt(fastest)), false);
  }
  if (slowest <= noise) add(0, false);
  const std::vector<float>& speeds = braking_speeds_[index_of(hop.arc)];
  auto speed = std::ranges::partition_point(
      speeds, [&](float exit) { return squared(exit) < slowest - noise; });
  for (; speed != speeds.end() && clearly_below(squared(*speed), fastest); ++speed) {
    add(*speed, true);
  }
}

Time DriveModel::crossing(ArcId arc, float entry, float exit) const {
  const Time cruising = cruise(arc);
  if (!rates_) return cruising;
  const Lane& along = lane(arc);
  if (!along.directed || !clearly_below(std::min(entry, exit), along.limit)) return cruising;
  // A search asks about the same few ways to drive an arc over and over, so they are cached.
  const std::span known(&crossings_[index_of(arc) % remembered_arcs * crossings_per_arc],
                        crossings_per_arc);
  for (const Crossing& each : known) {
    if (each.arc == arc && each.entry == entry && each.exit == exit) return Time(each.ticks);
  }
  const Time time =
      along.curved
          ? duration_of(drive(arc, entry, exit))
          : in_whole_ticks(profile_on(along.length, cruising, *rates_, entry, exit), cruising);
  std::shift_right(known.begin(), known.end(), 1);
  known.front() = {entry, exit, static_cast<std::int32_t>(time.ticks()), arc};
  return time;
}

Drive DriveModel::drive(ArcId arc, double entry, double exit) const {
  Drive made{pieces_of(roadmap_.layout(), roadmap_.layout()[arc], speed_on(arc))};
  if (rates_ && directed(arc)) made = {std::move(made.pieces), limit(arc), rates_, entry, exit};
  return made;
}

Time DriveModel::corner(ArcId before, ArcId arc) const {
  if (is_ideal() || before == MotionState::any || smooth(before, arc)) return {};
  const double stop = rates_ ? rates_->shortest_run(speed_) / speed_ : 0;
  return turn(before, arc) + Time::from_seconds(stop);
}

}  // namespace anchorsim
