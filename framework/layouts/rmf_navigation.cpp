// Open-RMF navigation graphs, as a fleet adapter loads them: one fleet's lanes, in metres.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/rmf_graph.hpp"

namespace anchorsim::rmf {
namespace {

class NavigationReader {
 public:
  NavigationReader(const Yaml& document, LayoutBuilder& builder)
      : document_(document), builder_(builder), graph_(builder) {}

  ImportedLayout read() {
    check_counts(document_, builder_);
    const std::span<const Yaml> floors = document_["levels"].entries();
    for (std::size_t storey = 0; storey < floors.size(); ++storey) {
      read_floor(floors[storey], storey);
    }
    for (const auto& [name, lift] : lifts_) add_lift(name, lift);
    if (floors.size() > 2 && !lifts_.empty()) {
      builder_.note("the file has no heights, so lifts pass the levels in the order listed");
    }
    return graph_.finish("an Open-RMF navigation graph");
  }

 private:
  struct Lift {
    std::vector<Graph::LiftStop> stops;
    std::vector<NodeId> shaft;
    std::size_t line = 0;
  };

  void read_floor(const Yaml& floor, std::size_t storey) {
    const std::span<const Yaml> vertices = floor["vertices"].items();
    std::vector<NodeId> nodes;
    nodes.reserve(vertices.size());
    for (const Yaml& vertex : vertices) {
      const std::span<const Yaml> fields = vertex.items();
      if (fields.size() > 3 || (fields.size() == 3 && fields[2] && !fields[2].is_map())) {
        vertex.fail("a vertex of an Open-RMF navigation graph is [x, y, {parameters}]");
      }
      const NodeId node =
          graph_.add_vertex(floor, nodes.size(), word_of(vertex, "name"), position_of(vertex));
      nodes.push_back(node);
      if (const std::string name = narrow_name(word_of(vertex, "lift")); !name.empty()) {
        Lift& lift = lifts_[name];
        lift.line = vertex.line();
        lift.shaft.push_back(node);
        if (lift.stops.empty() || lift.stops.back().storey != storey) {
          lift.stops.push_back({node, storey});
        }
      }
    }
    for (const Yaml& lane : floor["lanes"].items()) {
      graph_.add_lane(lane, nodes, false);
      if (flag_of(lane, "is_bidirectional") || flag_of(lane, "bidirectional")) {
        builder_.note("lanes marked as bidirectional lead one way, as in Open-RMF; list both ways");
      }
    }
  }

  void add_lift(const std::string& name, const Lift& lift) {
    constexpr double tolerance = 0.1;  // Open-RMF's own.
    const auto is_aside = [&](const Graph::LiftStop& stop) {
      return straight_line(builder_[stop.node], builder_[lift.stops.front().node]) > tolerance;
    };
    if (std::any_of(lift.stops.begin(), lift.stops.end(), is_aside)) {
      builder_.note("lifts whose stops do not line up, which Open-RMF refuses", name);
    }
    graph_.add_lift(name, lift.stops, lift.shaft, lift.line);
  }

  const Yaml& document_;
  LayoutBuilder& builder_;
  Graph graph_;
  std::map<std::string, Lift> lifts_;
};

}  // namespace
}  // namespace anchorsim::rmf

namespace anchorsim {

bool is_rmf_navigation_graph(const Yaml& document) {
  for (const Yaml& floor : document["levels"].entries()) {
    if (floor["vertices"].items().empty()) continue;
    // A building's vertex goes on with a height and a name.
    const std::span<const Yaml> fields = floor["vertices"].items().front().items();
    if (fields.size() == 3 && fields[2].is_map()) return true;
    break;
  }
  return static_cast<bool>(document["building_name"]);
}

ImportedLayout read_rmf_navigation_graph(const Yaml& document, LayoutBuilder& builder) {
  return rmf::NavigationReader(document, builder).read();
}

}  // namespace anchorsim
