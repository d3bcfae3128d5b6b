#include "anchorsim/planner/links/shadows.hpp"

#include <algorithm>

namespace anchorsim {
namespace {

template <class Id>
void unite(std::vector<Id>& sorted, const std::vector<Id>& more) {
  std::vector<Id> all;
  std::ranges::set_union(sorted, more, std::back_inserter(all));
  sorted = std::move(all);
}

}  // namespace

Shadow Shadows::of(NodeId node) const {
  const auto centre = id_at<ResourceId>(index_of(node));
  std::vector<ResourceId> near;
  proximity_.candidates(centre, near);
  std::erase_if(near, [&](ResourceId other) { return !proximity_.offsets(centre, 0, other, 1); });
  proximity_.zone_mates(centre, near);
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());

  Shadow shadow;
  const std::size_t nodes = proximity_.node_count();
  for (const ResourceId resource : near) {
    if (index_of(resource) < nodes) {
      shadow.nodes.push_back(id_at<NodeId>(index_of(resource)));
    } else {
      shadow.arcs.push_back(id_at<ArcId>(index_of(resource) - nodes));
    }
  }
  return shadow;
}

ShadowCache::ShadowCache(const Layout& layout, std::span<const Fleet> classes) : layout_(layout) {
  std::ranges::copy_if(classes, std::back_inserter(classes_),
                       [](const Fleet& each) { return each.count > 0; });
  if (std::ranges::none_of(classes_, &Fleet::has_footprints)) classes_.clear();
}

std::vector<Body> ShadowCache::bodies_up_to(double buffer) const {
  std::vector<Body> bodies;
  for (const Fleet& each : classes_) {
    if (each.buffer <= buffer && std::ranges::count(bodies, Body::of(each)) == 0)
      bodies.push_back(Body::of(each));
  }
  return bodies.empty() ? std::vector{Body::disc(buffer)} : bodies;
}

const Shadow& ShadowCache::of(NodeId node, double parked, double passing) {
  // Together these bound the memory of the cache.
  constexpr std::size_t most_kept = 100'000;
  constexpr std::size_t most_arcs_if_kept = 128;

  if (classes_.empty()) parked = passing = (parked + passing) / 2;
  auto& [finders, kept] = by_sizes_[{parked, passing}];
  if (finders.empty()) {
    for (const Body& own : bodies_up_to(parked)) {
      for (const Body& other : bodies_up_to(passing))
        finders.emplace_back(layout_, Bodies(own, other));
    }
  }
  if (const auto known = kept.find(node); known != kept.end()) return known->second;
  latest_ = finders.front().of(node);
  for (auto finder = finders.begin() + 1; finder != finders.end(); ++finder) {
    const Shadow more = finder->of(node);
    unite(latest_.nodes, more.nodes);
    unite(latest_.arcs, more.arcs);
  }
  if (latest_.arcs.size() > most_arcs_if_kept || kept_ == most_kept) return latest_;
  ++kept_;
  return kept[node] = std::move(latest_);
}

}  // namespace anchorsim
