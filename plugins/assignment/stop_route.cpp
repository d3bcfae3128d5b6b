#include "anchorsim/plugins/assignment/stop_route.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim::builtin {
namespace {

constexpr int leg_bits = 18;

}  // namespace

void Legs::begin(const View& view) {
  view_ = &view;
  if (std::exchange(was_obstructed_, view.obstructed()) || was_obstructed_ || known_.empty())
    known_.assign(std::size_t{1} << leg_bits, {});
}

double Legs::seconds(ClassId vehicle_class, NodeId from, NodeId to) {
  const std::uint64_t ends = index_of(from) << 32U | index_of(to);
  Entry& entry = known_[(ends * 0x9E3779B97F4A7C15U >> (64 - leg_bits)) ^ index_of(vehicle_class)];
  if (entry.ends != ends || entry.vehicle_class != vehicle_class) {
    const Time drive = view_->travel_of(vehicle_class, from, to);
    entry = {ends, vehicle_class,
             drive == Time::forever() ? HUGE_VALF : static_cast<float>(drive.seconds())};
  }
  return entry.seconds;
}

StopRoute::StopRoute(Legs& legs, const View& view, VehicleId vehicle, const StopList& list)
    : legs_(&legs),
      vehicle_(vehicle),
      class_(view.fleet().class_of(vehicle)),
      capacity_(view.fleet()[class_].capacity),
      slowness_(view.fleet()[class_].speed /
                view.fleet()[class_].speed_loaded.value_or(view.fleet()[class_].speed)),
      points_{{list.start.node, (list.start.time - view.now()).seconds(), list.loads}} {}

void StopRoute::set_visits(std::vector<Visit> visits) {
  visits_ = std::move(visits);
  points_.resize(1);
  cost_ = 0;
  has_deadlines_ = false;
  for (const Visit& visit : visits_) {
    const Point last = points_.back();
    // A vehicle may be where the tables know no way on from, though its plan has one.
    const double drive = leg(last.node, visit.station, last.loads > 0);
    const double time = last.time + (drive == HUGE_VAL ? 0 : drive) + visit.stay;
    points_.push_back(
        {visit.station, time, last.loads + visit.gain, last.weight_before + visit.stake.weight});
    cost_ += visit.stake.at(time);
    has_deadlines_ |= visit.stake.deadline != HUGE_VAL;
  }
  cost_ += busy_weight * points_.back().time;
}

double StopRoute::delay_cost(std::size_t begin, std::size_t end, double seconds) const {
  if (!has_deadlines_) return (points_[end].weight_before - points_[begin].weight_before) * seconds;
  double cost = 0;
  for (std::size_t i = begin; i < end; ++i)
    cost += visits_[i].stake.at(points_[i + 1].time + seconds) -
            visits_[i].stake.at(points_[i + 1].time);
  return cost;
}

Placing StopRoute::best_placing(const Errand& errand, double bound) const {
  const std::size_t count = visits_.size();
  const NodeId loaded_at = errand.first.back().station;
  const Visit& last = errand.last;
  const double direct = leg(loaded_at, last.station, true) + last.stay;
  Placing best{bound};
  const auto is_call = [&](std::size_t next) { return next < count && visits_[next].gain == 0; };
  // Going on at `time` from `node`: by how much later it gets to the visit with this number.
  const auto delay_of = [&](std::size_t next, NodeId node, double time, bool loaded) {
    if (next == count) return time - points_[count].time;
    return time + leg(node, visits_[next].station, loaded) + visits_[next].stay -
           points_[next + 1].time;
  };
  for (std::size_t i = 0; i <= count; ++i) {
    const Point& before = points_[i];
    if (last.stake.at(before.time + direct) >= best.cost) break;
    if (before.loads >= capacity_ || is_call(i)) continue;
    const double ready = before.time +
                         leg(before.node, errand.first.front().station, before.loads > 0) +
                         errand.first_seconds;
    if (last.stake.at(ready + direct) >= best.cost) continue;
    const double detour = delay_of(i, loaded_at, ready, true);
    for (std::size_t j = i;
         j <= count && points_[j].loads < capacity_ && (j == i || detour != HUGE_VAL); ++j) {
      const double delivered =
          j == i ? ready + direct
                 : points_[j].time + detour + leg(points_[j].node, last.station, true) + last.stay;
      double cost = last.stake.at(delivered) + (j == i ? 0 : delay_cost(i, j, detour));
      if (cost >= best.cost || is_call(j)) continue;
      const double later = delay_of(j, last.station, delivered, points_[j].loads > 0);
      cost += delay_cost(j, count, later) + busy_weight * later;
      if (cost < best.cost) best = {cost, i, j};
    }
  }
  return best.cost < bound ? best : Placing();
}

void StopRoute::insert(const Errand& errand, const Placing& placing) {
  visits_.insert(visits_.begin() + static_cast<std::ptrdiff_t>(placing.dropoff), errand.last);
  visits_.insert(visits_.begin() + static_cast<std::ptrdiff_t>(placing.pickup),
                 errand.first.begin(), errand.first.end());
  set_visits(std::move(visits_));
}

void StopRoute::erase(DemandId demand) {
  std::erase_if(visits_, [&](const Visit& visit) { return visit.demand == demand; });
  set_visits(std::move(visits_));
}

}  // namespace anchorsim::builtin
