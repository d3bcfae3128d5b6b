// Areas: parts of a site that no lane joins. Each has its own stations and vehicles.
#pragma once

#include <cstdint>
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

struct Area {
  std::vector<NodeId> anchors;
  std::vector<NodeId> slots;  ///< Where plans may end: the anchors, and maybe more.
  std::vector<NodeId> stations;
  std::size_t vehicles = 0;
  std::vector<std::size_t> by_class;  ///< How many of them each class has.

  bool makes_way() const { return vehicles > 1 && slots.size() > anchors.size(); }
  /// Where vehicles go when they have no work: the anchors, if there are enough.
  const std::vector<NodeId>& parking() const {
    return anchors.size() >= vehicles ? anchors : slots;
  }
};

/// The pieces of a site that have stations. All else counts as part of the first.
class Areas {
 public:
  /// A vehicle with no given start belongs where the slot of its number is.
  Areas(const Site& site, const Fleet& fleet);

  const std::vector<Area>& all() const { return areas_; }
  std::size_t of(NodeId node) const { return of_node_[index_of(node)]; }
  std::size_t of(VehicleId vehicle) const { return of_vehicle_[index_of(vehicle)]; }

  /// Whether the vehicle's plans may end at this slot. On its own lanes, and with all other anchors
  /// occupied, it can drive from any such slot, by any stations that it serves, to any other.
  bool can_park(VehicleId vehicle, NodeId slot) const {
    return of(vehicle) == of(slot) && allows(class_of_[index_of(vehicle)], slot, parks);
  }
  /// Whether the class has vehicles in the area, and they can work at this station.
  bool can_serve(ClassId id, std::size_t area, NodeId station) const {
    return area == of(station) && areas_[area].by_class[index_of(id)] > 0 &&
           allows(id, station, serves);
  }

  /// Why a demand between two stations cannot be carried, as a clause that follows "its".
  std::optional<std::string> objection_to(const Demand& demand, const Layout& layout) const;

 private:
  enum Use : std::uint8_t { parks = 1, serves = 2 };

  bool allows(ClassId id, NodeId node, Use use) const {
    return uses_.empty() || (uses_[index_of(id)][index_of(node)] & use) != 0;
  }

  std::vector<Area> areas_;
  std::vector<std::uint32_t> of_node_;
  std::vector<std::uint32_t> of_vehicle_;
  std::vector<ClassId> class_of_;
  std::vector<std::vector<std::uint8_t>> uses_;  ///< By class and node. Empty if no lane is barred.
};

}  // namespace anchorsim
