#include "anchorsim/planner/reservations/time_graph.hpp"

namespace anchorsim {

/// The trees along a path lie all over memory, and waiting for them is most of the cost. Each is
/// asked for well ahead, and its pieces once it has arrived.
template <class Change>
void TimeGraph::change_each(std::span<const Reservation> reservations, Change change) {
  constexpr std::size_t lead = 8;
  const auto tree = [&](std::size_t i) -> GapTree& {
    return trees_[index_of(reservations[std::min(i, reservations.size() - 1)].resource)];
  };
  for (std::size_t i = 0; i < reservations.size(); ++i) {
    __builtin_prefetch(&tree(i + 2 * lead));
    tree(i + lead).prefetch();
    change(tree(i), reservations[i].interval);
  }
}

void TimeGraph::reserve(std::span<const Reservation> reservations, VehicleId vehicle, Time now) {
  change_each(reservations, [&](GapTree& tree, Interval interval) {
    if (tree.cluttered(now)) tree.forget_before(now);
    tree.insert(interval, vehicle);
  });
}

void TimeGraph::release(std::span<const Reservation> reservations, VehicleId vehicle) {
  change_each(reservations,
              [&](GapTree& tree, Interval interval) { tree.remove(interval, vehicle); });
}

}  // namespace anchorsim
