#include "placements.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace anchorsim::test {

Placements::Placements(const Layout& layout, double buffer)
    : Placements(layout, [buffer](NodeId) { return buffer; }) {}

Placements::Placements(const Layout& layout, const std::function<double(NodeId)>& distance_at)
    : layout_(layout) {
  std::map<double, Shadows> by_distance;
  for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
    const double distance = distance_at(id_at<NodeId>(i));
    const Shadows& shadows = by_distance.try_emplace(distance, layout, distance).first->second;
    shadows_.push_back(shadows.of(id_at<NodeId>(i)));
  }
}

std::vector<bool> Placements::reach(const Standing& standing, std::size_t vehicle,
                                    NodeId from) const {
  std::vector<char> closed_node(layout_.nodes.size());
  std::vector<char> closed_arc(layout_.arcs.size());
  for (std::size_t other = 0; other < standing.size(); ++other) {
    if (other == vehicle) continue;
    for (const NodeId node : shadows_[index_of(standing[other])].nodes)
      closed_node[index_of(node)] = 1;
    for (const ArcId arc : shadows_[index_of(standing[other])].arcs) closed_arc[index_of(arc)] = 1;
  }
  std::vector<char> reached(layout_.nodes.size());
  reached[index_of(from)] = closed_node[index_of(from)] == 0 ? 1 : 0;
  for (bool more = true; std::exchange(more, false);) {
    for (std::size_t i = 0; i < layout_.arcs.size(); ++i) {
      const std::size_t to = index_of(layout_.arcs[i].to);
      if (reached[index_of(layout_.arcs[i].from)] == 0 ||
          reached[to] + closed_arc[i] + closed_node[to] > 0)
        continue;
      reached[to] = 1;
      more = true;
    }
  }
  return {reached.begin(), reached.end()};
}

bool Placements::can_drive(const Standing& standing, std::size_t vehicle,
                           std::span<const NodeId> stops, NodeId to) const {
  NodeId here = standing[vehicle];
  for (const NodeId stop : stops) {
    if (!reach(standing, vehicle, std::exchange(here, stop))[index_of(stop)]) return false;
  }
  return reach(standing, vehicle, here)[index_of(to)];
}

/// Only the first vehicle's work counts, so the others need not be told apart.
bool Placements::can_jam(const std::vector<NodeId>& nodes, const std::vector<NodeId>& stations,
                         std::size_t vehicles) const {
  std::map<Standing, std::vector<Standing>> came_from;
  Standing standing;
  const std::function<void()> place_all = [&] {
    if (standing.size() == vehicles) came_from[standing];
    for (const NodeId node : nodes) {
      if (standing.size() == vehicles || std::ranges::count(standing, node) > 0) continue;
      if (standing.size() > 1 && node < standing.back()) continue;
      standing.push_back(node);
      place_all();
      standing.pop_back();
    }
  };
  place_all();
  for (const auto& [before, unused] : came_from) {
    for (std::size_t vehicle = 0; vehicle < vehicles; ++vehicle) {
      const std::vector<bool> reached = reach(before, vehicle, before[vehicle]);
      for (const NodeId node : nodes) {
        if (!reached[index_of(node)]) continue;
        Standing after = before;
        after[vehicle] = node;
        std::sort(after.begin() + 1, after.end());
        came_from.at(after).push_back(before);
      }
    }
  }
  return std::ranges::any_of(stations, [&](const NodeId& station) {
    std::map<Standing, bool> can_serve;
    std::vector<Standing> found;
    for (const auto& entry : came_from) {
      const auto serves = [&](NodeId end) { return can_drive(entry.first, 0, {&station, 1}, end); };
      if (std::ranges::any_of(nodes, serves) && (can_serve[entry.first] = true))
        found.push_back(entry.first);
    }
    for (std::size_t next = 0; next < found.size(); ++next) {
      for (const Standing& before : came_from.at(found[next])) {
        if (!std::exchange(can_serve[before], true)) found.push_back(before);
      }
    }
    return found.size() < came_from.size();
  });
}

}  // namespace anchorsim::test
