#include "anchorsim/planner/guard/plan_repair.hpp"

#include <algorithm>

namespace anchorsim {
namespace {

/// A vehicle with more pickups ahead is not pathed again.
constexpr std::size_t most_pickups_repaired = 8;
/// After this many vehicles have found no path, or this much re-timing, all keep their routes.
constexpr std::size_t most_tries = 16;
constexpr std::size_t most_work = 300'000;
constexpr Time most_lost_with_place(15'000);
/// A detour is looked for when a vehicle is put back by this much, and must gain the second.
constexpr Time worth_a_detour(5000);
constexpr Time least_detour_gain(1000);

/// Where there is no good way, a search would look at the whole floor. Those that succeed seldom
/// need this many labels.
std::size_t labels_for(std::size_t old_steps) { return 20'000 + 16 * old_steps; }

}  // namespace

PlanRepair::PlanRepair(Schedule& schedule, Router& router, const PassingOrder& order)
    : schedule_(schedule), router_(router), order_(order), retimer_(schedule, order) {}

std::size_t PlanRepair::actions_kept(VehicleId vehicle) const {
  const ActionQueue& queue = order_[vehicle];
  const Fleet& own = schedule_.world().fleet.of(vehicle);
  if (own.tour || std::ranges::count(keep_routes_, vehicle) > 0) return queue.actions.size();
  std::size_t pickups = 0;
  bool drives = false;
  for (std::size_t i = queue.committed(); i < queue.actions.size(); ++i) {
    const Step& step = queue.actions[i].step;
    pickups += step.event == Event::picked_up ? 1 : 0;
    drives = drives || step.drives();
    if (pickups > most_pickups_repaired * own.capacity) return queue.actions.size();
  }
  return drives ? queue.committed() : queue.actions.size();
}

std::vector<VehicleId> PlanRepair::repair(VehicleId late) {
  const std::span vehicles(&late, 1);
  // A partial search needs the old plan to be in place.
  if (schedule_.world().options.search != SearchGraph::full) return keep_order(vehicles);
  // The first drive beyond what is kept stands for the vehicle's wait at its cut.
  const auto to_first_new_drive = [&](VehicleId vehicle) {
    const std::deque<Action>& actions = order_[vehicle].actions;
    std::size_t count = actions_kept(vehicle);
    while (count < actions.size() && !actions[count].step.drives()) ++count;
    return count + 1;
  };
  std::vector<VehicleId> members(vehicles.begin(), vehicles.end());
  keep_routes_.clear();
  for (const std::size_t limit = work() + most_work;
       keep_routes_.size() < most_tries && work() < limit;) {
    members = retimer_.retime(members, to_first_new_drive);
    const std::optional<VehicleId> failed = path_again(members);
    if (!failed) return keep_routes_;
    keep_routes_.push_back(*failed);
  }
  return keep_order(members);
}

/// By losing its place, a vehicle may lose only so much more than its own delay. Otherwise one that
/// is a few seconds late for its turn at a busy station would go to the back of the queue.
Time PlanRepair::latest_useful_finish(VehicleId vehicle) const {
  const std::deque<Action>& actions = order_[vehicle].actions;
  const auto handles = [](const Action& action) { return action.step.event != Event::none; };
  const auto last = std::find_if(actions.rbegin(), actions.rend(), handles);
  if (last == actions.rend()) return Time::forever();
  const std::size_t next = actions_kept(vehicle);
  const Time delay = retimer_.start_of(vehicle, next) - actions[next].start;
  return last->step.time + std::max(delay, Time()) + most_lost_with_place;
}

/// If this fails, the members' plans are left broken off, and must be re-timed again.
std::optional<VehicleId> PlanRepair::path_again(std::span<const VehicleId> members) {
  PlanEdit edit(schedule_);
  std::vector<std::pair<Time, Itinerary>> by_departure;
  for (const VehicleId vehicle : members) {
    const std::deque<Action>& actions = order_[vehicle].actions;
    const std::size_t kept = actions_kept(vehicle);
    Itinerary itinerary{
        vehicle, retimer_.publish(edit, vehicle, kept), {}, schedule_.place_of(vehicle)};
    if (kept == actions.size()) continue;
    const Time delay = retimer_.start_of(vehicle, kept) - actions[kept].start;
    for (std::size_t i = kept; i < actions.size(); ++i) {
      const Step& step = actions[i].step;
      if (step.doing == Doing::making_way)
        itinerary.making_way_from = std::min(itinerary.making_way_from, actions[i].start + delay);
      if (step.event != Event::none)
        itinerary.stops.push_back(
            {schedule_.world().roadmap.place_of(step.node), step.event, step.demand});
    }
    by_departure.emplace_back(retimer_.start_of(vehicle, kept), std::move(itinerary));
  }
  // The front of a queue goes first.
  std::ranges::stable_sort(by_departure, {}, [](const auto& entry) { return entry.first; });
  const auto failed = std::ranges::find_if_not(by_departure, [&](const auto& entry) {
    const std::size_t old_steps = order_[entry.second.vehicle].actions.size();
    return router_.try_to_plan(edit, entry.second,
                               {latest_useful_finish(entry.second.vehicle), labels_for(old_steps)});
  });
  edit.commit();
  return failed == by_departure.end() ? std::nullopt : std::optional(failed->second.vehicle);
}

std::vector<VehicleId> PlanRepair::keep_order(std::span<const VehicleId> vehicles) {
  std::vector<VehicleId> put_back;
  PlanEdit edit(schedule_);
  for (const VehicleId vehicle : retimer_.retime(vehicles, [](VehicleId) { return SIZE_MAX; })) {
    const std::deque<Action>& actions = order_[vehicle].actions;
    retimer_.publish(edit, vehicle, actions.size());
    if (!actions.empty() &&
        retimer_.start_of(vehicle, actions.size() - 1) - actions.back().start >= worth_a_detour) {
      put_back.push_back(vehicle);
    }
  }
  edit.commit();
  return put_back;
}

bool PlanRepair::try_detour(VehicleId vehicle) {
  const Plan& plan = schedule_[vehicle];
  const auto itinerary = remaining_itinerary(schedule_, vehicle, most_pickups_repaired);
  if (!itinerary || plan.is_held()) return false;
  const bool has_work = !itinerary->stops.empty();
  const Time to_beat = (has_work ? plan.finish() : plan.parked_from()) - least_detour_gain;
  const FoundPath* path = router_.search(
      *itinerary, {to_beat, labels_for(plan.steps_from(itinerary->cut.keep).size())});
  if (path == nullptr || (!has_work && path->arrival > to_beat)) return false;
  PlanEdit edit(schedule_);
  edit.set_path(vehicle, itinerary->cut, path->steps);
  edit.commit();
  return true;
}

}  // namespace anchorsim
