#include "anchorsim/planner/plans/schedule.hpp"

#include <utility>

namespace anchorsim {
namespace {

/// The earliest time from which any of these steps, which begin at `time`, claims its arc. Claims
/// come in order, so it is the first drive's.
Time earliest_claim(Time time, std::span<const Step> steps) {
  const auto drive = std::ranges::find_if(steps, &Step::drives);
  if (drive == steps.end()) return time;
  return std::min(time,
                  (drive == steps.begin() ? time : std::prev(drive)->time) - Time(drive->lead));
}

}  // namespace

Schedule::Schedule(const World& world)
    : world_(world), cabin_(world.roadmap.lifts().longest_cabin()) {
  for (const Fleet& each : world.fleet.all_classes()) {
    batteries_.emplace_back();
    if (each.battery) batteries_.back().emplace(*each.battery, world.roadmap.layout());
  }
  for (std::size_t own = 0; own < world.sizes.count(); ++own) {
    graphs_.emplace_back(world.roadmap.resource_count());
    for (std::size_t other = 0; other < world.sizes.count(); ++other) {
      reservers_.emplace_back(world.sizes.between(own, other), world.options.reserver);
    }
  }
}

void Schedule::reserve(VehicleId vehicle, std::span<const Step> steps, Time since) {
  auto reserver = reservers_.begin() + static_cast<int>(world_.sizes.of(vehicle) * graphs_.size());
  for (TimeGraph& graph : graphs_)
    graph.reserve(reserver++->reservations(steps, since), vehicle, now_);
}

void Schedule::release(VehicleId vehicle, Time since) {
  for (TimeGraph& graph : graphs_) graph.release(vehicle, since);
}

void Schedule::place(std::span<const NodeId> starts) {
  for (TimeGraph& graph : graphs_) {
    if (!vehicles_.empty()) graph = TimeGraph(world_.roadmap.resource_count());
  }
  vehicles_.clear();
  changed_.clear();
  occupancy_ = Occupancy(world_.roadmap.node_count(), starts);
  for (const NodeId start : starts) {
    changed_.push_back(id_at<VehicleId>(vehicles_.size()));
    const std::optional<BatteryModel>& battery =
        batteries_[index_of(world_.fleet.class_of(changed_.back()))];
    vehicles_.push_back({Plan(start, battery ? &*battery : nullptr)});
    reserve(changed_.back(), vehicles_.back().plan.steps_from(0), Time());
  }
}

void Schedule::open_parking() {
  std::vector<bool> is_parking(world_.site.layout.nodes.size());
  for (const Area& area : world_.areas.all()) {
    for (const NodeId place : area.parking()) is_parking[index_of(place)] = true;
  }
  std::vector<NodeId> places = world_.site.anchors;
  std::erase_if(places, [&](NodeId place) { return !is_parking[index_of(place)]; });
  occupancy_.set_parking(places);
}

Cut Schedule::end_of_work(VehicleId vehicle) const {
  const Plan& plan = (*this)[vehicle];
  return plan.cut_after(plan.jobs().size(), now_);
}

bool Schedule::may_wait(VehicleId vehicle, const Cut& cut) const {
  if (cut.motion.speed > 0) return false;
  if (world_.roadmap.may_wait(cut.node)) return true;
  // The only wait that a plan can have on a no_wait node is at the vehicle's start.
  const auto steps = (*this)[vehicle].steps_from(cut.keep);
  return !steps.empty() && steps.front().waits();
}

Cut Schedule::resting_cut(VehicleId vehicle, Cut cut) const {
  while (!may_wait(vehicle, cut)) cut = (*this)[vehicle].cut_behind(cut.keep);
  return cut;
}

bool Schedule::advance(Time now) {
  now_ = now;
  just_handled_.clear();
  bool handled = std::exchange(handled_at_once_, false);
  while (!events_.empty() && events_.begin()->first <= now) {
    const VehicleId vehicle = events_.begin()->second;
    set_next_event(vehicle, (*this)[vehicle].next_event(now));
    just_handled_.push_back(vehicle);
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

  // A vehicle's overlapping reservations are merged, so those of the dropped steps cannot be told
  // from those that the kept steps need. But no step blocks anything more than one arc's duration
  // before its claim, or a lift's cabin time more: release all from that far before the cut, then
  // reserve what is kept of it, and the new steps.
  const Time kept = plan.steps_from(keep - 1).front().time;
  const Time cut =
      std::min(earliest_claim(kept, plan.steps_from(keep)), earliest_claim(kept, steps));
  const Time since = std::max(now_, cut - world_.roadmap.longest_duration() - cabin_);
  const std::size_t first = std::min(plan.last_step_before(since - cabin_), keep - 1);
  release(vehicle, since);
  plan.replace(keep, steps);
  reserve(vehicle, plan.steps_from(first), since);
  if (!steps.empty()) occupancy_.move(vehicle, steps.back().node);

  if (entry.unsent == all_steps) changed_.push_back(vehicle);
  entry.unsent = std::min(entry.unsent, keep);
  set_next_event(vehicle, plan.next_event(now_));
  for (const Step& step : steps) {
    if (step.time > now_) break;
    if (step.event == Event::none) continue;
    handled_at_once_ = true;
    just_handled_.push_back(vehicle);
  }
}

void Schedule::retime(VehicleId vehicle, const StepReport& latest, std::span<const Step> steps) {
  Plan& plan = vehicles_[index_of(vehicle)].plan;
  release(vehicle, now_);
  plan.record(latest);
  plan.replace(latest.number + 1, steps);
  reserve(vehicle, plan.steps_from(cabin_ > Time() ? plan.first_step() : latest.number), now_);
  set_next_event(vehicle, plan.next_event(now_));
  if (plan.steps_from(latest.number).front().event != Event::none) just_handled_.push_back(vehicle);
}

}  // namespace anchorsim
