#include "anchorsim/planner/parking/lane_set.hpp"

#include <algorithm>

#include "anchorsim/planner/parking/covering.hpp"

namespace anchorsim::siting {
namespace {

constexpr ArcId arc_left_out{~0U};

}  // namespace

bool bars_lanes(const Layout& layout, std::span<const Fleet> classes) {
  return std::ranges::any_of(classes, [&](const Fleet& each) {
    return each.count > 0 && !each.name.empty() &&
           !std::ranges::all_of(layout.arcs,
                                [&](const Arc& arc) { return arc.open_to(each.name); });
  });
}

std::vector<bool> arcs_open_to(const Layout& layout, const std::string& class_name) {
  std::vector<bool> open(layout.arcs.size());
  for (std::size_t i = 0; i < open.size(); ++i) open[i] = layout.arcs[i].open_to(class_name);
  return open;
}

void close_arcs(std::vector<bool>& open, const Layout& layout, const std::vector<Shadow>& shadows) {
  std::vector<bool> shaded(layout.nodes.size());
  for (const Shadow& shadow : shadows) {
    for (const ArcId arc : shadow.arcs) open[index_of(arc)] = false;
    for (const NodeId node : shadow.nodes) shaded[index_of(node)] = true;
  }
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (shaded[index_of(layout.arcs[i].from)] || shaded[index_of(layout.arcs[i].to)])
      open[i] = false;
  }
}

void keep_common_arcs(std::vector<bool>& open, const std::vector<bool>& others) {
  for (std::size_t i = 0; i < open.size(); ++i) open[i] = open[i] && others[i];
}

std::vector<std::uint32_t> components_on(const Layout& layout, const std::vector<bool>& open) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (open[i]) edges.emplace_back(index_of(layout.arcs[i].from), index_of(layout.arcs[i].to));
  }
  return components_of(layout.nodes.size(), edges);
}

LaneSet::LaneSet(const Layout& whole, const std::vector<bool>& open)
    : layout_{whole.nodes, {}, whole.levels, whole.zones}, own_arc_(open.size(), arc_left_out) {
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (!open[i]) continue;
    own_arc_[i] = id_at<ArcId>(layout_.arcs.size());
    layout_.arcs.push_back(whole.arcs[i]);
  }
  for (Zone& zone : layout_.zones) renumber(zone.arcs);
}

std::vector<Shadow> LaneSet::own(std::vector<Shadow> shadows) const {
  for (Shadow& shadow : shadows) renumber(shadow.arcs);
  return shadows;
}

void LaneSet::renumber(std::vector<ArcId>& arcs) const {
  for (ArcId& arc : arcs) arc = own_arc_[index_of(arc)];
  std::erase(arcs, arc_left_out);
}

}  // namespace anchorsim::siting
