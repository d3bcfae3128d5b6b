#include "anchorsim/planner/dispatch/schedule.hpp"

#include <utility>

namespace anchorsim {
namespace {

/// Of steps that begin at `time`. Claims come in order, so it is the first drive's.
Time earliest_claim(Time time, std::span<const Step> steps) {
  const auto drive = std::ranges::find_if(steps, &Step::drives);
  if (drive == steps.end()) return time;
  return std::min(time,
                  (drive == steps.begin() ? time : std::prev(drive)->time) - Time(drive->lead));
}

}  // namespace

Schedule::Schedule(const Fleet& fleet, Sizes& sizes, const Mobility& mobility, Reserver algorithm)
    : fleet_(fleet),
      sizes_(sizes),
      mobility_(mobility),
      roadmap_(sizes.largest().roadmap()),
      cabin_(roadmap_.lifts().longest_cabin()) {
  for (const Fleet& each : fleet.all_classes()) {
    gauges_.emplace_back();
    if (each.battery) gauges_.back().emplace(*each.battery, roadmap_.layout());
  }
  for (std::size_t own = 0; own < sizes.count(); ++own) {
    graphs_.emplace_back(roadmap_.resource_count());
    for (std::size_t other = 0; other < sizes.count(); ++other) {
      reservers_.emplace_back(sizes.between(own, other), algorithm);
    }
  }
}

void Schedule::reserve(VehicleId vehicle, std::span<const Step> steps, Time since) {
  auto reserver = reservers_.begin() + static_cast<int>(sizes_.of(vehicle) * graphs_.size());
  for (TimeGraph& graph : graphs_)
    graph.reserve(reserver++->reservations(steps, since), vehicle, now_);
}

void Schedule::release(VehicleId vehicle, Time since) {
  for (TimeGraph& graph : graphs_) graph.release(vehicle, since);
}

void Schedule::place(std::span<const NodeId> starts) {
  for (TimeGraph& graph : graphs_) {
    if (!vehicles_.empty()) graph = TimeGraph(roadmap_.resource_count());
  }
  vehicles_.clear();
  changed_.clear();
  for (const NodeId start : starts) {
    changed_.push_back(id_at<VehicleId>(vehicles_.size()));
    const std::optional<Gauge>& gauge = gauges_[index_of(fleet_.class_of(changed_.back()))];
    vehicles_.push_back({Plan(start, gauge ? &*gauge : nullptr)});
    reserve(changed_.back(), vehicles_.back().plan.steps_from(0), Time());
  }
}

bool Schedule::may_wait(VehicleId vehicle, const Cut& cut) const {
  if (cut.poise.speed > 0) return false;
  if (roadmap_.may_wait(cut.node)) return true;
  // The only wait that a plan can have on such a node is at the vehicle's start.
  const auto steps = (*this)[vehicle].steps_from(cut.keep);
  return !steps.empty() && steps.front().waits();
}

Cut Schedule::resting_cut(VehicleId vehicle, Cut cut) const {
  while (!may_wait(vehicle, cut)) cut = (*this)[vehicle].cut_behind(cut.keep);
  return cut;
}

bool Schedule::advance(Time now) {
  now_ = now;
  handlers_.clear();
  bool handled = std::exchange(handled_at_once_, false);
  while (!events_.empty() && events_.begin()->first <= now) {
    const VehicleId vehicle = events_.begin()->second;
    set_next_event(vehicle, (*this)[vehicle].next_event(now));
    handlers_.push_back(vehicle);
    handled = true;
  }
  return handled;
}

std::optional<Time> Schedule::next_event() const {
  if (handled_at_once_) return now_ + Time::tick();
  return events_.empty() ? std::nullopt : std::optional(events_.begin()->first);
}

void Schedule::set_next_event(VehicleId vehicle, std::optional<Time> time) {
  Time& listed = vehicles_[index_of(vehicle)].next_event;
  if (listed == time.value_or(Time::forever())) return;
  events_.erase({listed, vehicle});
  listed = time.value_or(Time::forever());
  if (listed != Time::forever()) events_.emplace(listed, vehicle);
}

void Schedule::replace(VehicleId vehicle, std::size_t keep, std::span<const Step> steps) {
  Entry& entry = vehicles_[index_of(vehicle)];
  Plan& plan = entry.plan;

  // A vehicle's intervals are joined, so the dropped steps' cannot be told from those that the
  // kept steps need. But no step blocks anything more than one arc's duration before its claim,
  // or a lift's cabin time more: release all from that far before the cut, then reserve what is
  // kept of it, and the new steps.
  const Time kept = plan.steps_from(keep - 1).front().time;
  const Time cut =
      std::min(earliest_claim(kept, plan.steps_from(keep)), earliest_claim(kept, steps));
  const Time since = std::max(now_, cut - roadmap_.longest_duration() - cabin_);
  const std::size_t first = std::min(plan.last_step_before(since - cabin_), keep - 1);
  release(vehicle, since);
  plan.replace(keep, steps);
  reserve(vehicle, plan.steps_from(first), since);

  if (entry.unsent == all_sent) changed_.push_back(vehicle);
  entry.unsent = std::min(entry.unsent, keep);
  set_next_event(vehicle, plan.next_event(now_));
  for (const Step& step : steps) {
    if (step.time > now_) break;
    if (step.event == Event::none) continue;
    handled_at_once_ = true;
    handlers_.push_back(vehicle);
  }
}

void Schedule::retime(VehicleId vehicle, std::size_t last, Time time, double charge,
                      std::span<const Step> steps) {
  Plan& plan = vehicles_[index_of(vehicle)].plan;
  release(vehicle, now_);
  plan.finish(last, time, charge);
  plan.replace(last + 1, steps);
  reserve(vehicle, plan.steps_from(cabin_ > Time() ? plan.first_step() : last), now_);
  set_next_event(vehicle, plan.next_event(now_));
  if (plan.steps_from(last).front().event != Event::none) handlers_.push_back(vehicle);
}

void Schedule::commit(VehicleId vehicle, const Cut& cut, std::span<const Step> path) {
  // The path's first step is a waypoint only if it ends a wait.
  const Step& kept = (*this)[vehicle].steps_from(cut.keep - 1).front();
  replace(vehicle, cut.keep, path.subspan(kept.time == cut.time || path[1].waits() ? 1 : 0));
}

Waypoint Schedule::waypoint_of(const Step& step) const {
  const Node& node = roadmap_.layout()[step.node];
  const std::optional<NodeId> id =
      roadmap_.visible(step.node) ? std::optional(step.node) : std::nullopt;
  return {step.time, node.x, node.y, node.level, id, step.event, step.demand, step.doing};
}

Order Schedule::order_for(VehicleId vehicle, std::size_t first) {
  Entry& entry = vehicles_[index_of(vehicle)];
  SlidingVector<Extra>& extras = entry.extras;
  while (!extras.empty() && extras.back().step >= first) extras.truncate(extras.size() - 1);
  while (extras.size() > 1 && extras[1].step <= entry.plan.first_step()) extras.drop_front(1);

  Order order{vehicle, first + (extras.empty() ? 0 : extras.back().waypoints), {}};
  const auto steps = entry.plan.steps_from(first);
  order.waypoints.reserve(steps.size());
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    const Step& step = steps[i];
    const Waypoint end = waypoint_of(step);
    const Gait& gait = mobility_.gait(vehicle, step.loaded);
    const std::size_t number = first + i;
    const Time start = number > 0 ? entry.plan.steps_from(number - 1).front().time : Time();
    if (step.drives() && (step.time - start > gait.cruise(step.arc) || roadmap_.curved(step.arc))) {
      const std::size_t before = order.waypoints.size();
      add_chords(gait.drive(step.arc, step.entry, step.poise.speed), start, end, order.waypoints);
      if (order.waypoints.size() > before) {
        extras.push_back({number, order.keep + order.waypoints.size() - number});
      }
    }
    order.waypoints.push_back(end);
  }
  return order;
}

std::vector<Order> Schedule::take_orders() {
  std::vector<Order> orders;
  orders.reserve(changed_.size());
  take_changes([&](VehicleId vehicle, std::size_t first, const Plan&) {
    orders.push_back(order_for(vehicle, first));
  });
  return orders;
}

}  // namespace anchorsim
