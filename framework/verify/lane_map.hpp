// A layout's lanes as straight pieces, indexed by node and by position.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "anchorsim/framework/verify/pieces.hpp"
#include "anchorsim/framework/verify/sweep_tree.hpp"
#include "anchorsim/framework/verify/tracks.hpp"

namespace anchorsim::verifier {

/// The node `from` if that equals `to`, else the fraction `at` of the way from one to the other.
struct Place {
  NodeId from{};
  NodeId to{};
  double at = 0;

  bool is_node() const { return from == to; }
};

struct Point {
  double x = 0;
  double y = 0;
};

/// The fraction of the way from `a` to `b` that is nearest to `point`, if within `slack` of it.
std::optional<double> fraction_along(Point a, Point b, Point point, double slack);
double distance_between(Point a, Point b);

class LaneMap {
 public:
  /// An arc as seen from one of its ends.
  struct Link {
    NodeId other{};
    ArcId arc{};
  };

  /// A point within `slack` metres of a node or lane is on it.
  LaneMap(const Layout& layout, double slack)
      : pieces_(cut_into_pieces(layout)),
        layout_(pieces_ ? pieces_->layout : layout),
        first_bend_(layout.nodes.size()),
        slack_(slack),
        out_(layout_, true) {}
  LaneMap(const LaneMap&) = delete;
  LaneMap& operator=(const LaneMap&) = delete;

  /// With its curves cut into pieces. Every id here is one of this layout's.
  const Layout& layout() const { return layout_; }
  bool has_curves() const { return pieces_.has_value(); }
  bool is_bend(NodeId node) const { return index_of(node) >= first_bend_; }
  /// Where a piece lies in the layout that was given.
  Origin origin(ArcId piece) const {
    return pieces_ ? pieces_->origins[index_of(piece)] : Origin{piece};
  }
  double slack() const { return slack_; }
  Point position(NodeId node) const { return {layout_[node].x, layout_[node].y}; }
  Point position(const Place& place) const;

  std::span<const Link> leaving(NodeId node) const { return out_.at(node); }
  std::span<const Link> entering(NodeId node);
  std::span<const Link> between(NodeId from, NodeId to) const;

  /// Whether the point is there, and names no other node.
  bool is_at(const TrackPoint& point, const Place& place) const;
  /// The place part-way from one node to the other at which the point lies, if it does.
  std::optional<Place> part_way(NodeId from, NodeId to, const TrackPoint& point) const;
  /// Every place at which the point may be: several where lanes cross or nodes coincide.
  std::vector<Place> locate(const TrackPoint& point);

 private:
  /// Each node's links, in order of their other ends. Loops lead nowhere, and are left out.
  class Links {
   public:
    Links(const Layout& layout, bool leaving);
    std::span<const Link> at(NodeId node) const {
      return {links_.data() + first_[index_of(node)], links_.data() + first_[index_of(node) + 1]};
    }

   private:
    std::vector<std::uint32_t> first_;
    std::vector<Link> links_;
  };

  void index_positions();

  std::optional<Pieces> pieces_;
  const Layout& layout_;
  std::size_t first_bend_;
  double slack_;
  Links out_;
  // A sound run seldom needs these two, so they are made on demand.
  std::optional<Links> in_;
  SweepTree positions_;  ///< Of the arcs, then of the nodes.
};

}  // namespace anchorsim::verifier
