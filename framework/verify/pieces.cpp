#include "anchorsim/framework/verify/pieces.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "anchorsim/models/course.hpp"

namespace anchorsim::verifier {
namespace {

class LaneCutter {
 public:
  explicit LaneCutter(const Layout& layout)
      : layout_(layout),
        pieces_{{.nodes = layout.nodes, .levels = layout.levels}},
        curve_of_(layout.arcs.size()) {}

  Pieces cut() {
    for (std::size_t i = 0; i < layout_.arcs.size(); ++i) {
      first_piece_.push_back(pieces_.origins.size());
      cut(id_at<ArcId>(i));
    }
    first_piece_.push_back(pieces_.origins.size());
    for (const Zone& zone : layout_.zones) pieces_.layout.zones.push_back(cut(zone));
    return std::move(pieces_);
  }

 private:
  using Course = std::tuple<NodeId, NodeId, std::vector<std::pair<double, double>>>;
  struct Curve {
    std::vector<NodeId> bends;
    std::vector<ArcId> arcs;
  };

  void cut(ArcId id) {
    const Arc& arc = layout_[id];
    const double length = length_of(layout_, arc);
    const std::vector<Arc::Point> course = course_of(layout_, arc);
    if (course.size() <= 2 || layout_[arc.from].level != layout_[arc.to].level) {
      pieces_.layout.arcs.push_back({arc.from, arc.to, length, arc.max_speed, arc.min_time});
      pieces_.origins.push_back({id});
      return;
    }
    std::optional<double> limit = arc.max_speed;
    if (arc.min_time > Time()) {
      const double even = length / arc.min_time.seconds();
      limit = std::min(even, limit.value_or(even));
    }
    const std::vector<NodeId> nodes = nodes_along(id, course);
    const double drawn = drawn_length(layout_, arc);
    double begin = 0;
    for (std::size_t i = 1; i < course.size(); ++i) {
      const double share = anchorsim::distance_between(course[i - 1], course[i]) / drawn;
      pieces_.layout.arcs.push_back({nodes[i - 1], nodes[i], length * share, limit});
      pieces_.origins.push_back({id, begin, i + 1 == course.size() ? 1 : begin + share});
      begin += share;
    }
  }

  /// The arc's ends with its bends between them, which are made if no other arc has that course.
  std::vector<NodeId> nodes_along(ArcId id, const std::vector<Arc::Point>& course) {
    const Arc& arc = layout_[id];
    std::vector<std::pair<double, double>> via;
    for (std::size_t i = 1; i + 1 < course.size(); ++i) via.emplace_back(course[i].x, course[i].y);
    const Course forth{arc.from, arc.to, via};
    const Course back{arc.to, arc.from, {via.rbegin(), via.rend()}};
    const bool reversed = back < forth;
    const auto [entry, added] = curves_.try_emplace(reversed ? back : forth);
    Curve& curve = entry->second;
    if (added) {
      for (const auto& [x, y] : std::get<2>(entry->first)) {
        curve.bends.push_back(id_at<NodeId>(pieces_.layout.nodes.size()));
        pieces_.layout.nodes.push_back({"", x, y, layout_[arc.from].level});
      }
    }
    curve.arcs.push_back(id);
    curve_of_[index_of(id)] = &curve;

    std::vector<NodeId> nodes{arc.from};
    nodes.insert(nodes.end(), curve.bends.begin(), curve.bends.end());
    if (reversed) std::reverse(nodes.begin() + 1, nodes.end());
    nodes.push_back(arc.to);
    return nodes;
  }

  /// Like any place part-way along a lane, a bend is in the zones that hold all the lane's arcs.
  Zone cut(const Zone& zone) const {
    Zone whole{zone.name, zone.nodes};
    std::vector<ArcId> arcs = zone.arcs;
    std::sort(arcs.begin(), arcs.end());
    for (const ArcId arc : arcs) {
      for (std::size_t i = first_piece_.at(index_of(arc)); i < first_piece_.at(index_of(arc) + 1);
           ++i) {
        whole.arcs.push_back(id_at<ArcId>(i));
      }
      const Curve* curve = curve_of_[index_of(arc)];
      if (curve != nullptr && curve->arcs.front() == arc &&
          std::includes(arcs.begin(), arcs.end(), curve->arcs.begin(), curve->arcs.end())) {
        whole.nodes.insert(whole.nodes.end(), curve->bends.begin(), curve->bends.end());
      }
    }
    return whole;
  }

  const Layout& layout_;
  Pieces pieces_;
  std::map<Course, Curve> curves_;
  std::vector<const Curve*> curve_of_;    ///< By arc.
  std::vector<std::size_t> first_piece_;  ///< By arc, and one more.
};

}  // namespace

std::optional<Pieces> cut_into_pieces(const Layout& layout) {
  const auto straight = [](const Arc& arc) { return arc.via.empty(); };
  if (std::all_of(layout.arcs.begin(), layout.arcs.end(), straight)) return std::nullopt;
  return LaneCutter(layout).cut();
}

}  // namespace anchorsim::verifier
