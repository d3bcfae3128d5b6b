#include "anchorsim/planner/parking/mix.hpp"

#include <algorithm>

namespace anchorsim::siting {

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
  std::vector<Fleet> classes = wishes.classes.empty() ? std::vector<Fleet>(1) : wishes.classes;
  for (Fleet& each : classes) each.count = 0;
  for (const ClassId id : order_of_growth(wishes)) ++classes[index_of(id)].count;
  Fleet fleet = fleet_of(std::move(classes));
  fleet.buffer = wishes.buffer;
  fleet.placement = wishes.origins.size() == fleet.count ? Placement::given : Placement::anchors;
  fleet.starts.clear();
  for (const NodeId node : wishes.origins) fleet.starts.push_back({node, node});
  return fleet;
}

void sort_by_vehicle(const SiteWishes& wishes, std::vector<NodeId>& places) {
  const std::vector<ClassId> order = order_of_growth(wishes);
  std::vector<std::vector<NodeId>> by_class(std::max<std::size_t>(wishes.classes.size(), 1));
  for (std::size_t i = 0; i < places.size(); ++i) by_class[index_of(order[i])].push_back(places[i]);
  places.clear();
  for (const std::vector<NodeId>& own : by_class)
    places.insert(places.end(), own.begin(), own.end());
}

}  // namespace anchorsim::siting
