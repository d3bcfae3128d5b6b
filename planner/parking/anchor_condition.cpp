#include "anchorsim/planner/parking/anchor_condition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "anchorsim/planner/parking/access.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {
namespace {

constexpr std::size_t problems_of_a_kind = 5;

std::string breaks_assumption(std::size_t number) {
  constexpr std::array meanings{"the layout is strongly connected",
                                "there is an anchor for each vehicle",
                                "the layout stays strongly connected without its anchors",
                                "anchors keep clear of each other", "no station is at an anchor"};
  return fmt::format("(assumption {}: {})", number, meanings.at(number - 1));
}

/// The anchors at which nobody may stand, because of the node itself or another place's shadow.
std::vector<Problem> unfit_anchors(const Layout& layout, const ShadowMap& map,
                                   std::span<const NodeId> anchors) {
  std::vector<Problem> problems;
  for (const NodeId anchor : anchors) {
    if (problems.size() == problems_of_a_kind) break;
    const std::string subject = "anchor " + name_of(layout, anchor);
    if (layout[anchor].no_wait) {
      problems.push_back({fmt::format("{} {}; choose another anchor, or let vehicles wait there",
                                      subject, no_parking_clause),
                          {anchor}});
    }
    if (map.crowder(anchor) == no_place) continue;
    const NodeId other = map.places()[map.crowder(anchor)];
    if (std::ranges::count(problems, std::vector{other, anchor}, &Problem::nodes) > 0) continue;
    const std::string fault =
        other == anchor ? "is named twice" : shadowed_by(layout, anchor, other);
    problems.push_back(
        {fmt::format("{} {} {}", subject, fault, breaks_assumption(4)), {anchor, other}});
  }
  return problems;
}

Problem shadowed_station(const Layout& layout, NodeId station, NodeId anchor) {
  return {fmt::format("station {} {}, so a parked vehicle would keep the others from it {}",
                      name_of(layout, station), shadowed_by(layout, station, anchor),
                      breaks_assumption(5)),
          station == anchor ? std::vector{station} : std::vector{station, anchor}};
}

Problem missed_station(const Layout& layout, const std::vector<bool>& open, const ShadowMap& map,
                       NodeId anchor, NodeId station) {
  const Obstacle obstacle = ObstacleFinder(layout, open, map).between(anchor, station);
  const std::string at_anchor = "anchor " + name_of(layout, anchor);
  const std::string at_station = "station " + name_of(layout, station);
  const std::string way = obstacle.way == along ? at_anchor + " to " + at_station
                                                : at_station + " back to " + at_anchor;
  if (obstacle.barred || !obstacle.parked) {
    return {fmt::format("no lanes lead from {} {}", way, breaks_assumption(1)), {anchor, station}};
  }
  const NodeId blocker = *obstacle.parked;
  const bool next_door = std::ranges::any_of(layout.arcs, [&](const Arc& arc) {
    return std::minmax(arc.from, arc.to) == std::minmax(anchor, blocker);
  });
  return {fmt::format("with the other anchors occupied there is no way from {}: a vehicle parked "
                      "at {} blocks it {}",
                      way, name_of(layout, blocker), breaks_assumption(next_door ? 4 : 3)),
          {anchor, station, blocker}};
}

}  // namespace

RoundTrips::RoundTrips(const ShadowMap& map) : map_(map), wanted_(map.component_count()) {
  seen_.fill(std::vector<std::uint32_t>(map.component_count()));
}

void RoundTrips::aim_at(std::span<const NodeId> targets) {
  wanted_.assign(wanted_.size(), false);
  for (const NodeId target : targets) wanted_[map_.component(target)] = true;
  wanted_count_ = std::count(wanted_.begin(), wanted_.end(), true);
}

bool RoundTrips::misses(NodeId anchor) {
  ++search_;
  if (map_.crowder(anchor) != no_place) return true;
  const bool there = finds_all(anchor, along);
  return !finds_all(anchor, against) || !there;
}

/// Stops as soon as all are found. Usually they are all in one component, a step from the anchor,
/// and the bridges from it to every other anchor are never looked at.
bool RoundTrips::finds_all(NodeId anchor, Direction way) {
  std::size_t missing = wanted_count_;
  queue_.clear();
  const auto visit = [&](std::uint32_t component) {
    if (std::exchange(seen_[way][component], search_) == search_) return;
    queue_.push_back(component);
    if (wanted_[component]) --missing;
  };
  visit(map_.component(anchor));
  for (std::size_t next = 0; next < queue_.size() && missing > 0; ++next) {
    for (const auto& [to, cover] : map_.bridges(way, queue_[next])) {
      if (cover.blocker(map_.place_at(anchor)) == no_place) visit(to);
    }
  }
  return missing == 0;
}

std::vector<Problem> anchor_problems(const Layout& layout, const std::vector<bool>& open,
                                     const ShadowMap& map, std::span<const NodeId> anchors,
                                     std::span<const NodeId> stations, std::size_t vehicles) {
  std::vector<Problem> problems = unfit_anchors(layout, map, anchors);
  // A vehicle's own shadow blocks nobody if its class has no other anchor.
  const PlaceIndex own = anchors.size() == 1 ? map.place_at(anchors.front()) : no_place;
  std::vector<NodeId> in_the_open;
  std::size_t shadowed = 0;
  for (const NodeId station : stations) {
    if (const PlaceIndex blocker = map.cover(station).blocker(own); blocker == no_place) {
      in_the_open.push_back(station);
    } else if (++shadowed <= problems_of_a_kind) {
      problems.push_back(shadowed_station(layout, station, map.places()[blocker]));
    }
  }
  RoundTrips trips(map);
  trips.aim_at(in_the_open);
  std::size_t explained = 0;
  std::vector<NodeId> others;
  for (const NodeId anchor : anchors) {
    if (map.crowder(anchor) != no_place || !trips.misses(anchor)) continue;
    if (++explained > problems_of_a_kind) {
      others.push_back(anchor);
      continue;
    }
    const auto missed = [&](NodeId station) { return !trips.found(station); };
    problems.push_back(
        missed_station(layout, open, map, anchor, *std::ranges::find_if(in_the_open, missed)));
  }
  if (!others.empty()) {
    problems.push_back(
        {"some station is cut off from " + names_of(layout, others) + " too", others});
  }
  if (anchors.size() < vehicles) problems.push_back(too_few_anchors(anchors, vehicles));
  return problems;
}

Problem too_few_anchors(std::span<const NodeId> anchors, std::size_t vehicles) {
  return {fmt::format("too few anchors: {} for {} {}", count_of(anchors.size(), "anchor"),
                      count_of(vehicles, "vehicle"), breaks_assumption(2)),
          {anchors.begin(), anchors.end()}};
}

}  // namespace anchorsim::parking
