#include "anchorsim/framework/verify/closures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {
namespace {

/// Seconds for which rounding alone can make a vehicle seem to stand.
constexpr double seeming_stand = 0.008;

}  // namespace

ClosureCheck::ClosureCheck(const Layout& layout, const TrackRules& rules,
                           std::vector<Disturbances::Closure> closures, std::size_t vehicles,
                           Findings& findings)
    : layout_(layout),
      buffer_(rules.buffer),
      slack_(rules.slack),
      closures_(std::move(closures)),
      findings_(findings),
      drivers_(vehicles) {
  for (std::size_t i = 0; i < vehicles; ++i) {
    const Fleet* own = rules.of(id_at<VehicleId>(i)).fleet;
    if (own == nullptr) continue;
    if (const auto braking = own->deceleration ? own->deceleration : own->acceleration) {
      const double speed = std::max(own->speed, own->speed_loaded.value_or(0));
      drivers_[i].stopping_distance = speed * speed / (2 * *braking);
    }
  }
  std::stable_sort(closures_.begin(), closures_.end(),
                   [](const auto& a, const auto& b) { return a.at < b.at; });
  for (std::size_t i = 0; i < closures_.size(); ++i) {
    by_lane_[std::minmax(closures_[i].from, closures_[i].to)].push_back(i);
  }
}

void ClosureCheck::add(VehicleId vehicle, const TrackPoint& from, const TrackPoint& to,
                       const LaneMatch& move) {
  if (move.fit != LaneMatch::Fit::on_lanes || move.routes.empty()) return;
  // Where several routes fit, it is given the benefit of the one that stays open longest.
  const auto open_until = [&](const Route& route) {
    Time until = Time::forever();
    for (const Step& step : move.steps_of(route)) {
      const std::vector<std::size_t>* of_lane = closures_of(layout_[step.arc]);
      if (of_lane == nullptr) continue;
      for (const std::size_t index : *of_lane) {
        const Disturbances::Closure& closure = closures_[index];
        if (closure.at.seconds() <= to.time &&
            from.time < (closure.at + closure.duration).seconds() - slack_)
          until = std::min(until, closure.at);
      }
    }
    return until;
  };
  const Route& route = *std::ranges::max_element(move.routes, {}, open_until);
  if (route.step_count == 0) return wait(drivers_[index_of(vehicle)], from, to, move);
  double start = from.time;
  for (const Step& step : move.steps_of(route)) {
    const double end = step.done == 1 ? to.time : from.time + step.done * (to.time - from.time);
    drive(vehicle, step, start, end, from.row);
    start = end;
  }
}

void ClosureCheck::wait(Driver& driver, const TrackPoint& from, const TrackPoint& to,
                        const LaneMatch& move) const {
  const bool barred = std::any_of(move.routes.begin(), move.routes.end(), [&](const Route& route) {
    const Place& place = route.end;
    // The points of curves are numbered after the layout's own nodes.
    return place.is_node() && index_of(place.from) < layout_.nodes.size() &&
           layout_[place.from].no_wait;
  });
  // Closures that began meanwhile find it where its next move starts.
  if (barred || to.time - from.time <= seeming_stand) return;
  driver.pardons.clear();
  while (begins_before(driver, to.time)) ++driver.begun;
}

void ClosureCheck::drive(VehicleId vehicle, const Step& step, double start, double end,
                         std::uint32_t row) {
  Driver& driver = drivers_[index_of(vehicle)];
  const Arc& arc = layout_[step.arc];
  const double length = length_of(layout_, arc);
  const double metres = (step.end - step.begin) * length;
  for (; begins_before(driver, end); ++driver.begun) {
    const double since = closures_[driver.begun].at.seconds() - start;
    const double driven = since > 0 ? metres * since / (end - start) : 0;
    driver.pardons.push_back(
        {driver.begun, driver.odometer + driven, driver.odometer - step.begin * length});
  }
  if (step.begin == 0) enter(vehicle, arc, start, row);
  driver.odometer += metres;
  if (step.leave == 1 && step.end > 1 - 1e-12) pass_node(driver, arc.to);
}

void ClosureCheck::pass_node(Driver& driver, NodeId node) const {
  if (!layout_[node].no_wait) driver.last_refuge = driver.odometer;
  for (Pardon& pardon : driver.pardons) {
    const double at_rest = pardon.place + driver.stopping_distance;
    if (pardon.limit || driver.odometer < at_rest) continue;
    // It decides at nodes, so it can be committed for as far as the lanes that it brakes on.
    pardon.limit = at_rest + std::max(2 * buffer_, driver.odometer - pardon.lane_start) + slack_;
  }
  std::erase_if(driver.pardons, [&](const Pardon& pardon) {
    return pardon.limit && driver.last_refuge > *pardon.limit;
  });
}

void ClosureCheck::enter(VehicleId vehicle, const Arc& arc, double time, std::uint32_t row) {
  const std::vector<std::size_t>* of_lane = closures_of(arc);
  if (of_lane == nullptr) return;
  const Driver& driver = drivers_[index_of(vehicle)];
  for (const std::size_t index : *of_lane) {
    const Disturbances::Closure& closure = closures_[index];
    const double start = closure.at.seconds();
    const double end = (closure.at + closure.duration).seconds();
    if (index >= driver.begun || time < start) return;
    const auto excuses = [&](const Pardon& pardon) { return pardon.closure == index; };
    if (time >= end - slack_ || std::ranges::any_of(driver.pardons, excuses)) continue;
    const Node& node = layout_[arc.from];
    const TrackPoint point{time, node.x, node.y, node.level, arc.from, row};
    return findings_.add(
        ViolationKind::closure, vehicle, point, point,
        fmt::format("enters the lane from {} to {}, which is closed from {} to {} s",
                    in_quotes(node.id), in_quotes(layout_[arc.to].id), figure(start), figure(end)));
  }
}

const std::vector<std::size_t>* ClosureCheck::closures_of(const Arc& arc) const {
  const auto found = by_lane_.find(std::minmax(arc.from, arc.to));
  return found == by_lane_.end() ? nullptr : &found->second;
}

bool ClosureCheck::begins_before(const Driver& driver, double time) const {
  return driver.begun < closures_.size() && closures_[driver.begun].at.seconds() < time;
}

}  // namespace anchorsim::verifier
