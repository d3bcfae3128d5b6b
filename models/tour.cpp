#include "anchorsim/models/tour.hpp"

#include <algorithm>

namespace anchorsim {

std::optional<std::pair<std::size_t, std::size_t>> Tour::span_of(const Demand& demand,
                                                                 const Layout& layout) const {
  const auto is_at = [&](std::size_t stop, NodeId node, std::optional<GroupId> group) {
    const NodeId here = stops[stop % stops.size()];
    return group ? std::ranges::count(layout.groups[index_of(*group)].nodes, here) > 0
                 : here == node;
  };
  if (!demand.calls().empty()) return std::nullopt;
  std::optional<std::size_t> loaded;
  for (std::size_t stop = 0; stop <= stops.size() && !stops.empty(); ++stop) {
    if (loaded && is_at(stop, demand.dropoff, demand.dropoff_group))
      return std::pair(*loaded, stop);
    if (is_at(stop, demand.pickup, demand.pickup_group)) loaded = stop;
  }
  return std::nullopt;
}

}  // namespace anchorsim
