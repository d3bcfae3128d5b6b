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

  /// Why a demand between two stations cannot be carried, as a clause that follows "its".
  std::optional<std::string> objection_to(const Demand& demand, const Layout& layout) const;

 private:
  std::vector<Area> areas_;
  std::vector<std::uint32_t> of_node_;
  std::vector<std::uint32_t> of_vehicle_;
};

}  // namespace anchorsim
