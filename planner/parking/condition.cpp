#include "anchorsim/planner/parking/condition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "anchorsim/planner/parking/obstacles.hpp"
#include "anchorsim/planner/parking/reach.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace siting {
namespace {

constexpr std::size_t problems_of_a_kind = 5;

std::string breaks_assumption(std::size_t number) {
  constexpr std::array meanings{"the layout is strongly connected",
                                "there is an anchor for each vehicle",
                                "the layout stays strongly connected without its anchors",
                                "anchors keep clear of each other", "no station is at an anchor"};
  return fmt::format("(assumption {}: {})", number, meanings.at(number - 1));
}

std::vector<Problem> crowded_anchors(const Layout& layout, const Reach& reach, std::size_t count) {
  std::vector<Problem> problems;
  for (AnchorIndex anchor = 0; anchor < count && problems.size() < problems_of_a_kind; ++anchor) {
    const AnchorIndex other = reach.crowder(anchor);
    const bool told = other < anchor && reach.crowder(other) == anchor;
    if (other == no_anchor || told) continue;
    const NodeId a = reach.node_of(anchor);
    const NodeId b = reach.node_of(other);
    problems.push_back(
        {fmt::format("anchor {} {} {}", name_of(layout, a),
                     a == b ? "is named twice" : shadowed_by(layout, a, b), breaks_assumption(4)),
         a == b ? std::vector{a} : std::vector{a, b}});
  }
  return problems;
}

void add_no_wait_anchors(const Layout& layout, std::span<const NodeId> anchors,
                         std::vector<Problem>& problems) {
  std::size_t count = 0;
  for (const NodeId anchor : anchors) {
    if (!layout[anchor].no_wait || ++count > problems_of_a_kind) continue;
    problems.push_back(
        {fmt::format("anchor {} {}; choose another anchor, or let vehicles wait there",
                     name_of(layout, anchor), no_parking_clause),
         {anchor}});
  }
}

Problem shadowed_station(const Layout& layout, NodeId station, NodeId anchor) {
  return {fmt::format("station {} {}, so a parked vehicle would keep the others from it {}",
                      name_of(layout, station), shadowed_by(layout, station, anchor),
                      breaks_assumption(5)),
          station == anchor ? std::vector{station} : std::vector{station, anchor}};
}

/// For an anchor that `reach` has just found to miss a station.
Problem missed_station(const Layout& layout, const Lanes& lanes, const Reach& reach,
                       AnchorIndex anchor, std::span<const NodeId> stations) {
  const NodeId station = *std::ranges::find_if(stations, [&](NodeId s) { return !reach.found(s); });
  const Obstacle obstacle = Obstacles(layout, lanes, reach, anchor).before(station);
  Problem problem{"", {reach.node_of(anchor), station}};
  const std::string at_anchor = "anchor " + name_of(layout, reach.node_of(anchor));
  const std::string at_station = "station " + name_of(layout, station);
  const std::string way = obstacle.way == along ? at_anchor + " to " + at_station
                                                : at_station + " back to " + at_anchor;
  if (obstacle.blocker == no_anchor) {
    problem.message = fmt::format("no lanes lead from {} {}", way, breaks_assumption(1));
    return problem;
  }
  const NodeId blocker = reach.node_of(obstacle.blocker);
  const bool next_door = std::ranges::any_of(lanes.steps(obstacle.way, reach.node_of(anchor)),
                                             [&](Neighbour step) { return step.node == blocker; });
  problem.message = fmt::format(
      "with the other anchors occupied there is no way from {}: a vehicle parked at {} "
      "blocks it {}",
      way, name_of(layout, blocker), breaks_assumption(next_door ? 4 : 3));
  problem.nodes.push_back(blocker);
  return problem;
}

std::vector<Problem> missed_stations(const Layout& layout, Reach& reach, std::size_t count,
                                     std::span<const NodeId> stations) {
  reach.aim_at(stations);
  std::vector<NodeId> unexplained;
  std::vector<Problem> problems;
  for (AnchorIndex anchor = 0; anchor < count; ++anchor) {
    if (reach.crowder(anchor) != no_anchor || !reach.misses(anchor)) continue;
    if (problems.size() < problems_of_a_kind) {
      problems.push_back(missed_station(layout, Lanes(layout), reach, anchor, stations));
    } else {
      unexplained.push_back(reach.node_of(anchor));
    }
  }
  if (!unexplained.empty()) {
    problems.push_back(
        {"some station is cut off from " + names_of(layout, unexplained) + " too", unexplained});
  }
  return problems;
}

}  // namespace
}  // namespace siting

std::vector<Problem> anchor_problems(const Layout& layout, std::span<const NodeId> anchors,
                                     std::span<const Shadow> shadows,
                                     std::span<const NodeId> stations, std::size_t vehicles) {
  siting::Reach reach(layout, anchors, shadows);
  std::vector<Problem> problems = siting::crowded_anchors(layout, reach, anchors.size());
  siting::add_no_wait_anchors(layout, anchors, problems);

  // A lone vehicle's shadow blocks nobody.
  std::vector<NodeId> in_the_open;
  std::size_t shadowed = 0;
  for (const NodeId station : stations) {
    if (const siting::Cover cover = reach.cover(station); cover.clear() || anchors.size() == 1) {
      in_the_open.push_back(station);
    } else if (++shadowed <= siting::problems_of_a_kind) {
      problems.push_back(siting::shadowed_station(layout, station, anchors[cover.first]));
    }
  }
  for (Problem& problem : siting::missed_stations(layout, reach, anchors.size(), in_the_open)) {
    problems.push_back(std::move(problem));
  }
  if (anchors.size() < vehicles) problems.push_back(too_few_anchors(anchors, vehicles));
  return problems;
}

Problem too_few_anchors(std::span<const NodeId> anchors, std::size_t vehicles) {
  return {fmt::format("too few anchors: {} for {} {}", count_of(anchors.size(), "anchor"),
                      count_of(vehicles, "vehicle"), siting::breaks_assumption(2)),
          {anchors.begin(), anchors.end()}};
}

}  // namespace anchorsim
