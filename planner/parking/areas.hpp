// Areas: parts of a site that no lane joins. Each has its own stations and vehicles. Where lanes
// are barred to some classes, each class has its own share of an area's slots and stations.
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

/// By node, the piece of the layout that lanes in any direction join it to, numbered from 0 in the
/// order of their first nodes.
std::vector<std::uint32_t> pieces_of(const Layout& layout);

/// The vehicles of one class in one area.
struct Crew {
  ClassId id{};
  std::size_t vehicles = 0;
  std::vector<NodeId> slots;     ///< Where they can park.
  std::vector<NodeId> stations;  ///< Those that they serve.
  /// If lanes are barred: a node that they reach from each of their slots.
  NodeId hub{};
  /// Why they cannot use each of the area's other stations and chargers.
  std::map<NodeId, std::string> out_of_reach;
};

struct Area {
  std::vector<NodeId> anchors;
  std::vector<NodeId> slots;  ///< Where plans may end: the anchors, and maybe more.
  std::vector<NodeId> stations;
  std::size_t vehicles = 0;
  std::vector<std::size_t> by_class;  ///< How many of them each class has.
  std::vector<Crew> crews;            ///< One for each class that has any.

  bool makes_way() const { return vehicles > 1 && slots.size() > anchors.size(); }
  bool has_spare_for(const Crew& crew) const {
    return slots.size() > vehicles && crew.slots.size() > crew.vehicles;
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

  /// A vehicle with no given start belongs where the slot of its number is, if its class can park
  /// there, and else where one is left for it.
  Areas(const Site& site, const Fleet& fleet);

  const std::vector<Area>& all() const { return areas_; }
  std::size_t of(NodeId node) const { return of_node_[index_of(node)]; }
  std::size_t of(VehicleId vehicle) const { return of_vehicle_[index_of(vehicle)]; }

  /// Whether any lane is barred to a class that has vehicles.
  bool bars_lanes() const { return !uses_.empty(); }
  /// If it is: by vehicle, a slot of its own where it can park, unless there are too few.
  const std::vector<std::optional<NodeId>>& homes() const { return homes_; }
  ClassId class_of(VehicleId vehicle) const { return class_of_[index_of(vehicle)]; }
  const std::string& class_name(ClassId id) const { return names_[index_of(id)]; }

  /// Whether the vehicle's plans may end at this slot. On its own lanes, and with all other anchors
  /// occupied, it can drive from any such slot, by any stations that it serves, to any other.
  bool can_park(VehicleId vehicle, NodeId slot) const {
    return of(vehicle) == of(slot) && allows(class_of_[index_of(vehicle)], slot, parks);
  }
  /// Whether the class has vehicles in the area, and the node is a station where they can work.
  bool can_serve(ClassId id, std::size_t area, NodeId station) const {
    return area == of(station) && is_station_[index_of(station)] &&
           areas_[area].by_class[index_of(id)] > 0 && allows(id, station, serves);
  }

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
  bool may_carry(const Demand& demand, const Crew& crew, std::size_t area) const;
  void count_crews();
  void share_out(const Site& site, const Fleet& fleet);
  std::string why_no_crew(const Demand& demand, const Layout& layout) const;

  std::vector<Area> areas_;
  std::vector<std::uint32_t> of_node_;
  std::vector<std::uint32_t> of_vehicle_;
  std::vector<bool> is_station_;
  std::vector<ClassId> class_of_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::uint8_t>> uses_;  ///< By class and node. Empty if no lane is barred.
  std::vector<std::optional<NodeId>> homes_;
};

}  // namespace anchorsim
