// Areas: parts of a site that no lane joins. Each has its own stations and vehicles. Where
// classes differ in their lanes or sizes, each has its own share of an area's slots and stations.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "anchorsim/models/demand.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/layout.hpp"

namespace anchorsim {

/// Where plans may end.
inline const std::vector<NodeId>& places_of(const Site& site) {
  return site.slots.empty() ? site.anchors : site.slots;
}

/// The vehicles of one class in one area.
struct VehicleGroup {
  ClassId id{};
  std::size_t vehicles = 0;
  std::vector<NodeId> slots;     ///< Where they can park.
  std::vector<NodeId> stations;  ///< Those that they serve.
  /// Where classes differ: a node that they reach from each of their slots.
  std::optional<NodeId> hub;
  /// Why they cannot use each of the area's other stations and chargers.
  std::map<NodeId, std::string> out_of_reach;
};

struct Area {
  std::vector<NodeId> anchors;
  std::vector<NodeId> slots;  ///< Where plans may end: the anchors, and maybe more.
  std::vector<NodeId> stations;
  std::size_t vehicles = 0;
  std::vector<std::size_t> by_class;  ///< How many of them each class has.
  std::vector<VehicleGroup> groups;   ///< One for each class that has any.

  bool makes_way() const { return vehicles > 1 && slots.size() > anchors.size(); }
  bool has_spare_for(const VehicleGroup& group) const {
    return slots.size() > vehicles && group.slots.size() > group.vehicles;
  }
  /// Where vehicles go when they have no work: the anchors, if there are enough.
  const std::vector<NodeId>& parking() const {
    return anchors.size() >= vehicles ? anchors : slots;
  }
};

/// The pieces of a site that have stations, or if lanes are barred, slots. All else counts as part
/// of the first.
class Areas {
 public:
  /// A further test of whether a class can carry a load from one station to another.
  using Ability = std::function<bool(ClassId, NodeId pickup, NodeId dropoff)>;

  /// A vehicle with no given start belongs where the slot of its number is.
  Areas(const Site& site, const Fleet& fleet);
  /// The same, for one who has the layout of the site's ParkingLanes at hand.
  Areas(const Site& site, const Fleet& fleet, const Layout& lanes);

  const std::vector<Area>& all() const { return areas_; }
  std::size_t of(NodeId node) const { return of_node_[index_of(node)]; }
  std::size_t of(VehicleId vehicle) const { return of_vehicle_[index_of(vehicle)]; }

  /// Whether any lane is barred to a class that has vehicles, or its size keeps it from any slot or
  /// station of its area.
  bool classes_differ() const { return !uses_.empty(); }
  /// If they do: by vehicle, a slot of its own where it can park, unless there are too few.
  const std::vector<std::optional<NodeId>>& homes() const { return homes_; }
  ClassId class_of(VehicleId vehicle) const { return class_of_[index_of(vehicle)]; }
  const std::string& class_name(ClassId id) const { return names_[index_of(id)]; }

  /// Whether the vehicle's plans may end at this slot. On its own lanes, and with all other anchors
  /// occupied, it can drive from any such slot, by any stations that it serves, to any other.
  bool can_park(VehicleId vehicle, NodeId slot) const {
    return of(vehicle) == of(slot) && can_park(class_of(vehicle), slot);
  }
  /// The same for the class's vehicles in the slot's area.
  bool can_park(ClassId id, NodeId slot) const { return allows(id, slot, parks); }
  /// Whether the class has vehicles in the area, and the node is a station where they can work.
  bool can_serve(ClassId id, std::size_t area, NodeId station) const {
    return area == of(station) && is_station_[index_of(station)] &&
           areas_[area].by_class[index_of(id)] > 0 && allows(id, station, serves);
  }

  /// If no class serves the station: why not, as a clause that follows its name.
  std::optional<std::string> why_unserved(NodeId station) const;
  /// Whether some vehicle can carry the demand. If so, an end that names a group is set to a member
  /// that the vehicle can use: the one that it was, if that will do.
  bool fit(Demand& demand, const Layout& layout, const Ability& able = {}) const;
  /// Why a demand between two stations cannot be carried, as a clause that follows "its".
  std::optional<std::string> objection_to(const Demand& demand, const Layout& layout) const;

 private:
  enum Use : std::uint8_t { parks = 1, serves = 2 };

  bool allows(ClassId id, NodeId node, Use use) const {
    return uses_.empty() || (uses_[index_of(id)][index_of(node)] & use) != 0;
  }
  bool may_carry(const Demand& demand, const VehicleGroup& group, std::size_t area) const;
  void form_groups();
  void record_uses();
  void find_homes(const Fleet& fleet, std::span<const NodeId> slots);
  std::string why_no_group(const Demand& demand, const Layout& layout) const;

  std::vector<Area> areas_;
  std::vector<std::uint32_t> of_node_;
  std::vector<std::uint32_t> of_vehicle_;
  std::vector<bool> is_station_;
  std::vector<ClassId> class_of_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::uint8_t>>
      uses_;  ///< By class and node. Empty unless classes differ.
  std::vector<std::optional<NodeId>> homes_;
};

}  // namespace anchorsim
