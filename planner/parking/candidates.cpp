#include "anchorsim/planner/parking/candidates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <queue>
#include <tuple>
#include <utility>

namespace anchorsim::siting {
namespace {

/// Routes are found to a sample of the stations: this many, or fewer on a very large layout.
constexpr std::size_t most_sampled_stations = 64;
constexpr std::size_t nodes_searched_for_traffic = 1'000'000;
/// The best places are judged by their whole shadows, up to this many arcs in all, and the rest by
/// their nodes.
constexpr std::size_t arcs_of_shadows_judged = 100'000;
/// A place beside a busy route takes away room for passing, so that traffic counts a little too.
constexpr double share_of_traffic_beside = 0.25;

/// Estimates, for trips between random stations, who passes each node and how far away they are.
class TrafficEstimate {
 public:
  TrafficEstimate(const Ground& ground, std::span<const NodeId> stations)
      : ground_(ground),
        passing_(ground.layout().nodes.size()),
        distance_(ground.layout().nodes.size()) {
    for (const Arc& arc : ground.layout().arcs) {
      // A second counts as a metre. Whole millimetres make equal routes compare equal.
      const double metres = std::max(length_of(ground.layout(), arc), arc.min_time.seconds());
      length_.push_back(std::max(1.0, std::round(metres * 1000)));
    }
    const std::size_t affordable = nodes_searched_for_traffic / passing_.size();
    std::vector<NodeId> sample(stations.begin(), stations.end());
    Random(1, "traffic").shuffle(sample);
    sample.resize(
        std::min(sample.size(), std::clamp<std::size_t>(affordable, 2, most_sampled_stations)));
    for (const NodeId goal : sample) add_trips_to(goal, stations);
    scale_to_mean_of_one(passing_);
    scale_to_mean_of_one(distance_);
  }

  double cost_of_node(NodeId node) const {
    double beside = 0;
    for (const Neighbour step : ground_.lanes().steps(along, node)) {
      beside = std::max(beside, passing(step.node));
    }
    return distance_[index_of(node)] + passing(node) + share_of_traffic_beside * beside;
  }

  /// What the shadow blocks beyond the node itself, such as a lane that runs close by.
  double cost_of_shadow(NodeId node, const Shadow& shadow) const {
    double blocked = passing(node);
    for (const ArcId id : shadow.arcs) {
      const Arc& arc = ground_.layout()[id];
      blocked = std::max(blocked, std::min(passing(arc.from), passing(arc.to)));
    }
    return blocked - passing(node);
  }

 private:
  double passing(NodeId node) const { return passing_[index_of(node)]; }

  /// Fills in the distances to the goal, and returns the main component's nodes, nearest first.
  std::vector<NodeId> settle_towards(NodeId goal, std::vector<double>& to_goal) const {
    using Entry = std::pair<double, NodeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    std::vector<NodeId> settled;
    to_goal[index_of(goal)] = 0;
    for (queue.emplace(0, goal); !queue.empty();) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > to_goal[index_of(node)]) continue;
      settled.push_back(node);
      for (const Neighbour step : ground_.lanes().steps(against, node)) {
        const double further = distance + length_[index_of(step.arc)];
        if (!ground_.in_main(step.node) || further >= to_goal[index_of(step.node)]) continue;
        to_goal[index_of(step.node)] = further;
        queue.emplace(further, step.node);
      }
    }
    return settled;
  }

  /// One trip from each station, which splits evenly wherever shortest routes part.
  void add_trips_to(NodeId goal, std::span<const NodeId> stations) {
    std::vector<double> to_goal(passing_.size(), std::numeric_limits<double>::infinity());
    std::vector<NodeId> farthest_first = settle_towards(goal, to_goal);
    std::reverse(farthest_first.begin(), farthest_first.end());
    std::vector<double> trips(passing_.size());
    for (const NodeId station : stations) trips[index_of(station)] = 1;
    for (const NodeId node : farthest_first) {
      const std::size_t here = index_of(node);
      passing_[here] += trips[here];
      distance_[here] += to_goal[here];
      const auto shortest = [&](Neighbour step) {
        return to_goal[index_of(step.node)] + length_[index_of(step.arc)] == to_goal[here];
      };
      const std::span<const Neighbour> steps = ground_.lanes().steps(along, node);
      const auto routes = static_cast<double>(std::ranges::count_if(steps, shortest));
      for (const Neighbour step : steps) {
        if (shortest(step)) trips[index_of(step.node)] += trips[here] / routes;
      }
    }
  }

  static void scale_to_mean_of_one(std::vector<double>& values) {
    double sum = 0;
    double count = 0;
    for (const double value : values) {
      sum += value;
      count += value > 0 ? 1 : 0;
    }
    for (double& value : values) value = sum > 0 && std::isfinite(sum) ? value / sum * count : 0;
  }

  const Ground& ground_;
  std::vector<double> length_;
  std::vector<double> passing_;
  std::vector<double> distance_;
};

struct Ranked {
  bool through = false;
  double cost = 0;
  NodeId node{};

  friend bool operator<(const Ranked& a, const Ranked& b) {
    return std::tie(a.through, a.cost, a.node) < std::tie(b.through, b.cost, b.node);
  }
};

std::vector<Ranked> rank_places(const Ground& ground, const std::function<double(NodeId)>& cost) {
  std::vector<Ranked> places;
  for (const NodeId node : ground.main()) {
    if (!ground.barred(node)) places.push_back({!ground.lanes().dead_end(node), cost(node), node});
  }
  std::sort(places.begin(), places.end());
  return places;
}

std::vector<NodeId> ranked_nodes(const std::vector<Ranked>& places) {
  std::vector<NodeId> nodes(places.size());
  std::ranges::transform(places, nodes.begin(), &Ranked::node);
  return nodes;
}

}  // namespace

std::vector<NodeId> by_convenience(const Ground& ground, std::span<const NodeId> stations) {
  const TrafficEstimate traffic(ground, stations);
  auto places = rank_places(ground, [&](NodeId node) { return traffic.cost_of_node(node); });
  std::size_t arcs = 0;
  for (auto place = places.begin(); place != places.end() && arcs < arcs_of_shadows_judged;
       ++place) {
    const Shadow shadow = ground.shadow(place->node);
    place->cost += traffic.cost_of_shadow(place->node, shadow);
    arcs += shadow.arcs.size();
  }
  std::sort(places.begin(), places.end());
  return ranked_nodes(places);
}

std::vector<NodeId> by_fewest_lanes(const Ground& ground) {
  return ranked_nodes(rank_places(
      ground, [&](NodeId node) { return static_cast<double>(ground.lanes().degree(node)); }));
}

std::vector<NodeId> by_chance(const Ground& ground, Random& random) {
  return ranked_nodes(rank_places(ground, [&](NodeId node) {
    return static_cast<double>(ground.lanes().degree(node)) * (0.5 + random.uniform());
  }));
}

}  // namespace anchorsim::siting
