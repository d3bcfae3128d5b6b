#include "anchorsim/planner/search/partial_graph.hpp"

#include <queue>
#include <tuple>

#include "anchorsim/planner/search/time_pathing.hpp"

namespace anchorsim {

PartialGraph::PartialGraph(Links& links, Distances& distances, std::span<const NodeId> anchors,
                           SearchGraph shape, Heuristic heuristic)
    : links_(links),
      roadmap_(distances.model().roadmap()),
      distances_(distances),
      shape_(shape),
      heuristic_(heuristic),
      shadows_(roadmap_.resource_count()),
      allowed_(roadmap_.layout().arcs.size()),
      visits_(roadmap_.node_count()) {
  for (const NodeId anchor : anchors) shade(anchor, 1);
}

void PartialGraph::shade(NodeId anchor, int change) {
  for (const Link& link : links_.of(Roadmap::resource(anchor))) {
    shadows_[index_of(link.resource)] += change;
  }
}

void PartialGraph::allow(ArcId arc) {
  allowed_[index_of(arc)] = SearchOptions::every_stop;
  marked_.push_back(arc);
}

std::span<const std::uint8_t> PartialGraph::build(std::span<const Step> old_plan, NodeId source,
                                                  std::span<const NodeId> stops,
                                                  NodeId new_anchor) {
  for (const ArcId arc : marked_) allowed_[index_of(arc)] = 0;
  marked_.clear();
  for (const Step& step : old_plan) {
    if (step.drives()) allow(step.arc);
  }

  const NodeId old_anchor = old_plan.back().node;
  const auto shade_own = [&](int change) {
    shade(old_anchor, change);
    if (new_anchor != old_anchor) shade(new_anchor, change);
  };
  shade_own(-1);
  // The guarantee does not need this, but without it every demand would start from the anchor.
  if (shape_ == SearchGraph::chain && !stops.empty()) try_route(source, stops.front());
  NodeId here = old_anchor;
  bool routed = true;
  for (const NodeId stop : stops) {
    routed = routed && try_route(here, stop);
    if (shape_ == SearchGraph::chain) {
      here = stop;
    } else {
      routed = routed && try_route(stop, old_anchor);
    }
  }
  routed = routed && try_route(stops.empty() ? old_anchor : stops.back(), new_anchor);
  shade_own(1);
  return routed ? allowed_ : std::span<const std::uint8_t>();
}

bool PartialGraph::try_route(NodeId from, NodeId to) {
  const GoalEstimate estimate(heuristic_, distances_, {&to, 1});
  const DriveModel& model = distances_.model();
  using Entry = std::tuple<std::int64_t, std::int64_t, NodeId>;  // The total, and what is left.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](NodeId node, Visit visit) {
    if (visit.time >= visits_[index_of(node)].time) return;
    visits_[index_of(node)] = visit;
    visited_.push_back(node);
    const Time to_go = estimate.from(node);
    open.emplace((visit.time + to_go).ticks(), to_go.ticks(), node);
  };
  const auto shaded = [&](ResourceId resource) { return shadows_[index_of(resource)] > 0; };

  for (const NodeId node : visited_) visits_[index_of(node)] = {};
  visited_.clear();
  reach(from, {Time(), MotionState::any});
  while (!open.empty() && std::get<NodeId>(open.top()) != to) {
    const auto [total, to_go, node] = open.top();
    open.pop();
    const Time time = visits_[index_of(node)].time;
    if (total - to_go > time.ticks()) continue;
    for (const Hop& hop : roadmap_.out(node)) {
      if (shaded(roadmap_.resource(hop.arc)) || shaded(Roadmap::resource(hop.node))) continue;
      const Time corner = model.corner(visits_[index_of(node)].arc, hop.arc);
      reach(hop.node, {time + corner + model.cruise(hop.arc), hop.arc});
    }
  }
  if (open.empty()) return false;
  for (NodeId node = to; node != from; node = roadmap_.layout()[marked_.back()].from) {
    allow(visits_[index_of(node)].arc);
  }
  return true;
}

}  // namespace anchorsim
