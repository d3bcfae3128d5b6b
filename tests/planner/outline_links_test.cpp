// The links between outlines against a dense sampling of both motions.
#include <array>
#include <set>

#include "anchorsim/models/angles.hpp"
#include "anchorsim/planner/links/proximity.hpp"
#include "support/catch.hpp"
#include "support/sampled_outlines.hpp"

namespace anchorsim::test {
namespace {

/// Adds a drive, forwards or backwards, or else a turn, between two new poses.
void add_random_move(Layout& graph, bool turns, Random& random) {
  const auto [from, to] =
      std::pair(id_at<NodeId>(graph.nodes.size()), id_at<NodeId>(graph.nodes.size() + 1));
  Node start{.x = 5 * random.uniform(), .y = 5 * random.uniform()};
  Node end = turns ? start : Node{.x = 5 * random.uniform(), .y = 5 * random.uniform()};
  const Facing facing = turns                  ? Facing::either
                        : random.below(2) == 0 ? Facing::forward
                                               : Facing::backward;
  const double course =
      heading_of(end.x - start.x, end.y - start.y) + (facing == Facing::backward ? 180 : 0);
  start.pose = {from, normal_heading(turns ? 360 * random.uniform() : course)};
  end.pose = {turns ? from : to, normal_heading(turns ? 360 * random.uniform() : course)};
  graph.nodes.insert(graph.nodes.end(), {start, end});
  graph.arcs.push_back({.from = from, .to = to, .facing = facing});
}

std::vector<Placed> samples_along(const Layout& graph, const Arc& arc, const Footprint& outline,
                                  int steps) {
  const Node& from = graph[arc.from];
  const Node& to = graph[arc.to];
  const double first = from.pose.value_or(Pose()).heading;
  const double turn = turn_between(first, to.pose.value_or(Pose()).heading);
  std::vector<Placed> samples;
  for (int i = 0; i <= steps; ++i) {
    const double share = static_cast<double>(i) / steps;
    samples.push_back(placed(outline,
                             {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)},
                             first + share * turn));
  }
  return samples;
}

}  // namespace

TEST_CASE("links between outlines hold every conflict that sampling finds, and little more") {
  constexpr int steps = 60;
  constexpr double ticks = 6000;
  constexpr double between_samples = 0.15;  // Metres: more than both move in half a step.
  Random random(5, "outline links");
  int conflicts = 0;
  for (int round = 0; round < 150; ++round) {
    Layout graph;
    const std::array<bool, 2> turns{random.below(3) == 0, random.below(3) == 0};
    std::array<Fleet, 2> classes;
    std::array<std::vector<Placed>, 2> samples;
    for (const std::size_t i : {0, 1}) {
      add_random_move(graph, turns.at(i), random);
      classes.at(i).set_footprint(random_outline(random));
      samples.at(i) = samples_along(graph, graph.arcs[i], classes.at(i).outline(false), steps);
    }
    const Bodies bodies(Body::of(classes[0]), Body::of(classes[1]));
    const double clearance = bodies.own.distance_from(bodies.other);
    const std::optional<Range> linked =
        Proximity(graph, bodies, 1)
            .offsets(id_at<ResourceId>(4), ticks, id_at<ResourceId>(5), ticks);

    // The offsets by which the second may start later, and they are too close, or nearly so.
    std::set<double> close;
    std::set<double> nearly;
    for (int i = 0; i <= steps; ++i) {
      for (int k = 0; k <= steps; ++k) {
        const double gap = sampled_gap(samples[0][i], samples[1][k]);
        if (gap < clearance - 1e-6) close.insert((i - k) * ticks / steps);
        if (gap < clearance + between_samples) nearly.insert((i - k) * ticks / steps);
      }
    }
    INFO("round " << round);
    CHECK((linked ? !nearly.empty() : close.empty()));
    if (!linked || close.empty()) continue;
    ++conflicts;
    CHECK(linked->low <= *close.begin());
    CHECK(linked->high >= *close.rbegin());
    if (turns[0] || turns[1]) continue;  // A turn blocks all that it sweeps, for its whole time.
    CHECK(linked->low >= *nearly.begin() - ticks / steps);
    CHECK(linked->high <= *nearly.rbegin() + ticks / steps);
  }
  CHECK(conflicts > 50);
}

}  // namespace anchorsim::test
