#include "anchorsim/planner/parking/guarantee.hpp"

#include <algorithm>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/parking/class_condition.hpp"
#include "anchorsim/planner/parking/slot_condition.hpp"
#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim {
namespace {

class Guarantor {
 public:
  Guarantor(const Layout& layout, const Areas& areas, Links& links, double buffer)
      : layout_(layout),
        areas_(areas),
        links_(links),
        by_hops_(links.kind() == LinkKind::adjacency) {
    if (areas.all().size() > 1 || areas.all().front().makes_way() || areas.bars_lanes()) {
      shadows_.emplace(layout, buffer);
    }
    if (areas.bars_lanes()) refuse(siting::check_shares(shading(by_hops_), areas));
    if (areas.all().size() > 1) piece_ = pieces_of(layout);
  }

  std::optional<MoveSequencer> check(const Area& area) {
    if (areas_.bars_lanes()) return check_classes(area);
    if (!piece_.empty()) require_apart(area);
    const Layout& roads = links_.roadmap().layout();
    if (area.makes_way()) {
      // On the layout as it was given, the regions are those with which the slots were chosen.
      // Cutting its lanes only opens more ways.
      siting::MoveGraph graph(by_hops_ ? roads : layout_, area.slots,
                              shadows_of(area.slots, by_hops_));
      refuse(slot_problems(layout_, graph, area.stations, area.vehicles));
      return MoveSequencer(layout_, std::move(graph), area.parking());
    }
    // A lone vehicle is in nobody's way, so its further slots need only be within its reach.
    std::vector<NodeId> goals = area.stations;
    std::span<const NodeId> anchors = area.anchors;
    if (area.slots.size() > area.anchors.size()) {
      goals.insert(goals.end(), area.slots.begin(), area.slots.end());
      anchors = std::span(area.slots).first(1);
    }
    refuse(anchor_problems(roads, anchors, shadows_of(anchors, true), goals, area.vehicles));
    return std::nullopt;
  }

 private:
  siting::Shading shading(bool on_roadmap) {
    if (!on_roadmap) return {layout_, [this](NodeId node) { return shadows_->of(node); }};
    return {links_.roadmap().layout(), [this](NodeId node) { return links_.shadow_of(node); }};
  }

  std::optional<MoveSequencer> check_classes(const Area& area) {
    if (!area.makes_way()) {
      refuse(siting::check_crews(shading(true), areas_, area));
      return std::nullopt;
    }
    std::vector<siting::MoveGraph> graphs;
    refuse(siting::check_moves(shading(by_hops_), areas_, area, graphs));
    MoveSequencer sequencer(layout_, std::move(graphs.front()), area.parking());
    for (std::size_t i = 0; i < area.crews.size(); ++i) {
      std::vector<VehicleId> vehicles;
      for (std::size_t k = 0; k < areas_.homes().size(); ++k) {
        const auto vehicle = id_at<VehicleId>(k);
        if (areas_.class_of(vehicle) == area.crews[i].id) vehicles.push_back(vehicle);
      }
      sequencer.add_lanes(vehicles, std::move(graphs[i + 1]));
    }
    return sequencer;
  }

  std::vector<Shadow> shadows_of(std::span<const NodeId> nodes, bool on_roadmap) {
    std::vector<Shadow> shadows(nodes.size());
    std::ranges::transform(nodes, shadows.begin(), shading(on_roadmap).shadow_of);
    return shadows;
  }

  void refuse(const std::vector<Problem>& problems) const {
    if (!problems.empty()) refuse(problems.front());
  }

  void refuse(const std::optional<Problem>& problem) const {
    if (!problem) return;
    throw InputError((by_hops_ ? "with adjacency links of this many hops, " : "") +
                     problem->message);
  }

  void require_apart(const Area& area) const {
    if (area.vehicles == 0) {
      throw InputError("no vehicle starts in the area of station " +
                       siting::name_of(layout_, area.stations.front()) +
                       ", and no lane leads there");
    }
    for (const NodeId slot : area.slots) {
      Shadow shadow = shadows_->of(slot);
      for (const ArcId arc : shadow.arcs) shadow.nodes.push_back(layout_[arc].from);
      for (const NodeId node : shadow.nodes) {
        const NodeId station = areas_.all()[areas_.of(node)].stations.front();
        if (areas_.of(node) == areas_.of(slot) ||
            piece_[index_of(node)] != piece_[index_of(station)])
          continue;
        throw InputError("a vehicle parked at " + siting::name_of(layout_, slot) +
                         " would block another area's lanes at " + siting::name_of(layout_, node));
      }
    }
  }

  const Layout& layout_;
  const Areas& areas_;
  Links& links_;
  bool by_hops_;
  std::optional<Shadows> shadows_;
  std::vector<std::uint32_t> piece_;
};

}  // namespace

std::vector<std::optional<MoveSequencer>> require_guarantee(const Layout& layout,
                                                            const Areas& areas, Links& links,
                                                            double buffer) {
  Guarantor guarantor(layout, areas, links, buffer);
  std::vector<std::optional<MoveSequencer>> sequencers;
  for (const Area& area : areas.all()) sequencers.push_back(guarantor.check(area));
  return sequencers;
}

std::vector<Problem> class_problems(const Layout& layout, const Areas& areas, double buffer) {
  const Shadows shadows(layout, buffer);
  const siting::Shading floor{layout, [&](NodeId node) { return shadows.of(node); }};
  std::optional<Problem> problem = siting::check_shares(floor, areas);
  for (const Area& area : areas.all()) {
    if (problem) break;
    std::vector<siting::MoveGraph> graphs;
    problem = area.makes_way() ? siting::check_moves(floor, areas, area, graphs)
                               : siting::check_crews(floor, areas, area);
  }
  return problem ? std::vector{*problem} : std::vector<Problem>();
}

}  // namespace anchorsim
