#include "bench/random_shapes.hpp"

#include <cmath>
#include <numbers>

#include "anchorsim/framework/layouts/shapes.hpp"
#include "anchorsim/models/angles.hpp"
#include "bench/random_fleet.hpp"

namespace anchorsim::bench {
namespace {

/// So that a saved scenario has the same shape.
double whole_64ths(double metres) { return std::max(1.0, std::round(64 * metres)) / 64; }

/// A rectangle, a disc or a polygon that may be hollow, which reaches about as far as `reach`.
Footprint random_footprint(double reach, Random& random) {
  Footprint footprint{.radius = whole_64ths(reach * 0.7)};
  if (odds_of(random, 2)) {
    const double length = whole_64ths(reach * (0.6 + 0.6 * random.uniform()));
    const double width = whole_64ths(reach * (0.2 + 0.6 * random.uniform()));
    footprint = rectangle(length, width, whole_64ths(length * (0.25 + 0.5 * random.uniform())));
  } else if (!odds_of(random, 3)) {
    footprint = {};
    const std::size_t corners = 4 + random.below(4);
    for (std::size_t i = 0; i < corners; ++i) {
      const double angle = 2 * std::numbers::pi *
                           (static_cast<double>(i) + 0.8 * random.uniform()) /
                           static_cast<double>(corners);
      const double away = reach * (0.3 + 0.7 * random.uniform());
      footprint.points.push_back({away * std::cos(angle), away * std::sin(angle)});
    }
  }
  footprint.clearance = odds_of(random, 2) ? 0 : whole_64ths(0.3 * reach * random.uniform());
  return footprint;
}

void add_random_shape(Fleet& own, Random& random) {
  const double reach = own.buffer * (0.4 + 0.5 * random.uniform());
  if (!odds_of(random, 5)) {
    const Footprint empty = random_footprint(reach, random);
    own.set_footprint(
        empty, odds_of(random, 3) ? std::optional(random_footprint(reach, random)) : std::nullopt);
  }
  if (odds_of(random, 2)) own.reverse = true;
  if (own.reverse && odds_of(random, 2)) own.speed_reverse = own.speed * (0.2 + random.uniform());
  if (odds_of(random, 6)) own.max_turn = odds_of(random, 2) ? 90 : 45 + 130 * random.uniform();
}

void add_random_facing(Layout& layout, Random& random) {
  const std::size_t rarity = 4 + random.below(30);
  for (Arc& arc : layout.arcs) {
    if (odds_of(random, rarity))
      arc.facing = odds_of(random, 3) ? Facing::backward : Facing::forward;
    if (!odds_of(random, 2 * rarity)) continue;
    const Node& from = layout[arc.from];
    Node& to = layout.nodes[index_of(arc.to)];
    to.heading =
        odds_of(random, 3) ? 360 * random.uniform() : heading_of(to.x - from.x, to.y - from.y);
  }
  for (Node& node : layout.nodes) {
    node.no_turn = odds_of(random, 2 * rarity);
    node.no_through = odds_of(random, 2 * rarity);
  }
}

/// Short ones, about as far from a node as the vehicles reach.
void add_random_walls(Layout& layout, double reach, Random& random) {
  for (std::size_t i = 1 + random.below(2 + layout.nodes.size() / 4); i > 0; --i) {
    const Node& node = layout.nodes[random.below(layout.nodes.size())];
    Wall& wall = layout.walls.emplace_back(Wall{.level = node.level, .solid = odds_of(random, 3)});
    double angle = 2 * std::numbers::pi * random.uniform();
    for (int corner = wall.solid ? 3 : 2; corner > 0; --corner) {
      const double away = reach * (0.6 + 0.8 * random.uniform());
      angle += 0.5 * random.uniform();
      wall.points.push_back({node.x + away * std::cos(angle), node.y + away * std::sin(angle)});
    }
  }
}

}  // namespace

bool shape_fleet(Scenario& scenario, Random& random) {
  if (scenario.planner.links == LinkKind::adjacency) return false;
  std::vector<Fleet> classes(scenario.fleet.all_classes().begin(),
                             scenario.fleet.all_classes().end());
  for (Fleet& each : classes) add_random_shape(each, random);
  const Fleet fleet =
      scenario.fleet.classes.empty() ? classes.front() : fleet_of(std::move(classes));
  Layout layout = scenario.site.layout;
  if (!odds_of(random, 4)) add_random_facing(layout, random);
  if (!odds_of(random, 3)) add_random_walls(layout, fleet.buffer / 2, random);
  return rehouse(scenario, std::move(layout), fleet);
}

}  // namespace anchorsim::bench
