#include "anchorsim/planner/anchoring/areas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "anchorsim/planner/anchoring/wording.hpp"

namespace anchorsim {

std::vector<std::uint32_t> pieces_of(const Layout& layout) {
  // Each node points to an earlier one of its piece, or to itself.
  std::vector<std::uint32_t> piece(layout.nodes.size());
  std::iota(piece.begin(), piece.end(), 0);
  const auto first_of = [&](std::size_t node) {
    while (piece[node] != node) node = piece[node] = piece[piece[node]];
    return static_cast<std::uint32_t>(node);
  };
  for (const Arc& arc : layout.arcs) {
    const std::uint32_t a = first_of(index_of(arc.from));
    const std::uint32_t b = first_of(index_of(arc.to));
    piece[std::max(a, b)] = std::min(a, b);
  }
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < piece.size(); ++i)
    piece[i] = piece[i] == i ? count++ : piece[piece[i]];
  return piece;
}

Areas::Areas(const Site& site, const Fleet& fleet)
    : of_node_(pieces_of(site.layout)), of_vehicle_(fleet.count) {
  std::vector<std::optional<std::uint32_t>> area_of_piece(of_node_.size());
  std::uint32_t count = 0;
  for (const NodeId station : site.stations) {
    if (auto& area = area_of_piece[of(station)]; !area) area = count++;
  }
  for (std::uint32_t& piece : of_node_) piece = area_of_piece[piece].value_or(0);

  areas_.resize(std::max(count, 1U));
  const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
  for (const NodeId node : site.anchors) areas_[of(node)].anchors.push_back(node);
  for (const NodeId node : slots) areas_[of(node)].slots.push_back(node);
  for (const NodeId node : site.stations) areas_[of(node)].stations.push_back(node);
  for (Area& area : areas_) area.by_class.resize(fleet.all_classes().size());
  for (std::size_t i = 0; i < fleet.count; ++i) {
    class_of_.push_back(fleet.class_of(id_at<VehicleId>(i)));
    if (fleet.placement == Placement::given && i < fleet.starts.size()) {
      of_vehicle_[i] = of_node_[index_of(fleet.starts[i].from)];
    } else if (i < slots.size()) {
      of_vehicle_[i] = of_node_[index_of(slots[i])];
    }
    ++areas_[of_vehicle_[i]].vehicles;
    ++areas_[of_vehicle_[i]].by_class[index_of(class_of_[i])];
  }
}

std::optional<std::string> Areas::objection_to(const Demand& demand, const Layout& layout) const {
  if (of(demand.pickup) != of(demand.dropoff)) {
    return fmt::format("pickup {} and dropoff {} are in separate areas, which no lane joins",
                       siting::name_of(layout, demand.pickup),
                       siting::name_of(layout, demand.dropoff));
  }
  if (demand.vehicle && of(*demand.vehicle) != of(demand.pickup)) {
    return fmt::format("vehicle {} and pickup {} are in separate areas, which no lane joins",
                       name_of(*demand.vehicle), siting::name_of(layout, demand.pickup));
  }
  return std::nullopt;
}

}  // namespace anchorsim
