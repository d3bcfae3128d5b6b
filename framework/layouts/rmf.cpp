// Open-RMF building files, as the traffic editor saves them: floors with lanes, and lifts.
#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/rmf_graph.hpp"

namespace anchorsim::rmf {
namespace {

std::string graph_of(const Yaml& lane) { return parameter(lane, "graph_idx").text_or("0"); }
double elevation_of(const Yaml& floor) { return floor["elevation"].number_or(0); }

/// The vertices that the lanes of each graph touch: the others are corners of walls and floors.
std::map<std::string, std::set<std::size_t>> vertices_by_graph(const Yaml& floor) {
  std::map<std::string, std::set<std::size_t>> graphs;
  const std::size_t count = floor["vertices"].items().size();
  for (const Yaml& lane : floor["lanes"].items()) {
    graphs[graph_of(lane)].insert({end_of(lane, 0, count), end_of(lane, 1, count)});
  }
  return graphs;
}

class BuildingReader {
 public:
  BuildingReader(const Yaml& building, LayoutBuilder& builder)
      : building_(building), builder_(builder), graph_(builder) {}

  ImportedLayout read() {
    check_counts(building_, builder_);
    const std::span<const Yaml> listed = building_["levels"].entries();
    std::vector<Yaml> floors(listed.begin(), listed.end());
    std::stable_sort(floors.begin(), floors.end(), [](const Yaml& a, const Yaml& b) {
      return elevation_of(a) < elevation_of(b);
    });
    choose_graph(floors);
    frames_ = frames_of(building_, builder_);
    std::size_t storey = 0;
    for (std::size_t i = 0; i < floors.size(); ++i) {
      if (i > 0 && elevation_of(floors[i]) > elevation_of(floors[i - 1])) ++storey;
      read_floor(floors[i], storey);
    }
    is_in_lift_.resize(builder_.layout().nodes.size());
    for (const Yaml& lift : building_["lifts"].entries()) read_lift(lift);
    return graph_.finish("an Open-RMF building");
  }

 private:
  struct Level {
    double elevation = 0;
    std::size_t storey = 0;  ///< Floors at one elevation are one storey, with lanes or without.
  };

  void choose_graph(const std::vector<Yaml>& floors) {
    std::map<std::string, std::size_t> sizes;
    for (const Yaml& floor : floors) {
      for (const auto& [graph, vertices] : vertices_by_graph(floor))
        sizes[graph] += vertices.size();
    }
    if (sizes.empty()) builder_.fail(0, "is an Open-RMF building with no lanes; draw some");
    chosen_ = builder_.choose_graph(sizes, "graph");
  }

  void read_floor(const Yaml& floor, std::size_t storey) {
    const std::set<std::size_t> used = vertices_by_graph(floor)[chosen_];
    if (used.empty()) return;
    levels_.push_back({elevation_of(floor), storey});
    const std::span<const Yaml> vertices = floor["vertices"].items();
    std::vector<NodeId> nodes(vertices.size());
    for (const std::size_t index : used) {
      const std::string name = field(vertices[index], 3).text_or("");
      const Point at = frames_.at(floor.key())(position_of(vertices[index]));
      nodes[index] = graph_.add_vertex(floor, index, name, at);
    }
    for (const Yaml& lane : floor["lanes"].items()) {
      if (graph_of(lane) == chosen_) graph_.add_lane(lane, nodes, flag_of(lane, "bidirectional"));
    }
    for (const Yaml& door : floor["doors"].items()) {
      builder_.note("doors are taken to be open", word_of(door, "name"));
    }
  }

  /// The floor that a lift's `key` names; null if it names none.
  Yaml floor_named(const Yaml& name) const {
    if (name.text_or("").empty()) return {};
    Yaml floor = building_["levels"][name.text()];
    if (!floor) name.fail_expecting("the name of a level");
    return floor;
  }

  /// The nodes inside a lift's shaft and no earlier lift's, by level from the lowest up, and there
  /// by distance from the centre.
  std::map<LevelId, std::multimap<double, NodeId>> nodes_inside(const Yaml& lift) const {
    Yaml reference = floor_named(lift["reference_floor_name"]);
    if (!reference) reference = floor_named(building_["reference_level_name"]);
    if (!reference) reference = building_["levels"].entries().front();
    const Point centre = frames_.at(reference.key())({lift["x"].number(), lift["y"].number()});
    const Point unturn = std::polar(1.0, -lift["yaw"].number_or(0));
    constexpr double gap = 0.05;  // Between the cabin and its shaft, as in Open-RMF.
    const double half_width = lift["width"].number() / 2 + gap;
    const double half_depth = lift["depth"].number() / 2 + gap;
    const auto elevation_or = [&](std::string_view key, double fallback) {
      const Yaml floor = floor_named(lift[key]);
      return floor ? elevation_of(floor) : fallback;
    };
    const double lowest = elevation_or("lowest_floor", std::numeric_limits<double>::lowest());
    const double highest = elevation_or("highest_floor", std::numeric_limits<double>::max());

    std::map<LevelId, std::multimap<double, NodeId>> inside;
    const std::vector<Node>& nodes = builder_.layout().nodes;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const Point offset = (Point(nodes[i].x, nodes[i].y) - centre) * unturn;
      const double elevation = levels_[index_of(nodes[i].level)].elevation;
      if (std::abs(offset.real()) <= half_width && std::abs(offset.imag()) <= half_depth &&
          elevation >= lowest && elevation <= highest && !is_in_lift_[i]) {
        inside[nodes[i].level].emplace(std::abs(offset), id_at<NodeId>(i));
      }
    }
    return inside;
  }

  void read_lift(const Yaml& lift) {
    const Yaml doors = lift["level_doors"];
    if (doors && doors.entries().empty()) {
      return builder_.note("lifts with no door on any level are left out", lift.key());
    }
    std::vector<Graph::LiftStop> stops;
    std::vector<NodeId> shaft;
    for (const auto& [level, nodes] : nodes_inside(lift)) {
      for (const auto& entry : nodes) shaft.push_back(entry.second);
      const NodeId stop = nodes.begin()->second;
      const Yaml here = doors[builder_.layout().levels[index_of(level)]];
      if (!doors || here.is_scalar() || !here.items().empty()) {
        stops.push_back({stop, levels_[index_of(level)].storey});
      } else {
        builder_.note("lifts do not stop where they have no door", builder_[stop].id);
      }
    }
    for (const NodeId node : shaft) is_in_lift_[index_of(node)] = true;
    if (!doors && stops.size() > 1) {
      builder_.note("lifts with no level_doors are taken to stop at every level", lift.key());
    }
    graph_.add_lift(lift.key(), stops, shaft, lift.line());
  }

  const Yaml& building_;
  LayoutBuilder& builder_;
  Graph graph_;
  std::string chosen_;  ///< The graph_idx that is read.
  std::map<std::string, Frame> frames_;
  std::vector<Level> levels_;     ///< By LevelId.
  std::vector<bool> is_in_lift_;  ///< By NodeId.
};

}  // namespace
}  // namespace anchorsim::rmf

namespace anchorsim {

ImportedLayout read_rmf(const Yaml& document, LayoutBuilder& builder) {
  return rmf::BuildingReader(document, builder).read();
}

}  // namespace anchorsim
