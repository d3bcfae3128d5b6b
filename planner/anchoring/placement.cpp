#include "anchorsim/planner/anchoring/placement.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/anchoring/anchorisation.hpp"

namespace anchorsim {
namespace {

std::string describe_start(const Traffic& traffic, VehicleId vehicle) {
  const NodeId node = traffic.given_starts[index_of(vehicle)];
  return fmt::format("{} {} {}", name_of(vehicle), traffic.schedule.visible(node) ? "at" : "on",
                     in_quotes(traffic.roadmap.layout()[node].id));
}

void require_starts_apart(Traffic& traffic) {
  std::unordered_map<ResourceId, VehicleId> standing;
  for (std::size_t i = 0; i < traffic.given_starts.size(); ++i) {
    const NodeId node = traffic.given_starts[i];
    for (const Link& link : traffic.links.of(Roadmap::resource(node))) {
      const auto other = standing.find(link.resource);
      if (other == standing.end()) continue;
      const Layout& layout = traffic.roadmap.layout();
      const double gap =
          straight_line(layout[node], layout[traffic.given_starts[index_of(other->second)]]);
      throw InputError(fmt::format(
          "fleet.start: {} and {} start too close: {}", describe_start(traffic, other->second),
          describe_start(traffic, id_at<VehicleId>(i)),
          gap < traffic.fleet.buffer
              ? fmt::format("{:.4g} m apart, with a buffer of {:g} m", gap, traffic.fleet.buffer)
              : "they are in one exclusive zone, or within the hops of adjacency links"));
    }
    standing.emplace(Roadmap::resource(node), id_at<VehicleId>(i));
  }
}

[[noreturn]] void report_wedged(const Traffic& traffic, const std::vector<Wedged>& wedged) {
  constexpr std::size_t most_named = 8;
  std::string message = "fleet.start: ";
  for (std::size_t i = 0; i < std::min(wedged.size(), most_named); ++i) {
    const std::vector<VehicleId>& others = wedged[i].in_the_way;
    message += describe_start(traffic, wedged[i].vehicle);
    message += others.empty() ? " has no route to any anchor" : " is wedged by ";
    for (std::size_t k = 0; k < std::min(others.size(), most_named); ++k) {
      message.append(k > 0 ? ", " : "").append(name_of(others[k]));
    }
    message += "; ";
  }
  if (wedged.size() > most_named)
    message += fmt::format("so are {} more; ", wedged.size() - most_named);
  throw InputError(message + "start them elsewhere, or on anchors");
}

/// Tops `starts` up to the fleet's size from `candidates`, each clear of those before it, and
/// each in its vehicle's area.
bool fill_starts(Traffic& traffic, const std::vector<NodeId>& candidates,
                 std::vector<NodeId>& starts) {
  std::vector<bool> taken(traffic.roadmap.resource_count());
  const auto take = [&](NodeId node) {
    for (const Link& link : traffic.links.of(Roadmap::resource(node))) {
      taken[index_of(link.resource)] = true;
    }
  };
  const Areas& areas = traffic.areas;
  std::vector<std::vector<NodeId>> by_area(areas.all().size());
  for (const NodeId node : starts) {
    take(node);
    by_area[areas.of(node)].push_back(node);
  }
  for (const NodeId node : candidates) {
    if (starts.size() == traffic.fleet.count) break;
    std::vector<NodeId>& near = by_area[areas.of(node)];
    if (taken[index_of(node)] || near.size() == areas.all()[areas.of(node)].vehicles) continue;
    take(node);
    starts.push_back(node);
    near.push_back(node);
  }
  if (starts.size() < traffic.fleet.count) return false;
  for (std::size_t i = starts.size(); i-- > 0;) {
    std::vector<NodeId>& near = by_area[areas.of(id_at<VehicleId>(i))];
    starts[i] = near.back();
    near.pop_back();
  }
  return true;
}

/// Vehicles that turn out wedged are drawn again. A layout so tight that this keeps failing gets
/// them on anchors, first a few and at last all, which cannot fail.
void place_at_random(Traffic& traffic, Random random) {
  constexpr int rounds = 16;
  std::vector<NodeId> nodes;
  const Distances::Table to_anchor =
      traffic.distances_for(VehicleId{}, false).to_any(traffic.site.anchors);
  for (std::size_t i = 0; i < traffic.site.layout.nodes.size(); ++i) {
    const auto node = id_at<NodeId>(i);
    if (traffic.site.layout[node].no_wait) continue;
    if (to_anchor->from(node) != Time::forever()) nodes.push_back(node);
  }
  std::vector<NodeId> anchors = traffic.site.anchors;
  std::vector<NodeId> starts;
  for (int round = 1;; ++round) {
    random.shuffle(nodes);
    random.shuffle(anchors);
    if (round == rounds) starts.clear();
    if (!fill_starts(traffic, round <= rounds / 2 ? nodes : anchors, starts)) {
      starts.resize(starts.size() / 2);
      continue;
    }
    const std::vector<Wedged> wedged = anchorise(traffic, starts);
    if (wedged.empty()) return;
    for (auto entry = wedged.rbegin(); entry != wedged.rend(); ++entry) {
      starts.erase(starts.begin() + index_of(entry->vehicle));
    }
  }
}

}  // namespace

void place_fleet(Traffic& traffic, std::uint64_t seed) {
  if (traffic.fleet.placement == Placement::anchors) {
    traffic.schedule.place(std::span(traffic.site.anchors).first(traffic.fleet.count));
  } else if (traffic.fleet.placement == Placement::random) {
    place_at_random(traffic, Random(seed, "starts"));
  } else {
    require_starts_apart(traffic);
    const std::vector<Wedged> wedged = anchorise(traffic, traffic.given_starts);
    if (!wedged.empty()) report_wedged(traffic, wedged);
  }
}

}  // namespace anchorsim
