#include "anchorsim/planner/parking/areas.hpp"

#include <algorithm>
#include <set>

#include "anchorsim/planner/parking/access.hpp"
#include "anchorsim/planner/parking/matching.hpp"
#include "anchorsim/planner/parking/parking_lanes.hpp"

namespace anchorsim {
namespace parking {
namespace {

/// Where a vehicle is given to start, or else the slot of its number.
std::optional<NodeId> start_of(std::size_t vehicle, const Fleet& fleet,
                               std::span<const NodeId> slots) {
  if (fleet.placement == Placement::given && vehicle < fleet.starts.size())
    return fleet.starts[vehicle].from;
  return vehicle < slots.size() ? std::optional(slots[vehicle]) : std::nullopt;
}

/// An area's slots, with the classes that the site lets rest at each. Where vehicles make way, any
/// of them may have to take any slot.
std::vector<Place> places_in(const Area& area, const Site& site, const Fleet& fleet) {
  std::vector<Place> places;
  for (const NodeId slot : area.slots) {
    Place& place = places.emplace_back(Place{slot});
    const auto kept = area.makes_way() ? site.kept_for.end() : site.kept_for.find(slot);
    for (const VehicleGroup& group : area.groups) {
      if (kept != site.kept_for.end() && std::ranges::count(kept->second, group.id) == 0) continue;
      place.classes.set(index_of(group.id));
      place.buffer = std::max(place.buffer, fleet[group.id].buffer);
    }
  }
  std::erase_if(places, [](const Place& place) { return place.classes.none(); });
  return places;
}

/// Narrows a group down to the slots and stations that it can use, and says why not the others.
void restrict_group(VehicleGroup& group, const Area& area, const Site& site, const Fleet& fleet,
                    const Layout& lanes, ShadowCache& shadows) {
  const std::vector<bool> open = arcs_open_to(lanes, {&fleet[group.id].name, 1});
  std::vector<Place> places = places_in(area, site, fleet);
  std::vector<NodeId> permitted;
  for (const Place& place : places) {
    if (place.classes[index_of(group.id)]) permitted.push_back(place.node);
  }
  if (area.vehicles == 1) places.clear();  // A lone vehicle finds the other slots empty.
  const ShadowMap map(lanes, open, nodes_of(places), [&](PlaceIndex i) -> const Shadow& {
    return shadows.of(places[i].node, places[i].buffer, fleet[group.id].buffer);
  });
  const Access access = find_access(map, permitted, area.stations, area.makes_way());
  group.slots = access.places;
  group.stations = access.stations;
  group.hub = access.hub;

  ObstacleFinder obstacles(lanes, open, map);
  for (const auto& [place, station] : access.missed) {
    group.out_of_reach[station] = obstacles.describe(place, station);
  }
  for (const NodeId slot : area.slots) {
    if (!site.layout[slot].charger || std::ranges::count(group.slots, slot) > 0) continue;
    // Seen from the charger, its own shadow is no obstacle.
    const Obstacle obstacle = obstacles.between(slot, access.hub);
    const bool is_clear = !obstacle.barred && !obstacle.parked;
    group.out_of_reach[slot] = is_clear && std::ranges::count(permitted, slot) == 0
                                   ? "there is room there only for other classes"
                               : obstacle.barred ? obstacles.describe(access.hub, slot)
                                                 : obstacles.describe(slot, access.hub);
  }
}

}  // namespace
}  // namespace parking

Areas::Areas(const Site& site, const Fleet& fleet)
    : Areas(site, fleet, ParkingLanes(site.layout, fleet.all_classes()).layout()) {}

Areas::Areas(const Site& site, const Fleet& fleet, const Layout& lanes)
    : of_node_(parking::pieces_of(lanes)), of_vehicle_(fleet.count), is_station_(of_node_.size()) {
  const bool barred = parking::bars_lanes(lanes, fleet.classes);
  const std::vector<NodeId>& slots = places_of(site);
  std::vector<std::optional<std::uint32_t>> area_of_piece(of_node_.size());
  std::uint32_t count = 0;
  const auto found_area = [&](NodeId node) {
    if (auto& area = area_of_piece[of(node)]; !area) area = count++;
  };
  std::ranges::for_each(site.stations, found_area);
  if (barred) std::ranges::for_each(slots, found_area);
  for (std::uint32_t& piece : of_node_) piece = area_of_piece[piece].value_or(0);

  areas_.resize(std::max(count, 1U));
  for (const NodeId node : site.anchors) areas_[of(node)].anchors.push_back(node);
  for (const NodeId node : slots) areas_[of(node)].slots.push_back(node);
  for (const NodeId node : site.stations) {
    areas_[of(node)].stations.push_back(node);
    is_station_[index_of(node)] = true;
  }
  for (const Fleet& each : fleet.all_classes()) names_.push_back(each.name);
  for (std::size_t i = 0; i < fleet.count; ++i) {
    class_of_.push_back(fleet.class_of(id_at<VehicleId>(i)));
    if (const auto start = parking::start_of(i, fleet, slots)) of_vehicle_[i] = of(*start);
  }
  form_groups();

  const auto is_smaller = [&](ClassId id) { return fleet[id].buffer < fleet.buffer; };
  if (!barred && site.kept_for.empty() && std::ranges::none_of(class_of_, is_smaller)) return;
  ShadowCache shadows(lanes, fleet.all_classes());
  bool differ = barred;
  for (Area& area : areas_) {
    for (VehicleGroup& group : area.groups) {
      parking::restrict_group(group, area, site, fleet, lanes, shadows);
      differ = differ || group.slots != area.slots || group.stations != area.stations;
    }
  }
  if (!differ) return;
  record_uses();
  find_homes(fleet, slots);
}

void Areas::form_groups() {
  for (Area& area : areas_) area.by_class.resize(names_.size());
  for (std::size_t i = 0; i < of_vehicle_.size(); ++i) {
    ++areas_[of_vehicle_[i]].vehicles;
    ++areas_[of_vehicle_[i]].by_class[index_of(class_of_[i])];
  }
  for (Area& area : areas_) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (area.by_class[i] == 0) continue;
      area.groups.push_back({id_at<ClassId>(i), area.by_class[i], area.slots, area.stations});
    }
  }
}

void Areas::record_uses() {
  uses_.assign(names_.size(), std::vector<std::uint8_t>(of_node_.size()));
  for (const Area& area : areas_) {
    for (const VehicleGroup& group : area.groups) {
      for (const NodeId slot : group.slots) uses_[index_of(group.id)][index_of(slot)] |= parks;
      for (const NodeId node : group.stations) uses_[index_of(group.id)][index_of(node)] |= serves;
    }
  }
}

/// Matches the vehicles to the slots. Each keeps the one that it starts on if it can park there,
/// unless another class needs that.
void Areas::find_homes(const Fleet& fleet, std::span<const NodeId> slots) {
  homes_.resize(fleet.count);
  for (std::size_t area = 0; area < areas_.size(); ++area) {
    std::vector<parking::Place> places;
    std::map<NodeId, std::size_t> unclaimed;
    for (const NodeId slot : areas_[area].slots) {
      unclaimed[slot] = places.size();
      parking::Classes& classes = places.emplace_back(parking::Place{slot}).classes;
      for (std::size_t i = 0; i < names_.size(); ++i)
        classes[i] = can_park(id_at<ClassId>(i), slot);
    }
    parking::Matching matching;
    std::map<ClassId, std::vector<std::size_t>> members;
    for (std::size_t i = 0; i < fleet.count; ++i) {
      if (of_vehicle_[i] != area) continue;
      members[class_of_[i]].push_back(i);
      const std::optional<NodeId> start = parking::start_of(i, fleet, slots);
      if (!start || !unclaimed.contains(*start) || !can_park(class_of_[i], *start)) continue;
      matching.give(unclaimed.extract(*start).mapped(), class_of_[i]);
      homes_[i] = start;
    }
    for (const auto& [id, vehicles] : members) {
      for (const std::size_t i : vehicles) {
        if (!homes_[i]) matching.take(places, id);
      }
    }
    for (const auto& [id, vehicles] : members) {
      const std::vector<NodeId> held = matching.held_by(places, id);
      std::set<NodeId> left(held.begin(), held.end());
      for (const std::size_t i : vehicles) {
        if (std::optional<NodeId>& home = homes_[i]; home && left.erase(*home) == 0) home.reset();
      }
      for (const std::size_t i : vehicles) {
        if (!homes_[i] && !left.empty()) homes_[i] = left.extract(left.begin()).value();
      }
    }
  }
}

}  // namespace anchorsim
