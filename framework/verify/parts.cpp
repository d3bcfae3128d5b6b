#include "anchorsim/framework/verify/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {

PartCheck::PartCheck(const Layout& layout, const std::vector<Demand>& demands, const Plant* plant,
                     Findings& findings)
    : layout_(layout), demands_(demands), plant_(plant), findings_(findings) {
  if ((plant != nullptr && !plant->operations.empty()) ||
      std::ranges::any_of(demands, &Demand::follows))
    carried_.resize(demands.size());
}

void PartCheck::add(VehicleId vehicle, Time began, const Waypoint& waypoint) {
  if (carried_.empty()) return;
  Carried& load = carried_[index_of(waypoint.demand)];
  if (waypoint.event == Event::picked_up) load = {vehicle, began, waypoint};
  if (waypoint.event == Event::delivered) load.delivered = waypoint.time;
}

void PartCheck::require_ready(DemandId demand, std::optional<Time> ready, const std::string& what) {
  const Carried& load = carried_.at(index_of(demand));
  if (!load.vehicle || (ready && load.loading >= *ready)) return;
  const TrackPoint point = track_point(load.pickup);
  findings_.add(ViolationKind::demand, *load.vehicle, point, point,
                fmt::format("loads {} before it is ready, which is {}",
                            in_quotes(demands_[index_of(demand)].id), what));
}

void PartCheck::fault(const Machine& machine, ViolationKind kind, Time time,
                      const std::string& what) {
  const Node& node = layout_[machine.in];
  const double at = time.seconds();
  findings_.add({.kind = kind,
                 .time = at,
                 .start = at,
                 .end = at,
                 .x = node.x,
                 .y = node.y,
                 .level = node.level,
                 .message = fmt::format("machine {} {}, at {} s", in_quotes(machine.name), what,
                                        figure(at))});
}

void PartCheck::check_followers() {
  std::unordered_map<std::string_view, std::optional<Time>> delivered;
  for (std::size_t i = 0; i < demands_.size(); ++i)
    delivered.emplace(demands_[i].id, carried_[i].delivered);
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    if (!demands_[i].follows()) continue;
    const Ties& ties = *demands_[i].ties;
    const std::optional<Time> leader = delivered[ties.after];
    require_ready(id_at<DemandId>(i), leader ? std::optional(*leader + ties.delay) : std::nullopt,
                  fmt::format("{} s after {} is delivered", figure(ties.delay.seconds()),
                              in_quotes(ties.after)));
  }
}

void PartCheck::check_operation(const Operation& operation) {
  const Machine& machine = plant_->machines.at(index_of(operation.machine));
  const Demand& brought = demands_.at(index_of(operation.brought_by));
  const Demand& taken = demands_.at(index_of(operation.taken_by));
  const auto blame = [&](const char* what) {
    fault(machine, ViolationKind::demand, operation.start,
          fmt::format("works on the load of {} {}", in_quotes(brought.id), what));
  };
  if (brought.dropoff != machine.in || taken.pickup != machine.out || brought.job() != taken.job())
    blame("though that does not pass it");
  if (operation.start <
      carried_[index_of(operation.brought_by)].delivered.value_or(Time::forever()))
    blame("before it is delivered");
  if (operation.cleared < operation.done ||
      operation.done - operation.start < (machine.spread > 0 ? Time() : machine.time))
    blame("for too short a time");
  require_ready(operation.taken_by, operation.cleared,
                fmt::format("when {} puts it out at {} s", in_quotes(machine.name),
                            figure(operation.cleared.seconds())));
}

/// A place that one part leaves may be taken by another in the same tick.
void PartCheck::check_room(const Machine& machine, const char* place, std::size_t room,
                           std::vector<std::pair<Time, int>>& changes) {
  std::ranges::sort(changes);
  std::int64_t parts = 0;
  for (const auto& [time, change] : changes) {
    parts += change;
    if (change > 0 && std::cmp_equal(parts, room + 1))
      fault(machine, ViolationKind::buffer_full, time,
            fmt::format("has {} parts {}, and room for {}", parts, place, room));
  }
}

void PartCheck::finish() {
  if (carried_.empty()) return;
  check_followers();
  if (plant_ == nullptr) return;
  std::vector<std::array<std::vector<std::pair<Time, int>>, 3>> changes(plant_->machines.size());
  for (const Operation& operation : plant_->operations) {
    check_operation(operation);
    const Carried& away = carried_[index_of(operation.taken_by)];
    const std::array times{
        carried_[index_of(operation.brought_by)].delivered.value_or(operation.start),
        operation.start, operation.cleared, away.vehicle ? away.pickup.time : Time::forever()};
    for (std::size_t i = 0; i < 3; ++i) {
      auto& own = changes[index_of(operation.machine)].at(i);
      own.insert(own.end(), {{times.at(i), 1}, {times.at(i + 1), -1}});
    }
  }
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const Machine& machine = plant_->machines[i];
    check_room(machine, "in its input buffer", machine.buffer_in, changes[i][0]);
    check_room(machine, "at work", 1, changes[i][1]);
    check_room(machine, "in its output buffer", machine.buffer_out, changes[i][2]);
  }
}

}  // namespace anchorsim::verifier
