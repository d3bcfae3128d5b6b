#include "anchorsim/framework/layouts/own_format.hpp"

#include <fmt/core.h>

#include <map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/builder.hpp"
#include "anchorsim/framework/layouts/groups.hpp"
#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/fleet.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

class OwnFormatReader {
 public:
  OwnFormatReader(const Yaml& section, const LayoutOptions& options)
      : section_(section), builder_(section.file(), options) {}

  ImportedLayout read() {
    if (section_["nodes"].items().empty()) section_.fail("the layout has no \"nodes\"");
    for (const Yaml& level : section_["levels"].items()) builder_.level(level.text(), level.line());
    has_level_list_ = !builder_.layout().levels.empty();
    for (const Yaml& node : section_["nodes"].items()) read_node(node);
    note_unnamed_level();
    for (const Yaml& edge : section_["edges"].items()) read_edge(edge);
    for (const Yaml& lift : section_["lifts"].items()) read_lift(lift);
    read_zones();
    for (const Yaml& alias : section_["aliases"].entries()) read_alias(alias);
    for (const Yaml& wall : section_["walls"].items()) read_wall(wall);
    ImportedLayout result = builder_.finish("an anchorsim layout");
    read_groups(section_["groups"], result.layout);
    return result;
  }

 private:
  NodeId node_at(const Yaml& id, std::string_view referrer) const {
    return builder_.node_named(id.text(), referrer, id.line());
  }

  static Time seconds_at(const Yaml& value) {
    return Time::from_seconds(value.number(0, Time::max_seconds));
  }

  LevelId level_at(const Yaml& name) {
    if (has_level_list_ && !name) return {};
    const std::string text = name.text_or("");
    const std::vector<std::string>& levels = builder_.layout().levels;
    // Names that look the same are one level, or its vehicles would pass through one another.
    if (const std::optional<std::size_t> found = find_name(levels, text))
      return id_at<LevelId>(*found);
    if (has_level_list_) {
      name.fail(fmt::format("level {} is not among \"levels\"{}", in_quotes(text),
                            did_you_mean(text, levels)));
    }
    return builder_.level(text, name.line());
  }

  void read_node(const Yaml& node) {
    node.allow_only(node_keys_and({"id", "x", "y", "level"}));
    Node read{node["id"].text(), node["x"].number(), node["y"].number(), level_at(node["level"])};
    read_node_keys(node, read);
    builder_.add_node(std::move(read), node.line());
  }

  /// Vehicles on different levels never meet, so a forgotten `level` must not pass in silence.
  void note_unnamed_level() {
    const Layout& layout = builder_.layout();
    if (has_level_list_ || layout.levels.size() == 1) return;
    for (const Node& node : layout.nodes) {
      if (layout.levels[index_of(node.level)].empty()) {
        builder_.note("nodes with no level are on one of their own", node.id);
      }
    }
  }

  void read_edge(const Yaml& edge) {
    edge.allow_only(
        {"from", "to", "one_way", "length", "max_speed", "min_time", "via", "only", "facing"});
    Arc arc{node_at(edge["from"], "an edge"), node_at(edge["to"], "an edge"),
            edge["length"].number_or(0)};
    arc.via = read_via(edge);
    arc.only = read_only(edge);
    arc.facing = read_facing(edge);
    if (edge["max_speed"]) arc.max_speed = edge["max_speed"].number();
    if (edge["min_time"]) {
      arc.min_time = seconds_at(edge["min_time"]);
    } else if (builder_[arc.from].level != builder_[arc.to].level && !edge["length"]) {
      arc.min_time = builder_.lift_time();
    }
    if (edge["one_way"].boolean_or(false)) {
      builder_.add_arc(arc, edge.line());
    } else {
      builder_.add_two_way(arc, edge.line());
    }
  }

  std::string new_zone_name(const Yaml& item, std::string_view kind) const {
    const std::size_t number = builder_.layout().zones.size() + 1;
    std::string name = item["name"].text_or(fmt::format("{} {}", kind, number));
    if (builder_.has_zone(name)) {
      item.fail(fmt::format("duplicate zone or lift name {}", in_quotes(name)));
    }
    return name;
  }

  void read_lift(const Yaml& lift) {
    lift.allow_only({"name", "nodes", "time"});
    const std::string name = new_zone_name(lift, "lift");
    if (lift["nodes"].items().size() < 2) lift.fail("a lift needs \"nodes\" on two or more levels");
    const Time ride = lift["time"] ? seconds_at(lift["time"]) : builder_.lift_time();
    std::optional<NodeId> below;
    for (const Yaml& id : lift["nodes"].items()) {
      const NodeId cabin = node_at(id, "a lift");
      builder_.add_to_zone(name, cabin);
      if (below && builder_[*below].level == builder_[cabin].level) {
        id.fail(fmt::format("a lift stops at {} and {}, which are on the same level",
                            in_quotes(builder_[*below].id), in_quotes(id.text())));
      }
      if (below) builder_.add_two_way({.from = *below, .to = cabin, .min_time = ride}, id.line());
      below = cabin;
    }
  }

  void read_zones() {
    if (section_["zones"].items().empty()) return;
    const std::vector<Arc>& arcs = builder_.layout().arcs;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      arc_between_.insert({{arcs[i].from, arcs[i].to}, id_at<ArcId>(i)});
    }
    for (const Yaml& zone : section_["zones"].items()) {
      zone.allow_only({"name", "nodes", "edges"});
      const std::string name = new_zone_name(zone, "zone");
      for (const Yaml& id : zone["nodes"].items())
        builder_.add_to_zone(name, node_at(id, "a zone"));
      for (const Yaml& edge : zone["edges"].items()) read_zone_edge(name, edge);
      if (!builder_.has_zone(name)) zone.fail(R"(a zone needs "nodes" or "edges")");
    }
  }

  void read_zone_edge(const std::string& zone, const Yaml& edge) {
    edge.allow_only({"from", "to", "one_way"});
    const NodeId from = node_at(edge["from"], "a zone");
    const NodeId to = node_at(edge["to"], "a zone");
    const auto add = [&](NodeId start, NodeId end) {
      const auto found = arc_between_.find({start, end});
      if (found != arc_between_.end()) builder_.add_to_zone(zone, found->second);
      return found != arc_between_.end();
    };
    const bool has_forward = add(from, to);
    const bool has_backward = !edge["one_way"].boolean_or(false) && add(to, from);
    if (!has_forward && !has_backward) {
      edge.fail(fmt::format("zone {} names an edge from {} to {}, which is not in the layout",
                            in_quotes(zone), in_quotes(builder_[from].id),
                            in_quotes(builder_[to].id)));
    }
  }

  void read_alias(const Yaml& alias) {
    const NodeId node = node_at(alias, "an alias");
    if (builder_.find(alias.key()).value_or(node) != node) {
      alias.fail(fmt::format("the alias {} is another node's id", in_quotes(alias.key())));
    }
    builder_.add_alias(alias.key(), node);
  }

  void read_wall(const Yaml& item) {
    item.allow_only({"points", "level", "solid"});
    Wall wall{.points = read_points(item["points"]), .solid = item["solid"].boolean_or(false)};
    if (wall.points.size() < (wall.solid ? 3U : 2U)) {
      item.fail(R"(a wall needs two or more "points", and a solid one three or more)");
    }
    if (const Yaml name = item["level"]) {
      const std::vector<std::string>& levels = builder_.layout().levels;
      const std::optional<std::size_t> found = find_name(levels, name.text());
      if (!found) {
        name.fail(fmt::format("a wall is on level {}, which is not in the layout{}",
                              in_quotes(name.text()), did_you_mean(name.text(), levels)));
      }
      wall.level = id_at<LevelId>(*found);
    }
    builder_.add_wall(std::move(wall));
  }

  const Yaml& section_;
  LayoutBuilder builder_;
  bool has_level_list_ = false;
  std::map<std::pair<NodeId, NodeId>, ArcId> arc_between_;
};

}  // namespace

std::vector<Arc::Point> read_points(const Yaml& list) {
  const auto refuse = [&](const Yaml& place) {
    place.fail(fmt::format("{} is a list of points, each [x, y], as in [[7, 0.2], [8, 1]]",
                           in_quotes(list.key())));
  };
  if (list && !list.is_list()) refuse(list);
  const auto metres = [](const Yaml& value) {
    return value.number(-LayoutLimits::metres, LayoutLimits::metres) + 0.0;  // Turns -0 into 0.
  };
  std::vector<Arc::Point> points;
  points.reserve(list.items().size());
  for (const Yaml& point : list.items()) {
    if (!point.is_list() || point.items().size() != 2) refuse(point);
    points.push_back({metres(point.items()[0]), metres(point.items()[1])});
  }
  return points;
}

std::vector<Arc::Point> read_via(const Yaml& edge) {
  const Yaml list = edge["via"];
  if (list.is_list() && list.items().size() > LayoutLimits::via_points) {
    list.fail(fmt::format("\"via\" has {} points, and the limit is {}; split the edge at a node",
                          list.items().size(), LayoutLimits::via_points));
  }
  return read_points(list);
}

std::vector<std::string> read_only(const Yaml& edge) {
  const Yaml list = edge["only"];
  if (!list) return {};
  const std::span<const Yaml> items = list.is_scalar() ? std::span(&list, 1) : list.items();
  if (items.empty() || items.size() > Fleet::max_classes) {
    list.fail(fmt::format(R"("only" must name from 1 to {} classes; leave it out to let all pass)",
                          Fleet::max_classes));
  }
  std::vector<std::string> names;
  for (const Yaml& item : items) {
    if (trimmed(item.text()).empty()) item.fail_expecting("the name of a class");
    if (!find_name(names, item.text())) names.push_back(item.text());
  }
  return names;
}

Facing read_facing(const Yaml& edge) {
  return edge["facing"]
             ? static_cast<Facing>(edge["facing"].one_of({"either", "forward", "backward"}))
             : Facing::either;
}

std::vector<std::string> node_keys_and(std::vector<std::string> others) {
  others.insert(others.end(), {"anchor", "station", "no_wait", "charger", "handles", "heading",
                               "no_turn", "no_through", "load_time", "unload_time"});
  return others;
}

void read_node_keys(const Yaml& keys, Node& node) {
  const auto is_set = [&](const char* key) { return keys[key].boolean_or(false); };
  for (const char* mark : {"anchor", "charger"}) {
    if (!is_set("no_wait") || !is_set(mark)) continue;
    keys.fail(fmt::format(R"(node {} cannot be both "{}" and "no_wait": vehicles wait there)",
                          in_quotes(node.id), mark));
  }
  if (is_set("charger") && !keys["anchor"].boolean_or(true)) {
    keys.fail(fmt::format(R"(node {} is a charger, so it is an anchor too; leave "anchor" out)",
                          in_quotes(node.id)));
  }
  node.anchor = keys["anchor"].boolean_or((node.anchor || is_set("charger")) && !is_set("no_wait"));
  node.charger = node.anchor && keys["charger"].boolean_or(node.charger);
  node.no_wait = !node.anchor && keys["no_wait"].boolean_or(node.no_wait);
  if (const Yaml handles = keys["handles"])
    node.handles = static_cast<Handles>(handles.one_of({"both", "pickup", "dropoff"}));
  if (keys["heading"]) node.heading = normal_heading(keys["heading"].number(-360, 360));
  node.no_turn = keys["no_turn"].boolean_or(node.no_turn);
  node.no_through = keys["no_through"].boolean_or(node.no_through);
  for (const auto& [key, time] :
       {std::pair("load_time", &node.load_time), {"unload_time", &node.unload_time}}) {
    if (keys[key]) *time = Time::from_seconds(keys[key].number(0, 1e6));
  }
  node.station = keys["station"].boolean_or(node.station || keys["handles"]);
}

ImportedLayout read_inline_layout(const Yaml& section, const LayoutOptions& options) {
  return OwnFormatReader(section, options).read();
}

}  // namespace anchorsim
