#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "anchorsim/framework/layouts/builder.hpp"
#include "anchorsim/framework/layouts/groups.hpp"
#include "anchorsim/framework/layouts/own_format.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim {
namespace {

class OwnFormatWriter {
 public:
  explicit OwnFormatWriter(const Layout& layout) : layout_(layout) {}

  void write_comment(std::string line) {
    std::replace_if(
        line.begin(), line.end(), [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
    text_ += fmt::format("# {}\n", line);
  }

  std::string write() {
    text_ += fmt::format("format: {}\n", layout_file_version);
    if (has_levels()) text_ += "levels:\n";
    for (const std::string& level : layout_.levels) {
      if (has_levels()) text_ += fmt::format("  - {}\n", yaml_text(level));
    }
    text_ += "nodes:\n";
    for (const Node& node : layout_.nodes) write_node(node);
    write_edges();
    if (!layout_.zones.empty()) text_ += "zones:\n";
    for (const Zone& zone : layout_.zones) write_zone(zone);
    if (!layout_.aliases.empty()) text_ += "aliases:\n";
    for (const Alias& alias : layout_.aliases) write_entry(alias.name, id_of(alias.node));
    if (!layout_.groups.empty()) text_ += "groups:\n";
    write_groups();
    if (!layout_.walls.empty()) text_ += "walls:\n";
    for (const Wall& wall : layout_.walls) write_wall(wall);
    return std::move(text_);
  }

 private:
  bool has_levels() const { return layout_.levels.size() > 1 || !layout_.levels.front().empty(); }
  std::string id_of(NodeId node) const { return yaml_text(layout_[node].id); }

  void write_level(LevelId level) {
    if (has_levels())
      text_ += fmt::format(", level: {}", yaml_text(layout_.levels[index_of(level)]));
  }

  void write_node(const Node& node) {
    text_ += fmt::format("  - {{id: {}, x: {}, y: {}", yaml_text(node.id), node.x, node.y);
    write_level(node.level);
    if (node.anchor) text_ += node.charger ? ", charger: true" : ", anchor: true";
    if (node.station || node.handles != Handles::both)
      text_ += fmt::format(", station: {}", node.station);
    if (node.no_wait) text_ += ", no_wait: true";
    if (node.heading) text_ += fmt::format(", heading: {}", *node.heading);
    if (node.no_turn) text_ += ", no_turn: true";
    if (node.no_through) text_ += ", no_through: true";
    if (node.load_time) text_ += fmt::format(", load_time: {}", node.load_time->seconds());
    if (node.unload_time) text_ += fmt::format(", unload_time: {}", node.unload_time->seconds());
    if (node.handles != Handles::both) text_ += fmt::format(", handles: {}", name_of(node.handles));
    text_ += "}\n";
  }

  /// Only neighbours in the list become one two-way edge, so that arcs read back in their order.
  void write_edges() {
    const std::vector<Arc>& arcs = layout_.arcs;
    if (!arcs.empty()) text_ += "edges:\n";
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const Arc& arc = arcs[i];
      const bool is_two_way = i + 1 < arcs.size() && is_return_of(arc, arcs[i + 1]);
      if (is_two_way) ++i;
      text_ += fmt::format("  - {{from: {}, to: {}", id_of(arc.from), id_of(arc.to));
      if (!is_two_way) text_ += ", one_way: true";
      if (arc.length > 0) text_ += fmt::format(", length: {}", arc.length);
      if (arc.max_speed) text_ += fmt::format(", max_speed: {}", *arc.max_speed);
      if (arc.min_time > Time() || layout_[arc.from].level != layout_[arc.to].level) {
        text_ += fmt::format(", min_time: {}", arc.min_time.seconds());
      }
      if (arc.facing != Facing::either) text_ += fmt::format(", facing: {}", name_of(arc.facing));
      write_points(", via", arc.via);
      if (!arc.only.empty()) text_ += ", only: " + list_of(arc.only, yaml_text);
      text_ += "}\n";
    }
  }

  template <class Items, class Show>
  static std::string list_of(const Items& items, const Show& show) {
    std::string text = "[";
    for (const auto& item : items) text.append(text.size() > 1 ? ", " : "").append(show(item));
    return text + ']';
  }

  void write_points(std::string_view key, const std::vector<Arc::Point>& points) {
    const auto show = [](Arc::Point point) { return fmt::format("[{}, {}]", point.x, point.y); };
    if (!points.empty()) text_ += fmt::format("{}: {}", key, list_of(points, show));
  }

  static bool is_return_of(const Arc& a, const Arc& b) {
    return a.from == b.to && a.to == b.from && a.length == b.length && a.max_speed == b.max_speed &&
           a.min_time == b.min_time && a.only == b.only && opposite_of(a).via == b.via &&
           opposite_of(a).facing == b.facing;
  }

  void write_zone(const Zone& zone) {
    text_ += fmt::format("  - name: {}\n", yaml_text(zone.name));
    if (!zone.nodes.empty()) text_ += "    nodes:\n";
    for (const NodeId node : zone.nodes) text_ += fmt::format("      - {}\n", id_of(node));
    const auto holds = [&](NodeId node) {
      return std::binary_search(zone.nodes.begin(), zone.nodes.end(), node);
    };
    std::string edges;
    for (const ArcId id : zone.arcs) {
      const Arc& arc = layout_[id];
      if (holds(arc.from) && holds(arc.to)) continue;
      edges += fmt::format("      - {{from: {}, to: {}, one_way: true}}\n", id_of(arc.from),
                           id_of(arc.to));
    }
    if (!edges.empty()) text_.append("    edges:\n").append(edges);
  }

  void write_entry(const std::string& key, const std::string& value) {
    // YAML needs a long key to be announced.
    constexpr std::size_t longest_plain_key = 1000;
    const std::string name = yaml_text(key);
    text_ += name.size() > longest_plain_key ? fmt::format("  ? {}\n  : {}\n", name, value)
                                             : fmt::format("  {}: {}\n", name, value);
  }

  void write_groups() {
    Layout joined{.nodes = layout_.nodes, .groups = layout_.groups};
    join_groups(joined);
    const std::vector<Group>& groups = joined.groups;
    const auto members = [&](const Group& group) {
      const std::string list = list_of(group.nodes, [&](NodeId node) { return id_of(node); });
      return group.handles == Handles::both ? list
                                            : fmt::format("{}: {}", name_of(group.handles), list);
    };
    for (std::size_t i = 0; i < groups.size(); ++i) {
      std::string value = members(groups[i]);
      if (i + 1 < groups.size() && groups[i + 1].name == groups[i].name)
        value += ", " + members(groups[++i]);
      write_entry(groups[i].name, groups[i].handles == Handles::both ? value : '{' + value + '}');
    }
  }

  void write_wall(const Wall& wall) {
    write_points("  - {points", wall.points);
    write_level(wall.level);
    text_ += wall.solid ? ", solid: true}\n" : "}\n";
  }

  const Layout& layout_;
  std::string text_;
};

}  // namespace

std::string layout_as_yaml(const ImportedLayout& source) {
  OwnFormatWriter writer(source.layout);
  writer.write_comment(fmt::format("Converted from {}. Units: metres, seconds.", source.format));
  for (const std::string& note : source.notes) writer.write_comment(fmt::format("Note: {}", note));
  std::string text = writer.write();
  // A line is one value, a colon adds a key, and a comma or an opening bracket the value after it.
  const auto values = static_cast<std::size_t>(std::ranges::count_if(
      text, [](char c) { return c == '\n' || c == ':' || c == ',' || c == '[' || c == '{'; }));
  if (text.size() > LayoutLimits::bytes || values > Yaml::max_values) {
    throw InputError(fmt::format(
        "with {} nodes the converted layout would be too large to read back; use the original",
        source.layout.nodes.size()));
  }
  return text;
}

}  // namespace anchorsim
