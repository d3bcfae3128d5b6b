#include "anchorsim/planner/dispatch/placement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "anchorsim/models/error.hpp"
#include "anchorsim/models/spelling.hpp"
#include "anchorsim/planner/dispatch/anchorisation.hpp"
#include "anchorsim/planner/poses/walls.hpp"

namespace anchorsim {
namespace {

std::string describe_start(const World& world, VehicleId vehicle) {
  const NodeId node = world.given_starts[index_of(vehicle)];
  return fmt::format("{} {} {}", name_of(vehicle), world.roadmap.visible(node) ? "at" : "on",
                     in_quotes(world.roadmap.layout()[node].id));
}

[[noreturn]] void report_too_close(const World& world, VehicleId a, VehicleId b) {
  const Layout& layout = world.roadmap.layout();
  const double gap = straight_line(layout[world.given_starts[index_of(a)]],
                                   layout[world.given_starts[index_of(b)]]);
  const double buffer = (world.fleet.of(a).buffer + world.fleet.of(b).buffer) / 2;
  throw InputError(fmt::format(
      "fleet.start: {} and {} start too close: {}", describe_start(world, a),
      describe_start(world, b),
      world.fleet.has_footprints()
          ? fmt::format("{:.4g} m apart, where their footprints need more", gap)
      : gap < buffer ? fmt::format("{:.4g} m apart, with a buffer of {:g} m", gap, buffer)
                     : "they are in one exclusive zone, or within the hops of adjacency links"));
}

void require_starts_apart(const World& world) {
  std::map<ClassId, std::unordered_map<ResourceId, VehicleId>> standing;
  for (std::size_t i = 0; i < world.given_starts.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const ResourceId start = Roadmap::resource(world.given_starts[i]);
    for (const auto& [id, others] : standing) {
      for (const Link& link : world.links_between(vehicle, others.begin()->second).of(start)) {
        const auto other = others.find(link.resource);
        if (other != others.end()) report_too_close(world, other->second, vehicle);
      }
    }
    standing[world.areas.class_of(vehicle)].emplace(start, vehicle);
  }
}

[[noreturn]] void report_wedged(const World& world, const std::vector<Wedged>& wedged) {
  constexpr std::size_t most_named = 8;
  std::string message = "fleet.start: ";
  for (std::size_t i = 0; i < std::min(wedged.size(), most_named); ++i) {
    const std::vector<VehicleId>& others = wedged[i].in_the_way;
    message += describe_start(world, wedged[i].vehicle);
    message += others.empty() ? " has no route to any anchor" : " is wedged by ";
    if (others.empty() && world.areas.classes_differ()) message += " on the lanes of its class";
    for (std::size_t k = 0; k < std::min(others.size(), most_named); ++k) {
      message.append(k > 0 ? ", " : "").append(name_of(others[k]));
    }
    message += "; ";
  }
  if (wedged.size() > most_named)
    message += fmt::format("so are {} more; ", wedged.size() - most_named);
  throw InputError(message + "start them elsewhere, or on anchors");
}

/// Vehicles that can swap starts: those of one area, and where lanes are barred, of one class.
struct Peers {
  std::size_t area = 0;
  std::vector<VehicleId> vehicles;
  Distances::Table to_anchor;
  std::vector<NodeId> starts;

  std::size_t missing() const { return vehicles.size() - starts.size(); }
};

class RandomStarts {
 public:
  explicit RandomStarts(const World& world) : world_(world) {
    const Areas& areas = world.areas;
    std::map<std::pair<std::size_t, ClassId>, std::size_t> known;
    for (std::size_t i = 0; i < world.fleet.count; ++i) {
      const auto vehicle = id_at<VehicleId>(i);
      const ClassId id = areas.classes_differ() ? areas.class_of(vehicle) : ClassId{};
      const auto [entry, is_new] = known.try_emplace({areas.of(vehicle), id}, peers_.size());
      if (is_new) peers_.push_back({areas.of(vehicle), {}, table_for(vehicle)});
      peers_[entry->second].vehicles.push_back(vehicle);
      peers_of_.push_back(entry->second);
    }
  }

  /// Vehicles that turn out wedged are drawn again. A layout so tight that this keeps failing gets
  /// them on anchors, first a few and at last all, which cannot fail where no lane is barred.
  bool place(Schedule& schedule, Router& router, Random random) {
    constexpr int rounds = 16;
    std::vector<NodeId> nodes;
    for (std::size_t i = 0; i < world_.site.layout.nodes.size(); ++i) {
      const auto node = id_at<NodeId>(i);
      const auto suit = [&](const Peers& peers) { return suits(peers, node); };
      if (!world_.site.layout[node].no_wait && std::ranges::any_of(peers_, suit)) {
        nodes.push_back(node);
      }
    }
    std::vector<NodeId> anchors = world_.site.anchors;
    for (int round = 1; round <= rounds; ++round) {
      random.shuffle(nodes);
      random.shuffle(anchors);
      if (round == rounds) drawn_.clear();
      if (!top_up(round <= rounds / 2 ? nodes : anchors)) {
        drawn_.resize(drawn_.size() / 2);
        continue;
      }
      std::vector<NodeId> starts(drawn_.size());
      std::ranges::transform(drawn_, starts.begin(), &Drawn::node);
      const std::vector<Wedged> wedged = anchorise(schedule, router, starts);
      if (wedged.empty()) return true;
      for (auto entry = wedged.rbegin(); entry != wedged.rend(); ++entry) {
        drawn_.erase(drawn_.begin() + index_of(entry->vehicle));
      }
    }
    return false;
  }

 private:
  struct Drawn {
    NodeId node{};
    std::size_t peers = 0;
  };

  Distances::Table table_for(VehicleId vehicle) const {
    std::vector<NodeId> anchors = world_.site.anchors;
    if (world_.areas.classes_differ()) {
      std::erase_if(anchors, [&](NodeId each) { return !world_.areas.can_park(vehicle, each); });
    }
    return world_.distances_for(vehicle, false).to_any(anchors);
  }

  bool suits(const Peers& peers, NodeId node) const {
    return world_.areas.of(node) == peers.area && peers.to_anchor->from(node) != Time::forever();
  }

  /// Adds candidates, each clear of those before it whatever their sizes, until every vehicle has
  /// one. They are then in the order of the vehicles.
  bool top_up(const std::vector<NodeId>& candidates) {
    std::vector<bool> taken(world_.roadmap.resource_count());
    const auto take = [&](Drawn start) {
      const std::size_t sizes = world_.sizes.count();
      for (std::size_t pair = 0; pair < sizes * sizes; ++pair) {
        for (const Link& link :
             world_.sizes.between(pair / sizes, pair % sizes).of(Roadmap::resource(start.node)))
          taken[index_of(link.resource)] = true;
      }
      peers_[start.peers].starts.push_back(start.node);
    };
    for (Peers& peers : peers_) peers.starts.clear();
    std::ranges::for_each(drawn_, take);
    for (const NodeId node : candidates) {
      if (drawn_.size() == peers_of_.size()) break;
      if (taken[index_of(node)]) continue;
      const auto need = [&](const Peers& peers) {
        return suits(peers, node) ? peers.missing() : 0;
      };
      const auto neediest = std::ranges::max_element(peers_, {}, need);
      if (need(*neediest) == 0) continue;
      take(drawn_.emplace_back(Drawn{node, static_cast<std::size_t>(neediest - peers_.begin())}));
    }
    if (drawn_.size() < peers_of_.size()) return false;
    for (std::size_t i = drawn_.size(); i-- > 0;) {
      std::vector<NodeId>& starts = peers_[peers_of_[i]].starts;
      drawn_[i] = {starts.back(), peers_of_[i]};
      starts.pop_back();
    }
    return true;
  }

  const World& world_;
  std::vector<Peers> peers_;
  std::vector<std::size_t> peers_of_;  ///< By vehicle.
  std::vector<Drawn> drawn_;
};

void place_on_anchors(Schedule& schedule) {
  const World& world = schedule.world();
  std::vector<NodeId> starts = world.site.anchors;
  starts.resize(world.fleet.count);
  const auto& homes = world.areas.homes();
  for (std::size_t i = 0; i < homes.size(); ++i) starts[i] = homes[i].value_or(starts[i]);
  schedule.place(starts);
}

void require_clear_of_walls(const World& world, std::span<const NodeId> places) {
  if (world.site.layout.walls.empty() || !world.fleet.has_footprints()) return;
  const WallMap walls(world.site.layout);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto vehicle = id_at<VehicleId>(i);
    const Node& pose = world.roadmap.layout()[places[i]];
    if (walls.touches(world.fleet.of(vehicle), pose)) {
      throw InputError(fmt::format("fleet.start: {} would stand in a wall at {}", name_of(vehicle),
                                   in_quotes(pose.id)));
    }
  }
}

}  // namespace

std::vector<NodeId> place_fleet(Schedule& schedule, Router& router, std::uint64_t seed) {
  const World& world = schedule.world();
  if (world.fleet.placement == Placement::anchors) {
    place_on_anchors(schedule);
  } else if (world.fleet.placement == Placement::random) {
    if (!RandomStarts(world).place(schedule, router, Random(seed, "starts")))
      place_on_anchors(schedule);
  } else {
    require_clear_of_walls(world, world.given_starts);
    require_starts_apart(world);
    const std::vector<Wedged> wedged = anchorise(schedule, router, world.given_starts);
    if (!wedged.empty()) report_wedged(world, wedged);
  }
  schedule.open_parking();
  std::vector<NodeId> places(schedule.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = schedule.place_of(id_at<VehicleId>(i));
  require_clear_of_walls(world, places);
  return places;
}

}  // namespace anchorsim
