#include "anchorsim/planner/parking/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <tuple>

namespace anchorsim::parking {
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
  explicit TrafficEstimate(const ClassGraph& graph)
      : graph_(graph), passing_(graph.holds.size()), distance_(graph.holds.size()) {
    const std::vector<NodeId>& stations = graph.stations.empty() ? graph.nodes : graph.stations;
    for (const Arc& arc : graph.lanes.layout().arcs) {
      // A second counts as a metre. Whole millimetres make equal routes compare equal.
      const double metres = std::max(length_of(graph.lanes.layout(), arc), arc.min_time.seconds());
      length_.push_back(std::max(1.0, std::round(metres * 1000)));
    }
    const std::size_t affordable = nodes_searched_for_traffic / passing_.size();
    std::vector<NodeId> sample = stations;
    Random(1, "traffic").shuffle(sample);
    sample.resize(
        std::min(sample.size(), std::clamp<std::size_t>(affordable, 2, most_sampled_stations)));
    for (const NodeId goal : sample) add_trips_to(goal, stations);
    scale_to_mean_of_one(passing_);
    scale_to_mean_of_one(distance_);
  }

  double cost_of_node(NodeId node) const {
    double beside = 0;
    for (const Neighbour step : graph_.lanes.steps(along, node)) {
      beside = std::max(beside, passing(step.node));
    }
    return distance_[index_of(node)] + passing(node) + share_of_traffic_beside * beside;
  }

  /// What the shadow blocks beyond the node itself, such as a lane that runs close by.
  double cost_of_shadow(NodeId node, const Shadow& shadow) const {
    double blocked = passing(node);
    for (const ArcId id : shadow.arcs) {
      const Arc& arc = graph_.lanes.layout()[id];
      blocked = std::max(blocked, std::min(passing(arc.from), passing(arc.to)));
    }
    return blocked - passing(node);
  }

 private:
  double passing(NodeId node) const { return passing_[index_of(node)]; }

  /// Fills in the distances to the goal, and returns the graph's nodes, nearest first.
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
      for (const Neighbour step : graph_.lanes.steps(against, node)) {
        const double further = distance + length_[index_of(step.arc)];
        if (!graph_.holds[index_of(step.node)] || further >= to_goal[index_of(step.node)]) continue;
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
      const std::span<const Neighbour> steps = graph_.lanes.steps(along, node);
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

  const ClassGraph& graph_;
  std::vector<double> length_;
  std::vector<double> passing_;
  std::vector<double> distance_;
};

/// Whether it is a through node, its cost, and the node.
using RankedNode = std::tuple<bool, double, NodeId>;

std::vector<RankedNode> rank_nodes(const ClassGraph& graph, std::span<const NodeId> nodes,
                                   const std::function<double(NodeId)>& cost) {
  std::vector<RankedNode> ranked;
  for (const NodeId node : nodes) {
    if (graph.may_rest[index_of(node)])
      ranked.emplace_back(!graph.lanes.dead_end(node), cost(node), node);
  }
  std::sort(ranked.begin(), ranked.end());
  return ranked;
}

std::vector<NodeId> nodes_in_order(const std::vector<RankedNode>& ranked) {
  std::vector<NodeId> nodes(ranked.size());
  std::ranges::transform(ranked, nodes.begin(),
                         [](const auto& each) { return std::get<NodeId>(each); });
  return nodes;
}

}  // namespace

std::vector<NodeId> by_convenience(const ClassGraph& graph) {
  const TrafficEstimate traffic(graph);
  auto ranked =
      rank_nodes(graph, graph.nodes, [&](NodeId node) { return traffic.cost_of_node(node); });
  std::size_t arcs = 0;
  for (auto& [through, cost, node] : ranked) {
    if (arcs >= arcs_of_shadows_judged) break;
    const Shadow& shadow = graph.shadow(node, graph.buffer);
    cost += traffic.cost_of_shadow(node, shadow);
    arcs += shadow.arcs.size();
  }
  std::sort(ranked.begin(), ranked.end());
  return nodes_in_order(ranked);
}

std::vector<NodeId> by_fewest_lanes(const ClassGraph& graph) {
  return nodes_in_order(rank_nodes(graph, graph.nodes, [&](NodeId node) {
    return static_cast<double>(graph.lanes.degree(node));
  }));
}

std::vector<NodeId> by_chance(const ClassGraph& graph, std::span<const NodeId> nodes,
                              Random random) {
  return nodes_in_order(rank_nodes(graph, nodes, [&](NodeId node) {
    return static_cast<double>(graph.lanes.degree(node)) * (0.5 + random.uniform());
  }));
}

}  // namespace anchorsim::parking
