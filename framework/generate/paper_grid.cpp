#include <fmt/core.h>

#include "anchorsim/framework/generate/generators.hpp"

namespace anchorsim {

Layout paper_grid(const Yaml& section) {
  section.allow_only({"size", "spacing"});
  const auto size = static_cast<std::size_t>(section["size"].integer(2, 1000));
  const double spacing = section["spacing"] ? section["spacing"].positive(1000) : 5;

  Layout layout;
  const auto join = [&](NodeId a, NodeId b) {
    if (layout[a].anchor && layout[b].anchor) return;
    layout.arcs.push_back({a, b});
    layout.arcs.push_back({b, a});
  };
  std::vector<std::optional<NodeId>> above(size + 1);
  for (std::size_t row = 0; row <= size; ++row) {
    std::optional<NodeId> left;
    for (std::size_t column = 0; column <= size; ++column) {
      const bool top_or_bottom = row == 0 || row == size;
      const bool side = column == 0 || column == size;
      if (top_or_bottom && side) continue;
      const auto node = id_at<NodeId>(layout.nodes.size());
      layout.nodes.push_back({.id = fmt::format("{}_{}", column, row),
                              .x = static_cast<double>(column) * spacing,
                              .y = static_cast<double>(row) * spacing,
                              .anchor = top_or_bottom || side,
                              .station = !top_or_bottom && !side});
      if (left) join(*left, node);
      if (const std::optional<NodeId> upper = above[column]) join(*upper, node);
      left = above[column] = node;
    }
  }
  return layout;
}

}  // namespace anchorsim
