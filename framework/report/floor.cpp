#include "anchorsim/framework/report/floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/report/building.hpp"
#include "anchorsim/models/angles.hpp"
#include "anchorsim/models/error.hpp"

namespace anchorsim::report {
namespace {

/// A cell's id is COLUMN_ROW, and its y grows with the row, which counts from the top.
bool is_grid_cell(const Node& node) {
  const std::vector<std::string_view> parts = split(node.id, "_");
  return parts.size() == 2 && parse_integer(parts[0]) && parse_integer(parts[1]);
}

Json curves_data(const Layout& layout) {
  Json curves = Json::array();
  for (std::size_t arc = 0; arc < layout.arcs.size(); ++arc) {
    const std::vector<Arc::Point>& via = layout.arcs[arc].via;
    if (via.empty()) continue;
    curves.push_back(
        {{"arc", arc}, {"x", column(via, &Arc::Point::x)}, {"y", column(via, &Arc::Point::y)}});
  }
  return curves;
}

template <class Mark>
Json nodes_marked(const Layout& layout, const Mark& mark) {
  Json nodes = Json::array();
  for (std::size_t node = 0; node < layout.nodes.size(); ++node) {
    if (std::invoke(mark, layout.nodes[node])) nodes.push_back(node);
  }
  return nodes;
}

/// The arcs that some class may not use, gathered by the classes that are barred.
Json barred_data(const Layout& layout, const Fleet& fleet) {
  std::map<std::vector<std::size_t>, std::vector<std::size_t>> arcs_barred_to;
  for (std::size_t arc = 0; arc < layout.arcs.size(); ++arc) {
    std::vector<std::size_t> barred;
    for (std::size_t i = 0; i < fleet.classes.size(); ++i) {
      if (!layout.arcs[arc].open_to(fleet.classes[i].name)) barred.push_back(i);
    }
    if (!barred.empty()) arcs_barred_to[barred].push_back(arc);
  }
  return column(arcs_barred_to, [](const auto& entry) {
    return Json{{"classes", entry.first}, {"arcs", entry.second}};
  });
}

Json group_data(const Group& group) {
  const std::string end = group.handles == Handles::both     ? ""
                          : group.handles == Handles::pickup ? " (pickups)"
                                                             : " (drop-offs)";
  return {{"name", group.name + end}, {"nodes", group.nodes}};
}

Json outline_data(const Footprint& outline) {
  return {{"x", column(outline.points, &Arc::Point::x)},
          {"y", column(outline.points, &Arc::Point::y)},
          {"radius", outline.radius}};
}

Json class_data(const Fleet& each) {
  Json data{{"name", each.name}, {"count", each.count}, {"buffer", each.buffer}};
  if (each.footprint)
    data["outlines"] =
        Json::array({outline_data(each.outline(false)), outline_data(each.outline(true))});
  return data;
}

Json headings_data(const Layout& layout) {
  Json headings = Json::array();
  for (std::size_t node = 0; node < layout.nodes.size(); ++node) {
    if (const std::optional<double> heading = layout.nodes[node].heading)
      headings.push_back({{"node", node}, {"degrees", *heading}});
  }
  return headings;
}

Json violation_data(const Violation& violation) {
  return {{"kind", name_of(violation.kind)},
          {"time", violation.time},
          {"vehicles", violation.vehicles},
          {"x", violation.x},
          {"y", violation.y},
          {"level", violation.level},
          {"message", violation.message}};
}

Json verdict_data(const Verdict& verdict) {
  return {{"minSeparation", or_null(verdict.min_separation)},
          {"minMargin", or_null(verdict.min_margin)},
          {"waypoints", verdict.waypoints},
          {"violations", column(verdict.violations, violation_data)},
          {"nearMisses", column(verdict.near_misses, violation_data)},
          {"truncated", verdict.truncated}};
}

}  // namespace

Json floor_data(const Site& site, const Fleet& fleet) {
  const Layout& layout = site.layout;
  const auto zone_data = [](const Zone& zone) {
    return Json{{"nodes", zone.nodes}, {"arcs", zone.arcs}};
  };
  const bool grid =
      !layout.nodes.empty() && std::all_of(layout.nodes.begin(), layout.nodes.end(), is_grid_cell);
  return {{"levels", layout.levels},
          {"ids", column(layout.nodes, &Node::id)},
          {"x", column(layout.nodes, &Node::x)},
          {"y", column(layout.nodes, &Node::y)},
          {"level", column(layout.nodes, &Node::level)},
          {"from", column(layout.arcs, &Arc::from)},
          {"to", column(layout.arcs, &Arc::to)},
          {"curves", curves_data(layout)},
          {"noWait", nodes_marked(layout, &Node::no_wait)},
          {"noTurn", nodes_marked(layout, &Node::no_turn)},
          {"noThrough", nodes_marked(layout, &Node::no_through)},
          {"headings", headings_data(layout)},
          {"chargers", nodes_marked(layout, &Node::charger)},
          {"pickupsOnly",
           nodes_marked(layout, [](const Node& node) { return node.handles == Handles::pickup; })},
          {"dropoffsOnly",
           nodes_marked(layout, [](const Node& node) { return node.handles == Handles::dropoff; })},
          {"barred", barred_data(layout, fleet)},
          {"groups", column(layout.groups, group_data)},
          {"building", building_data(layout)},
          {"anchors", site.anchors},
          {"stations", site.stations},
          {"zones", column(layout.zones, zone_data)},
          {"buffer", fleet.buffer},
          {"classes", column(fleet.all_classes(), class_data)},
          {"yDown", grid}};
}

Json rejection_data(const Rejection& rejection) {
  return {{"id", rejection.demand.id}, {"reason", rejection.reason}};
}

Motion::Motion(std::string_view file, const Site& site, const Fleet& fleet, const Verdict& verdict,
               std::int64_t ticks_per_second)
    : layout_(site.layout), ticks_per_second_(double(ticks_per_second)) {
  if (verdict.waypoints > max_waypoints) {
    throw InputError(fmt::format("{}: {} waypoints are too many for a report; the limit is {}",
                                 file, verdict.waypoints, max_waypoints));
  }
  data_ = {{"floor", floor_data(site, fleet)},
           {"verdict", verdict_data(verdict)},
           {"ticksPerSecond", ticks_per_second},
           {"tracks", Json::array()}};
}

void Motion::add(std::string_view vehicle, ClassId vehicle_class, const Track& track) {
  Differences times;
  Differences places;
  Differences headings;
  const bool has_headings = !track.empty() && !std::isnan(track.front().heading);
  double before = 0;
  double unwrapped = 0;
  for (const TrackPoint& point : track) {
    times.add(std::llround(point.time * ticks_per_second_));
    places.add(std::int64_t(place_of(point)));
    if (!has_headings) continue;
    if (!std::isnan(point.heading))
      unwrapped += turn_between(std::exchange(before, point.heading), point.heading);
    headings.add(std::llround(100 * unwrapped));
  }
  data_["tracks"].push_back({{"name", vehicle},
                             {"class", vehicle_class},
                             {"time", times.take()},
                             {"place", places.take()}});
  if (has_headings) data_["tracks"].back()["heading"] = headings.take();
}

std::size_t Motion::place_of(const TrackPoint& point) {
  const auto where = std::tuple(point.x, point.y, point.level);
  if (point.node) {
    // A faulty log may name a node and be elsewhere, and the report shows where it is.
    const Node& node = layout_[*point.node];
    if (std::tie(node.x, node.y, node.level) == where) return index_of(*point.node);
  }
  const auto [entry, added] =
      other_places_.try_emplace(where, layout_.nodes.size() + other_places_.size());
  if (added) {
    Json& floor = data_["floor"];
    floor["x"].push_back(point.x);
    floor["y"].push_back(point.y);
    floor["level"].push_back(point.level);
  }
  return entry->second;
}

}  // namespace anchorsim::report
