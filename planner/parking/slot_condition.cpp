#include "anchorsim/planner/parking/slot_condition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/planner/parking/wording.hpp"

namespace anchorsim::parking {

SlotFaults faults_of(MoveGraph& graph, std::span<const NodeId> stations) {
  SlotFaults faults;
  std::vector<std::size_t> members(graph.size());
  std::uint32_t largest = 0;
  for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
    if (++members[graph.group(slot)] > members[largest]) largest = graph.group(slot);
  }
  const std::vector<bool> cuts = graph.cut_slots();
  for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
    if (graph.group(slot) != largest) faults.stray.push_back(slot);
    if (cuts[slot]) faults.cuts.push_back(slot);
  }
  for (const NodeId station : stations) {
    if (!graph.drives_through(station).exists()) faults.unserved.push_back(station);
  }
  return faults;
}

std::vector<Problem> slot_problems(const Layout& layout, MoveGraph& graph,
                                   std::span<const NodeId> stations, std::size_t vehicles) {
  const auto about = [&](NodeId node, const char* role, std::string_view fault) {
    return std::vector{
        Problem{fmt::format("{} {} {}", role, name_of(layout, node), fault), {node}}};
  };
  for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
    const NodeId node = graph.node_of(slot);
    if (layout[node].no_wait) return about(node, "slot", no_parking_clause);
    if (const auto other = graph.shadows().crowder(node); other != no_place) {
      return about(node, "slot",
                   "is in the shadow of slot " + name_of(layout, graph.node_of(other)));
    }
  }
  const SlotFaults faults = faults_of(graph, stations);
  if (!faults.stray.empty()) {
    return about(graph.node_of(faults.stray.front()), "slot",
                 "has no way to the others, or none back, while they are occupied");
  }
  if (!faults.cuts.empty()) {
    return about(graph.node_of(faults.cuts.front()), "slot",
                 "is on the only way between others, so vehicles could not pass each other");
  }
  if (!faults.unserved.empty()) {
    return about(faults.unserved.front(), "station", "lies on no drive between two slots");
  }
  if (graph.slot_count() > vehicles) return {};
  return {{fmt::format("too few slots: {} for {}, and one must stay empty",
                       count_of(graph.slot_count(), "slot"), count_of(vehicles, "vehicle")),
           {}}};
}

}  // namespace anchorsim::parking
