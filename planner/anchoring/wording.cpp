#include "anchorsim/planner/anchoring/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim::siting {

std::string name_of(const Layout& layout, NodeId node) { return in_quotes(layout[node].id); }

std::string names_of(const Layout& layout, std::span<const NodeId> nodes) {
  const std::size_t shown = nodes.size() <= 4 ? nodes.size() : 3;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == nodes.size() ? " and " : ", ";
    text += name_of(layout, nodes[i]);
  }
  return shown == nodes.size() ? text : fmt::format("{} and {} more", text, nodes.size() - shown);
}

std::string shadowed_by(const Layout& layout, NodeId node, NodeId anchor) {
  if (node == anchor) return "is also an anchor";
  for (const Zone& zone : layout.zones) {
    if (std::ranges::count(zone.nodes, node) > 0 && std::ranges::count(zone.nodes, anchor) > 0) {
      return fmt::format("shares the exclusive zone {} with anchor {}", in_quotes(zone.name),
                         name_of(layout, anchor));
    }
  }
  return fmt::format("lies within the buffer of anchor {}, {:.3g} m away", name_of(layout, anchor),
                     straight_line(layout[node], layout[anchor]));
}

}  // namespace anchorsim::siting
