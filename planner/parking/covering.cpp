#include "anchorsim/planner/parking/covering.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace anchorsim::siting {

std::vector<std::uint32_t> components_of(std::size_t vertices, const std::vector<Edge>& edges) {
  using Graph =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, std::uint32_t, std::uint32_t>;
  std::vector<std::uint32_t> component(vertices);
  if (component.empty()) return component;
  const Graph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                    static_cast<std::uint32_t>(component.size()));
  boost::strong_components(graph, boost::make_iterator_property_map(
                                      component.begin(), boost::get(boost::vertex_index, graph)));
  return component;
}

std::vector<std::uint32_t> components_of(const Layout& layout) {
  std::vector<Edge> edges;
  edges.reserve(layout.arcs.size());
  for (const Arc& arc : layout.arcs) edges.emplace_back(index_of(arc.from), index_of(arc.to));
  return components_of(layout.nodes.size(), edges);
}

Covering::Covering(const Layout& layout, std::span<const NodeId> anchors,
                   std::span<const Shadow> shadows)
    : anchors_(anchors.begin(), anchors.end()),
      node_cover_(layout.nodes.size()),
      arc_cover_(layout.arcs.size()) {
  for (AnchorIndex anchor = 0; anchor < anchors.size(); ++anchor) {
    node_cover_[index_of(anchors[anchor])].add(anchor);
    for (const NodeId node : shadows[anchor].nodes) node_cover_[index_of(node)].add(anchor);
    for (const ArcId arc : shadows[anchor].arcs) arc_cover_[index_of(arc)].add(anchor);
  }
  std::vector<Edge> open;
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const Arc& arc = layout.arcs[i];
    Cover& on_arc = arc_cover_[i];
    for (const Cover end : {cover(arc.from), cover(arc.to)}) {
      on_arc.add(end.first);
      on_arc.add(end.second);
      on_arc.more = on_arc.more || end.more;
    }
    if (on_arc.clear()) open.emplace_back(index_of(arc.from), index_of(arc.to));
  }
  component_ = components_of(layout.nodes.size(), open);
  if (!component_.empty()) component_count_ = *std::ranges::max_element(component_) + 1;
}

}  // namespace anchorsim::siting
