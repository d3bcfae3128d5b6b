// Open-RMF building files, as the traffic editor saves them: floors with lanes, and lifts.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/rmf_frames.hpp"

namespace anchorsim::rmf {
namespace {

std::string graph_of(const Yaml& lane) { return parameter(lane, "graph_idx").text_or("0"); }
bool flag_of(const Yaml& item, std::string_view key) {
  return parameter(item, key).boolean_or(false);
}
std::string word_of(const Yaml& item, std::string_view key) {
  return parameter(item, key).text_or("");
}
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
      : building_(building), builder_(builder) {}

  ImportedLayout read() {
    const std::span<const Yaml> listed = building_["levels"].entries();
    const std::span<const Yaml> lifts = building_["lifts"].entries();
    if (listed.size() > LayoutLimits::levels || lifts.size() > LayoutLimits::lifts) {
      builder_.fail(0, fmt::format("has over {} levels or {} lifts", LayoutLimits::levels,
                                   LayoutLimits::lifts));
    }
    std::vector<Yaml> floors(listed.begin(), listed.end());
    std::stable_sort(floors.begin(), floors.end(), [](const Yaml& a, const Yaml& b) {
      return elevation_of(a) < elevation_of(b);
    });
    choose_graph(floors);
    frames_ = frames_of(building_, builder_);
    for (const Yaml& floor : floors) read_floor(floor);
    for (const Yaml& lift : lifts) read_lift(lift);
    for (const Alias& alias : aliases_) builder_.add_alias(alias.name, alias.node);
    return builder_.finish("an Open-RMF building");
  }

 private:
  void choose_graph(const std::vector<Yaml>& floors) {
    std::map<std::string, std::size_t> sizes;
    for (const Yaml& floor : floors) {
      for (const auto& [graph, vertices] : vertices_by_graph(floor))
        sizes[graph] += vertices.size();
    }
    if (sizes.empty()) builder_.fail(0, "is an Open-RMF building with no lanes; draw some");
    graph_ = builder_.choose_graph(sizes, "graph");
  }

  void read_floor(const Yaml& floor) {
    const std::set<std::size_t> used = vertices_by_graph(floor)[graph_];
    if (used.empty()) return;
    const LevelId level = builder_.level(floor.key(), floor.line());
    elevations_.push_back(elevation_of(floor));
    const std::span<const Yaml> vertices = floor["vertices"].items();
    std::vector<NodeId> nodes(vertices.size());
    for (const std::size_t index : used) {
      nodes[index] = read_vertex(vertices[index], index, floor.key(), level);
    }
    for (const Yaml& lane : floor["lanes"].items()) {
      if (graph_of(lane) == graph_) read_lane(lane, nodes);
    }
    for (const Yaml& door : floor["doors"].items()) {
      builder_.note("doors are taken to be open", word_of(door, "name"));
    }
  }

  NodeId read_vertex(const Yaml& vertex, std::size_t index, const std::string& floor,
                     LevelId level) {
    const std::string name = field(vertex, 3).text_or("");
    std::string id = name;
    if (trimmed(id).empty() || builder_.find(id)) id = fmt::format("{}_{}", floor, index);
    while (builder_.find(id)) id += '\'';
    const Point at = frames_.at(floor)(position_of(vertex));
    // A tenth of a millimetre is finer than any drawing, and keeps converted files readable.
    const auto rounded = [](double metres) { return std::round(metres * 1e4) / 1e4; };
    const bool is_parking = flag_of(vertex, "is_parking_spot") || flag_of(vertex, "is_charger");
    const NodeId node = builder_.add_node(
        {id, rounded(at.real()), rounded(at.imag()), level, is_parking}, vertex.line());

    aliases_.push_back({name, node});
    for (const std::string_view key : {"pickup_dispenser", "dropoff_ingestor"}) {
      if (word_of(vertex, key).empty()) continue;
      builder_[node].station = true;
      aliases_.push_back({word_of(vertex, key), node});
    }
    if (const std::string mutex = word_of(vertex, "mutex"); !mutex.empty()) {
      builder_.add_to_zone(mutex, node);
    }
    if (flag_of(vertex, "is_passthrough_point")) {
      builder_.note("vehicles may stop at pass-through points", id);
    }
    if (!word_of(vertex, "dock_name").empty()) builder_.note("docking takes no time", id);
    if (!word_of(vertex, "spawn_robot_name").empty()) {
      builder_.note("the file's vehicles are not read; set the fleet");
    }
    return node;
  }

  void read_lane(const Yaml& lane, const std::vector<NodeId>& nodes) {
    Arc arc{nodes[end_of(lane, 0, nodes.size())], nodes[end_of(lane, 1, nodes.size())]};
    if (const double limit = parameter(lane, "speed_limit").number_or(0); limit > 0) {
      arc.max_speed = limit;
    }
    const std::string mutex = word_of(lane, "mutex");
    for (int ways = flag_of(lane, "bidirectional") ? 2 : 1; ways > 0; --ways) {
      const ArcId added = builder_.add_arc(arc, lane.line());
      if (!mutex.empty()) builder_.add_to_zone(mutex, added);
      std::swap(arc.from, arc.to);
    }
    if (!word_of(lane, "orientation").empty()) {
      builder_.note("orientation and rules for turning are ignored");
    }
  }

  /// The floor that a lift's `key` names; null if it names none.
  Yaml floor_named(const Yaml& name) const {
    if (name.text_or("").empty()) return {};
    Yaml floor = building_["levels"][name.text()];
    if (!floor) name.fail_expecting("the name of a level");
    return floor;
  }

  /// The nodes inside a lift's cabin, by level from the lowest up, and there by distance from the
  /// cabin's centre.
  std::map<LevelId, std::multimap<double, NodeId>> nodes_inside(const Yaml& lift) const {
    Yaml reference = floor_named(lift["reference_floor_name"]);
    if (!reference) reference = floor_named(building_["reference_level_name"]);
    if (!reference) reference = building_["levels"].entries().front();
    const Point centre = frames_.at(reference.key())({lift["x"].number(), lift["y"].number()});
    const Point unturn = std::polar(1.0, -lift["yaw"].number_or(0));
    const double half_width = lift["width"].number() / 2;
    const double half_depth = lift["depth"].number() / 2;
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
      const double elevation = elevations_[index_of(nodes[i].level)];
      if (std::abs(offset.real()) <= half_width && std::abs(offset.imag()) <= half_depth &&
          elevation >= lowest && elevation <= highest) {
        inside[nodes[i].level].emplace(std::abs(offset), id_at<NodeId>(i));
      }
    }
    return inside;
  }

  void read_lift(const Yaml& lift) {
    const auto inside = nodes_inside(lift);
    if (inside.size() < 2) {
      return builder_.note("lifts that lanes enter on under two levels are left out", lift.key());
    }
    std::optional<NodeId> below;
    for (const auto& [level, nodes] : inside) {
      for (const auto& entry : nodes) builder_.add_to_zone(lift.key(), entry.second);
      const NodeId stop = nodes.begin()->second;
      if (below) {
        builder_.add_two_way({.from = *below, .to = stop, .min_time = builder_.lift_time()},
                             lift.line());
      }
      below = stop;
    }
  }

  const Yaml& building_;
  LayoutBuilder& builder_;
  std::string graph_;
  std::map<std::string, Frame> frames_;
  std::vector<double> elevations_;  ///< By LevelId.
  std::vector<Alias> aliases_;      ///< Added once all ids are known.
};

}  // namespace
}  // namespace anchorsim::rmf

namespace anchorsim {

ImportedLayout read_rmf(const Yaml& document, LayoutBuilder& builder) {
  return rmf::BuildingReader(document, builder).read();
}

}  // namespace anchorsim
