#include "anchorsim/planner/reservations/time_graph.hpp"

namespace anchorsim {

void TimeGraph::reserve(std::span<const Reservation> reservations, VehicleId vehicle, Time now) {
  for (const auto& [resource, interval] : reservations) {
    GapTree& tree = trees_[index_of(resource)];
    tree.forget_before(now);
    tree.insert(interval, vehicle);
  }
}

void TimeGraph::release(std::span<const Reservation> reservations, VehicleId vehicle) {
  for (const auto& [resource, interval] : reservations) {
    trees_[index_of(resource)].remove(interval, vehicle);
  }
}

}  // namespace anchorsim
