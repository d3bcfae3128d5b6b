#include "anchorsim/planner/links/shadows.hpp"

#include <algorithm>

#include "anchorsim/planner/links/proximity.hpp"

namespace anchorsim {

Shadows::Shadows(const Layout& layout, double buffer)
    : proximity_(std::make_unique<Proximity>(layout, buffer, 1)) {}

Shadows::~Shadows() = default;

Shadow Shadows::of(NodeId node) const {
  const auto centre = id_at<ResourceId>(index_of(node));
  std::vector<ResourceId> near;
  proximity_->candidates(centre, near);
  std::erase_if(near, [&](ResourceId other) { return !proximity_->offsets(centre, 0, other, 1); });
  proximity_->zone_mates(centre, near);
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());

  Shadow shadow;
  const std::size_t nodes = proximity_->node_count();
  for (const ResourceId resource : near) {
    if (index_of(resource) < nodes) {
      shadow.nodes.push_back(id_at<NodeId>(index_of(resource)));
    } else {
      shadow.arcs.push_back(id_at<ArcId>(index_of(resource) - nodes));
    }
  }
  return shadow;
}

const Shadow& ShadowCache::of(NodeId node, double parked, double passing) {
  // Together these bound the memory of the cache.
  constexpr std::size_t most_kept = 100'000;
  constexpr std::size_t most_arcs_if_kept = 128;

  const double distance = (parked + passing) / 2;
  auto& [finder, kept] = by_distance_.try_emplace(distance, layout_, distance).first->second;
  if (const auto known = kept.find(node); known != kept.end()) return known->second;
  latest_ = finder.of(node);
  if (latest_.arcs.size() > most_arcs_if_kept || kept_ == most_kept) return latest_;
  ++kept_;
  return kept[node] = std::move(latest_);
}

}  // namespace anchorsim
