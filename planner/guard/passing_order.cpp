#include "anchorsim/planner/guard/passing_order.hpp"

#include <stdexcept>

namespace anchorsim {

PassingOrder::PassingOrder(const Schedule& schedule)
    : world_(schedule.world()),
      schedule_(schedule),
      queues_(schedule.size()),
      uses_(world_.roadmap.layout().arcs.size()) {
  for (std::size_t i = 0; i < queues_.size(); ++i) {
    const Plan& plan = schedule[id_at<VehicleId>(i)];
    queues_[i].last.step = plan.steps_from(0).front();
    queues_[i].charge = plan.charge_at(Time());
  }
}

void PassingOrder::drop_use(VehicleId vehicle, std::size_t position) {
  const ActionQueue& queue = (*this)[vehicle];
  const Step& step = queue.actions[position].step;
  --actions_left_;
  if (!step.drives()) return;
  std::vector<Use>& uses = uses_[index_of(step.arc)];
  const auto count = static_cast<std::uint32_t>(queue.done + position);
  *std::ranges::find_if(uses, [&](const Use& use) {
    return use.vehicle == vehicle && use.count == count;
  }) = uses.back();
  uses.pop_back();
}

void PassingOrder::follow(VehicleId vehicle, std::size_t first, const Plan& plan) {
  ActionQueue& queue = (*this)[vehicle];
  std::deque<Action>& actions = queue.actions;
  // Actions that are cleared may get new times, and must otherwise come back as they were.
  std::vector<Step> cleared;
  for (; !actions.empty() && actions.back().number >= first; actions.pop_back()) {
    if (actions.size() <= queue.cleared) {
      // Guard::drop_handling has made waits of the actions that are not to come back.
      if (actions.back().step.waits()) {
        --queue.cleared;
      } else {
        cleared.push_back(actions.back().step);
      }
    }
    drop_use(vehicle, actions.size() - 1);
  }
  const std::size_t before = std::max<std::size_t>(first, 1) - 1;
  const std::span<const Step> steps = plan.steps_from(before);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const Step& step = steps[i];
    if (step.waits()) continue;
    if (!cleared.empty()) {
      if (cleared.back().arc != step.arc || cleared.back().event != step.event) break;
      cleared.pop_back();
    }
    if (step.drives()) {
      const auto count = static_cast<std::uint32_t>(queue.done + actions.size());
      uses_[index_of(step.arc)].push_back({rank_of(step.arc, step.time), vehicle, count});
    }
    actions.push_back({step, before + i, steps[i - 1].time, steps[i - 1].waits()});
    ++actions_left_;
  }
  if (!cleared.empty()) {
    throw std::logic_error("a plan was cut inside what " + name_of(vehicle) + " was cleared for");
  }
}

void PassingOrder::finish(VehicleId vehicle, Time now) {
  ActionQueue& queue = (*this)[vehicle];
  const Action& action = queue.actions.front();
  drop_use(vehicle, 0);
  if (const BatteryModel* battery = schedule_[vehicle].battery()) {
    // A drive that was held up draws its driving power only for about as long as was planned.
    const Step& before = queue.last.step;
    const Time working =
        std::min(now - queue.begun, action.step.drives() ? action.duration() : Time::forever());
    queue.charge = battery->after_standing(queue.charge, before.node, before.time, queue.begun);
    queue.charge = battery->after(queue.charge, action.step, queue.begun, queue.begun + working);
    queue.charge = battery->after_pausing(queue.charge, queue.begun + working, now);
  }
  if (action.step.drives() && !world_.roadmap.lifts().rides_with(action.step.arc).empty()) {
    latest_rides_[action.step.arc] = {vehicle, now};
  }
  queue.last = action;
  queue.last.step.time = queue.begun = now;
  queue.actions.pop_front();
  queue.place = 0;
  --queue.cleared;
  ++queue.done;
}

std::vector<VehicleId> PassingOrder::users_of(ArcId arc) const {
  std::vector<VehicleId> vehicles;
  for (const Use& use : uses_[index_of(arc)]) vehicles.push_back(use.vehicle);
  return vehicles;
}

Time PassingOrder::open_from(VehicleId vehicle, ArcId arc) const {
  const Lifts& lifts = world_.roadmap.lifts();
  Time time = schedule_.closed_until(arc);
  for (const ArcId other : lifts.rides_with(arc)) {
    const auto ride = latest_rides_.find(other);
    if (ride == latest_rides_.end() || ride->second.vehicle == vehicle) continue;
    time = std::max(time, ride->second.end + Time::tick() + lifts.cabin(other, arc));
  }
  return time;
}

}  // namespace anchorsim
