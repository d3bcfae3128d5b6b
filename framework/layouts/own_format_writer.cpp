#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "anchorsim/framework/layouts/builder.hpp"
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
    for (const Alias& alias : layout_.aliases) write_alias(alias);
    return std::move(text_);
  }

 private:
  bool has_levels() const { return layout_.levels.size() > 1 || !layout_.levels.front().empty(); }
  std::string id_of(NodeId node) const { return yaml_text(layout_[node].id); }

  void write_node(const Node& node) {
    text_ += fmt::format("  - {{id: {}, x: {}, y: {}", yaml_text(node.id), node.x, node.y);
    if (has_levels()) {
      text_ += fmt::format(", level: {}", yaml_text(layout_.levels[index_of(node.level)]));
    }
    if (node.anchor) text_ += ", anchor: true";
    if (node.station) text_ += ", station: true";
    if (node.no_wait) text_ += ", no_wait: true";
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
      write_via(arc.via);
      text_ += "}\n";
    }
  }

  void write_via(const std::vector<Arc::Point>& via) {
    for (std::size_t i = 0; i < via.size(); ++i) {
      text_ += fmt::format("{}[{}, {}]", i == 0 ? ", via: [" : ", ", via[i].x, via[i].y);
    }
    if (!via.empty()) text_ += ']';
  }

  static bool is_return_of(const Arc& a, const Arc& b) {
    return a.from == b.to && a.to == b.from && a.length == b.length && a.max_speed == b.max_speed &&
           a.min_time == b.min_time && opposite_of(a).via == b.via;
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

  void write_alias(const Alias& alias) {
    // YAML needs a long key to be announced.
    constexpr std::size_t longest_plain_key = 1000;
    const std::string name = yaml_text(alias.name);
    text_ += name.size() > longest_plain_key
                 ? fmt::format("  ? {}\n  : {}\n", name, id_of(alias.node))
                 : fmt::format("  {}: {}\n", name, id_of(alias.node));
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
  // A line is one value, each colon adds a key and its value, and each point three.
  const auto values = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n') +
                                               2 * std::count(text.begin(), text.end(), ':') +
                                               3 * std::count(text.begin(), text.end(), '['));
  if (text.size() > LayoutLimits::bytes || values > Yaml::max_values) {
    throw InputError(fmt::format(
        "with {} nodes the converted layout would be too large to read back; use the original",
        source.layout.nodes.size()));
  }
  return text;
}

}  // namespace anchorsim
