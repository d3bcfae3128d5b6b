#include "anchorsim/framework/verify/duties.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::verifier {

DutyCheck::DutyCheck(const Site& site, const Fleet& fleet, const std::vector<Demand>& demands,
                     const VerifyOptions& options, Findings& findings)
    : site_(site),
      fleet_(fleet),
      demands_(demands),
      handling_varies_(options.disturbances.handling > 0),
      findings_(findings),
      carriers_(fleet.count),
      progress_(demands.size()),
      parts_(site.layout, demands, options.plant, findings) {
  for (const Disturbances::Cancellation& event : options.disturbances.cancellations) {
    const Time at = std::max(event.at, demands[index_of(event.demand)].release);
    Time& first = cancellations_.try_emplace(event.demand, at).first->second;
    first = std::min(first, at);
  }
  for (const DemandId demand : options.cancelled) progress_[index_of(demand)].cancelled = true;
}

void DutyCheck::add(VehicleId vehicle, const Waypoint& waypoint) {
  Carrier& carrier = carriers_[index_of(vehicle)];
  if (!carrier.last && waypoint.time != Time()) {
    const TrackPoint point = track_point(waypoint);
    findings_.add(ViolationKind::path, vehicle, point, point, "does not start at time 0");
  }
  if (!carrier.last || carrier.last->node != waypoint.node) carrier.free_since = waypoint.time;
  if (waypoint.event == Event::picked_up) pick_up(vehicle, waypoint);
  if (waypoint.event == Event::delivered) deliver(vehicle, waypoint);
  if (waypoint.event == Event::called) call(vehicle, waypoint);
  if (waypoint.event != Event::none) {
    parts_.add(vehicle, carrier.last.value_or(waypoint).time, waypoint);
    carrier.free_since = waypoint.time;
  }
  carrier.last = waypoint;
}

void DutyCheck::pick_up(VehicleId vehicle, const Waypoint& waypoint) {
  Carrier& carrier = carriers_[index_of(vehicle)];
  const Demand& demand = demands_[index_of(waypoint.demand)];
  Progress& progress = progress_[index_of(waypoint.demand)];
  if (progress.picked_up) fault(vehicle, waypoint, "a second time");
  if (const std::size_t room = fleet_.of(vehicle).capacity; carrier.loads.size() >= room) {
    fault(
        vehicle, waypoint,
        fmt::format("while it carries {}, and has room for {}",
                    in_quotes(demands_[index_of(carrier.loads.back())].id), count_of(room, "load")),
        ViolationKind::capacity);
  }
  if (demand.vehicle && *demand.vehicle != vehicle) {
    fault(vehicle, waypoint, "though it is pinned to " + findings_.name(*demand.vehicle));
  }
  if (demand.vehicle_class && *demand.vehicle_class != fleet_.class_of(vehicle)) {
    fault(vehicle, waypoint,
          fmt::format("though that is for the class {}, not {}",
                      in_quotes(fleet_[*demand.vehicle_class].name),
                      in_quotes(fleet_.of(vehicle).name)),
          ViolationKind::vehicle_class);
  }
  if (waypoint.time < demand.release) {
    fault(vehicle, waypoint,
          fmt::format("before its release at {} s", figure(demand.release.seconds())));
  } else {
    check_handling(vehicle, waypoint, std::max(carrier.free_since, demand.release));
  }
  check_cancellation(vehicle, waypoint);
  progress.picked_up = true;
  carrier.loads.push_back(waypoint.demand);
}

void DutyCheck::check_cancellation(VehicleId vehicle, const Waypoint& waypoint) {
  if (progress_[index_of(waypoint.demand)].cancelled) {
    return fault(vehicle, waypoint, "though it is cancelled");
  }
  const auto cancellation = cancellations_.find(waypoint.demand);
  if (cancellation == cancellations_.end()) return;
  const Time began = carriers_[index_of(vehicle)].last.value_or(waypoint).time;
  if (began <= cancellation->second) return;
  fault(vehicle, waypoint,
        fmt::format("from {} s, after its cancellation at {} s", figure(began.seconds()),
                    figure(cancellation->second.seconds())));
}

void DutyCheck::call(VehicleId vehicle, const Waypoint& waypoint) {
  const Carrier& carrier = carriers_[index_of(vehicle)];
  const std::span<const NodeId> calls = demands_[index_of(waypoint.demand)].calls();
  const std::size_t next = progress_[index_of(waypoint.demand)].calls++;
  if (std::ranges::count(carrier.loads, waypoint.demand) == 0) {
    fault(vehicle, waypoint, "without carrying it");
  } else if (next >= calls.size() || waypoint.node != calls[next]) {
    fault(vehicle, waypoint, "at a machine that is not the next on its route");
  } else if (!handling_varies_ &&
             waypoint.time - carrier.free_since < site_.layout[calls[next]].call_time) {
    fault(vehicle, waypoint, "and leaves before the machine is done");
  }
}

void DutyCheck::deliver(VehicleId vehicle, const Waypoint& waypoint) {
  Carrier& carrier = carriers_[index_of(vehicle)];
  if (std::erase(carrier.loads, waypoint.demand) == 0) {
    fault(vehicle, waypoint, "without carrying it");
  }
  if (progress_[index_of(waypoint.demand)].calls <
      demands_[index_of(waypoint.demand)].calls().size())
    fault(vehicle, waypoint, "before each machine on its way has worked on it");
  check_handling(vehicle, waypoint, carrier.free_since);
  progress_[index_of(waypoint.demand)].delivered = true;
}

void DutyCheck::check_handling(VehicleId vehicle, const Waypoint& waypoint, Time start) {
  const Demand& demand = demands_[index_of(waypoint.demand)];
  const bool loads = waypoint.event == Event::picked_up;
  const NodeId station = loads ? demand.pickup : demand.dropoff;
  const std::optional<GroupId> named = loads ? demand.pickup_group : demand.dropoff_group;
  const Group* group = named ? &site_.layout.groups[index_of(*named)] : nullptr;
  const Time needed = fleet_.of(vehicle).handling_time(
      site_.layout[waypoint.node.value_or(station)], waypoint.event);
  if (group != nullptr &&
      std::count(group->nodes.begin(), group->nodes.end(), waypoint.node) == 0) {
    fault(vehicle, waypoint, "at no station of the group " + in_quotes(group->name));
  } else if (group == nullptr && waypoint.node != station) {
    fault(vehicle, waypoint, "away from " + in_quotes(site_.layout[station].id));
  } else if (const Handles handles = site_.layout[waypoint.node.value_or(station)].handles;
             handles == (loads ? Handles::dropoff : Handles::pickup)) {
    fault(vehicle, waypoint,
          loads ? "at a station that only takes loads" : "at a station that only gives loads");
  } else if (!handling_varies_ && waypoint.time - start < needed) {
    fault(vehicle, waypoint,
          fmt::format("in {} s, which needs {} s", figure((waypoint.time - start).seconds()),
                      figure(needed.seconds())));
  }
}

void DutyCheck::fault(VehicleId vehicle, const Waypoint& waypoint, const std::string& how,
                      ViolationKind kind) {
  const TrackPoint point = track_point(waypoint);
  findings_.add(kind, vehicle, point, point,
                fmt::format("{} {} {}", verb_for(waypoint.event),
                            in_quotes(demands_[index_of(waypoint.demand)].id), how));
}

void DutyCheck::fault(const Demand& demand, const std::string& what) {
  const Node& pickup = site_.layout[demand.pickup];
  const double release = demand.release.seconds();
  findings_.add(
      {.kind = ViolationKind::demand,
       .time = release,
       .start = release,
       .end = release,
       .x = pickup.x,
       .y = pickup.y,
       .level = pickup.level,
       .message = fmt::format("demand {}, released at {} s at {}, {}", in_quotes(demand.id),
                              figure(release), in_quotes(pickup.id), what)});
}

void DutyCheck::finish() {
  check_parking();
  parts_.finish();
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    const Progress& progress = progress_[i];
    if (progress.cancelled && !cancellations_.contains(id_at<DemandId>(i))) {
      fault(demands_[i], "is listed as cancelled, but no event cancels it");
    } else if (!progress.cancelled && !progress.picked_up && !progress.delivered) {
      fault(demands_[i], "is never picked up");
    }
  }
}

void DutyCheck::check_parking() {
  std::vector<bool> anchor(site_.layout.nodes.size());
  for (const NodeId node : site_.anchors) anchor.at(index_of(node)) = true;
  for (const NodeId node : site_.slots) anchor.at(index_of(node)) = true;
  for (std::size_t i = 0; i < carriers_.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const std::optional<Waypoint>& last = carriers_[i].last;
    if (!last) {
      findings_.add(
          {.kind = ViolationKind::path,
           .vehicles = {vehicle},
           .message = fmt::format("vehicle {} has no waypoint", findings_.name(vehicle))});
      continue;
    }
    const TrackPoint point = track_point(*last);
    if (!point.node || !anchor[index_of(*point.node)]) {
      findings_.add(ViolationKind::path, vehicle, point, point, "ends away from any anchor");
    }
    for (const DemandId load : carriers_[i].loads) {
      findings_.add(ViolationKind::demand, vehicle, point, point,
                    "ends without delivering " + in_quotes(demands_[index_of(load)].id));
    }
  }
}

}  // namespace anchorsim::verifier
