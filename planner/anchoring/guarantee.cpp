#include "anchorsim/planner/anchoring/guarantee.hpp"

#include <algorithm>

#include "anchorsim/models/error.hpp"
#include "anchorsim/planner/anchoring/slot_condition.hpp"
#include "anchorsim/planner/anchoring/wording.hpp"

namespace anchorsim {
namespace {

class Guarantor {
 public:
  Guarantor(const Layout& layout, const Areas& areas, Links& links, double buffer)
      : layout_(layout),
        areas_(areas),
        links_(links),
        by_hops_(links.kind() == LinkKind::adjacency) {
    if (areas.all().size() > 1 || areas.all().front().makes_way()) shadows_.emplace(layout, buffer);
    if (areas.all().size() > 1) piece_ = pieces_of(layout);
  }

  std::optional<Shunter> check(const Area& area) {
    if (!piece_.empty()) require_apart(area);
    const Layout& roads = links_.roadmap().layout();
    if (area.makes_way()) {
      // On the layout as it was given, the regions are those with which the slots were chosen.
      // Cutting its lanes only opens more ways.
      siting::MoveGraph graph(by_hops_ ? roads : layout_, area.slots,
                              shadows_of(area.slots, by_hops_));
      refuse(slot_problems(layout_, graph, area.stations, area.vehicles));
      return Shunter(layout_, std::move(graph), area.parking());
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
  std::vector<Shadow> shadows_of(std::span<const NodeId> nodes, bool on_roadmap) {
    std::vector<Shadow> shadows(nodes.size());
    std::ranges::transform(nodes, shadows.begin(), [&](NodeId node) {
      return on_roadmap ? links_.shadow_of(node) : shadows_->of(node);
    });
    return shadows;
  }

  void refuse(const std::vector<Problem>& problems) const {
    if (problems.empty()) return;
    throw InputError((by_hops_ ? "with adjacency links of this many hops, " : "") +
                     problems.front().message);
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

std::vector<std::optional<Shunter>> require_guarantee(const Layout& layout, const Areas& areas,
                                                      Links& links, double buffer) {
  Guarantor guarantor(layout, areas, links, buffer);
  std::vector<std::optional<Shunter>> shunters;
  for (const Area& area : areas.all()) shunters.push_back(guarantor.check(area));
  return shunters;
}

}  // namespace anchorsim
