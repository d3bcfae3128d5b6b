// The VDMA Layout Interchange Format: JSON in metres, with one graph for each vehicle type.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/nurbs.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

constexpr std::string_view lif_node_types = "vehicleTypeNodeProperties";
constexpr std::string_view lif_edge_types = "vehicleTypeEdgeProperties";

/// Version 2 keeps the layouts under their origins.
std::vector<Yaml> lif_layouts(const Yaml& document, LayoutBuilder& builder) {
  std::vector<Yaml> layouts;
  const auto take = [&](const Yaml& parent) {
    for (const Yaml& layout : parent["layouts"].items()) layouts.push_back(layout);
  };
  take(document);
  for (const Yaml& origin : document["origins"].items()) take(origin);
  if (document["origins"].items().size() > 1) builder.note("all origins are taken to be one");
  return layouts;
}

Nurbs lif_curve(const Yaml& trajectory) {
  Nurbs curve;
  if (trajectory["degree"]) curve.degree = trajectory["degree"].integer(0, 1'000'000);
  for (const Yaml& knot : trajectory["knotVector"].items()) curve.knots.push_back(knot.number());
  for (const Yaml& point : trajectory["controlPoints"].items()) {
    curve.control_points.push_back(
        {point["x"].number(), point["y"].number(), point["weight"].number_or(1)});
  }
  return curve;
}

bool is_parking_word(std::string_view word) {
  return is_charging_word(word) || lower_case(word).find("park") != std::string::npos;
}

bool is_handling_word(std::string_view word) {
  const std::string lower = lower_case(word);
  return lower.starts_with("pick") || lower.starts_with("drop") || lower.starts_with("load") ||
         lower.starts_with("unload");
}

class LifReader {
 public:
  LifReader(const Yaml& document, LayoutBuilder& builder)
      : builder_(builder), layouts_(lif_layouts(document, builder)) {}

  ImportedLayout read() {
    choose_type();
    for_each("nodes", [&](const Yaml& node, const Yaml& layout) { read_node(node, layout); });
    for_each("edges", [&](const Yaml& edge, const Yaml&) { read_edge(edge); });
    for_each("stations", [&](const Yaml& station, const Yaml&) { read_station(station); });
    for (const Alias& alias : node_names_) builder_.add_alias(alias.name, alias.node);
    return builder_.finish("a VDMA LIF file");
  }

 private:
  template <class Visit>
  void for_each(std::string_view key, const Visit& visit) const {
    for (const Yaml& layout : layouts_) {
      for (const Yaml& item : layout[key].items()) visit(item, layout);
    }
  }

  void choose_type() {
    std::map<std::string, std::size_t> sizes;
    for_each("nodes", [&](const Yaml& node, const Yaml&) {
      for (const Yaml& entry : node[lif_node_types].items()) ++sizes[entry["vehicleTypeId"].text()];
    });
    bool edges_have_types = false;
    for_each("edges", [&](const Yaml& edge, const Yaml&) {
      edges_have_types = edges_have_types || !edge[lif_edge_types].items().empty();
    });
    if (edges_have_types && !sizes.empty()) {
      type_ = builder_.choose_graph(sizes, "vehicle type");
    } else {
      builder_.note("the nodes or the edges name no vehicle types, so all are open to the fleet");
    }
  }

  /// What a list says for our vehicle type, or nothing if that type is shut out.
  std::optional<Yaml> properties_in(const Yaml& list) const {
    for (const Yaml& entry : list.items()) {
      if (!type_ || entry["vehicleTypeId"].text() == *type_) return entry;
    }
    return type_ ? std::nullopt : std::optional(Yaml());
  }

  void read_node(const Yaml& item, const Yaml& layout) {
    const std::string id = item["nodeId"].text();
    const std::optional<Yaml> properties = properties_in(item[lif_node_types]);
    if (!properties) {
      closed_nodes_.insert(id);
      return builder_.note("nodes closed to the vehicle type are left out", id);
    }
    const Yaml level = layout["layoutLevelId"];
    if (!level && layouts_.size() > 1) {
      builder_.note("layouts with no layoutLevelId share one level",
                    layout["layoutId"].text_or(""));
    }
    Node node{id, item["nodePosition"]["x"].number(), item["nodePosition"]["y"].number(),
              builder_.level(level.text_or(""), level.line())};
    for (const Yaml& action : (*properties)["actions"].items()) {
      const std::string type = action["actionType"].text_or("");
      node.anchor |= is_parking_word(type);
      node.station |= is_handling_word(type);
      if (!is_parking_word(type) && !is_handling_word(type)) note_action(type);
    }
    const NodeId added = builder_.add_node(std::move(node), item.line());
    if (item["nodeName"]) node_names_.push_back({item["nodeName"].text(), added});
  }

  void note_action(const std::string& type) { builder_.note("other actions take no time", type); }

  /// Nothing for a node that is closed to our vehicle type.
  std::optional<NodeId> open_node(const Yaml& id, std::string_view referrer) const {
    if (closed_nodes_.contains(id.text()) && !builder_.find(id.text())) return std::nullopt;
    return builder_.node_named(id.text(), referrer, id.line());
  }

  void read_edge(const Yaml& edge) {
    const std::string id = edge["edgeId"].text_or("");
    const std::string referrer = fmt::format("edge {}", in_quotes(id));
    const std::optional<NodeId> from = open_node(edge["startNodeId"], referrer);
    const std::optional<NodeId> to = open_node(edge["endNodeId"], referrer);
    const std::optional<Yaml> found = properties_in(edge[lif_edge_types]);
    if (!from || !to || !found) {
      return builder_.note("edges closed to the vehicle type are left out", id);
    }
    const Yaml& properties = *found;
    Arc arc{*from, *to};
    if (properties["trajectory"]) arc.length = curve_length(properties["trajectory"], arc, id);
    if (const Yaml limit = properties["maxSpeed"]; limit && limit.number() == 0) {
      builder_.note("a maxSpeed of 0 is read as no limit", id);
    } else if (limit) {
      arc.max_speed = limit.number();
    }
    if (builder_[*from].level != builder_[*to].level) arc.min_time = builder_.lift_time();
    builder_.add_arc(arc, edge.line());
    note_restrictions(properties, id);
  }

  /// 0, for the straight line, if the curve is of no use.
  double curve_length(const Yaml& trajectory, const Arc& arc, const std::string& edge) {
    const std::optional<MeasuredCurve> curve = measure(lif_curve(trajectory));
    const auto is_at = [&](const Nurbs::Point& point, NodeId node) {
      return std::hypot(point.x - builder_[node].x, point.y - builder_[node].y) <= 0.1;
    };
    if (!curve || !is_at(curve->start, arc.from) || !is_at(curve->end, arc.to)) {
      builder_.note("curves that are malformed or miss their nodes are taken as straight", edge);
      return 0;
    }
    if (curve->length < straight_line(builder_[arc.from], builder_[arc.to]) + 0.001) return 0;
    builder_.note("curves are driven as straight lines of their length", edge);
    return std::ceil(curve->length * 1000) / 1000;
  }

  void note_restrictions(const Yaml& properties, const std::string& edge) {
    const Yaml load = properties["loadRestriction"];
    if (!load["loaded"].boolean_or(true) || !load["unloaded"].boolean_or(true) ||
        !load["loadSetNames"].items().empty()) {
      builder_.note("load restrictions are ignored", edge);
    }
    if (properties["minHeight"] || properties["maxHeight"]) {
      builder_.note("height limits are ignored", edge);
    }
    if (properties["vehicleOrientation"] || properties["rotationAllowed"]) {
      builder_.note("orientation and rules for turning are ignored");
    }
    for (const Yaml& action : properties["actions"].items()) {
      note_action(action["actionType"].text_or(""));
    }
  }

  void read_station(const Yaml& station) {
    const std::string id = station["stationId"].text();
    const bool is_parking = is_parking_word(station["stationType"].text_or(""));
    bool is_served = false;
    for (const Yaml& name : station["interactionNodeIds"].items()) {
      const std::optional<NodeId> served = open_node(name, "station " + in_quotes(id));
      if (!served) continue;
      Node& node = builder_[*served];
      node.anchor |= is_parking;
      node.station |= !node.anchor;
      builder_.add_alias(id, *served);
      if (!is_served) builder_.add_alias(station["stationName"].text_or(""), *served);
      is_served = true;
    }
    if (!is_served) builder_.note("stations with no open node are left out", id);
  }

  LayoutBuilder& builder_;
  std::vector<Yaml> layouts_;
  std::optional<std::string> type_;  ///< Absent if types are ignored.
  std::set<std::string> closed_nodes_;
  std::vector<Alias> node_names_;  ///< Added last, so that a station keeps its name.
};

}  // namespace

ImportedLayout read_lif(const Yaml& document, LayoutBuilder& builder) {
  return LifReader(document, builder).read();
}

}  // namespace anchorsim
