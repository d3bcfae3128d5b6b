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
    : world_(world),
      reach_(world.roadmap.lifts().longest_cabin() + world.spacing.headway),
      obstacles_(world) {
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

void Schedule::reserve(VehicleId vehicle, std::size_t first, Time since) {
  const Entry& entry = vehicles_[index_of(vehicle)];
  // Under the guard, what the vehicle has passed is free, whatever the forecast says.
  if (const PlanProgress& progress = entry.progress; progress.cleared > 0) {
    first = std::max(first, progress.done - 1);
    if (progress.driven > 0) {
      std::size_t drive = progress.done;
      while (!entry.plan.steps_from(drive).front().drives()) ++drive;
      if (first < drive) reserve_rest_of_drive(vehicle, first = drive, since);
    }
  }
  auto reserver = reservers_.begin() + static_cast<int>(world_.sizes.of(vehicle) * graphs_.size());
  for (TimeGraph& graph : graphs_) {
    graph.reserve(reserver++->reservations(entry.plan.steps_from(first), since), vehicle, now_);
  }
}

void Schedule::reserve_rest_of_drive(VehicleId vehicle, std::size_t number, Time since) {
  const Entry& entry = vehicles_[index_of(vehicle)];
  const auto steps = entry.plan.steps_from(number - 1);
  const ResourceId arc = world_.roadmap.resource(steps[1].arc);
  const Time start = steps[0].time - Time(steps[1].lead);
  const Time latest_start = steps[1].time - world_.roadmap.duration(arc);
  for (std::size_t size = 0; size < graphs_.size(); ++size) {
    Links& links = world_.sizes.between(world_.sizes.of(vehicle), size);
    protection_.clear();
    for (const Link& link : links.of(arc)) {
      const Interval blocked{std::max(start + Time(link.low), since),
                             latest_start + Time(link.high)};
      if (blocked.begin > blocked.end ||
          links.is_passed(arc, entry.progress.driven, link.resource, link.high))
        continue;
      protection_.push_back({link.resource, blocked});
    }
    graphs_[size].reserve(protection_, vehicle, now_);
  }
}

void Schedule::refresh(VehicleId vehicle) {
  release(vehicle, now_);
  reserve(vehicle, 0, now_);
  protect(vehicle);
}

void Schedule::set_progress(VehicleId vehicle, PlanProgress progress) {
  Entry& entry = vehicles_[index_of(vehicle)];
  entry.plan.set_cleared(progress.committed);
  if (!world_.guarded()) return;
  entry.progress = progress;
  if (!std::exchange(entry.unprotected, true)) unprotected_.push_back(vehicle);
}

void Schedule::protect_clearances() {
  for (const VehicleId vehicle : unprotected_) {
    vehicles_[index_of(vehicle)].unprotected = false;
    protect(vehicle);
  }
  unprotected_.clear();
}

/// This blocks only the drives that the guard would have made the vehicle wait for. None of those
/// is left in any old plan, so each old plan stays open to its owner.
void Schedule::protect(VehicleId vehicle) {
  if (!world_.guarded()) return;
  const Entry& entry = vehicles_[index_of(vehicle)];
  const PlanProgress& progress = entry.progress;
  if (progress.cleared == 0) return;
  const auto steps =
      entry.plan.steps_from(progress.done - 1).first(progress.cleared - progress.done + 1);
  const Time headway = world_.spacing.headway;
  for (std::size_t size = 0; size < graphs_.size(); ++size) {
    Links& links = world_.sizes.between(world_.sizes.of(vehicle), size);
    protection_.clear();
    const auto block = [&](ResourceId resource, Time start, Time place, std::int32_t driven) {
      if (start + place <= now_ + headway) return;
      for (const Link& link : links.of(resource)) {
        const Time until = start + Time(link.low);
        if (Time(link.low) + headway <= place && until >= now_ &&
            !links.is_passed(resource, driven, link.resource, link.high))
          protection_.push_back({link.resource, {now_, until}});
      }
    };
    if (progress.driven == 0) block(Roadmap::resource(steps[0].node), steps[0].time, Time(), 0);
    std::int32_t driven = progress.driven;
    for (std::size_t i = 1; i < steps.size(); ++i) {
      if (!steps[i].drives()) continue;
      const ResourceId arc = world_.roadmap.resource(steps[i].arc);
      block(arc, steps[i - 1].time,
            i + 1 == steps.size() ? Time(progress.place) : world_.roadmap.duration(arc),
            std::exchange(driven, 0));
    }
    if (!protection_.empty()) graphs_[size].reserve(protection_, vehicle, now_);
  }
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
    vehicles_.push_back(
        {Plan(start, battery ? &*battery : nullptr, world_.fleet.first_charge(changed_.back()))});
    reserve(changed_.back(), 0, Time());
  }
}

void Schedule::start_batteries() {
  bool any = false;
  for (std::optional<BatteryModel>& battery : batteries_) {
    if (!battery || battery->has_started()) continue;
    battery->start_at(now_);
    any = true;
  }
  for (std::size_t i = 0; any && i < vehicles_.size(); ++i) vehicles_[i].plan.count_charges_from(1);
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
  obstacles_.advance(now);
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
  // before its claim, or a lift's cabin time and the headway more: release all from that far before
  // the cut, then reserve what is kept of it, and the new steps.
  const Time kept = plan.steps_from(keep - 1).front().time;
  const Time cut =
      std::min(earliest_claim(kept, plan.steps_from(keep)), earliest_claim(kept, steps));
  const Time since = std::max(now_, cut - world_.roadmap.longest_duration() - reach_);
  const std::size_t first = std::min(plan.last_step_before(since - reach_), keep - 1);
  release(vehicle, since);
  plan.replace(keep, steps);
  // Only Router::drop_demand changes cleared steps, and the guard then counts them again.
  entry.progress.cleared = std::min(entry.progress.cleared, keep);
  reserve(vehicle, first, since);
  protect(vehicle);
  if (!steps.empty() && steps.back().time == Time::forever())
    occupancy_.move(vehicle, steps.back().node);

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
  Entry& entry = vehicles_[index_of(vehicle)];
  Plan& plan = entry.plan;
  plan.record(latest);
  plan.replace(latest.number + 1, steps);
  refresh(vehicle);
  if (entry.unsent == all_steps) changed_.push_back(vehicle);
  entry.unsent = std::min(entry.unsent, latest.number + 1);
  set_next_event(vehicle, plan.next_event(now_));
  if (plan.steps_from(latest.number).front().event != Event::none) just_handled_.push_back(vehicle);
}

}  // namespace anchorsim
