#include "anchorsim/planner/links/links.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

/// The whole ticks in `range`. Vehicles start and stop on ticks, so this loses no conflict, unless
/// a vehicle grazes a standing one between two ticks: then both of those are blocked.
Link in_ticks(ResourceId resource, Range range) {
  constexpr double noise = 1e-7;
  const auto low = static_cast<std::int32_t>(std::ceil(range.low - noise));
  const auto high = static_cast<std::int32_t>(std::floor(range.high + noise));
  return {resource, std::min(low, high), std::max(low, high)};
}

}  // namespace

Links::Links(const Roadmap& roadmap, const Bodies& bodies, LinkKind kind, std::size_t hops,
             Time headway)
    : roadmap_(roadmap),
      proximity_(roadmap.layout(), bodies, roadmap.speed()),
      kind_(kind),
      hops_(hops),
      headway_(static_cast<std::int32_t>(headway.ticks())),
      links_(roadmap.resource_count()),
      linked_nodes_(links_.size()) {}

Link Links::widest(ResourceId from, ResourceId to) const {
  return {to, static_cast<std::int32_t>(-roadmap_.duration(to).ticks()),
          static_cast<std::int32_t>(roadmap_.duration(from).ticks())};
}

void Links::add_nearby(ResourceId resource) {
  const auto ticks = [&](ResourceId id) {
    return static_cast<double>(roadmap_.duration(id).ticks());
  };
  const auto is_swept = [&](ResourceId id) {
    return kind_ == LinkKind::swept && (headway_ == 0 || roadmap_.is_node(id) ||
                                        !roadmap_.is_cleared_whole(roadmap_.arc_of(id)));
  };
  proximity_.candidates(resource, found_);
  for (const ResourceId other : found_) {
    if (const auto range = proximity_.offsets(resource, ticks(resource), other, ticks(other))) {
      made_.push_back(is_swept(resource) && is_swept(other) ? in_ticks(other, *range)
                                                            : widest(resource, other));
    }
  }
  found_.clear();
}

void Links::add_rides(ArcId ride) {
  const Lifts& lifts = roadmap_.lifts();
  for (const ArcId other : lifts.rides_with(ride)) {
    Link link = widest(roadmap_.resource(ride), roadmap_.resource(other));
    link.low -= static_cast<std::int32_t>(lifts.cabin(other, ride).ticks());
    link.high += static_cast<std::int32_t>(lifts.cabin(ride, other).ticks());
    made_.push_back(link);
  }
}

void Links::find_adjacent(ResourceId resource) {
  std::unordered_set<ResourceId> seen;
  const auto reach = [&](ResourceId other) {
    if (seen.insert(other).second) found_.push_back(other);
  };
  const auto each_hop = [&](NodeId node, auto visit) {
    for (const Hop& hop : roadmap_.out(node)) visit(hop);
    for (const Hop& hop : roadmap_.in(node)) visit(hop);
  };
  reach(resource);
  if (!roadmap_.is_node(resource)) {
    // The arcs between two nodes are one edge, no hops apart.
    const Arc& arc = roadmap_.layout()[roadmap_.arc_of(resource)];
    each_hop(arc.from, [&](const Hop& hop) {
      if (hop.node == arc.to) reach(roadmap_.resource(hop.arc));
    });
  }
  for (std::size_t depth = 0, next = 0; depth < hops_; ++depth) {
    for (const std::size_t end = found_.size(); next < end; ++next) {
      const ResourceId here = found_[next];
      if (roadmap_.is_node(here)) {
        each_hop(id_at<NodeId>(index_of(here)),
                 [&](const Hop& hop) { reach(roadmap_.resource(hop.arc)); });
      } else {
        reach(Roadmap::resource(roadmap_.layout()[roadmap_.arc_of(here)].from));
        reach(Roadmap::resource(roadmap_.layout()[roadmap_.arc_of(here)].to));
      }
    }
  }
}

std::vector<Link> Links::make(ResourceId resource) {
  made_.clear();
  found_.clear();
  kind_ == LinkKind::adjacency ? find_adjacent(resource) : add_nearby(resource);
  proximity_.zone_mates(resource, found_);
  for (const ResourceId other : found_) made_.push_back(widest(resource, other));

  if (!roadmap_.is_node(resource)) add_rides(roadmap_.arc_of(resource));

  // Of two links to one resource the wider stays, and it contains the other.
  std::sort(made_.begin(), made_.end(), [](const Link& a, const Link& b) {
    return a.resource != b.resource ? a.resource < b.resource
                                    : std::int64_t{a.high} - a.low > std::int64_t{b.high} - b.low;
  });
  const auto end = std::unique(made_.begin(), made_.end(), [](const Link& a, const Link& b) {
    return a.resource == b.resource;
  });
  for (Link& link : made_) {
    link.low -= headway_;
    link.high += headway_;
  }
  total_ += end - made_.begin();
  if (total_ > 100'000'000) {
    throw InputError(
        "more than 100 million pairs of nodes and lanes block one another; use a smaller buffer, "
        "smaller zones or less subdivision");
  }
  linked_nodes_[index_of(resource)] = std::count_if(
      made_.begin(), end, [&](const Link& link) { return roadmap_.is_node(link.resource); });
  return {made_.begin(), end};
}

bool Links::is_beyond(ResourceId arc, std::int32_t place, ResourceId other,
                      std::int32_t high) const {
  if (Time(std::int64_t{place} + headway_ - high) > roadmap_.duration(other)) return true;
  if (roadmap_.is_node(other) || roadmap_.curved(roadmap_.arc_of(arc)) ||
      roadmap_.curved(roadmap_.arc_of(other)))
    return false;
  // Against a motion that takes no time, the offsets are the places that are too near to any of it.
  const auto near =
      proximity_.offsets(arc, static_cast<double>(roadmap_.duration(arc).ticks()), other, 0);
  return near && arc != other && place > near->high;
}

Shadow Links::shadow_of(NodeId node) {
  Shadow shadow;
  for (const Link& link : of(Roadmap::resource(node))) {
    if (roadmap_.is_node(link.resource)) {
      shadow.nodes.push_back(id_at<NodeId>(index_of(link.resource)));
    } else {
      shadow.arcs.push_back(roadmap_.arc_of(link.resource));
    }
  }
  return shadow;
}

}  // namespace anchorsim
