#include "anchorsim/planner/parking/occupancy.hpp"

#include <algorithm>
#include <utility>

namespace anchorsim {

Occupancy::Occupancy(std::size_t nodes, std::span<const NodeId> places)
    : places_(places.begin(), places.end()), holders_(nodes, nobody), is_parking_(nodes) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    holders_[index_of(places[i])] = id_at<VehicleId>(i);
  }
}

void Occupancy::set_parking(std::span<const NodeId> places) {
  for (const NodeId place : places) {
    is_parking_[index_of(place)] = true;
    if (!holder_of(place)) free_parking_.push_back(place);
  }
}

void Occupancy::move(VehicleId vehicle, NodeId place) {
  if (holder_of(place) == vehicle) return;
  const NodeId left = std::exchange(places_[index_of(vehicle)], place);
  const bool vacates = holder_of(left) == vehicle;
  const bool takes_parking = is_parking(place) && !holder_of(place);
  const bool frees_parking = vacates && is_parking(left);
  if (vacates) holders_[index_of(left)] = nobody;
  holders_[index_of(place)] = vehicle;

  if (takes_parking && frees_parking) {
    *std::ranges::find(free_parking_, place) = left;
  } else if (takes_parking) {
    std::erase(free_parking_, place);
  } else if (frees_parking) {
    free_parking_.push_back(left);
  }
}

}  // namespace anchorsim
