// Shares places out among groups of vehicles that can each use only some of them.
#pragma once

#include <cstdint>
#include <vector>

#include "anchorsim/models/ids.hpp"

namespace anchorsim::siting {

/// A largest matching, grown one place at a time.
class Allotment {
 public:
  Allotment(std::size_t groups, std::size_t nodes) : groups_(groups), owner_(nodes, no_owner) {}

  /// The group can use this place. It prefers those that were offered first.
  void offer(std::size_t group, NodeId place) { groups_[group].offers.push_back(place); }
  /// Gives the group one more place, if need be by giving other groups different ones.
  bool take(std::size_t group);
  /// Gives it this place, which was offered to it, unless that has an owner.
  bool take(std::size_t group, NodeId place);

  bool owns(std::size_t group, NodeId place) const { return owner_[index_of(place)] == group; }
  std::vector<NodeId> places_of(std::size_t group) const;

 private:
  static constexpr std::size_t no_owner = ~std::size_t{0};

  struct Claims {
    std::vector<NodeId> offers;
    std::size_t owned = 0;  ///< All offers before this one have owners, and always will.
  };

  bool take_free(std::size_t group);

  std::vector<Claims> groups_;
  std::vector<std::size_t> owner_;
};

}  // namespace anchorsim::siting
