// Open-RMF building files, as the traffic editor saves them: floors with lanes, and lifts.
#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/rmf_graph.hpp"
#include "anchorsim/models/error.hpp"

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
    graph_.choice().choose(sizes, "graph");
  }

  void read_floor(const Yaml& floor, std::size_t storey) {
    std::map<std::size_t, std::vector<std::string>> used;
    for (const auto& [graph, indices] : vertices_by_graph(floor)) {
      if (!graph_.choice().has(graph)) continue;
      for (const std::size_t index : indices) used[index].push_back(graph);
    }
    if (used.empty()) return;
    levels_.push_back({elevation_of(floor), storey});
    const std::span<const Yaml> vertices = floor["vertices"].items();
    std::vector<NodeId> nodes(vertices.size());
    for (const auto& [index, graphs] : used) {
      const std::string name = field(vertices[index], 3).text_or("");
      const Point at = frames_.at(floor.key())(position_of(vertices[index]));
      nodes[index] = graph_.add_vertex(
          floor, index, name, at, graphs.size() == 1 ? std::optional(graphs[0]) : std::nullopt);
      graphs_at_.push_back(graphs);
    }
    for (const Yaml& lane : floor["lanes"].items()) {
      const std::string graph = graph_of(lane);
      if (graph_.choice().has(graph))
        graph_.add_lane(lane, nodes, flag_of(lane, "bidirectional"), graph);
    }
    read_walls(floor);
    for (const Yaml& door : floor["doors"].items()) {
      builder_.note("doors are taken to be open", word_of(door, "name"));
    }
  }

  /// A wall that begins where the last one ended continues its line.
  void read_walls(const Yaml& floor) {
    const std::span<const Yaml> vertices = floor["vertices"].items();
    const auto corner = [&](const Yaml& wall, std::size_t end) {
      const Yaml& vertex = vertices[end_of(wall, end, vertices.size())];
      return rounded(frames_.at(floor.key())(position_of(vertex)));
    };
    const LevelId level = builder_.level(floor.key(), floor.line());
    std::vector<Wall> walls;
    try {
      for (const Yaml& wall : floor["walls"].items()) {
        const Arc::Point from = corner(wall, 0);
        if (walls.empty() || walls.back().points.back() != from) walls.push_back({level, {from}});
        walls.back().points.push_back(corner(wall, 1));
      }
    } catch (const InputError& error) {
      // The lanes are sound without them, so that is no reason to refuse the building.
      return builder_.note(std::string("a level's walls are left out, because of ") + error.what());
    }
    for (Wall& wall : walls) builder_.add_wall(std::move(wall));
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
    // The way from each graph's own vertex in the cabin to the stop, on each level.
    std::map<std::string, std::map<LevelId, Arc>> approaches;
    for (const auto& [level, nodes] : nodes_inside(lift)) {
      for (const auto& entry : nodes) shaft.push_back(entry.second);
      const NodeId stop = nodes.begin()->second;
      const Yaml here = doors[builder_.layout().levels[index_of(level)]];
      if (!doors || here.is_scalar() || !here.items().empty()) {
        stops.push_back({stop, levels_[index_of(level)].storey});
        for (const auto& [distance, node] : nodes) {
          for (const std::string& graph : graphs_at_[index_of(node)]) {
            approaches[graph].emplace(level, Arc{node, stop});
          }
        }
      } else {
        builder_.note("lifts do not stop where they have no door", builder_[stop].id);
      }
    }
    for (const NodeId node : shaft) is_in_lift_[index_of(node)] = true;
    if (!doors && stops.size() > 1) {
      builder_.note("lifts with no level_doors are taken to stop at every level", lift.key());
    }
    // All graphs ride between the same stops, since they share one cabin.
    std::vector<std::string> riders;
    for (const auto& [graph, ways] : approaches) {
      if (ways.size() < 2) continue;
      riders.push_back(graph);
      for (const auto& [level, way] : ways) {
        if (way.from != way.to) graph_.add_two_way(way, graph, lift.line());
      }
    }
    graph_.add_lift(lift.key(), stops, shaft, lift.line(), riders);
  }

  const Yaml& building_;
  LayoutBuilder& builder_;
  Graph graph_;
  std::map<std::string, Frame> frames_;
  std::vector<Level> levels_;                        ///< By LevelId.
  std::vector<bool> is_in_lift_;                     ///< By NodeId.
  std::vector<std::vector<std::string>> graphs_at_;  ///< By NodeId.
};

}  // namespace
}  // namespace anchorsim::rmf

namespace anchorsim {

ImportedLayout read_rmf(const Yaml& document, LayoutBuilder& builder) {
  return rmf::BuildingReader(document, builder).read();
}

}  // namespace anchorsim
