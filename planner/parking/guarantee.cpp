#include "anchorsim/planner/parking/guarantee.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/site_graph.hpp"
#include "anchorsim/planner/parking/slot_condition.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace parking {
namespace {

class GuaranteeCheck {
 public:
  GuaranteeCheck(const Layout& layout, const Areas& areas, const Fleet& fleet, SizeLinks& sizes)
      : layout_(layout),
        areas_(areas),
        fleet_(fleet),
        sizes_(sizes),
        shadows_(layout, fleet.all_classes()) {
    for (std::size_t i = 0; i < fleet.count; ++i) {
      members_[areas.class_of(id_at<VehicleId>(i))].push_back(id_at<VehicleId>(i));
    }
  }

  std::optional<MoveSequencer> check(const Area& area) {
    if (areas_.all().size() > 1) require_apart(area);
    std::optional<MoveSequencer> sequencer;
    if (area.makes_way()) {
      sequencer.emplace(require_slot_condition(area));
    } else {
      for (const VehicleGroup& group : area.groups) require_anchor_condition(area, group);
    }
    if (areas_.classes_differ()) require_shared_out(area);
    return sequencer;
  }

 private:
  bool by_hops() const { return sizes_.largest().kind() == LinkKind::adjacency; }
  const Layout& roads() const { return sizes_.largest().roadmap().layout(); }
  std::size_t size_of(ClassId id) const { return sizes_.of(members_.at(id).front()); }

  /// The largest class that may rest at a slot, which casts its shadow. With no slot, the largest.
  std::optional<ClassId> largest_at(const Area& area, std::optional<NodeId> slot) const {
    std::optional<ClassId> largest;
    for (const VehicleGroup& group : area.groups) {
      if (slot && !areas_.can_park(group.id, *slot)) continue;
      if (!largest || fleet_[group.id].buffer > fleet_[*largest].buffer) largest = group.id;
    }
    return largest;
  }

  /// What a vehicle at the slot blocks for the class `passing`. On the roadmap, that is what the
  /// planner's own links between the two sizes say.
  Shadow shadow_of(NodeId slot, ClassId passing, bool on_roadmap) {
    const std::optional<ClassId> parked = largest_at(areas_.all()[areas_.of(slot)], slot);
    if (!parked) return {};
    if (!on_roadmap) return shadows_.of(slot, fleet_[*parked].buffer, fleet_[passing].buffer);
    return sizes_.between(size_of(*parked), size_of(passing)).shadow_of(slot);
  }

  /// The class `passing` finds these slots of its area occupied, and all those of other areas.
  ShadowMap map_for(const Area& area, const std::vector<NodeId>& slots, ClassId passing,
                    std::vector<bool> open, bool on_roadmap) {
    const Layout& lanes = on_roadmap ? roads() : layout_;
    std::vector<NodeId> elsewhere;
    for (const Area& other : areas_.all()) {
      if (&other != &area) append(elsewhere, other.slots);
    }
    Shadow shadow;
    const auto map_of = [&](const std::vector<NodeId>& nodes) {
      return ShadowMap(lanes, open, nodes, [&](PlaceIndex i) -> const Shadow& {
        return shadow = shadow_of(nodes[i], passing, on_roadmap);
      });
    };
    if (!elsewhere.empty() && areas_.classes_differ()) {
      const ShadowMap others = map_of(elsewhere);
      for (std::size_t i = 0; i < open.size(); ++i)
        open[i] = open[i] && others.cover(id_at<ArcId>(i)).clear();
      require_clear(others, passing, slots);
    }
    return map_of(slots);
  }

  void require_clear(const ShadowMap& others, ClassId id, const std::vector<NodeId>& slots) const {
    for (const NodeId slot : slots) {
      if (others.cover(slot).clear() || !areas_.can_park(id, slot)) continue;
      const NodeId other = others.places()[others.cover(slot).first];
      throw InputError("anchor " + name_of(layout_, slot) + " " +
                       shadowed_by(layout_, slot, other));
    }
  }

  void require_anchor_condition(const Area& area, const VehicleGroup& group) {
    std::vector<NodeId> goals = group.stations;
    std::vector<NodeId> anchors = group.slots;
    std::vector<NodeId> occupied = area.slots;
    if (area.vehicles == 1 && anchors.size() > 1 &&
        (group.hub || area.slots.size() > area.anchors.size())) {
      // A lone vehicle is in nobody's way, so its further slots need only be within its reach.
      goals.insert(goals.end(), anchors.begin(), anchors.end());
      occupied = anchors = {anchors.front()};
    }
    if (goals.empty() && group.hub && !anchors.empty()) goals.push_back(*group.hub);
    const bool on_roadmap =
        by_hops() || (sizes_.largest().roadmap().is_plain() && !fleet_.has_footprints());
    const Layout& lanes = on_roadmap ? roads() : layout_;
    const std::vector<bool> open = arcs_open_to(lanes, {&areas_.class_name(group.id), 1});
    const ShadowMap map = map_for(area, occupied, group.id, open, on_roadmap);
    // Classes that do not differ share all the anchors. For the others, the homes show enough.
    const std::size_t vehicles = areas_.classes_differ() ? group.vehicles : area.vehicles;
    refuse(for_class(group.id), anchor_problems(lanes, open, map, anchors, goals, vehicles));
  }

  /// Vehicles make way on the lanes that all share, where the largest can pass. A class that has
  /// more lanes or stations than that does its own errands on a graph of its own.
  MoveSequencer require_slot_condition(const Area& area) {
    // On the layout as it was given, the regions are those with which the slots were chosen.
    // Cutting its lanes only opens more ways.
    const Layout& lanes = by_hops() ? roads() : layout_;
    std::vector<std::string> names;
    for (const VehicleGroup& group : area.groups) names.push_back(areas_.class_name(group.id));
    const std::vector<bool> shared = arcs_open_to(lanes, names);
    const ClassId largest = largest_at(area, std::nullopt).value_or(ClassId{});
    MoveGraph common(map_for(area, area.slots, largest, shared, by_hops()));
    refuse(areas_.classes_differ() ? "on the lanes that are open to all classes, " : "",
           slot_problems(layout_, common, {}, area.vehicles));

    std::map<ClassId, MoveGraph> own;
    for (const VehicleGroup& group : area.groups) {
      const std::vector<bool> open = arcs_open_to(lanes, {&areas_.class_name(group.id), 1});
      if (open == shared && faults_of(common, group.stations).none()) continue;
      MoveGraph graph(map_for(area, area.slots, group.id, open, by_hops()));
      refuse(for_class(group.id), slot_problems(layout_, graph, group.stations, area.vehicles));
      own.emplace(group.id, std::move(graph));
    }
    MoveSequencer sequencer(layout_, std::move(common), area.parking());
    for (auto& [id, graph] : own) sequencer.add_lanes(members_.at(id), std::move(graph));
    return sequencer;
  }

  /// Each vehicle has a slot of its own, and each station a class that serves it.
  void require_shared_out(const Area& area) const {
    for (const VehicleGroup& group : area.groups) {
      for (const VehicleId vehicle : members_.at(group.id)) {
        if (areas_.homes()[index_of(vehicle)]) continue;
        throw InputError(fmt::format(
            "too few anchors for class {}: none is left that {} can reach and leave while the "
            "others are occupied",
            in_quotes(areas_.class_name(group.id)), anchorsim::name_of(vehicle)));
      }
    }
    for (const NodeId station : area.stations) {
      if (const std::optional<std::string> reason = areas_.why_unserved(station)) {
        throw InputError("station " + name_of(layout_, station) + " " + *reason);
      }
    }
  }

  void require_apart(const Area& area) {
    if (area.vehicles == 0 && !area.stations.empty()) {
      throw InputError("no vehicle starts in the area of station " +
                       name_of(layout_, area.stations.front()) + ", and no lane leads there");
    }
    if (areas_.classes_differ()) return;  // Other areas' slots then count as occupied instead.
    if (piece_.empty()) piece_ = pieces_of(layout_);
    for (const NodeId slot : area.slots) {
      Shadow shadow = shadows_.of(slot, fleet_[largest_at(area, slot).value_or(ClassId{})].buffer,
                                  fleet_.buffer);
      for (const ArcId arc : shadow.arcs) shadow.nodes.push_back(layout_[arc].from);
      for (const NodeId node : shadow.nodes) {
        const Area& other = areas_.all()[areas_.of(node)];
        if (&other == &area || piece_[index_of(node)] != piece_[index_of(other.stations.front())])
          continue;
        throw InputError("a vehicle parked at " + name_of(layout_, slot) +
                         " would block another area's lanes at " + name_of(layout_, node));
      }
    }
  }

  std::string for_class(ClassId id) const {
    return areas_.classes_differ() ? "for class " + in_quotes(areas_.class_name(id)) + ", " : "";
  }

  void refuse(const std::string& subject, const std::vector<Problem>& problems) const {
    if (problems.empty()) return;
    throw InputError((by_hops() ? "with adjacency links of this many hops, " : "") + subject +
                     problems.front().message);
  }

  const Layout& layout_;
  const Areas& areas_;
  const Fleet& fleet_;
  SizeLinks& sizes_;
  ShadowCache shadows_;
  std::map<ClassId, std::vector<VehicleId>> members_;
  std::vector<std::uint32_t> piece_;  ///< By node. Made on first use.
};

}  // namespace
}  // namespace parking

std::vector<std::optional<MoveSequencer>> require_guarantee(const Layout& layout,
                                                            const Areas& areas, const Fleet& fleet,
                                                            SizeLinks& sizes) {
  parking::GuaranteeCheck check(layout, areas, fleet, sizes);
  std::vector<std::optional<MoveSequencer>> sequencers;
  for (const Area& area : areas.all()) sequencers.push_back(check.check(area));
  return sequencers;
}

}  // namespace anchorsim
