#include "anchorsim/framework/layouts/own_format.hpp"

#include <fmt/core.h>

#include <map>

#include "anchorsim/framework/files/names.hpp"
#include "anchorsim/framework/layouts/builder.hpp"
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
    return builder_.finish("an anchorsim layout");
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
    node.allow_only({"id", "x", "y", "level", "anchor", "station", "no_wait"});
    builder_.add_node(
        {node["id"].text(), node["x"].number(), node["y"].number(), level_at(node["level"]),
         node["anchor"].boolean_or(false), node["station"].boolean_or(false), read_no_wait(node)},
        node.line());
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
    edge.allow_only({"from", "to", "one_way", "length", "max_speed", "min_time", "via"});
    Arc arc{node_at(edge["from"], "an edge"), node_at(edge["to"], "an edge"),
            edge["length"].number_or(0)};
    arc.via = read_via(edge);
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

  const Yaml& section_;
  LayoutBuilder builder_;
  bool has_level_list_ = false;
  std::map<std::pair<NodeId, NodeId>, ArcId> arc_between_;
};

}  // namespace

std::vector<Arc::Point> read_via(const Yaml& edge) {
  const Yaml list = edge["via"];
  constexpr std::string_view form =
      R"("via" is a list of points, each [x, y], as in [[7, 0.2], [8, 1]])";
  if (list && !list.is_list()) list.fail(form);
  if (list.items().size() > LayoutLimits::via_points) {
    list.fail(fmt::format("\"via\" has {} points, and the limit is {}; split the edge at a node",
                          list.items().size(), LayoutLimits::via_points));
  }
  const auto metres = [](const Yaml& value) {
    return value.number(-LayoutLimits::metres, LayoutLimits::metres) + 0.0;  // Turns -0 into 0.
  };
  std::vector<Arc::Point> via;
  via.reserve(list.items().size());
  for (const Yaml& point : list.items()) {
    if (!point.is_list() || point.items().size() != 2) point.fail(form);
    via.push_back({metres(point.items()[0]), metres(point.items()[1])});
  }
  return via;
}

bool read_no_wait(const Yaml& node) {
  const bool no_wait = node["no_wait"].boolean_or(false);
  if (no_wait && node["anchor"].boolean_or(false)) {
    node.fail(
        fmt::format(R"(node {} cannot be both "anchor" and "no_wait": vehicles wait at an anchor)",
                    in_quotes(node["id"].text())));
  }
  return no_wait;
}

ImportedLayout read_inline_layout(const Yaml& section, const LayoutOptions& options) {
  return OwnFormatReader(section, options).read();
}

}  // namespace anchorsim
