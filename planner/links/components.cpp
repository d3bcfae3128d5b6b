#include "anchorsim/planner/links/components.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace anchorsim {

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

std::vector<std::uint32_t> components_of(const Layout& layout, const std::vector<bool>& open) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (open[i]) edges.emplace_back(index_of(layout.arcs[i].from), index_of(layout.arcs[i].to));
  }
  return components_of(layout.nodes.size(), edges);
}

}  // namespace anchorsim
