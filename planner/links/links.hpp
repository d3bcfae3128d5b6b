// Links: what a vehicle on one resource keeps the others from, and when.
#pragma once

#include <span>
#include <vector>

#include "anchorsim/planner/links/proximity.hpp"
#include "anchorsim/planner/links/roadmap.hpp"
#include "anchorsim/planner/links/shadows.hpp"
#include "anchorsim/planner/options.hpp"

namespace anchorsim {

/// A vehicle that stands on a node from a to b, or enters an arc at a and leaves it when one that
/// cruised from b would, blocks `resource` from a + low to b + high, in ticks. The link back is
/// exactly the negation; otherwise a vehicle that follows as closely as it may would block the very
/// plan that it follows.
struct Link {
  ResourceId resource{};
  std::int32_t low = 0;
  std::int32_t high = 0;
};

/// Swept links have the exact offsets. Resource and adjacency links, and those within a zone, have
/// the widest: the two resources are never in use at once. Those between the rides of a lift are
/// wider still, by the time that its cabin needs.
class Links {
 public:
  /// `roadmap` must outlive this. A `headway` is for guarded execution. It widens every link on
  /// both sides, and arcs that are cleared whole then get the widest links.
  Links(const Roadmap& roadmap, const Bodies& bodies, LinkKind kind, std::size_t hops = 1,
        Time headway = {});

  const Roadmap& roadmap() const { return roadmap_; }
  LinkKind kind() const { return kind_; }
  Time headway() const { return Time(headway_); }

  /// In order of resource, and always with a link to `resource` itself. Made on first use. Throws
  /// InputError past 100 million links in all.
  std::span<const Link> of(ResourceId resource) {
    std::vector<Link>& links = links_[index_of(resource)];
    if (links.empty()) links = make(resource);
    return links;
  }

  /// The part of `of` that links to arcs.
  std::span<const Link> arcs_of(ResourceId resource) {
    const std::span<const Link> links = of(resource);
    return links.subspan(linked_nodes_[index_of(resource)]);
  }

  /// Tells the processor that `of(resource)` will be needed soon.
  [[gnu::always_inline]] void prefetch(ResourceId resource) const {
    const std::vector<Link>& links = links_[index_of(resource)];
    __builtin_prefetch(links.data());
    __builtin_prefetch(links.data() + links.size() / 3);
    __builtin_prefetch(links.data() + links.size() * 2 / 3);
    __builtin_prefetch(links.data() + links.size());
  }

  /// Whether a vehicle that is `place` ticks along an arc can no longer come near another resource,
  /// to which the arc has a link with this `high`.
  bool is_passed(ResourceId arc, std::int32_t place, ResourceId other, std::int32_t high) const {
    return place > 0 && std::int64_t{place} + headway_ > high && is_beyond(arc, place, other, high);
  }

  Shadow shadow_of(NodeId node);

 private:
  std::vector<Link> make(ResourceId resource);
  void add_nearby(ResourceId resource);
  void add_rides(ArcId ride);
  void find_adjacent(ResourceId resource);
  bool is_beyond(ResourceId arc, std::int32_t place, ResourceId other, std::int32_t high) const;
  Link widest(ResourceId from, ResourceId to) const;

  const Roadmap& roadmap_;
  Proximity proximity_;
  LinkKind kind_;
  std::size_t hops_;
  std::int32_t headway_;
  std::vector<std::vector<Link>> links_;
  std::vector<std::uint32_t> linked_nodes_;  // By resource: how many of its links are to nodes.
  std::size_t total_ = 0;
  std::vector<ResourceId> found_;
  std::vector<Link> made_;
};

}  // namespace anchorsim
