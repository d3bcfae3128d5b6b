#include "anchorsim/planner/parking/mix.hpp"

namespace anchorsim::parking {

std::vector<ClassId> order_of_growth(const SiteWishes& wishes) {
  const std::vector<Fleet>& classes = wishes.classes;
  std::vector<ClassId> order(wishes.vehicles);
  if (classes.size() < 2) return order;
  std::vector<std::size_t> counts(classes.size());
  for (ClassId& next : order) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < classes.size(); ++i) {
      const bool behind = counts[i] * classes[best].count < counts[best] * classes[i].count;
      if (classes[best].count == 0 || behind) best = i;
    }
    ++counts[best];
    next = id_at<ClassId>(best);
  }
  return order;
}

Fleet fleet_wished(const SiteWishes& wishes) {
  std::vector<Fleet> classes = wishes.sized_classes();
  for (Fleet& each : classes) each.count = 0;
  for (const ClassId id : order_of_growth(wishes)) ++classes[index_of(id)].count;
  Fleet fleet = fleet_of(std::move(classes));
  fleet.placement = wishes.origins.size() == fleet.count ? Placement::given : Placement::anchors;
  fleet.starts.clear();
  for (const NodeId node : wishes.origins) fleet.starts.push_back({node, node});
  return fleet;
}

}  // namespace anchorsim::parking
