// The part of Areas that only barred lanes need: where each class parks and works.
#include <algorithm>
#include <tuple>

#include "anchorsim/planner/parking/allotment.hpp"
#include "anchorsim/planner/parking/areas.hpp"
#include "anchorsim/planner/parking/lane_set.hpp"
#include "anchorsim/planner/parking/move_graph.hpp"
#include "anchorsim/planner/parking/range.hpp"

namespace anchorsim {
namespace siting {
namespace {

/// By node: whether it is in the one strongly connected component of its area that the class keeps
/// to. `wished` are where its vehicles start, or else the slots of their numbers.
std::vector<bool> territory_of(const Layout& layout, const Areas& areas, const std::string& name,
                               std::span<const NodeId> wished, bool given) {
  struct Signs {
    std::size_t nodes = 0;
    std::size_t stations = 0;
    bool slot = false;
    bool wished = false;
  };
  const std::vector<std::uint32_t> component = components_on(layout, arcs_open_to(layout, name));
  std::vector<Signs> signs(component.size());
  for (const std::uint32_t each : component) ++signs[each].nodes;
  for (const NodeId node : wished) signs[component[index_of(node)]].wished = true;
  for (const Area& area : areas.all()) {
    for (const NodeId node : area.stations) ++signs[component[index_of(node)]].stations;
    for (const NodeId node : area.slots) signs[component[index_of(node)]].slot = true;
  }
  const auto rank = [&](std::uint32_t each) {
    const Signs& s = signs[each];
    return std::tuple(given && s.wished, s.stations > 0, s.wished, s.stations, s.nodes);
  };
  std::vector<std::optional<std::uint32_t>> best(areas.all().size());
  for (std::size_t i = 0; i < component.size(); ++i) {
    if (signs[component[i]].nodes < 2 || !signs[component[i]].slot) continue;
    std::optional<std::uint32_t>& so_far = best[areas.of(id_at<NodeId>(i))];
    if (!so_far || rank(component[i]) > rank(*so_far)) so_far = component[i];
  }
  std::vector<bool> inside(component.size());
  for (std::size_t i = 0; i < inside.size(); ++i) {
    inside[i] = best[areas.of(id_at<NodeId>(i))] == component[i];
  }
  return inside;
}

struct HomeSeeker {
  std::size_t group = 0;
  std::optional<NodeId> wish;
};

/// Gives as many vehicles as can be a slot that their group can use, and the wished one if it can.
std::vector<std::optional<NodeId>> find_homes(
    const std::vector<HomeSeeker>& seekers, std::span<const NodeId> slots, std::size_t nodes,
    const std::function<bool(std::size_t vehicle, NodeId slot)>& can_use) {
  std::map<std::size_t, std::size_t> first_of_group;
  std::vector<std::size_t> group(seekers.size());
  Allotment allotment(seekers.size(), nodes);
  for (std::size_t i = 0; i < seekers.size(); ++i) {
    group[i] = first_of_group.emplace(seekers[i].group, i).first->second;
    if (group[i] != i) continue;
    for (const NodeId slot : slots) {
      if (can_use(i, slot)) allotment.offer(i, slot);
    }
  }
  std::vector<bool> is_slot(nodes);
  for (const NodeId slot : slots) is_slot[index_of(slot)] = true;
  std::vector<std::optional<NodeId>> homes(seekers.size());
  for (std::size_t i = 0; i < seekers.size(); ++i) {
    const std::optional<NodeId> wish = seekers[i].wish;
    if (wish && is_slot[index_of(*wish)] && can_use(i, *wish) && allotment.take(group[i], *wish)) {
      homes[i] = wish;
    }
  }
  std::vector<bool> full(seekers.size());
  for (std::size_t i = 0; i < seekers.size(); ++i) {
    if (!homes[i] && !full[group[i]]) full[group[i]] = !allotment.take(group[i]);
  }
  std::vector<bool> kept(nodes);
  for (std::size_t i = 0; i < seekers.size(); ++i) {
    std::optional<NodeId>& home = homes[i];
    if (home && !allotment.owns(group[i], *home)) home.reset();
    if (home) kept[index_of(*home)] = true;
  }
  std::vector<std::vector<NodeId>> left(seekers.size());
  for (const auto& [key, first] : first_of_group) {
    left[first] = allotment.places_of(first);
    std::erase_if(left[first], [&](NodeId slot) { return kept[index_of(slot)]; });
  }
  for (std::size_t i = seekers.size(); i-- > 0;) {
    if (homes[i] || left[group[i]].empty()) continue;
    homes[i] = left[group[i]].back();
    left[group[i]].pop_back();
  }
  return homes;
}

/// Fills in the crews of one area.
class CrewSurvey {
 public:
  CrewSurvey(const Layout& layout, const Shadows& shadows, const std::vector<Area>& all,
             const Area& area)
      : layout_(layout), area_(area), clear_(layout.arcs.size(), true) {
    std::vector<Shadow> of_others;
    for (const Area& each : all) {
      for (const NodeId slot : each.slots) {
        const Shadow shadow = shadows.of(slot);
        (&each == &area ? own_ : of_others).push_back(shadow);
        // A lone vehicle finds the other slots of its area empty.
        if (&each == &area && area.vehicles == 1) continue;
        occupied_.push_back(slot);
        shadows_.push_back(shadow);
      }
    }
    close_arcs(clear_, layout, of_others);
  }

  void fill(Crew& crew, const std::string& name, const std::vector<bool>& territory) const {
    std::vector<bool> open = arcs_open_to(layout_, name);
    keep_common_arcs(open, clear_);
    const LaneSet lanes(layout_, open);
    const RangeTask task{territory, area_.slots, area_.stations, crew.vehicles};
    Range range = area_.makes_way()     ? range_by_making_way(lanes)
                  : area_.vehicles == 1 ? find_range(lanes.layout(), task, {})
                                        : find_range(lanes.layout(), task, lanes.own(own_));
    crew.slots = std::move(range.slots);
    crew.stations = std::move(range.stations);
    crew.hub = range.hub;
    explain(crew, name);
  }

 private:
  Range range_by_making_way(const LaneSet& lanes) const {
    MoveGraph graph(lanes.layout(), area_.slots, lanes.own(own_));
    Range range{area_.slots, area_.stations, area_.slots.front()};
    std::erase_if(range.stations, [&](NodeId station) { return !graph.passage(station).exists(); });
    return range;
  }

  void explain(Crew& crew, const std::string& name) const {
    for (const NodeId station : area_.stations) crew.out_of_reach[station];
    for (const NodeId station : crew.stations) crew.out_of_reach.erase(station);
    for (const NodeId slot : area_.slots) {
      if (layout_[slot].charger && std::ranges::find(crew.slots, slot) == crew.slots.end()) {
        crew.out_of_reach[slot];
      }
    }
    if (crew.out_of_reach.empty()) return;
    const Hindrances hindrances(layout_, name, Covering(layout_, occupied_, shadows_), crew.hub);
    for (auto& [node, reason] : crew.out_of_reach) {
      reason = crew.slots.empty() ? "the class has nowhere to park"
                                  : describe(layout_, hindrances.before(node));
    }
  }

  const Layout& layout_;
  const Area& area_;
  std::vector<bool> clear_;  ///< By arc: outside the shadows of other areas' slots.
  std::vector<Shadow> own_;
  std::vector<NodeId> occupied_;
  std::vector<Shadow> shadows_;  ///< Of `occupied_`.
};

}  // namespace
}  // namespace siting

/// The lanes alone decide which area a vehicle is in. Only then is it known who is alone in one,
/// and so which shadows count.
void Areas::share_out(const Site& site, const Fleet& fleet) {
  const Layout& layout = site.layout;
  const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
  const bool given = fleet.placement == Placement::given && fleet.starts.size() == fleet.count;
  std::vector<siting::HomeSeeker> seekers(fleet.count);
  std::vector<std::vector<NodeId>> wished(names_.size());
  for (std::size_t i = 0; i < fleet.count; ++i) {
    auto& [group, wish] = seekers[i];
    group = index_of(class_of_[i]);
    if (given || i < slots.size()) wish = given ? fleet.starts[i].from : slots[i];
    if (wish) wished[group].push_back(*wish);
  }
  std::vector<std::vector<bool>> territories;
  territories.reserve(names_.size());
  for (std::size_t i = 0; i < names_.size(); ++i) {
    territories.push_back(siting::territory_of(layout, *this, names_[i], wished[i], given));
  }
  if (!given) {
    homes_ = siting::find_homes(seekers, slots, of_node_.size(), [&](std::size_t i, NodeId slot) {
      return territories[index_of(class_of_[i])][index_of(slot)];
    });
    for (std::size_t i = 0; i < fleet.count; ++i) {
      if (const std::optional<NodeId> home = homes_[i]) of_vehicle_[i] = of_node_[index_of(*home)];
    }
  }
  count_crews();

  const Shadows shadows(layout, fleet.buffer);
  uses_.assign(names_.size(), std::vector<std::uint8_t>(of_node_.size()));
  for (Area& area : areas_) {
    const siting::CrewSurvey survey(layout, shadows, areas_, area);
    for (Crew& crew : area.crews) {
      std::vector<bool> territory = territories[index_of(crew.id)];
      for (std::size_t i = 0; i < territory.size(); ++i) {
        territory[i] = territory[i] && &areas_[of_node_[i]] == &area;
      }
      survey.fill(crew, class_name(crew.id), territory);
      for (const NodeId slot : crew.slots) uses_[index_of(crew.id)][index_of(slot)] |= parks;
      for (const NodeId node : crew.stations) uses_[index_of(crew.id)][index_of(node)] |= serves;
    }
  }
  for (std::size_t i = 0; i < fleet.count; ++i) seekers[i].group += names_.size() * of_vehicle_[i];
  homes_ = siting::find_homes(seekers, slots, of_node_.size(), [&](std::size_t i, NodeId slot) {
    return can_park(id_at<VehicleId>(i), slot);
  });
}

}  // namespace anchorsim
