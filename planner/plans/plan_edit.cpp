#include "anchorsim/planner/plans/plan_edit.hpp"

#include <algorithm>
#include <stdexcept>

namespace anchorsim {

PlanEdit::~PlanEdit() {
  for (OldTail& tail : lifted_) log(std::move(tail));
  for (const OldTail& tail : undo_log_) schedule_.replace(tail.vehicle, tail.keep, tail.steps);
}

void PlanEdit::commit() {
  if (!lifted_.empty()) {
    throw std::logic_error(name_of(lifted_.front().vehicle) + " was lifted, and given no new path");
  }
  undo_log_.clear();
}

PlanEdit::OldTail PlanEdit::tail_of(VehicleId vehicle, std::size_t keep) const {
  const std::span<const Step> steps = schedule_[vehicle].steps_from(keep);
  return {vehicle, keep, {steps.begin(), steps.end()}};
}

/// Of a second change to a plan, only the steps before the first change are still the old ones.
void PlanEdit::log(OldTail tail) {
  const auto logged = std::ranges::find(undo_log_, tail.vehicle, &OldTail::vehicle);
  if (logged == undo_log_.end()) {
    undo_log_.push_back(std::move(tail));
  } else if (tail.keep < logged->keep) {
    tail.steps.resize(logged->keep - tail.keep);
    tail.steps.insert(tail.steps.end(), logged->steps.begin(), logged->steps.end());
    *logged = std::move(tail);
  }
}

void PlanEdit::lift(VehicleId vehicle, const Cut& cut) {
  lifted_.push_back(tail_of(vehicle, cut.keep));
  schedule_.replace(vehicle, cut.keep, {});
}

void PlanEdit::replace(VehicleId vehicle, std::size_t keep, std::span<const Step> steps) {
  if (const auto lifted = std::ranges::find(lifted_, vehicle, &OldTail::vehicle);
      lifted != lifted_.end()) {
    log(std::move(*lifted));
    lifted_.erase(lifted);
  }
  log(tail_of(vehicle, keep));
  schedule_.replace(vehicle, keep, steps);
}

void PlanEdit::set_path(VehicleId vehicle, const Cut& cut, std::span<const Step> path) {
  // The path's first step repeats the cut. It is needed only if it ends a wait there.
  const Step& kept = schedule_[vehicle].steps_from(cut.keep - 1).front();
  replace(vehicle, cut.keep, path.subspan(kept.time == cut.time || path[1].waits() ? 1 : 0));
}

bool PlanEdit::try_to_park_at(VehicleId vehicle, const Cut& cut) {
  const World& world = schedule_.world();
  if (!world.is_slot(cut.node) || cut.motion.speed > 0 ||
      !world.areas.can_park(vehicle, cut.node) ||
      schedule_.window_at(cut.node, cut.time, vehicle) != Interval{cut.time, Time::forever()}) {
    return false;
  }
  const Step stay{.time = Time::forever(), .node = cut.node, .motion = cut.motion};
  replace(vehicle, cut.keep, {&stay, 1});
  return true;
}

void PlanEdit::free_what_is_passed(VehicleId vehicle, const Cut& cut, Time until) {
  if (!schedule_.world().guarded()) return;
  const Time arrival =
      std::max(schedule_.now(), schedule_[vehicle].steps_from(cut.keep - 1).front().time);
  std::vector<VehicleId> holders;
  schedule_.graph_for(vehicle).list_holders(Roadmap::resource(cut.node), {arrival, until}, holders);
  std::ranges::sort(holders);
  holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
  for (const VehicleId holder : holders) {
    if (holder != vehicle) schedule_.refresh(holder);
  }
}

std::span<const Step> PlanEdit::steps_after(VehicleId vehicle, const Cut& cut) const {
  const auto lifted = std::ranges::find(lifted_, vehicle, &OldTail::vehicle);
  return lifted == lifted_.end() ? schedule_[vehicle].steps_from(cut.keep) : lifted->steps;
}

}  // namespace anchorsim
