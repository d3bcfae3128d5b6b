// Nav2 route graphs: GeoJSON in metres, with a point for each node and a line for each arc.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/operations.hpp"

namespace anchorsim {
namespace {

/// Editors write a whole number as 3 or 3.0.
std::string nav2_id(const Yaml& value) {
  if (!value) value.fail(fmt::format("a feature of a Nav2 route graph needs \"{}\"", value.key()));
  return std::to_string(value.integer(0, std::int64_t{1} << 53));
}

/// Nav2 has no mark for it, so this goes by the node's semantic class and its operations' types.
bool is_nav2_charger(const Yaml& properties) {
  const auto charges = [](const Yaml& holder, std::string_view key) {
    return holder.is_map() && holder[key].is_scalar() && starts_charging(holder[key].text());
  };
  const Yaml operations = properties["operations"];
  const std::span<const Yaml> listed = operations.is_map()    ? operations.entries()
                                       : operations.is_list() ? operations.items()
                                                              : std::span<const Yaml>();
  return charges(properties["metadata"], "class") ||
         std::ranges::any_of(listed, [&](const Yaml& each) { return charges(each, "type"); });
}

void read_nav2_node(const Yaml& feature, LayoutBuilder& builder) {
  const Yaml coordinates = feature["geometry"]["coordinates"];
  const std::span<const Yaml> position = coordinates.items();
  if (position.size() < 2) coordinates.fail_expecting("x and y");
  const std::string id = nav2_id(feature["properties"]["id"]);
  Node node{id, position[0].number(), position[1].number()};
  node.anchor = node.charger = is_nav2_charger(feature["properties"]);
  builder.add_node(std::move(node), feature.line());
  if (feature["properties"]["operations"]) builder.note("operations at nodes take no time", id);
}

/// In this form and as abs_speed_limit, 0 is Nav2's word for no limit.
double nav2_share(const Yaml& edge) {
  const Yaml metadata = edge["properties"]["metadata"];
  return metadata.is_map() && metadata["speed_limit"] ? metadata["speed_limit"].number(0, 100) : 0;
}

/// `whole` is the speed_limit that stands for the top speed: 100, or 1 in a file of fractions.
std::optional<double> nav2_speed_limit(const Yaml& edge, const std::string& id, double whole,
                                       LayoutBuilder& builder) {
  const Yaml metadata = edge["properties"]["metadata"];
  if (!metadata.is_map()) return std::nullopt;
  std::optional<double> limit;
  if (const double speed = metadata["abs_speed_limit"].number_or(0); speed != 0) limit = speed;
  const double share = nav2_share(edge);
  if (share > 0 && share <= 1) {
    builder.note(whole == 1 ? "speed_limit is a percentage in Nav2, but none here is over 1, so "
                              "they are read as fractions, on edges"
                            : "a speed_limit up to 1 looks like a fraction, but is read as a "
                              "percentage like the file's others, on edges",
                 id);
  }
  if (share == 0 || share == whole) return limit;
  builder.note(fmt::format("speed_limit is a share of a top speed of {} m/s", builder.top_speed()));
  const double speed = builder.top_speed() * (share / whole);
  return std::min(speed, limit.value_or(speed));
}

/// Whether an edge is drawn as anything but the straight line between its nodes.
bool is_drawn_otherwise(Yaml line, const Node& from, const Node& to) {
  const auto first_of = [](const Yaml& list) {
    return list.is_list() && !list.items().empty() ? list.items().front() : Yaml();
  };
  if (first_of(first_of(line)).is_list()) line = first_of(line);
  if (!first_of(line).is_list()) return false;
  const auto is_at = [](const Yaml& point, const Node& node) {
    const std::span<const Yaml> xy = point.items();
    return xy.size() >= 2 && std::hypot(xy[0].number() - node.x, xy[1].number() - node.y) < 0.05;
  };
  const std::span<const Yaml> points = line.items();
  return points.size() != 2 || !is_at(points.front(), from) || !is_at(points.back(), to);
}

void read_nav2_edge(const Yaml& feature, double whole_speed, LayoutBuilder& builder) {
  const Yaml properties = feature["properties"];
  const auto end = [&](std::string_view key) {
    return builder.node_named(nav2_id(properties[key]), "an edge", properties[key].line());
  };
  Arc arc{end("startid"), end("endid")};
  const std::string id =
      properties["id"].text_or(fmt::format("{} - {}", builder[arc.from].id, builder[arc.to].id));
  arc.max_speed = nav2_speed_limit(feature, id, whole_speed, builder);
  const Yaml metadata = properties["metadata"].is_map() ? properties["metadata"] : Yaml();
  if (const Yaml taken = metadata["abs_time_taken"])
    arc.min_time = Time::from_seconds(taken.number(0, Time::max_seconds));
  builder.add_arc(arc, feature.line());
  if (metadata["penalty"].number_or(0) != 0) builder.note("penalties are ignored, on edges", id);
  if (properties["operations"]) builder.note("operations on edges take no time", id);
  if (properties["cost"].number_or(0) != 0) builder.note("routing costs are ignored, on edges", id);
  if (is_drawn_otherwise(feature["geometry"]["coordinates"], builder[arc.from], builder[arc.to])) {
    builder.note("edges drawn elsewhere run straight between their nodes, as in Nav2", id);
  }
}

}  // namespace

ImportedLayout read_nav2(const Yaml& document, LayoutBuilder& builder) {
  std::vector<Yaml> edges;
  std::set<std::string> frames;
  for (const Yaml& feature : document["features"].items()) {
    const std::string type = feature["geometry"]["type"].text_or("none");
    if (type == "Point") {
      read_nav2_node(feature, builder);
      frames.insert(feature["properties"]["frame"].text_or("map"));
    } else if (type == "LineString" || type == "MultiLineString") {
      edges.push_back(feature);
    } else {
      builder.note("features with other geometry are skipped", type);
    }
  }
  const bool has_percentages = std::any_of(edges.begin(), edges.end(),
                                           [](const Yaml& edge) { return nav2_share(edge) > 1; });
  for (const Yaml& edge : edges) read_nav2_edge(edge, has_percentages ? 100 : 1, builder);
  for (const std::string& frame : frames) {
    if (frames.size() > 1) builder.note("the nodes' frames are taken to be one", frame);
  }
  return builder.finish("a Nav2 route graph");
}

}  // namespace anchorsim
