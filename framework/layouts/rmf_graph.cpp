#include "anchorsim/framework/layouts/rmf_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"

namespace anchorsim::rmf {

bool flag_of(const Yaml& item, std::string_view key) {
  return parameter(item, key).boolean_or(false);
}

std::string word_of(const Yaml& item, std::string_view key) {
  return parameter(item, key).text_or("");
}

Arc::Point rounded(Point metres) {
  return {std::round(metres.real() * 1e4) / 1e4, std::round(metres.imag() * 1e4) / 1e4};
}

NodeId Graph::add_vertex(const Yaml& floor, std::size_t index, const std::string& name, Point at,
                         const std::optional<std::string>& graph) {
  const Yaml vertex = floor["vertices"].items()[index];
  std::string id = name;
  if (trimmed(id).empty() || builder_.find(id)) id = fmt::format("{}_{}", floor.key(), index);
  while (builder_.find(id)) id += '\'';
  const NodeId node = builder_.add_node(
      {.id = id,
       .x = rounded(at).x,
       .y = rounded(at).y,
       .level = builder_.level(floor.key(), floor.line()),
       .anchor = flag_of(vertex, "is_parking_spot") || flag_of(vertex, "is_charger"),
       .no_wait = flag_of(vertex, "is_passthrough_point"),
       .charger = flag_of(vertex, "is_charger")},
      vertex.line());

  aliases_.push_back({name, node});
  for (const auto& [key, handles] : {std::pair("pickup_dispenser", Handles::pickup),
                                     {"dropoff_ingestor", Handles::dropoff},
                                     {"workcell_name", Handles::both}}) {
    const std::string station = word_of(vertex, key);
    if (station.empty()) continue;
    builder_.add_station(node, handles);
    stations_[station].push_back({node, handles});
  }
  if (const std::string mutex = narrow_name(word_of(vertex, "mutex")); !mutex.empty()) {
    builder_.add_to_zone(mutex, node);
  }
  if (!word_of(vertex, "dock_name").empty()) builder_.note("docking takes no time", id);
  if (builder_.is_survey()) add_robot(vertex, node, graph);
  return node;
}

void Graph::add_robot(const Yaml& vertex, NodeId node, const std::optional<std::string>& graph) {
  const std::string name = word_of(vertex, "spawn_robot_name");
  if (name.empty()) return;
  const std::string model = word_of(vertex, "spawn_robot_type");  // As in "Open-RMF/TinyRobot".
  robots_[{graph, model.substr(model.rfind('/') + 1)}].push_back({name, builder_[node].id});
}

void Graph::add_lane(const Yaml& lane, std::span<const NodeId> nodes, bool is_two_way,
                     const std::string& graph) {
  Arc arc{nodes[end_of(lane, 0, nodes.size())], nodes[end_of(lane, 1, nodes.size())]};
  if (const double limit = parameter(lane, "speed_limit").number_or(0); limit > 0) {
    arc.max_speed = limit;
  }
  if (!word_of(lane, "dock_name").empty()) {
    builder_.note("docking takes no time", builder_[arc.to].id);
  }
  if (const std::string door = word_of(lane, "door_name"); !door.empty()) {
    builder_.note("doors are taken to be open", door);
  }
  if (const std::string lift = word_of(lane, "demo_mock_lift_name"); !lift.empty()) {
    builder_.note("mock lifts are plain lanes", lift);
  }
  for (const char* key : {"orientation", "orientation_constraint"}) {
    const std::string word = lower_case(word_of(lane, key));
    if (word == "forward" || word == "backward") {
      arc.facing = word == "forward" ? Facing::forward : Facing::backward;
    } else if (!word.empty()) {
      builder_.note("orientations other than forward and backward are ignored", word);
    }
  }
  const std::string mutex = narrow_name(word_of(lane, "mutex"));
  for (int ways = is_two_way ? 2 : 1; ways > 0; --ways) {
    const ArcId added = choice_.add_arc(graph, arc, lane.line());
    if (!mutex.empty()) builder_.add_to_zone(mutex, added);
    arc = opposite_of(arc);
  }
}

void Graph::add_lift(const std::string& name, std::span<const LiftStop> stops,
                     std::span<const NodeId> shaft, std::size_t line,
                     const std::vector<std::string>& riders) {
  if (stops.size() < 2 || riders.empty()) {
    return builder_.note("lifts that serve lanes on under two levels are left out", name);
  }
  // A mutex group may have the lift's name, and is a zone of its own.
  std::string zone = name;
  while (builder_.has_zone(zone)) zone += '\'';
  for (const NodeId node : shaft) builder_.add_to_zone(zone, node);
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const std::size_t storeys = std::max<std::size_t>(stops[i].storey - stops[i - 1].storey, 1);
    const Arc ride{
        .from = stops[i - 1].node, .to = stops[i].node, .min_time = builder_.lift_time(storeys)};
    for (const std::string& graph : riders) add_two_way(ride, graph, line);
  }
}

void Graph::add_two_way(const Arc& arc, const std::string& graph, std::size_t line) {
  choice_.add_arc(graph, arc, line);
  choice_.add_arc(graph, opposite_of(arc), line);
}

ImportedLayout Graph::finish(std::string format) {
  for (const Alias& alias : aliases_) builder_.add_alias(alias.name, alias.node);
  for (const auto& [name, nodes] : stations_) builder_.name_station(name, nodes);
  ImportedLayout result = builder_.finish(std::move(format));
  for (auto& [key, robots] : robots_) {
    result.vehicles.push_back(
        {.name = key.second, .vehicles = std::move(robots), .graph = key.first});
  }
  return result;
}

void check_counts(const Yaml& document, const LayoutBuilder& builder) {
  if (document["levels"].entries().size() > LayoutLimits::levels ||
      document["lifts"].entries().size() > LayoutLimits::lifts) {
    builder.fail(0, fmt::format("has over {} levels or {} lifts", LayoutLimits::levels,
                                LayoutLimits::lifts));
  }
}

}  // namespace anchorsim::rmf
