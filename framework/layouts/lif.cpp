// The VDMA Layout Interchange Format: JSON in metres, with one graph for each vehicle type.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/curves.hpp"
#include "anchorsim/framework/layouts/formats.hpp"
#include "anchorsim/framework/layouts/graph_choice.hpp"
#include "anchorsim/framework/layouts/lif_levels.hpp"
#include "anchorsim/framework/layouts/lif_orientation.hpp"
#include "anchorsim/framework/layouts/operations.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

/// The first of these keys that is there. Version 2 and its drafts renamed many.
Yaml lif_value(const Yaml& item, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (item[key]) return item[key];
  }
  return {};
}

/// What a node or an edge is like for each vehicle type.
std::vector<Yaml> lif_entries(const Yaml& item) {
  const Yaml list =
      lif_value(item, {"vehicleTypeNodeProperties", "vehicleTypeEdgeProperties",
                       "mobileRobotTypeNodeProperties", "mobileRobotTypeEdgeProperties"});
  return {list.items().begin(), list.items().end()};
}

/// The vehicle types that such an entry is for.
std::set<std::string> lif_types(const Yaml& entry) {
  const Yaml list = lif_value(entry, {"vehicleTypeIds", "mobileRobotTypeIds", "mobileRobotTypes"});
  if (!list) return {narrow_name(entry["vehicleTypeId"].text())};
  std::set<std::string> types;
  for (const Yaml& type : list.items()) {
    types.insert(narrow_name(
        type.is_map() ? fmt::format("{}.{}", type["manufacturer"].text(), type["seriesName"].text())
                      : type.text()));
  }
  return types;
}

std::vector<std::string> lif_actions(const Yaml& entry) {
  std::vector<std::string> types;
  for (const std::string_view key : {"actions", "requiredActions", "feasibleActions"}) {
    for (const Yaml& action : entry[key].items()) types.push_back(action["actionType"].text_or(""));
  }
  return types;
}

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
    // A point of weight 0 pulls the curve no more than one of the least weight does.
    const double weight = point["weight"].number_or(1);
    curve.control_points.push_back(
        {point["x"].number(), point["y"].number(), weight == 0 ? Nurbs::least_weight : weight});
  }
  return curve;
}

class LifReader {
 public:
  LifReader(const Yaml& document, LayoutBuilder& builder)
      : builder_(builder),
        layouts_(lif_layouts(document, builder)),
        levels_(layouts_),
        types_(builder),
        orientation_(builder) {}

  ImportedLayout read() {
    choose_type();
    for (const char* key : {"nodes", "edges"}) {
      for_each(key, [&](const Yaml& item, std::size_t) {
        for (const Yaml& entry : lif_entries(item)) orientation_.survey(entry);
      });
    }
    for_each("nodes", [&](const Yaml& node, std::size_t layout) { read_node(node, layout); });
    for_each("edges", [&](const Yaml& edge, std::size_t) { read_edge(edge); });
    orientation_.bar_turns();
    for_each("stations", [&](const Yaml& station, std::size_t) { read_station(station); });
    for (const Alias& alias : node_names_) builder_.add_alias(alias.name, alias.node);
    return builder_.finish("a VDMA LIF file");
  }

 private:
  template <class Visit>
  void for_each(std::string_view key, const Visit& visit) const {
    for (std::size_t layout = 0; layout < layouts_.size(); ++layout) {
      for (const Yaml& item : layouts_[layout][key].items()) visit(item, layout);
    }
  }

  void choose_type() {
    std::map<std::string, std::size_t> sizes;
    for_each("nodes", [&](const Yaml& node, std::size_t) {
      for (const Yaml& entry : lif_entries(node)) {
        for (const std::string& type : lif_types(entry)) ++sizes[type];
      }
    });
    bool edges_have_types = false;
    for_each("edges", [&](const Yaml& edge, std::size_t) {
      for (const Yaml& entry : lif_entries(edge)) {
        edges_have_types = true;
        if (sizes.empty()) return;
        for (const std::string& type : lif_types(entry)) {
          if (!sizes.contains(type)) builder_.note("vehicle types on edges that no node has", type);
        }
      }
    });
    if (edges_have_types && !sizes.empty()) {
      types_.choose(sizes, "vehicle type");
      has_types_ = true;
    } else {
      builder_.note("the nodes or the edges name no vehicle types, so all are open to the fleet");
    }
  }

  /// What a node or an edge is like for each of our vehicle types that it is open to.
  std::map<std::string, Yaml> properties_of(const Yaml& item) const {
    const std::vector<Yaml> entries = lif_entries(item);
    if (!has_types_) return {{"", entries.empty() ? Yaml() : entries.front()}};
    std::map<std::string, Yaml> properties;
    for (const Yaml& entry : entries) {
      for (const std::string& type : lif_types(entry)) {
        if (types_.has(type)) properties.emplace(type, entry);
      }
    }
    return properties;
  }

  void read_node(const Yaml& item, std::size_t layout) {
    const std::string id = item["nodeId"].text();
    const std::map<std::string, Yaml> by_type = properties_of(item);
    if (by_type.empty()) {
      closed_nodes_.insert(id);
      return builder_.note("nodes closed to the vehicle type are left out", id);
    }
    Node node{id, item["nodePosition"]["x"].number(), item["nodePosition"]["y"].number(),
              levels_.level_of(item, layout, builder_)};
    std::set<std::string>& open_to = types_at_.emplace_back();
    std::size_t charging = 0;
    std::vector<std::string> handling;
    for (const auto& [type, properties] : by_type) {
      open_to.insert(type);
      const std::vector<std::string> actions = lif_actions(properties);
      for (const std::string& action : actions) {
        node.anchor |= is_parking_word(action) && !is_ending_word(action);
        if (handling_in(action)) {
          handling.push_back(action);
        } else if (!is_parking_word(action)) {
          note_action(action);
        }
      }
      if (std::ranges::any_of(actions, starts_charging)) ++charging;
      note_load_restriction(properties, id);
    }
    node.heading = orientation_.heading_at(id, by_type);
    node.station = !handling.empty();
    node.handles = handling_in(handling);
    node.charger = charging > 0;
    if (node.charger && charging < by_type.size()) {
      builder_.note("chargers for some vehicle types serve all that can reach them", id);
    }
    const NodeId added = builder_.add_node(std::move(node), item.line());
    if (item["nodeName"]) node_names_.push_back({item["nodeName"].text(), added});
  }

  void note_action(const std::string& type) { builder_.note("other actions take no time", type); }

  /// Nothing for a node that is closed to all our vehicle types.
  std::optional<NodeId> open_node(const Yaml& id, std::string_view referrer) const {
    if (closed_nodes_.contains(id.text()) && !builder_.find(id.text())) return std::nullopt;
    return builder_.node_named(id.text(), referrer, id.line());
  }

  void read_edge(const Yaml& edge) {
    const std::string id = edge["edgeId"].text_or("");
    const std::string referrer = fmt::format("edge {}", in_quotes(id));
    const std::optional<NodeId> from = open_node(edge["startNodeId"], referrer);
    const std::optional<NodeId> to = open_node(edge["endNodeId"], referrer);
    bool is_open = false;
    for (const auto& [type, properties] : properties_of(edge)) {
      if (!from || !to || !types_at_[index_of(*from)].contains(type) ||
          !types_at_[index_of(*to)].contains(type)) {
        continue;
      }
      types_.add_arc(type, arc_along(edge, properties, {*from, *to}), edge.line());
      note_restrictions(properties, id);
      is_open = true;
    }
    if (!is_open) builder_.note("edges closed to the vehicle type are left out", id);
  }

  Arc arc_along(const Yaml& edge, const Yaml& properties, Arc arc) {
    const std::string id = edge["edgeId"].text_or("");
    if (const Yaml curve = properties["trajectory"]) {
      follow_curve(arc, pieces_of(lif_curve(curve)), id, curve.line(), builder_);
    }
    if (const Yaml stated = stated_length(edge, properties)) {
      arc.length = std::max(arc.length, stated.number(0, LayoutLimits::metres));
    }
    const Yaml limit = lif_value(properties, {"maxSpeed", "maximumSpeed"});
    if (limit && limit.number() == 0) {
      builder_.note("a maxSpeed of 0 is read as no limit", id);
    } else if (limit) {
      arc.max_speed = limit.number();
    }
    if (builder_[arc.from].level != builder_[arc.to].level) arc.min_time = builder_.lift_time();
    orientation_.orient(arc, properties, id);
    return arc;
  }

  /// Version 2 has it for vehicles that follow a line on the floor; VDA 5050 on the edge itself.
  static Yaml stated_length(const Yaml& edge, const Yaml& properties) {
    for (const Yaml& holder : {properties["physicalLineGuidedProperty"], properties, edge}) {
      if (holder["length"]) return holder["length"];
    }
    return {};
  }

  void note_load_restriction(const Yaml& properties, const std::string& id) {
    const Yaml load = properties["loadRestriction"];
    if (!load["loaded"].boolean_or(true) || !load["unloaded"].boolean_or(true) ||
        !load["loadSetNames"].items().empty()) {
      builder_.note("load restrictions are ignored", id);
    }
  }

  void note_restrictions(const Yaml& properties, const std::string& edge) {
    note_load_restriction(properties, edge);
    if (lif_value(properties, {"minHeight", "maxHeight", "minimumLoadHandlingDeviceHeight",
                               "maximumMobileRobotHeight"})) {
      builder_.note("height limits are ignored", edge);
    }
    for (const std::string& type : lif_actions(properties)) note_action(type);
  }

  void read_station(const Yaml& station) {
    const std::string id = station["stationId"].text();
    const std::string type = station["stationType"].text_or("");
    std::vector<StationNode> nodes;
    for (const Yaml& name : station["interactionNodeIds"].items()) {
      const std::optional<NodeId> served = open_node(name, "station " + in_quotes(id));
      if (!served) continue;
      Node& node = builder_[*served];
      nodes.push_back({*served, node.handles});
      node.anchor |= is_parking_word(type);
      node.charger |= starts_charging(type);
      node.station |= !node.anchor;
    }
    if (nodes.empty()) return builder_.note("stations with no open node are left out", id);
    const auto only_parks = [&](const StationNode& each) { return !builder_[each.node].station; };
    if (!std::ranges::all_of(nodes, only_parks)) std::erase_if(nodes, only_parks);
    builder_.name_station(id, nodes);
    const std::string name = station["stationName"].text_or(id);
    if (name != id) builder_.name_station(name, nodes);
  }

  LayoutBuilder& builder_;
  std::vector<Yaml> layouts_;
  LifLevels levels_;
  GraphChoice types_;
  LifOrientation orientation_;
  bool has_types_ = false;
  std::vector<std::set<std::string>> types_at_;  ///< Those that may use a node, by NodeId.
  std::set<std::string> closed_nodes_;
  std::vector<Alias> node_names_;  ///< Added last, so that a station keeps its name.
};

}  // namespace

ImportedLayout read_lif(const Yaml& document, LayoutBuilder& builder) {
  return LifReader(document, builder).read();
}

}  // namespace anchorsim
