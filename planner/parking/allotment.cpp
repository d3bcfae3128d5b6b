#include "anchorsim/planner/parking/allotment.hpp"

namespace anchorsim::siting {

bool Allotment::take(std::size_t group, NodeId place) {
  if (owner_[index_of(place)] != no_owner) return false;
  owner_[index_of(place)] = group;
  return true;
}

bool Allotment::take_free(std::size_t group) {
  Claims& claims = groups_[group];
  while (claims.owned < claims.offers.size()) {
    if (take(group, claims.offers[claims.owned++])) return true;
  }
  return false;
}

/// Breadth first over the groups, each of which would hand a place to the one before it.
bool Allotment::take(std::size_t group) {
  if (take_free(group)) return true;
  struct Handover {
    std::size_t giver = 0;
    NodeId place{};
    std::size_t parent = 0;
  };
  std::vector<Handover> found{{group}};
  std::vector<bool> asked(groups_.size());
  asked[group] = true;
  for (std::size_t next = 0; next < found.size(); ++next) {
    if (take_free(found[next].giver)) {
      for (; next != 0; next = found[next].parent) {
        owner_[index_of(found[next].place)] = found[found[next].parent].giver;
      }
      return true;
    }
    for (const NodeId place : groups_[found[next].giver].offers) {
      const std::size_t owner = owner_[index_of(place)];
      if (!asked[owner]) found.push_back({owner, place, next});
      asked[owner] = true;
    }
  }
  return false;
}

std::vector<NodeId> Allotment::places_of(std::size_t group) const {
  std::vector<NodeId> places = groups_[group].offers;
  std::erase_if(places, [&](NodeId place) { return !owns(group, place); });
  return places;
}

}  // namespace anchorsim::siting
