// The part of Areas that tells whether any vehicle can carry a demand.
#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace {

/// The nodes that will do for one end of a demand, its own first.
std::vector<NodeId> choices_of_end(const Layout& layout, NodeId own, std::optional<GroupId> group) {
  std::vector<NodeId> nodes{own};
  if (!group || index_of(*group) >= layout.groups.size()) return nodes;
  const std::vector<NodeId>& members = layout.groups[index_of(*group)].nodes;
  std::ranges::remove_copy(members, std::back_inserter(nodes), own);
  return nodes;
}

}  // namespace

std::optional<std::string> Areas::why_unserved(NodeId station) const {
  std::string reason;
  for (const VehicleGroup& group : areas_[of(station)].groups) {
    if (can_serve(group.id, of(station), station)) return std::nullopt;
    reason += fmt::format("{} for class {}, as {}", reason.empty() ? "is out of reach" : ", and",
                          in_quotes(class_name(group.id)), group.out_of_reach.at(station));
  }
  return reason.empty() ? std::string(parking::no_vehicle_clause) : reason;
}

bool Areas::may_carry(const Demand& demand, const VehicleGroup& group, std::size_t area) const {
  if (demand.vehicle_class.value_or(group.id) != group.id) return false;
  return !demand.vehicle ||
         (class_of_[index_of(*demand.vehicle)] == group.id && of(*demand.vehicle) == area);
}

bool Areas::fit(Demand& demand, const Layout& layout, const Ability& able) const {
  const std::vector<NodeId> dropoffs = choices_of_end(layout, demand.dropoff, demand.dropoff_group);
  for (const NodeId pickup : choices_of_end(layout, demand.pickup, demand.pickup_group)) {
    const std::size_t area = of(pickup);
    for (const VehicleGroup& group : areas_[area].groups) {
      if (!may_carry(demand, group, area) || !can_serve(group.id, area, pickup)) continue;
      for (const NodeId dropoff : dropoffs) {
        if (!can_serve(group.id, area, dropoff)) continue;
        if (able && !able(group.id, pickup, dropoff)) continue;
        demand.pickup = pickup;
        demand.dropoff = dropoff;
        return true;
      }
    }
  }
  return false;
}

std::optional<std::string> Areas::objection_to(const Demand& demand, const Layout& layout) const {
  if (demand.vehicle && index_of(*demand.vehicle) >= of_vehicle_.size()) {
    return "vehicle is not in the fleet";
  }
  if (demand.vehicle_class && index_of(*demand.vehicle_class) >= names_.size()) {
    return "class is not one of the fleet's";
  }
  if (Demand fitted{{},
                    {},
                    demand.pickup,
                    demand.dropoff,
                    0,
                    {},
                    demand.vehicle,
                    demand.vehicle_class,
                    demand.pickup_group,
                    demand.dropoff_group};
      fit(fitted, layout)) {
    return std::nullopt;
  }
  const std::string pickup = parking::name_of(layout, demand.pickup);
  if (demand.vehicle_class) {
    const std::string name = in_quotes(class_name(*demand.vehicle_class));
    if (!std::ranges::binary_search(class_of_, *demand.vehicle_class)) {
      return fmt::format("class {} has no vehicles", name);
    }
    if (demand.vehicle && class_of_[index_of(*demand.vehicle)] != *demand.vehicle_class) {
      return fmt::format("vehicle {} is not of its class {}", name_of(*demand.vehicle), name);
    }
  }
  std::string reason;
  if (of(demand.pickup) != of(demand.dropoff)) {
    reason = fmt::format("pickup {} and dropoff {} are in separate areas, which no lane joins",
                         pickup, parking::name_of(layout, demand.dropoff));
  } else if (demand.vehicle && of(*demand.vehicle) != of(demand.pickup)) {
    reason = fmt::format("vehicle {} and pickup {} are in separate areas, which no lane joins",
                         name_of(*demand.vehicle), pickup);
  } else {
    reason = why_no_group(demand, layout);
  }
  const bool grouped = demand.pickup_group || demand.dropoff_group;
  return grouped ? reason + "; no other station of the group will do" : reason;
}

std::string Areas::why_no_group(const Demand& demand, const Layout& layout) const {
  constexpr std::size_t most_classes_named = 3;
  const std::size_t area = of(demand.pickup);
  std::string reasons;
  std::size_t count = 0;
  for (const VehicleGroup& group : areas_[area].groups) {
    if (!may_carry(demand, group, area) || ++count > most_classes_named) continue;
    const bool at_pickup = !can_serve(group.id, area, demand.pickup);
    const NodeId node = at_pickup ? demand.pickup : demand.dropoff;
    const auto found = group.out_of_reach.find(node);
    const std::string end = (at_pickup ? "pickup " : "dropoff ") + parking::name_of(layout, node);
    if (found == group.out_of_reach.end()) return end + " is not one of the stations";
    reasons += fmt::format("{}{} is out of reach for {}class {}, as {}", count > 1 ? "; its " : "",
                           end, demand.vehicle ? name_of(*demand.vehicle) + " of " : "",
                           in_quotes(class_name(group.id)), found->second);
  }
  if (count > most_classes_named) reasons += "; no other class reaches both ends";
  if (count > 0) return reasons;
  return fmt::format(
      "pickup {} is in an area with no vehicle{}", parking::name_of(layout, demand.pickup),
      demand.vehicle_class ? " of class " + in_quotes(class_name(*demand.vehicle_class)) : "");
}

}  // namespace anchorsim
