#include "anchorsim/framework/verify/lane_map.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace anchorsim::verifier {
namespace {

Sweep standing_box(Point a, Point b, LevelId level) {
  const auto [left, right] = std::minmax(a.x, b.x);
  const auto [bottom, top] = std::minmax(a.y, b.y);
  return {{left, bottom, left, bottom}, {right, top, right, top}, level_bit(level)};
}

}  // namespace

double distance_between(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

std::optional<double> fraction_along(Point a, Point b, Point point, double slack) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double squared = dx * dx + dy * dy;
  const double along = (point.x - a.x) * dx + (point.y - a.y) * dy;
  const double at = squared > 0 ? std::clamp(along / squared, 0.0, 1.0) : 0;
  if (distance_between({a.x + dx * at, a.y + dy * at}, point) > slack) return std::nullopt;
  return at;
}

LaneMap::Links::Links(const Layout& layout, bool leaving) : first_(layout.nodes.size() + 1) {
  for (const Arc& arc : layout.arcs) {
    if (arc.from != arc.to) ++first_[index_of(leaving ? arc.from : arc.to)];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  links_.resize(first_.back());
  for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
    const Arc& arc = layout.arcs[i];
    if (arc.from == arc.to) continue;
    links_[--first_[index_of(leaving ? arc.from : arc.to)]] = {leaving ? arc.to : arc.from,
                                                               id_at<ArcId>(i)};
  }
  for (std::size_t node = 0; node < layout.nodes.size(); ++node) {
    std::sort(links_.begin() + first_[node], links_.begin() + first_[node + 1],
              [](Link a, Link b) { return std::tie(a.other, a.arc) < std::tie(b.other, b.arc); });
  }
}

Point LaneMap::position(const Place& place) const {
  const Point a = position(place.from);
  const Point b = position(place.to);
  return {a.x + (b.x - a.x) * place.at, a.y + (b.y - a.y) * place.at};
}

std::span<const LaneMap::Link> LaneMap::entering(NodeId node) {
  if (!in_) in_.emplace(layout_, false);
  return in_->at(node);
}

std::span<const LaneMap::Link> LaneMap::between(NodeId from, NodeId to) const {
  const std::span<const Link> links = leaving(from);
  const auto first =
      std::partition_point(links.begin(), links.end(), [&](Link link) { return link.other < to; });
  return {first, std::find_if(first, links.end(), [&](Link link) { return link.other != to; })};
}

bool LaneMap::is_at(const TrackPoint& point, const Place& place) const {
  if (point.node && (!place.is_node() || place.from != *point.node)) return false;
  return layout_[place.from].level == point.level &&
         distance_between(position(place), {point.x, point.y}) <= slack_;
}

std::optional<Place> LaneMap::part_way(NodeId from, NodeId to, const TrackPoint& point) const {
  if (point.node || layout_[from].level != point.level || layout_[to].level != point.level) {
    return std::nullopt;
  }
  const auto at = fraction_along(position(from), position(to), {point.x, point.y}, slack_);
  if (!at || is_at(point, {from, from}) || is_at(point, {to, to})) return std::nullopt;
  return Place{from, to, *at};
}

std::vector<Place> LaneMap::locate(const TrackPoint& point) {
  std::vector<Place> places;
  const auto try_node = [&](NodeId node) {
    if (is_at(point, {node, node})) places.push_back({node, node});
  };
  if (point.node) {
    try_node(*point.node);
    return places;
  }
  if (positions_.empty()) index_positions();
  const Sweep box = standing_box({point.x, point.y}, {point.x, point.y}, point.level);
  positions_.search([&](const Sweep& other) { return come_near(box, other, slack_); },
                    [&](std::size_t item) {
                      if (item >= layout_.arcs.size()) {
                        try_node(id_at<NodeId>(item - layout_.arcs.size()));
                      } else if (const Arc& arc = layout_.arcs[item];
                                 const auto place = part_way(arc.from, arc.to, point)) {
                        places.push_back(*place);
                      }
                      return true;
                    });
  return places;
}

void LaneMap::index_positions() {
  std::vector<Sweep> boxes;
  boxes.reserve(layout_.arcs.size() + layout_.nodes.size());
  for (const Arc& arc : layout_.arcs) {
    boxes.push_back(standing_box(position(arc.from), position(arc.to), layout_[arc.from].level));
  }
  for (const Node& node : layout_.nodes) {
    boxes.push_back(standing_box({node.x, node.y}, {node.x, node.y}, node.level));
  }
  positions_.build(boxes);
}

}  // namespace anchorsim::verifier
