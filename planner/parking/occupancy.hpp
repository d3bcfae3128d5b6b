// The one record of who holds which place. A vehicle holds the node at which its plan ends.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim {

class Occupancy {
 public:
  Occupancy() = default;
  /// Vehicle number i holds `places[i]`, on a layout of `nodes` nodes.
  Occupancy(std::size_t nodes, std::span<const NodeId> places);

  NodeId place_of(VehicleId vehicle) const { return places_[index_of(vehicle)]; }
  std::optional<VehicleId> holder_of(NodeId node) const {
    const VehicleId holder = holders_[index_of(node)];
    return holder == nobody ? std::nullopt : std::optional(holder);
  }

  /// Names the places where vehicles with no work go, and lists the free ones in this order.
  void set_parking(std::span<const NodeId> places);
  bool is_parking(NodeId node) const { return is_parking_[index_of(node)]; }
  std::span<const NodeId> free_parking() const { return free_parking_; }

  /// The vehicle gives up its place for this one. If another vehicle holds it, as happens halfway
  /// through an exchange of places, that one must be moved next.
  void move(VehicleId vehicle, NodeId place);

 private:
  static constexpr VehicleId nobody{~0U};

  std::vector<NodeId> places_;      // By vehicle.
  std::vector<VehicleId> holders_;  // By node.
  std::vector<bool> is_parking_;
  std::vector<NodeId> free_parking_;
};

}  // namespace anchorsim
