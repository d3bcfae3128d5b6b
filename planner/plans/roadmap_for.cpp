#include "anchorsim/planner/plans/roadmap_for.hpp"

#include <algorithm>
#include <cmath>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/links/subdivision.hpp"
#include "anchorsim/planner/motion/profile.hpp"
#include "anchorsim/planner/poses/pose_graph.hpp"
#include "anchorsim/planner/search/class_models.hpp"

namespace anchorsim {
namespace {

/// The cuts that nobody asked for lie no closer than this, so that there are not too many.
double shortest_piece(const Layout& layout) {
  constexpr double most_pieces = 200'000;
  double total = 0;
  for (const Arc& arc : layout.arcs) total += length_of(layout, arc);
  return total / most_pieces;
}

/// In metres, or 0 for no limit.
double longest_piece(const Layout& layout, const Fleet& fleet, const PlannerOptions& options) {
  double longest = HUGE_VAL;
  // A vehicle at half the roadmap's speed reserves twice the lane that it drives, so such a fleet's
  // lanes are cut until a piece wastes at most about a buffer.
  double slowest = HUGE_VAL;
  for (const Fleet& each : fleet.all_classes()) {
    if (each.count > 0)
      slowest = std::min({slowest, each.speed, each.speed_loaded.value_or(HUGE_VAL)});
  }
  const double excess = top_speed(fleet) / slowest - 1;
  if (excess > 0) longest = fleet.buffer / std::min(excess, 0.5);
  if (longest == HUGE_VAL) return options.max_piece;
  longest = std::max(longest, shortest_piece(layout));
  return options.max_piece > 0 ? std::min(longest, options.max_piece) : longest;
}

/// A plan changes at nodes only, so a vehicle would drive a long lane to its end before it could
/// come back. The paper's way of planning, and cuts that the user has chosen, are left as they are.
TurningCuts turning_for(const Layout& layout, const Fleet& fleet, const PlannerOptions& options) {
  constexpr double metres = 4;
  if (options.update == Update::conservative || options.links == LinkKind::adjacency ||
      options.subdivide > 1 || options.max_piece > 0) {
    return {};
  }
  // A vehicle that stops holds the whole of its piece in the forecast, on a one-way lane too.
  return {std::max({metres, 2 * fleet.buffer, shortest_piece(layout)}), top_speed(fleet),
          options.execution == Execution::guarded};
}

/// So that whatever a node is linked to, its arcs are linked to as well.
void add_arcs_to_zones(Layout& layout) {
  std::vector<std::vector<std::size_t>> zones_at(layout.nodes.size());
  for (std::size_t i = 0; i < layout.zones.size(); ++i) {
    for (const NodeId node : layout.zones[i].nodes) zones_at[index_of(node)].push_back(i);
  }
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    for (const NodeId end : {layout.arcs[i].from, layout.arcs[i].to}) {
      for (const std::size_t zone : zones_at[index_of(end)])
        layout.zones[zone].arcs.push_back(id_at<ArcId>(i));
    }
  }
  for (Zone& zone : layout.zones) {
    std::ranges::sort(zone.arcs);
    zone.arcs.erase(std::unique(zone.arcs.begin(), zone.arcs.end()), zone.arcs.end());
  }
}

/// A vehicle that starts part-way along a lane faces along it: forwards to `to`, if it may.
Start posed_start(const Start& start, const Layout& graph, VehicleId vehicle) {
  if (start.at <= 0 || start.at >= 1) return start;
  Start posed = start;
  int best = 0;
  for (const Arc& arc : graph.arcs) {
    const std::pair ends(graph.place_of(arc.from), graph.place_of(arc.to));
    const bool onward = ends == std::pair(start.from, start.to);
    const int merit = (onward ? 3 : 1) + (arc.facing == Facing::forward ? 1 : 0);
    if (merit <= best || (!onward && ends != std::pair(start.to, start.from))) continue;
    best = merit;
    posed = {onward ? arc.from : arc.to, onward ? arc.to : arc.from, start.at};
  }
  if (best > 0) return posed;
  throw InputError("fleet.start: " + name_of(vehicle) + " starts between " +
                   in_quotes(graph[start.from].id) + " and " + in_quotes(graph[start.to].id) +
                   ", where there is no lane that it fits and can drive");
}

}  // namespace

Roadmap roadmap_for(const Layout& places, const Fleet& fleet, const PlannerOptions& options,
                    std::vector<NodeId>& starts) {
  const std::optional<Layout> poses = pose_graph_of(places, fleet.all_classes());
  const Layout& layout = poses ? *poses : places;
  if (options.links == LinkKind::adjacency &&
      (poses || std::ranges::any_of(places.nodes, &Node::no_through))) {
    throw InputError(
        "planner.links: adjacency links count hops, and know nothing of footprints, headings or "
        "no_through; use swept");
  }
  std::vector<Start> given;
  if (fleet.placement == Placement::given) given = fleet.starts;
  for (std::size_t i = 0; poses && i < given.size(); ++i)
    given[i] = posed_start(given[i], layout, id_at<VehicleId>(i));
  const double speed = top_speed(fleet);
  const bool guarded = options.execution == Execution::guarded;
  double max_piece = options.max_piece;
  const auto has_own_model = [&](const Fleet& each) {
    return each.count > 0 && (each.has_motion_limits() || each.speed_loaded || each.speed != speed);
  };
  BrakingCuts braking{.speed = std::ranges::any_of(fleet.all_classes(), has_own_model) ? speed : 0};
  // Adjacency links count hops, so cuts that nobody asked for would shorten their reach.
  if (options.links != LinkKind::adjacency) {
    max_piece = longest_piece(layout, fleet, options);
    // Plans change at nodes only. With one where braking must begin, a vehicle can be told until
    // then to make a stop, or to carry on through one.
    for (const Fleet& each : fleet.all_classes()) {
      const auto rates = rates_of(each);
      if (!rates || each.count == 0) continue;
      const double fastest = top_speed(each);
      braking.ends =
          std::max({braking.ends, fastest * fastest / (2 * rates->down), each.buffer / 2});
    }
  }
  // The lanes that end in a zone join it below, so they should be short.
  if (guarded && !layout.zones.empty()) braking = {std::max(braking.ends, fleet.buffer / 2), speed};
  Subdivision cut = subdivide(layout, options.subdivide, max_piece, given, braking,
                              turning_for(layout, fleet, options));
  if (guarded && !cut.layout.zones.empty()) add_arcs_to_zones(cut.layout);
  starts = std::move(cut.starts);
  return {std::move(cut.layout), speed, layout.nodes.size()};
}

}  // namespace anchorsim
