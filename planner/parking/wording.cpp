#include "anchorsim/planner/parking/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::parking {

std::string name_of(const Layout& layout, NodeId node) { return in_quotes(layout[node].id); }

std::string names_of(const Layout& layout, std::span<const NodeId> nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeId node : nodes) names.push_back(layout[node].id);
  return first_few(names);
}

std::string shadowed_by(const Layout& layout, NodeId node, NodeId anchor) {
  if (node == anchor) return "is also an anchor";
  for (const Zone& zone : layout.zones) {
    if (std::ranges::count(zone.nodes, node) > 0 && std::ranges::count(zone.nodes, anchor) > 0) {
      return fmt::format("shares the exclusive zone {} with anchor {}", in_quotes(zone.name),
                         name_of(layout, anchor));
    }
  }
  return fmt::format("lies {} anchor {}, {:.3g} m away",
                     layout.has_poses() ? "too near to" : "within the buffer of",
                     name_of(layout, anchor), straight_line(layout[node], layout[anchor]));
}

}  // namespace anchorsim::parking
