#include "anchorsim/framework/report/floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "anchorsim/framework/files/text.hpp"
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

Json no_wait_data(const Layout& layout) {
  Json nodes = Json::array();
  for (std::size_t node = 0; node < layout.nodes.size(); ++node) {
    if (layout.nodes[node].no_wait) nodes.push_back(node);
  }
  return nodes;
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
          {"waypoints", verdict.waypoints},
          {"violations", column(verdict.violations, violation_data)},
          {"nearMisses", column(verdict.near_misses, violation_data)},
          {"truncated", verdict.truncated}};
}

}  // namespace

Json floor_data(const Site& site, double buffer) {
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
          {"noWait", no_wait_data(layout)},
          {"anchors", site.anchors},
          {"stations", site.stations},
          {"zones", column(layout.zones, zone_data)},
          {"buffer", buffer},
          {"yDown", grid}};
}

Motion::Motion(std::string_view file, const Site& site, double buffer, const Verdict& verdict,
               std::int64_t ticks_per_second)
    : layout_(site.layout), ticks_per_second_(double(ticks_per_second)) {
  if (verdict.waypoints > max_waypoints) {
    throw InputError(fmt::format("{}: {} waypoints are too many for a report; the limit is {}",
                                 file, verdict.waypoints, max_waypoints));
  }
  data_ = {{"floor", floor_data(site, buffer)},
           {"verdict", verdict_data(verdict)},
           {"ticksPerSecond", ticks_per_second},
           {"tracks", Json::array()}};
}

void Motion::add(std::string_view vehicle, const Track& track) {
  Json times = Json::array();
  Json places = Json::array();
  std::int64_t time = 0;
  std::int64_t place = 0;
  for (const TrackPoint& point : track) {
    const std::int64_t next_time = std::llround(point.time * ticks_per_second_);
    const auto next_place = std::int64_t(place_of(point));
    times.push_back(next_time - std::exchange(time, next_time));
    places.push_back(next_place - std::exchange(place, next_place));
  }
  data_["tracks"].push_back(
      {{"name", vehicle}, {"time", std::move(times)}, {"place", std::move(places)}});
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
