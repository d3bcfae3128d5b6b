#include "anchorsim/framework/layouts/zones.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/layout_file.hpp"

namespace anchorsim {
namespace {

template <class Id>
void sort_members(std::vector<Id>& members) {
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
}

/// The nodes of each group that arcs between levels join, in order.
std::vector<std::vector<NodeId>> cabins_by_shaft(const Layout& layout) {
  std::map<NodeId, std::vector<NodeId>> rides;
  for (const Arc& arc : layout.arcs) {
    if (layout[arc.from].level == layout[arc.to].level) continue;
    rides[arc.from].push_back(arc.to);
    rides[arc.to].push_back(arc.from);
  }
  std::vector<std::vector<NodeId>> shafts;
  while (!rides.empty()) {
    std::vector<NodeId> cabins{rides.begin()->first};
    for (std::size_t i = 0; i < cabins.size(); ++i) {
      if (const auto next = rides.extract(cabins[i])) {
        cabins.insert(cabins.end(), next.mapped().begin(), next.mapped().end());
      }
    }
    sort_members(cabins);
    shafts.push_back(std::move(cabins));
  }
  return shafts;
}

void add_missing_shafts(Layout& layout, std::string_view file) {
  std::vector<std::vector<NodeId>> shafts = cabins_by_shaft(layout);
  if (shafts.size() > LayoutLimits::lifts) {
    fail_at(file, 0, fmt::format("has over {} lifts", LayoutLimits::lifts));
  }
  std::set<std::string> names;
  for (const Zone& zone : layout.zones) names.insert(zone.name);
  for (std::vector<NodeId>& cabins : shafts) {
    const auto holds_all = [&](const Zone& zone) {
      return std::all_of(cabins.begin(), cabins.end(), [&](NodeId cabin) {
        return std::binary_search(zone.nodes.begin(), zone.nodes.end(), cabin);
      });
    };
    if (std::any_of(layout.zones.begin(), layout.zones.end(), holds_all)) continue;
    std::string name = fmt::format("lift at {}", layout[cabins.front()].id);
    while (!names.insert(name).second) name += '\'';
    layout.zones.push_back({std::move(name), std::move(cabins), {}});
  }
}

void add_inner_arcs(Layout& layout, std::string_view file) {
  std::vector<std::vector<ArcId>> leaving(layout.nodes.size());
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    leaving[index_of(layout.arcs[i].from)].push_back(id_at<ArcId>(i));
  }
  std::size_t touched = 0;
  for (Zone& zone : layout.zones) {
    std::set<std::pair<NodeId, NodeId>> ends;
    std::vector<NodeId> sources = zone.nodes;
    for (const ArcId arc : zone.arcs) {
      ends.emplace(layout[arc].from, layout[arc].to);
      sources.push_back(layout[arc].from);
    }
    sort_members(sources);
    const auto holds = [&](NodeId node) {
      return std::binary_search(zone.nodes.begin(), zone.nodes.end(), node);
    };
    zone.arcs.clear();
    for (const NodeId from : sources) {
      for (const ArcId arc : leaving[index_of(from)]) {
        if (++touched > LayoutLimits::zone_members) refuse_large_zones(file);
        const NodeId to = layout[arc].to;
        if ((holds(from) && holds(to)) || ends.contains({from, to})) zone.arcs.push_back(arc);
      }
    }
    sort_members(zone.arcs);
  }
}

}  // namespace

void complete_zones(Layout& layout, std::string_view file) {
  for (Zone& zone : layout.zones) sort_members(zone.nodes);
  add_missing_shafts(layout, file);
  if (!layout.zones.empty()) add_inner_arcs(layout, file);
}

void refuse_large_zones(std::string_view file) {
  fail_at(file, 0,
          fmt::format("its zones touch over {} nodes and arcs in all", LayoutLimits::zone_members));
}

}  // namespace anchorsim
