#include "anchorsim/framework/verify/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {
namespace {

constexpr double end_of_time = 1e18;

/// The point at the beginning or the end of time, where the vehicle stands just as at `point`.
TrackPoint for_ever(TrackPoint point, double direction) {
  point.time = direction * end_of_time;
  return point;
}

std::string how_near(const Encounter& encounter, double buffer) {
  const double gap = encounter.distance;
  if (!encounter.clearance)
    return fmt::format("are {} m apart, under the buffer of {:.12g} m", figure(gap, buffer),
                       buffer);
  if (gap < 0) return fmt::format("overlap by {} m", figure(-gap, 0));
  return fmt::format("have {} m between their outlines, under the clearance of {:.12g} m",
                     figure(gap, *encounter.clearance), *encounter.clearance);
}

}  // namespace

Inspection::Inspection(std::size_t vehicles, TrackRules rules, bool is_run,
                       const VerifyOptions& options, Findings& findings)
    : figures_(rules.fleet),
      rules_(std::move(rules)),
      is_run_(is_run),
      options_{std::min(options.tolerance, rules_.least_buffer() / 2), options.near_miss},
      findings_(findings),
      motion_(vehicles, rules_, findings),
      separation_(vehicles, rules_, options_),
      outlines_(vehicles),
      latest_(vehicles) {
  rules_.buffer = std::max(rules_.buffer, figures_.farthest());
  constexpr double no_limit = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < vehicles; ++i) {
    speeds_.push_back(rules_.of(id_at<VehicleId>(i)).speed.value_or(no_limit));
  }
  if (options.slack) slack_.emplace(rules_, options_.tolerance);
  if (rules_.layout == nullptr) return;
  const Layout& layout = *rules_.layout;
  const LaneFollower& lanes = lanes_.emplace(layout, vehicles, no_limit, rules_.slack, is_run);
  if (!layout.zones.empty()) zones_.emplace(lanes.map());
  if (layout.levels.size() > 1 && options.cabins_travel)
    lifts_.emplace(layout, rules_.slack, findings);
  if (rules_.fleet != nullptr) headings_.emplace(rules_, vehicles, is_run, findings);
  if (!layout.walls.empty() && figures_.farthest() > 0)
    walls_.emplace(layout, options_.tolerance, findings);
  const Fleet ideal;
  if (LimitCheck::applies(layout, rules_.fleet != nullptr ? *rules_.fleet : ideal)) {
    limits_.emplace(lanes, rules_, vehicles, is_run, options.disturbances.handling > 0, findings);
  }
  if (const auto& closures = options.disturbances.closures; !closures.empty()) {
    closures_.emplace(layout, rules_, closures, vehicles, findings);
  }
}

void Inspection::run(const TrackSource& source) {
  using Horizon = std::pair<double, VehicleId>;  // How far a vehicle's track has been drawn.
  std::priority_queue<Horizon, std::vector<Horizon>, std::greater<>> unfinished;
  const auto advance = [&](VehicleId vehicle) {
    if (!draw(vehicle, source)) return;
    if (const auto& latest = latest_[index_of(vehicle)]) unfinished.emplace(latest->time, vehicle);
  };
  for (std::size_t i = 0; i < latest_.size(); ++i) advance(id_at<VehicleId>(i));

  // A scan costs something for every vehicle, so it waits for enough points to be worth that.
  const std::size_t enough = 1024 + 16 * latest_.size();
  for (double now = first_time_; !unfinished.empty();) {
    const std::size_t goal = points_ + enough;
    while (!unfinished.empty() && (points_ < goal || unfinished.top().first <= now)) {
      const VehicleId vehicle = unfinished.top().second;
      unfinished.pop();
      advance(vehicle);
    }
    // The last scan goes on a little, to see where the vehicles are left standing.
    const double until = unfinished.empty() ? last_time_ + 1 : unfinished.top().first;
    separation_.scan(now, until);
    if (zones_) zones_->scan(until);
    if (lifts_) lifts_->scan(until);
    if (slack_) slack_->scan(until);
    now = until;
  }
}

/// Returns false at the end of the track.
bool Inspection::draw(VehicleId vehicle, const TrackSource& source) {
  const std::span<const TrackPoint> points = source(vehicle);
  for (const TrackPoint& point : points) add_point(vehicle, point);
  if (const auto& latest = latest_[index_of(vehicle)]; latest && points.empty()) {
    add_move(vehicle, *latest, for_ever(*latest, 1));
  }
  return !points.empty();
}

void Inspection::add_point(VehicleId vehicle, TrackPoint point) {
  for (const double number : {point.time, point.x, point.y}) {
    if (std::abs(number) <= TrackPoint::limit) continue;
    throw InputError(fmt::format("vehicle {} has a time or coordinate of {}; the limit is {:g}",
                                 findings_.name(vehicle), number, TrackPoint::limit));
  }
  // Times nearer to 0 than this could differ by so little that a speed would overflow.
  if (std::abs(point.time) < 1e-12) point.time = 0;
  std::optional<TrackPoint>& latest = latest_[index_of(vehicle)];
  if (latest && point.time < latest->time) {
    if (!findings_.continues(ViolationKind::path, vehicle, *latest, *latest)) {
      findings_.add(ViolationKind::path, vehicle, *latest, *latest,
                    fmt::format("goes back in time to {} s", figure(point.time)));
    }
    point.time = latest->time;
  }
  first_time_ = points_ == 0 ? point.time : std::min(first_time_, point.time);
  last_time_ = points_ == 0 ? point.time : std::max(last_time_, point.time);
  ++points_;
  if (!point.inferred) ++waypoints_;
  add_move(vehicle, latest ? *latest : for_ever(point, -1), point);
  latest = point;
  if (point.event == Event::none) return;
  loads_.resize(speeds_.size());
  int& loads = loads_[index_of(vehicle)];
  loads = std::max(0, loads + loads_gained(point.event));
  outlines_[index_of(vehicle)].loaded = loads > 0;
  if (const Fleet* own = rules_.of(vehicle).fleet; own != nullptr && own->speed_loaded) {
    speeds_[index_of(vehicle)] = loads > 0 ? *own->speed_loaded : own->speed;
  }
}

void Inspection::add_move(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to) {
  const double speed = speeds_[index_of(vehicle)];
  if (lanes_) lanes_->set_vehicle(speed, rules_.of(vehicle).fleet);
  const LaneMatch* move = lanes_ ? &lanes_->follow(vehicle, from, to) : nullptr;
  motion_.add(vehicle, from, to, move, speed);
  if (to.time > from.time) add_segments(vehicle, from, to);
  if (move == nullptr) return;
  if (headings_ && !std::isnan(from.heading + to.heading)) {
    if (to.time != end_of_time) headings_->add(vehicle, from, to, *move);
    if (to.time == end_of_time && is_run_) headings_->finish(vehicle, from);
  }
  if (zones_) zones_->add(vehicle, from, to, *move);
  if (lifts_ && from.level != to.level) lifts_->add(vehicle, from, to, *move);
  if (closures_) closures_->add(vehicle, from, to, *move);
  if (!limits_) return;
  if (to.time == end_of_time) {
    limits_->finish(vehicle, from, *move);
  } else if (from.time != -end_of_time) {
    limits_->add(vehicle, from, to, *move, speed);
  }
}

/// A vehicle that faces another way than a moment ago has swung round at once, as at a slight bend.
/// That is checked as a very quick turn.
void Inspection::add_segments(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to) {
  constexpr double swing_seconds = 2e-7;
  Outline& outline = outlines_[index_of(vehicle)];
  const Fleet* own = rules_.of(vehicle).fleet;
  const Figure* figure =
      figures_.of(own, outline.loaded ? Figures::State::loaded : Figures::State::empty, to.heading);
  const bool heeds_walls = walls_ && figure != nullptr && own->footprint;
  const auto add = [&](const Segment& segment) {
    separation_.add(vehicle, segment);
    if (slack_) slack_->add(vehicle, segment);
    if (heeds_walls) walls_->add(vehicle, segment, from, to);
  };
  if (heeds_walls && from.time == -end_of_time) walls_->start(vehicle, to);
  Segment segment = Segment::between(from, to, figure);
  const double before = std::exchange(outline.heading, to.heading);
  if (figure != nullptr && figure->reach > 0 &&
      std::abs(turn_between(before, segment.heading)) > 1e-7) {
    const double swung =
        std::max(segment.start + swing_seconds, std::nextafter(segment.start, HUGE_VAL));
    if (swung < segment.end) {
      Segment swing = segment.during(segment.start, swung);
      swing.heading = before;
      swing.spin = turn_between(before, segment.heading) / (swung - segment.start);
      add(swing);
      segment = segment.during(swung, segment.end);
    }
  }
  add(segment);
}

Verdict Inspection::verdict() {
  report_encounters();
  Verdict verdict = findings_.finish(first_time_, last_time_);
  if (const auto least = separation_.least()) {
    // To a nanometre, so that vehicles exactly one buffer apart are reported so.
    verdict.min_separation = std::round(*least * 1e9) / 1e9;
  }
  if (const auto margin = separation_.least_margin()) {
    verdict.min_margin = std::round(*margin * 1e9) / 1e9 + 0.0;  // And never -0.
  }
  verdict.waypoints = waypoints_;
  if (slack_) verdict.slack = slack();
  return verdict;
}

std::optional<Slack> Inspection::slack() {
  std::optional<Slack> least = first_clash_ ? first_clash_ : slack_->finish();
  if (zones_) {
    const std::optional<Slack>& in_zone = zones_->slack();
    if (in_zone && (!least || in_zone->seconds < least->seconds)) least = in_zone;
  }
  if (!least) return least;
  least->seconds = std::round(least->seconds * 1e9) / 1e9;
  least->time = std::clamp(least->time, first_time_, last_time_);
  least->message = fmt::format(
      "vehicle {} {} vehicle {}{} {}", findings_.name(least->vehicle),
      first_clash_ ? "already meets"
      : least->seconds == 0
          ? "with any delay would meet"
          : fmt::format("with a delay of {} s would meet", figure(least->seconds, 0)),
      findings_.name(least->meets),
      least->zone ? " in zone " + in_quotes(rules_.layout->zones[*least->zone].name) : "",
      findings_.when_and_where(least->time, least->x, least->y, least->level));
  return least;
}

void Inspection::report_encounters() {
  const auto take = [&](Encounters& encounters) {
    if (encounters.full()) findings_.note_more();
    return encounters.take();
  };
  const auto note_clash = [&](const Encounter& clash, std::optional<std::size_t> zone) {
    if (first_clash_ && first_clash_->time <= clash.time) return;
    first_clash_ = {0, clash.first, clash.second, clash.time, clash.x, clash.y, clash.level, zone};
  };
  for (const Encounter& encounter : take(separation_.violations())) {
    note_clash(encounter, std::nullopt);
    const double buffer = rules_.buffer_between(encounter.first, encounter.second);
    findings_.add(ViolationKind::separation, encounter, how_near(encounter, buffer));
  }
  for (const Encounter& encounter : take(separation_.approaches())) {
    const double buffer = rules_.buffer_between(encounter.first, encounter.second);
    if (figures_.farthest() > 0 || encounter.distance >= buffer - options_.tolerance)
      findings_.add_near_miss(encounter);
  }
  if (!zones_) return;
  for (const Encounter& encounter : take(zones_->violations())) {
    note_clash(encounter, encounter.zone);
    findings_.add(ViolationKind::zone, encounter,
                  "are both in zone " + in_quotes(rules_.layout->zones[encounter.zone].name));
  }
}

}  // namespace anchorsim::verifier
