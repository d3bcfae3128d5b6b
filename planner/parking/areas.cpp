#include "anchorsim/planner/parking/areas.hpp"

#include <algorithm>
#include <numeric>

#include "anchorsim/planner/parking/lane_set.hpp"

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
    : of_node_(pieces_of(site.layout)), of_vehicle_(fleet.count), is_station_(of_node_.size()) {
  const bool barred = siting::bars_lanes(site.layout, fleet.classes);
  const std::vector<NodeId>& slots = site.slots.empty() ? site.anchors : site.slots;
  std::vector<std::optional<std::uint32_t>> area_of_piece(of_node_.size());
  std::uint32_t count = 0;
  const auto found_area = [&](NodeId node) {
    if (auto& area = area_of_piece[of(node)]; !area) area = count++;
  };
  std::ranges::for_each(site.stations, found_area);
  if (barred) std::ranges::for_each(slots, found_area);
  for (std::uint32_t& piece : of_node_) piece = area_of_piece[piece].value_or(0);

  areas_.resize(std::max(count, 1U));
  for (const NodeId node : site.anchors) areas_[of(node)].anchors.push_back(node);
  for (const NodeId node : slots) areas_[of(node)].slots.push_back(node);
  for (const NodeId node : site.stations) {
    areas_[of(node)].stations.push_back(node);
    is_station_[index_of(node)] = true;
  }
  for (const Fleet& each : fleet.all_classes()) names_.push_back(each.name);
  for (std::size_t i = 0; i < fleet.count; ++i) {
    class_of_.push_back(fleet.class_of(id_at<VehicleId>(i)));
    if (fleet.placement == Placement::given && i < fleet.starts.size()) {
      of_vehicle_[i] = of_node_[index_of(fleet.starts[i].from)];
    } else if (i < slots.size()) {
      of_vehicle_[i] = of_node_[index_of(slots[i])];
    }
  }
  barred ? share_out(site, fleet) : count_crews();
}

void Areas::count_crews() {
  for (Area& area : areas_) area.by_class.resize(names_.size());
  for (std::size_t i = 0; i < of_vehicle_.size(); ++i) {
    ++areas_[of_vehicle_[i]].vehicles;
    ++areas_[of_vehicle_[i]].by_class[index_of(class_of_[i])];
  }
  for (Area& area : areas_) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (area.by_class[i] == 0) continue;
      area.crews.push_back({id_at<ClassId>(i), area.by_class[i], area.slots, area.stations});
    }
  }
}

}  // namespace anchorsim
