// Parking places, and a largest matching of vehicles to the places where their classes may rest.
#pragma once

#include <bitset>
#include <span>
#include <vector>

#include "anchorsim/models/fleet.hpp"

namespace anchorsim::parking {

using Classes = std::bitset<Fleet::max_classes>;

/// An anchor or a slot.
struct Place {
  NodeId node{};
  double buffer = 0;  ///< No vehicle that rests here has a larger one. It gives the shadow.
  Classes classes;    ///< Those that may rest here.
};

std::vector<NodeId> nodes_of(std::span<const Place> places);

/// Grows by one vehicle at a time. The list of places may grow between two calls.
class Matching {
 public:
  /// Gives the class a free place, by its position, where it may rest.
  void give(std::size_t place, ClassId id) {
    holder_.resize(std::max(holder_.size(), place + 1), nobody);
    holder_[place] = id;
  }
  /// Gives the class the first free place where it may rest. If there is none, it looks for an
  /// augmenting path: other classes hand places over, and the last of them takes a free one.
  bool take(std::span<const Place> places, ClassId id);
  /// The places that the class holds, in order.
  std::vector<NodeId> held_by(std::span<const Place> places, ClassId id) const;

 private:
  static constexpr ClassId nobody{0xff};

  std::vector<ClassId> holder_;  ///< By place.
  std::size_t first_free_ = 0;
};

}  // namespace anchorsim::parking
