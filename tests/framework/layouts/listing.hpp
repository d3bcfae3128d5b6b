// Every field of a layout as lines of text, so that tests can state a layout literally.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "anchorsim/models/layout.hpp"

namespace anchorsim::test {

using Lines = std::vector<std::string>;

inline Lines node_lines(const Layout& layout) {
  Lines lines;
  for (const Node& node : layout.nodes) {
    const std::string& level = layout.levels.at(index_of(node.level));
    lines.push_back(fmt::format("{} ({}, {}){}{}{}{}{}", node.id, node.x, node.y,
                                level.empty() ? "" : " on ", level,
                                node.anchor ? (node.charger ? " charger" : " anchor") : "",
                                node.station ? " station" : "", node.no_wait ? " no_wait" : ""));
  }
  return lines;
}

inline std::string ends_text(const Layout& layout, const Arc& arc) {
  return fmt::format("{}>{}", layout[arc.from].id, layout[arc.to].id);
}

inline Lines arc_lines(const Layout& layout) {
  Lines lines;
  for (const Arc& arc : layout.arcs) {
    std::string& line = lines.emplace_back(ends_text(layout, arc));
    if (arc.length != 0) line += fmt::format(" {} m", arc.length);
    if (arc.max_speed) line += fmt::format(" {} m/s", *arc.max_speed);
    if (arc.min_time != Time()) line += fmt::format(" {} s", arc.min_time.seconds());
    for (const Arc::Point point : arc.via) line += fmt::format(" ({}, {})", point.x, point.y);
    for (const std::string& name : arc.only) line += fmt::format(" [{}]", name);
  }
  return lines;
}

inline Lines group_lines(const Layout& layout) {
  Lines lines;
  for (const Group& group : layout.groups) {
    std::string& line = lines.emplace_back(group.name + ":");
    for (const NodeId node : group.nodes) line.append(" ").append(layout[node].id);
  }
  return lines;
}

inline Lines wall_lines(const Layout& layout) {
  Lines lines;
  for (const Wall& wall : layout.walls) {
    std::string& line = lines.emplace_back(wall.solid ? "solid" : "line");
    for (const Arc::Point point : wall.points) line += fmt::format(" ({}, {})", point.x, point.y);
    const std::string& level = layout.levels.at(index_of(wall.level));
    if (!level.empty()) line.append(" on ").append(level);
  }
  return lines;
}

inline Lines zone_lines(const Layout& layout) {
  Lines lines;
  for (const Zone& zone : layout.zones) {
    std::string& line = lines.emplace_back(zone.name + ":");
    for (const NodeId node : zone.nodes) line.append(" ").append(layout[node].id);
    for (const ArcId arc : zone.arcs) line.append(" ").append(ends_text(layout, layout[arc]));
  }
  return lines;
}

inline Lines alias_lines(const Layout& layout) {
  Lines lines;
  for (const Alias& alias : layout.aliases) {
    lines.push_back(fmt::format("{} = {}", alias.name, layout[alias.node].id));
  }
  return lines;
}

inline Lines all_lines(const Layout& layout) {
  Lines lines = layout.levels;
  for (const auto part :
       {node_lines, arc_lines, zone_lines, alias_lines, group_lines, wall_lines}) {
    for (std::string& line : part(layout)) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace anchorsim::test
